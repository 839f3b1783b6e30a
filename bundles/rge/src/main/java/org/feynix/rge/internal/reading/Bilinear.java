package org.feynix.rge.internal.reading;

import java.util.ArrayList;
import java.util.List;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.WeylChain;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.FermionChain.Projector;

/**
 * Two fermions as two-component spinors: χψ or χ†ψ†, or with a Lorentz index χ† σ̄ ψ.
 *
 * @param sign that of this form in the term
 */
record Bilinear(Spinor first, Spinor second, boolean vector, int sign) {
  /** A field with the arguments of {@link Multiplets#state}. */
  record Spinor(Factor field, int side, boolean conjugate) {}

  /** The pieces of a term with two fermions; none if they are not joined to a scalar or vector. */
  static List<Bilinear> of(Source source) {
    List<Factor> fermions = source.fields(FieldKind.FERMION, FieldKind.WEYL);
    List<Factor> matrices = source.term().factors().stream().filter(source::isSpacetime).toList();
    if (matrices.size() > 1) return List.of();
    Factor a = fermions.get(0);
    Factor b = fermions.get(1);
    if (a.head().isWeyl() != b.head().isWeyl()) return List.of();
    if (matrices.isEmpty()) {
      return a.head().isWeyl() || a.index(0) != b.index(0)
          ? List.of()
          : dirac(a, b, a.head().asField().bar(), new Head.Dirac(0, Projector.NONE));
    }
    Factor matrix = matrices.get(0);
    boolean ordered = matrix.index(0) == a.index(0) && matrix.index(1) == b.index(0);
    if (!ordered && (matrix.index(0) != b.index(0) || matrix.index(1) != a.index(0))) {
      return List.of();
    }
    if (matrix.head().meaning() instanceof WeylChain chain && chain.sigmas() < 2) {
      return weyl(weyl(ordered ? a : b), weyl(ordered ? b : a), chain, ordered ? 1 : -1);
    }
    return matrix.head().meaning() instanceof Head.Dirac chain
        ? dirac(a, b, ordered, chain)
        : List.of();
  }

  private static Spinor weyl(Factor field) {
    return new Spinor(
        field,
        Source.type(field).indices().get(0).equals(IndexType.SPIN_LEFT) ? 0 : 1,
        field.head().slots().get(0).equals(IndexType.SPIN_RIGHT));
  }

  /** The chain without matrices gives χψ but −χ†ψ†, and that with one χσψ† = −ψ†σ̄χ. */
  private static List<Bilinear> weyl(Spinor row, Spinor column, WeylChain chain, int sign) {
    if ((row.conjugate() == column.conjugate()) != (chain.sigmas() == 0)) return List.of();
    if (chain.sigmas() == 0) {
      return List.of(new Bilinear(row, column, false, row.conjugate() ? -sign : sign));
    }
    return List.of(
        row.conjugate()
            ? new Bilinear(row, column, true, sign)
            : new Bilinear(column, row, true, -sign));
  }

  /** With ψ = (A, B†), the adjoint is (B, A†), and the charge conjugate has A and B exchanged. */
  private static List<Bilinear> dirac(Factor a, Factor b, boolean ordered, Head.Dirac chain) {
    Factor row = ordered ? a : b;
    Factor column = ordered ? b : a;
    if (!row.head().asField().bar() || column.head().asField().bar() || chain.gammas() > 1) {
      return List.of();
    }
    int sign = ordered ? 1 : -1;
    int rowA = row.head().asField().chargeConjugate() ? 1 : 0;
    int columnA = column.head().asField().chargeConjugate() ? 1 : 0;
    Spinor adjointA = new Spinor(row, rowA, true);
    Spinor adjointB = new Spinor(row, 1 - rowA, false);
    Spinor left = new Spinor(column, columnA, false);
    Spinor right = new Spinor(column, 1 - columnA, true);
    boolean vector = chain.gammas() == 1;
    List<Bilinear> pieces = new ArrayList<>();
    if (chain.projector() != Projector.RIGHT) {
      pieces.add(new Bilinear(vector ? adjointA : adjointB, left, vector, sign));
    }
    if (chain.projector() != Projector.LEFT) {
      pieces.add(
          vector
              ? new Bilinear(right, adjointB, true, -sign)
              : new Bilinear(adjointA, right, false, sign));
    }
    return pieces;
  }
}
