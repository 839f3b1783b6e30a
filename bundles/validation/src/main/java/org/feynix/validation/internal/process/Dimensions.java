package org.feynix.validation.internal.process;

import java.util.List;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Vertex;

/** Counts the mass dimension of operators. */
final class Dimensions {
  private Dimensions() {}

  /** Whether a vertex has spins up to 1, no form factor, and no operator beyond dimension four. */
  static boolean isRenormalisable(Model model, Vertex vertex) {
    List<FieldKind> kinds = vertex.legs().stream().map(leg -> leg.field().kind()).toList();
    double fields = kinds.stream().mapToDouble(kind -> kind.hasSpinorIndex() ? 1.5 : 1).sum();
    return kinds.stream().allMatch(kind -> kind.twiceSpin() <= 2)
        && vertex.terms().stream()
            .allMatch(
                term -> {
                  Expr coupling = term.coupling().toExpr();
                  return !coupling.contains(model.formFactors()::containsKey)
                      && (fields + term.lorentz().momenta() <= 4
                          || model.value(coupling).abs() == 0);
                });
  }
}
