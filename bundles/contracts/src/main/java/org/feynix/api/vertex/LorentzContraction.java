package org.feynix.api.vertex;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Evaluates a Lorentz structure in components. */
final class LorentzContraction {
  private final LorentzStructure structure;
  private final LorentzStructure.Wavefunctions legs;
  private final Map<LorentzIndex, List<Scalar>> summed = new HashMap<>();

  LorentzContraction(LorentzStructure structure, LorentzStructure.Wavefunctions legs) {
    this.structure = structure;
    this.legs = legs;
  }

  Scalar value() {
    Scalar product = Scalar.ONE;
    for (LorentzStructure.Metric metric : structure.metrics()) {
      List<Scalar> a = legs.vector(metric.first());
      List<Scalar> b = legs.vector(metric.second());
      Scalar dot = a.get(0).times(b.get(0));
      for (int i = 1; i < 4; i++) dot = dot.minus(a.get(i).times(b.get(i)));
      product = product.times(dot);
      if (product.isZero()) return product;
    }
    List<LorentzIndex> open =
        structure.chains().stream()
            .flatMap(chain -> chain.gammas().stream())
            .filter(index -> index.kind() == LorentzIndex.Kind.SUMMED)
            .distinct()
            .toList();
    return product.times(sumOver(open));
  }

  private Scalar sumOver(List<LorentzIndex> open) {
    if (open.isEmpty()) {
      // ε_{0123} = +1, so the contraction with upper components is their determinant.
      Scalar product = determinant(structure.epsilon().stream().map(this::vector).toList(), 0, 0);
      for (FermionChain chain : structure.chains()) {
        product = product.isZero() ? product : product.times(bilinear(chain));
      }
      return product;
    }
    Scalar sum = Scalar.ZERO;
    for (int mu = 0; mu < 4; mu++) {
      List<Scalar> unit = new ArrayList<>(Collections.nCopies(4, Scalar.ZERO));
      unit.set(mu, Scalar.ONE);
      summed.put(open.get(0), unit);
      Scalar term = sumOver(open.subList(1, open.size()));
      sum = mu == 0 ? term : sum.minus(term);
    }
    return sum;
  }

  private List<Scalar> vector(LorentzIndex index) {
    List<Scalar> unit = summed.get(index);
    return unit != null ? unit : legs.vector(index);
  }

  private static Scalar determinant(List<List<Scalar>> rows, int row, int usedColumns) {
    if (row == rows.size()) return Scalar.ONE;
    Scalar sum = Scalar.ZERO;
    boolean even = true;
    for (int column = 0; column < 4; column++) {
      if ((usedColumns & (1 << column)) != 0) continue;
      Scalar entry = rows.get(row).get(column);
      if (!entry.isZero()) {
        Scalar term = entry.times(determinant(rows, row + 1, usedColumns | (1 << column)));
        sum = even ? sum.plus(term) : sum.minus(term);
      }
      even = !even;
    }
    return sum;
  }

  private Scalar bilinear(FermionChain chain) {
    List<Scalar> spinor = new ArrayList<>(legs.column(chain.column()));
    for (int i = 0; i < 4; i++) {
      if (chain.projector()
          == (i < 2 ? FermionChain.Projector.RIGHT : FermionChain.Projector.LEFT)) {
        spinor.set(i, Scalar.ZERO);
      }
    }
    for (int i = chain.gammas().size() - 1; i >= 0; i--) {
      spinor = LorentzStructure.slash(vector(chain.gammas().get(i)), spinor);
    }
    List<Scalar> row = legs.row(chain.row());
    Scalar sum = Scalar.ZERO;
    for (int i = 0; i < 4; i++) sum = sum.plus(row.get(i).times(spinor.get(i)));
    return sum;
  }
}
