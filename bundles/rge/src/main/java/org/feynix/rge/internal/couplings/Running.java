package org.feynix.rge.internal.couplings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.feynix.api.expr.Symbol;
import org.feynix.api.rge.Coupling.Kind;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.formula.Polynomial;
import org.feynix.rge.internal.formula.Ring;

/** A coupling while its equations are derived. */
final class Running {
  final Symbol symbol;
  final Kind kind;
  final Flavour definition;
  final Ring.Symmetry symmetry;

  /** The term that it multiplies, if the Lagrangian lacks that. */
  final Optional<String> generated;

  /** A real number stays so until its beta function is found to be complex. */
  boolean real;

  /** Its beta function, by the number of loops from 1. */
  final List<Polynomial> orders = new ArrayList<>();

  Running(
      Symbol symbol,
      Kind kind,
      Flavour definition,
      Ring.Symmetry symmetry,
      Optional<String> generated) {
    this.symbol = symbol;
    this.kind = kind;
    this.definition = definition;
    this.symmetry = symmetry;
    this.generated = generated;
    Scalar first = definition.at(0, 0);
    this.real = definition.entries().size() == 1 && first.equals(first.conjugate());
  }

  Polynomial letter(Ring ring) {
    return definition.entries().size() == 1
        ? ring.scalar(symbol, real)
        : ring.matrix(symbol, definition.rows(), definition.columns(), symmetry);
  }
}
