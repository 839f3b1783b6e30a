package org.feynix.decays.internal.loops;

import static org.feynix.api.vertex.FermionChain.Projector.LEFT;
import static org.feynix.api.vertex.FermionChain.Projector.RIGHT;
import static org.feynix.decays.internal.loops.Structures.chain;
import static org.feynix.decays.internal.loops.Structures.dots;
import static org.feynix.decays.internal.loops.Structures.e;
import static org.feynix.decays.internal.loops.Structures.p;

import org.feynix.api.vertex.Scalar;

/**
 * The couplings whose loops we know. The legs are the antiparticle of a particle i in the loop, a
 * particle j in the loop, and a scalar h or a vector Z outside. A coupling g is a charge in D = ∂ −
 * i g Z.
 */
enum Form {
  /** −λ h φᵢ† φⱼ. */
  SCALAR_MASS("SSS", Structures.ONE.times(Scalar.of(-1))),
  SCALAR_CHARGE("SSV", dots(p(2), e(3)).minus(dots(p(1), e(3)))),
  /** ∂·Z φᵢ† φⱼ, which is zero on the mass shell. */
  DIVERGENCE("SSV", dots(p(3), e(3))),
  /** −y h ψ̄ᵢ P ψⱼ. */
  YUKAWA_LEFT("FFS", chain(LEFT).times(Scalar.of(-1))),
  YUKAWA_RIGHT("FFS", chain(RIGHT).times(Scalar.of(-1))),
  /** k ∂h·ψ̄ᵢ γ P ψⱼ. */
  CURRENT_LEFT("FFS", chain(LEFT, p(3)).times(Scalar.I.negate())),
  CURRENT_RIGHT("FFS", chain(RIGHT, p(3)).times(Scalar.I.negate())),
  CHARGE_LEFT("FFV", chain(LEFT, e(3))),
  CHARGE_RIGHT("FFV", chain(RIGHT, e(3))),
  /** λ h Vᵢ†·Vⱼ. */
  VECTOR_MASS("VVS", dots(e(1), e(2))),
  /** It is read from the term that an anomalous magnetic moment does not change. */
  VECTOR_CHARGE(
      "VVV",
      Structures.yangMills(),
      dots(e(1), e(2), p(1), e(3)).minus(dots(e(1), e(2), p(2), e(3)))),
  /** w Vᵢ†·(φⱼ ∂h − h ∂φⱼ). */
  MIXED_CURRENT("VSS", dots(p(2), e(1)).minus(dots(p(3), e(1))).times(Scalar.I), dots(p(2), e(1))),
  /** The same with the vector in the second place. */
  MIRRORED_CURRENT(
      "SVS", dots(p(1), e(2)).minus(dots(p(3), e(2))).times(Scalar.I), dots(p(1), e(2))),
  /** z φᵢ† Vⱼ·Z. */
  MIXED_MASS("SVV", dots(e(2), e(3))),
  MIRRORED_MASS("VSV", dots(e(1), e(3)));

  /** The letters of the legs' kinds. */
  final String kinds;

  @SuppressWarnings("ImmutableEnumChecker") // Sums of structures are never changed.
  private final Structures rule;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Structures probe;

  Form(String kinds, Structures lagrangian) {
    this(kinds, lagrangian, lagrangian);
  }

  Form(String kinds, Structures lagrangian, Structures probe) {
    this.kinds = kinds;
    this.rule = lagrangian.times(Scalar.I).normal();
    this.probe = probe.normal();
  }

  /** How much of this form a vertex in normal form has. */
  Scalar in(Structures vertex) {
    return probe.overlap(vertex).times(probe.overlap(rule).pow(-1));
  }

  Structures rule(Scalar coupling) {
    return rule.times(coupling);
  }
}
