package org.feynix.lab;

/** A small model with mixing declarations. */
public final class MixedToy {
  /** The electroweak bosons with two doublets, and fermions that mix in every way. */
  public static final String MODEL =
      """
      IndexRange[Index[SU2W]] = Unfold[Range[3]]; IndexRange[Index[SU2D]] = Unfold[Range[2]];
      IndexRange[Index[Gen]] = Range[2]; IndexRange[Index[Colour]] = NoUnfold[Range[3]];
      M$GaugeGroups = {
        U1Y == {Abelian -> True, GaugeBoson -> B, CouplingConstant -> g1, Charge -> Y},
        SU2L == {Abelian -> False, GaugeBoson -> Wi, CouplingConstant -> gw, StructureConstant -> Eps,
          Representations -> {Ta, SU2D}, Definitions -> {Ta[a_, b_, c_] -> PauliSigma[a, b, c]/2}}};
      M$Parameters = {g1 == {Value -> 0.35}, gw == {Value -> 0.65}, v == {Value -> 246}, lam == {Value -> 0.13},
        shift == {Value -> 0}, mx == {Value -> 90000}, kap == {Value -> 0.4},
        y == {Indices -> {Index[Gen], Index[Gen]}, Value -> {{1, 2 I}, {3, 4 + I}}}};
      gauge[name_, more___] := {ClassName -> name, more, SelfConjugate -> False, Unphysical -> True};
      real[name_, more___] := {ClassName -> name, SelfConjugate -> True, more};
      two = Sequence[Indices -> {Index[Gen]}, FlavorIndex -> Gen];
      quarks = Sequence[Indices -> {Index[Gen], Index[Colour]}, FlavorIndex -> Gen];
      M$ClassesDescription = {
        V[1] == real[A, Mass -> 0], V[2] == real[Z, Mass -> {MZ, 1}],
        V[3] == {ClassName -> W, SelfConjugate -> False, Mass -> {MW, 1}},
        V[4] == real[B, Unphysical -> True], V[5] == real[Wi, Unphysical -> True, Indices -> {Index[SU2W]}],
        V[6] == gauge[Wp],
        S[1] == gauge[phi, Indices -> {Index[SU2D]}, QuantumNumbers -> {Y -> 1/2}], S[2] == gauge[sing],
        S[3] == real[h1, Mass -> {Mh1, 1}], S[4] == real[h2, Mass -> {Mh2, 1}],
        S[5] == real[G0, Goldstone -> Z, Mass -> {MZ, 1}], S[6] == real[a2, Mass -> {Ma2, 1}],
        S[7] == {ClassName -> GP, SelfConjugate -> False, Goldstone -> W, Mass -> {MW, 1}},
        F[1] == {ClassName -> q, ClassMembers -> {q1, q2}, SelfConjugate -> False, quarks, Mass -> {{Mq1, 1}, {Mq2, 1}}},
        F[2] == gauge[qL, quarks], F[3] == gauge[qR, quarks],
        F[4] == real[n, ClassMembers -> {n1, n2}, two, Mass -> {{Mn1, 1}, {Mn2, 1}}, WeylComponents -> nw],
        F[5] == {ClassName -> x, ClassMembers -> {x1, x2}, SelfConjugate -> False, two,
          Mass -> {{Mx1, 1}, {Mx2, 1}}, WeylComponents -> {xp, xmbar}},
        F[6] == real[r, ClassMembers -> {r1, r2}, two, Mass -> {{Mr1, 1}, {Mr2, 1}}],
        F[7] == real[r0, Unphysical -> True, two],
        Sequence @@ MapIndexed[W[First[#2]] == gauge[#1, Chirality -> Left, two] &, {nw, n0, xp, xm, p0, m0}]};
      M$vevs = {{phi[2], v}};
      M$MixingsDescription = {
        Mix["az"] == {MassBasis -> {A, Z}, GaugeBasis -> {B, Wi[3]}, MixingMatrix -> UW, BlockName -> WEAKMIX},
        Mix["w"] == {MassBasis -> {Wp, Wpbar}, GaugeBasis -> {Wi[1], Wi[2]}, Value -> {{1, -I}, {1, I}}/Sqrt[2]},
        Mix["w2"] == {MassBasis -> {W}, GaugeBasis -> {Wp}, MixingMatrix -> UC, BlockName -> WMIX},
        Mix["gp"] == {MassBasis -> {GP}, GaugeBasis -> {phi[1]}, Value -> {{I}}},
        Mix["h"] == {MassBasis -> {{h1, h2}, {G0, a2}}, GaugeBasis -> {phi[2], sing},
          MixingMatrix -> {US, _}, BlockName -> {SMIX, _}, Value -> {_, IdentityMatrix[2]}},
        Mix["q"] == {MassBasis -> {q[1, _], q2[_]}, GaugeBasis -> {{qL[1, _], qL[2, _]}, {qR[1, _], qR[2, _]}},
          MixingMatrix -> {VL, VR}, BlockName -> {LMIX, RMIX}, Inverse -> {True, _}},
        Mix["n"] == {MassBasis -> {nw[1], nw[2]}, GaugeBasis -> {n0[1], n0[2]}, MixingMatrix -> NN, BlockName -> NMIX},
        Mix["r"] == {MassBasis -> {r1, r2}, GaugeBasis -> {r0[1], r0[2]}, MixingMatrix -> RR, BlockName -> MAJMIX},
        Mix["x"] == {MassBasis -> {{xm[1], xm[2]}, {xp[1], xp[2]}}, GaugeBasis -> {{m0[1], m0[2]}, {p0[1], p0[2]}},
          MixingMatrix -> {UU, VV}, BlockName -> {UMIX, VMIX}}};
      norm := Module[{i}, phibar[i] phi[i]];
      masses := Module[{s, t, i, j, c}, y[i, j] (qRbar[s, i, c].qL[s, j, c] + m0[s, i].p0[s, j])
        + (y[i, j] + y[j, i]) (n0[s, i].n0[s, j] + r0bar[s, i].r0[t, j] ProjM[s, t])/2];
      L := DC[phibar[i], mu] DC[phi[i], mu] - lam (norm - v^2/2)^2 - shift norm - mx singbar sing -
        kap v (sing + singbar) (norm - v^2/2) - masses - HC[masses];
      """;

  private MixedToy() {}
}
