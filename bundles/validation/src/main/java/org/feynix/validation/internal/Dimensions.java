package org.feynix.validation.internal;

import java.util.ArrayList;
import java.util.List;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Vertex;

/** Counts the mass dimension of operators. */
public final class Dimensions {
  private Dimensions() {}

  public static long momenta(LorentzStructure structure) {
    List<LorentzIndex> indices = new ArrayList<>(structure.epsilon());
    structure.metrics().forEach(pair -> indices.addAll(List.of(pair.first(), pair.second())));
    structure.chains().forEach(chain -> indices.addAll(chain.gammas()));
    return indices.stream().filter(index -> index.kind() == LorentzIndex.Kind.MOMENTUM).count();
  }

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
                      && (fields + momenta(term.lorentz()) <= 4
                          || model.value(coupling).abs() == 0);
                });
  }
}
