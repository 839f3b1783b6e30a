package org.feynix.rge.internal.couplings;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.rge.Coupling.Kind;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.formula.Polynomial;
import org.feynix.rge.internal.formula.Ring;

/**
 * The couplings of a theory. Terms with the same coefficient share one, as long as they are found
 * to run alike.
 */
final class Couplings {
  /** A coefficient that is a longer formula, or a sum, gets a symbol. */
  private static final int LONGEST_NAME = 16;

  private final Model model;
  private final List<Running> all = new ArrayList<>();

  Couplings(Model model) {
    this.model = model;
  }

  List<Running> all() {
    return all;
  }

  /** The use of a coefficient that the Lagrangian has. */
  Use written(Kind kind, Piece piece, Ring.Symmetry symmetry) {
    Flavour matrix = piece.matrix();
    Running coupling =
        all.stream()
            .filter(old -> old.kind == kind && old.symmetry == symmetry)
            .filter(old -> old.definition.equals(matrix))
            .findFirst()
            .orElseGet(
                () ->
                    add(
                        matrix
                            .formula()
                            .filter(formula -> !Formulas.leaves(formula).isEmpty())
                            .map(formula -> formula.toString().replace(", ", ","))
                            .filter(
                                name ->
                                    name.matches(
                                        "[\\p{L}\\d$]+(\\[[^\\[]*])?|\\S{1," + LONGEST_NAME + "}"))
                            .map(this::primed)
                            .orElseGet(() -> numbered(matrix.entries().size() > 1 ? "M" : "c")),
                        kind,
                        matrix,
                        symmetry,
                        Optional.empty()));
    return new Use(coupling, piece.conjugate(), piece.transposed());
  }

  /** A new coupling that is zero; {@code term} makes what it multiplies from its name. */
  Use generated(
      Kind kind, int rows, int columns, Ring.Symmetry symmetry, UnaryOperator<String> term) {
    String name = numbered("c");
    boolean turned = rows == 1 && columns > 1;
    Flavour zero = Flavour.of(rows, columns, (row, column) -> Scalar.ZERO);
    return new Use(
        add(
            name,
            kind,
            (turned ? zero.transposed() : zero).named(Rational.ZERO),
            symmetry,
            Optional.of(term.apply(name))),
        false,
        turned);
  }

  private Running add(
      String name,
      Kind kind,
      Flavour definition,
      Ring.Symmetry symmetry,
      Optional<String> generated) {
    Running coupling = new Running(symbol(name), kind, definition, symmetry, generated);
    all.add(coupling);
    return coupling;
  }

  private boolean isTaken(String name) {
    return all.stream().anyMatch(coupling -> coupling.symbol.name().equals(name));
  }

  private String primed(String name) {
    return isTaken(name) ? primed(name + "'") : name;
  }

  private String numbered(String stem) {
    for (int number = 1; ; number++) {
      String name = stem + number;
      if (!isTaken(name)
          && !model.parameters().containsKey(name)
          && !model.classes().containsKey(name)) {
        return name;
      }
    }
  }

  /**
   * Records the beta function of what stands at a place, and tells whether the coupling can have
   * it. If not, the coupling becomes complex, or the place gets one of its own.
   */
  boolean assign(Use use, int loop, Polynomial beta) {
    Running coupling = use.coupling;
    Polynomial own = use.turned(beta);
    if (coupling.orders.size() >= loop && !coupling.orders.get(loop - 1).equals(own)) {
      use.coupling =
          add(
              primed(coupling.symbol.name()),
              coupling.kind,
              coupling.definition,
              coupling.symmetry,
              coupling.generated);
      return false;
    }
    if (coupling.orders.size() >= loop) return true;
    coupling.orders.add(own);
    if (!coupling.real || own.equals(own.conjugate())) return true;
    coupling.real = false;
    return false;
  }
}
