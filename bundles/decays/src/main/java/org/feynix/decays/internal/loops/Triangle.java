package org.feynix.decays.internal.loops;

import static org.feynix.decays.internal.loops.Form.CHARGE_LEFT;
import static org.feynix.decays.internal.loops.Form.CHARGE_RIGHT;
import static org.feynix.decays.internal.loops.Form.CURRENT_LEFT;
import static org.feynix.decays.internal.loops.Form.CURRENT_RIGHT;
import static org.feynix.decays.internal.loops.Form.YUKAWA_LEFT;
import static org.feynix.decays.internal.loops.Form.YUKAWA_RIGHT;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.decays.internal.loops.Corner.Part;
import org.feynix.decays.internal.loops.LoopFunctions.Integrals;

/**
 * The loop in which the scalar takes j into i and the second vector takes i back, with the massless
 * vector on either line. It gives 16π² times its share of c and c̃ in L = (c/2) h F·Z + (c̃/2) h
 * F·Z̃, where Z̃ = εZ/2.
 */
final class Triangle {
  private final Model model;
  private final Leg i;
  private final Leg j;
  private final List<Path> paths;
  private final Integrals integrals;
  private final Scalar mi;
  private final Scalar mj;
  private final Scalar s;
  private final Scalar t;
  private final List<Expr> even = new ArrayList<>();
  private final List<Expr> odd = new ArrayList<>();

  /**
   * One way for colour to run through the loop.
   *
   * @param charge the massless vector's coupling, times the trace of the colours
   */
  record Path(Part scalar, Part vector, Scalar charge) {}

  /** If the particles differ in spin, i is the vector. */
  Triangle(Model model, LoopFunctions functions, Channel channel, Leg i, Leg j, List<Path> paths) {
    this.model = model;
    this.i = i;
    this.j = j;
    this.paths = paths;
    integrals =
        functions.of(
            channel.scalar().particle().mass(),
            channel.vector().particle().mass(),
            i.particle().mass(),
            j.particle().mass());
    mi = mass(i);
    mj = mass(j);
    s = mass(channel.scalar()).pow(2);
    t = mass(channel.vector()).pow(2);
    if (i.field().kind() == FieldKind.FERMION) {
      fermions();
    } else if (i.field().kind() == FieldKind.SCALAR) {
      add(even, product(Form.SCALAR_MASS, Form.SCALAR_CHARGE), times(4, integrals.scalar()));
    } else if (j.field().kind() == FieldKind.VECTOR) {
      vectors();
    } else {
      vectorAndScalar();
    }
  }

  Expr even() {
    return Exprs.plus(even);
  }

  Expr odd() {
    return Exprs.plus(odd);
  }

  private static Scalar mass(Leg leg) {
    return Scalar.of(leg.particle().mass(), variable -> Scalar.atom(variable, true));
  }

  /**
   * The derivative couplings are turned into Yukawa couplings by rotating the fermions. That leaves
   * the anomaly, in the form that keeps both vectors' gauge invariance.
   */
  private void fermions() {
    boolean equal = mi.equals(mj);
    Function<Part, Scalar> left = part -> yukawa(part, YUKAWA_LEFT, CURRENT_LEFT, CURRENT_RIGHT);
    Function<Part, Scalar> right = part -> yukawa(part, YUKAWA_RIGHT, CURRENT_RIGHT, CURRENT_LEFT);
    Function<Part, Scalar> scalar = part -> right.apply(part).plus(left.apply(part));
    Function<Part, Scalar> pseudo = part -> right.apply(part).minus(left.apply(part));
    Function<Part, Scalar> vector = sum(CHARGE_RIGHT, 1, CHARGE_LEFT);
    Function<Part, Scalar> axial = sum(CHARGE_RIGHT, -1, CHARGE_LEFT);
    Scalar first = mi.times(integrals.first());
    Scalar second = mj.times(integrals.second());
    Scalar twice = times(2, integrals.scalar());
    Scalar minusI = Scalar.I.negate();
    add(even, product(scalar, vector), first.plus(second).minus(mi.plus(mj).times(twice)));
    add(even, product(pseudo, axial), first.minus(second).minus(mi.minus(mj).times(twice)));
    add(odd, product(pseudo, vector).times(minusI), first.plus(second));
    add(odd, product(scalar, axial).times(minusI), first.minus(second));
    // For one mass, the Yukawa coupling and the anomaly are joined, since they cancel if it is
    // large.
    add(
        odd,
        product(sum(CURRENT_RIGHT, -1, CURRENT_LEFT), vector),
        equal ? times(2, integrals.rest()) : Scalar.of(-2));
    add(odd, product(sum(CURRENT_RIGHT, 1, CURRENT_LEFT), axial), Scalar.of(-2));
  }

  private Scalar yukawa(Part part, Form own, Form current, Form otherCurrent) {
    if (mi.equals(mj)) return part.coupling(own);
    Scalar rotated = mi.times(part.coupling(current)).minus(mj.times(part.coupling(otherCurrent)));
    return part.coupling(own).plus(rotated.times(Scalar.I));
  }

  /** In the gauge that is covariant under the photon: vectors less ghosts, Goldstones, and both. */
  private void vectors() {
    Scalar a = mi.pow(2);
    Scalar b = mj.pow(2);
    Scalar goldstones =
        a.plus(b).plus(s).sealed().times(a.plus(b).minus(t).sealed()).times(a.times(b).pow(-1));
    Scalar first = t.minus(a).times(b.pow(-1)).minus(Scalar.of(3)).times(integrals.first());
    Scalar second = t.minus(b).times(a.pow(-1)).minus(Scalar.of(3)).times(integrals.second());
    add(
        even,
        product(Form.VECTOR_MASS, Form.VECTOR_CHARGE),
        goldstones.plus(Scalar.of(8)).times(integrals.scalar()).plus(times(2, first.plus(second))));
  }

  private void vectorAndScalar() {
    Scalar goldstone = s.minus(mj.pow(2)).times(mi.pow(-2)).plus(Scalar.ONE);
    add(
        even,
        product(Form.MIXED_CURRENT, Form.MIXED_MASS).times(times(2, Scalar.I)),
        goldstone.times(integrals.scalar()).minus(times(2, integrals.first())));
  }

  private void add(List<Expr> terms, Scalar couplings, Scalar function) {
    if (couplings.isZero() || function.isZero()) return;
    Expr factor = couplings.toExpr();
    if (!model.vanishes(factor)) terms.add(Exprs.times(factor, function.toExpr()));
  }

  private static Function<Part, Scalar> sum(Form first, int sign, Form second) {
    return part -> part.coupling(first).plus(times(sign, part.coupling(second)));
  }

  private Scalar product(Form scalar, Form vector) {
    return product(part -> part.coupling(scalar), part -> part.coupling(vector));
  }

  private Scalar product(Function<Part, Scalar> scalar, Function<Part, Scalar> vector) {
    // A loop that is its own charge conjugate, such as that of a gluino, has a symmetry factor.
    Rational weight = i.equals(j.conjugate()) ? Rational.HALF : Rational.ONE;
    return Scalar.sum(
            paths.stream()
                .map(
                    path ->
                        path.charge
                            .sealed()
                            .times(scalar.apply(path.scalar).sealed())
                            .times(vector.apply(path.vector).sealed()))
                .toList())
        .times(weight);
  }

  private static Scalar times(int number, Scalar value) {
    return value.times(Rational.of(number));
  }
}
