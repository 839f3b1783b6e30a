package org.feynix.rules.internal.lagrangian;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.Optional;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.jspecify.annotations.Nullable;

/** Finds in the sources a part of an expanded term. */
final class Culprits {
  private Culprits() {}

  /** The place of the culprit, or of a name in it, in surroundings like {@code context}. */
  static @Nullable Location locate(Algebra algebra, Expr culprit, Expr context) {
    Session session = algebra.session();
    Expr around = Algebra.asWritten(context);
    return session
        .locate(Algebra.asWritten(culprit), around)
        .or(
            () ->
                culprit.symbols().stream()
                    .filter(
                        name ->
                            (name.equals(culprit.name()) && !Formulas.isOperation(culprit))
                                || algebra.vocabulary().names().contains(name))
                    .map(name -> session.locate(symbol(name), around))
                    .flatMap(Optional::stream)
                    .findFirst())
        .orElse(null);
  }
}
