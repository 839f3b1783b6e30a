package org.feynix.rge.internal.susy;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Sum;
import org.feynix.api.vertex.Scalar;
import org.feynix.rge.internal.susy.reading.SusyTheory;
import org.feynix.rge.internal.susy.tensor.Components;
import org.feynix.rge.internal.susy.tensor.Tensor;

/**
 * The DR-bar' beta functions of Martin and Vaughn, hep-ph/9311340, with mixing among abelian
 * groups.
 *
 * <p>Those of the soft terms are the higher components of the supersymmetric ones, once Y stands
 * for Y − h θθ + m² Y θθθ̄θ̄/2 on each leg, and g² for g² (1 + M θθ + M† θ̄θ̄ + 2 M M† θθθ̄θ̄). To
 * these come the D terms, and at two loops the term that belongs to the scheme. The anomalous
 * dimension with a unit on one leg gives the tadpoles of singlets.
 */
final class BetaTensors {
  /**
   * One order of the beta functions.
   *
   * @param gauge B in dg/dt = g B, as a matrix on the gauginos
   */
  record Order(Tensor gauge, Map<SusyTheory.Sector, Tensor> sectors) {}

  private final Tensor y;
  private final Tensor h;
  private final Tensor masses;
  private final Tensor gauginoMasses;

  /** g² C(i), with two slots for gauginos before those for the field. */
  private final Tensor casimirs;

  /** The same, divided by the number of gauge bosons. */
  private final Tensor dynkin;

  /** g² C(G), on the gauginos. */
  private final Tensor adjoint;

  /** g Q(i), with a slot for the abelian gaugino first. */
  private final Tensor charges;

  private final Spurion yukawa;
  private final Spurion yukawaBar;
  private final Spurion strength;
  private final Spurion casimir;
  private final Spurion gamma;
  private final Spurion slope;

  BetaTensors(SusyTheory theory, UnaryOperator<Factor> conjugate, GaugeSector gauge) {
    y = theory.tensor(SusyTheory.Sector.SUPERPOTENTIAL);
    h = theory.tensor(SusyTheory.Sector.SOFT_COUPLINGS);
    masses = theory.tensor(SusyTheory.Sector.SCALAR_MASSES);
    gauginoMasses = theory.tensor(SusyTheory.Sector.GAUGINO_MASSES);
    charges = gauge.charges();
    Tensor abelian = charges.contract("kip,lpj,klij", charges);
    casimirs = abelian.plus(gauge.casimirs(false));
    dynkin = abelian.plus(gauge.casimirs(true));
    adjoint = gauge.adjoint();
    Tensor barred = gauginoMasses.conjugate(conjugate);
    strength =
        new Spurion(
            gauge.identity(),
            gauginoMasses,
            barred,
            product(gauginoMasses, barred).plus(product(barred, gauginoMasses)));
    Tensor dressed = onEachLeg(y, masses).times(1, 2);
    Predicate<List<Integer>> inLoop = legs -> legs.get(1) != 0 && legs.get(2) != 0;
    yukawa =
        new Spurion(y, h.times(-1, 1), Tensor.ZERO, dressed).map(tensor -> tensor.where(inLoop));
    yukawaBar =
        new Spurion(yukawa.plain(), Tensor.ZERO, yukawa.theta(), yukawa.both())
            .map(tensor -> tensor.conjugate(conjugate));
    casimir = onFields(strength);
    gamma = yukawaBar.contract("ipq,jpq,ij", yukawa).times(1, 2).plus(casimir.times(-2, 1));
    Tensor all =
        theory.content().chirals().stream()
            .map(multiplet -> multiplet.identity(Scalar.ONE))
            .reduce(Tensor.ZERO, Tensor::plus);
    slope = Spurion.of(trace(all).minus(adjoint.times(3, 1)));
  }

  private static Tensor product(Tensor a, Tensor b) {
    return a.contract("ip,pj,ij", b);
  }

  private static Spurion product(Spurion a, Spurion b) {
    return a.contract("ip,pj,ij", b);
  }

  /** A symmetric tensor of rank three, with a matrix applied to each leg in turn. */
  private static Tensor onEachLeg(Tensor tensor, Tensor matrix) {
    Tensor last = tensor.contract("ijp,pk,ijk", matrix.where(legs -> legs.get(0) != 0));
    return last.plus(last.permuted(0, 2, 1)).plus(last.permuted(2, 1, 0));
  }

  /** Σ g² C(i) X for a matrix X on the gauginos. */
  private Spurion onFields(Spurion matrix) {
    return matrix.map(part -> casimirs.contract("klij,kl,ij", part));
  }

  /** g² Tr[C(i) X]/d(G) for a matrix X on the fields. */
  private Tensor trace(Tensor matrix) {
    return dynkin.contract("klij,ji,kl", matrix);
  }

  private Tensor dTerms(Tensor matrix) {
    return charges.contract("kij,k,ij", charges.contract("kij,ji,k", matrix));
  }

  Order oneLoop() {
    return order(gamma, slope, dTerms(masses).times(2, 1));
  }

  Order twoLoops() {
    Spurion inner = gamma.map(tensor -> tensor.where(legs -> !legs.contains(0)));
    Spurion second =
        yukawaBar
            .contract("imn,jmn,ij", yukawa.contract("jmr,rn,jmn", inner))
            .times(-1, 1)
            .plus(product(casimir, inner).times(-2, 1))
            .plus(onFields(product(strength, product(slope, strength))).times(2, 1));
    Spurion secondSlope =
        new Spurion(inner.plain(), inner.theta(), Tensor.ZERO, Tensor.ZERO)
            .map(this::trace)
            .times(-2, 1)
            .plus(product(product(Spurion.of(adjoint), strength), slope).times(2, 1));
    Tensor scheme = trace(masses).minus(product(adjoint, strength.both()).times(1, 2));
    return order(
        second,
        secondSlope,
        onFields(Spurion.of(scheme))
            .plain()
            .times(8, 1)
            .minus(dTerms(product(masses, inner.plain())).times(4, 1)));
  }

  /** A lowest component with a unit would only shift a singlet by a constant, and is left out. */
  private Order order(Spurion anomalous, Spurion running, Tensor furtherMasses) {
    Tensor wave = anomalous.plain().where(legs -> !legs.contains(0));
    Predicate<List<Integer>> linear = legs -> legs.get(0) == 0 && legs.get(1) != 0;
    Tensor tadpole =
        anomalous
            .both()
            .where(linear)
            .times(2, 1)
            .minus(product(anomalous.plain().where(linear), masses))
            .contract(
                "ij,k,ijk", Tensor.of(new Components(Map.of(List.of(0), Scalar.ONE)), Sum.ONE));
    return new Order(
        running.plain(),
        Map.of(
            SusyTheory.Sector.GAUGINO_MASSES,
            running
                .theta()
                .times(2, 1)
                .plus(product(running.plain(), gauginoMasses))
                .plus(product(gauginoMasses, running.plain())),
            SusyTheory.Sector.SUPERPOTENTIAL,
            onEachLeg(y, wave),
            SusyTheory.Sector.SOFT_COUPLINGS,
            onEachLeg(h, wave)
                .minus(onEachLeg(y, anomalous.theta()).times(2, 1))
                .plus(tadpole.symmetrised(3))
                .where(legs -> legs.stream().anyMatch(leg -> leg != 0)),
            SusyTheory.Sector.SCALAR_MASSES,
            anomalous.both().where(legs -> !legs.contains(0)).times(2, 1).plus(furtherMasses)));
  }
}
