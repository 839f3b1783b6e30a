(* Classes model file for FeynArts. Written by Feynix. *)

(* What the model is, and the classes that were made in place of its own. *)
FR$ModelInformation = {
  ModelName -> "Top"
};
FR$ClassesTranslation = {
  G -> V[1],
  gh -> U[1],
  h -> S[1],
  u -> F[1],
  t -> F[2]
};
FR$GoldstoneList = {};

(* Indices. *)
IndexRange[Index[Colour]] = NoUnfold[Range[3]];
IndexRange[Index[Gluon]] = NoUnfold[Range[8]];

(* Classes. *)
M$ClassesDescription = {
  V[1] == {
    SelfConjugate -> True,
    Indices -> {Index[Gluon]},
    Mass -> 0,
    QuantumNumbers -> {},
    PropagatorLabel -> "G",
    PropagatorType -> Cycles,
    PropagatorArrow -> None},
  U[1] == {
    SelfConjugate -> False,
    Indices -> {Index[Gluon]},
    Mass -> 0,
    QuantumNumbers -> {GhostNumber},
    PropagatorLabel -> "gh",
    PropagatorType -> GhostDash,
    PropagatorArrow -> Forward},
  S[1] == {
    SelfConjugate -> True,
    Indices -> {},
    Mass -> Mh,
    QuantumNumbers -> {},
    PropagatorLabel -> "h",
    PropagatorType -> ScalarDash,
    PropagatorArrow -> None},
  F[1] == {
    SelfConjugate -> False,
    Indices -> {Index[Colour]},
    Mass -> 0,
    QuantumNumbers -> {},
    PropagatorLabel -> "u",
    PropagatorType -> Straight,
    PropagatorArrow -> Forward},
  F[2] == {
    SelfConjugate -> False,
    Indices -> {Index[Colour]},
    Mass -> MT,
    QuantumNumbers -> {},
    PropagatorLabel -> "t",
    PropagatorType -> Straight,
    PropagatorArrow -> Forward}
};

(* The masses, labels and gauge parameters of their members. *)
GaugeXi[V[1, ___]] = GaugeXi[G];
GaugeXi[U[1, ___]] = GaugeXi[G];
GaugeXi[S[1]] = 1;
MT[___] = MT;

(* Couplings: for each component of the kinematic vector, its coefficient and its counterterm. *)
M$CouplingMatrices = {
  C[-F[1, {e1x1}], F[1, {e2x1}], V[1, {e3x1}]] ==
    {{I*gc1*SUNT[e3x1, e1x1, e2x1], I*gc2*SUNT[e3x1, e1x1, e2x1]/2}, {I*gc1*SUNT[e3x1, e1x1, e2x1], I*gc3*SUNT[e3x1, e1x1, e2x1]/2}},
  C[-F[2, {e1x1}], F[2, {e2x1}], V[1, {e3x1}]] ==
    {{I*gc1*SUNT[e3x1, e1x1, e2x1], I*gc4*SUNT[e3x1, e1x1, e2x1]/2}, {I*gc1*SUNT[e3x1, e1x1, e2x1], I*gc5*SUNT[e3x1, e1x1, e2x1]/2}},
  C[-F[2, {e1x1}], F[2, {e2x1}], S[1]] ==
    {{-I*gc6*IndexDelta[e1x1, e2x1], -I*gc7*IndexDelta[e1x1, e2x1]/2}, {-I*gc6*IndexDelta[e1x1, e2x1], -I*gc8*IndexDelta[e1x1, e2x1]/2}},
  C[-U[1, {e1x1}], U[1, {e2x1}], V[1, {e3x1}]] ==
    {{-gc1*SUNF[e1x1, e2x1, e3x1], 0}, {0, 0}},
  C[V[1, {e1x1}], V[1, {e2x1}], V[1, {e3x1}]] ==
    {{-gc1*SUNF[e1x1, e2x1, e3x1], -3*gc9*SUNF[e1x1, e2x1, e3x1]/2}},
  C[V[1, {e1x1}], V[1, {e2x1}], V[1, {e3x1}], V[1, {e4x1}]] ==
    {{-I*gc10*SUNF[e1x1, e4x1, e2x1, e3x1] - I*gc10*SUNF[e1x1, e3x1, e2x1, e4x1], 8*I*gc11*SUNT[e1x1, e4x1, e2x1, e3x1, 0, 0] - 4*I*gc11*SUNT[e1x1, e4x1, e3x1, e2x1, 0, 0] - 4*I*gc11*SUNT[e1x1, e2x1, e3x1, e4x1, 0, 0] + 8*I*gc11*SUNT[e1x1, e3x1, e2x1, e4x1, 0, 0] - 4*I*gc11*SUNT[e1x1, e3x1, e4x1, e2x1, 0, 0] - 4*I*gc11*SUNT[e1x1, e2x1, e4x1, e3x1, 0, 0]}, {I*gc10*SUNF[e1x1, e4x1, e2x1, e3x1] - I*gc10*SUNF[e1x1, e2x1, e3x1, e4x1], -4*I*gc11*SUNT[e1x1, e4x1, e2x1, e3x1, 0, 0] + 8*I*gc11*SUNT[e1x1, e4x1, e3x1, e2x1, 0, 0] + 8*I*gc11*SUNT[e1x1, e2x1, e3x1, e4x1, 0, 0] - 4*I*gc11*SUNT[e1x1, e3x1, e2x1, e4x1, 0, 0] - 4*I*gc11*SUNT[e1x1, e3x1, e4x1, e2x1, 0, 0] - 4*I*gc11*SUNT[e1x1, e2x1, e4x1, e3x1, 0, 0]}, {I*gc10*SUNF[e1x1, e3x1, e2x1, e4x1] + I*gc10*SUNF[e1x1, e2x1, e3x1, e4x1], -4*I*gc11*SUNT[e1x1, e4x1, e2x1, e3x1, 0, 0] - 4*I*gc11*SUNT[e1x1, e4x1, e3x1, e2x1, 0, 0] - 4*I*gc11*SUNT[e1x1, e2x1, e3x1, e4x1, 0, 0] - 4*I*gc11*SUNT[e1x1, e3x1, e2x1, e4x1, 0, 0] + 8*I*gc11*SUNT[e1x1, e3x1, e4x1, e2x1, 0, 0] + 8*I*gc11*SUNT[e1x1, e2x1, e4x1, e3x1, 0, 0]}},
  C[-F[1, {e1x1}], F[1, {e2x1}]] ==
    {{0, -I*gc12*IndexDelta[e1x1, e2x1]/2}, {0, I*gc13*IndexDelta[e1x1, e2x1]/2}, {0, 0}, {0, 0}},
  C[-F[2, {e1x1}], F[2, {e2x1}]] ==
    {{0, -I*gc14*IndexDelta[e1x1, e2x1]/2}, {0, I*gc15*IndexDelta[e1x1, e2x1]/2}, {0, -I*gc16*IndexDelta[e1x1, e2x1]/2}, {0, -I*gc17*IndexDelta[e1x1, e2x1]/2}},
  C[V[1, {e1x1}], V[1, {e2x1}]] ==
    {{0, I*gc18*IndexDelta[e1x1, e2x1]}, {0, 0}, {0, -I*gc18*IndexDelta[e1x1, e2x1]}}
};

(* The renamed couplings in terms of the parameters. *)
M$FACouplings = {
  gc1 -> GS,
  gc2 -> FR$deltaZ[{G, G}, {{}}]*GS + FR$deltaZ[{u, u}, {{}}, "L"]*GS + FR$deltaZ[{ubar, ubar}, {{}}, "R"]*GS + 2*FR$delta[{aS}, {}]*Sqrt[Pi]/Sqrt[aS],
  gc3 -> FR$deltaZ[{G, G}, {{}}]*GS + FR$deltaZ[{u, u}, {{}}, "R"]*GS + FR$deltaZ[{ubar, ubar}, {{}}, "L"]*GS + 2*FR$delta[{aS}, {}]*Sqrt[Pi]/Sqrt[aS],
  gc4 -> FR$deltaZ[{G, G}, {{}}]*GS + FR$deltaZ[{t, t}, {{}}, "L"]*GS + FR$deltaZ[{tbar, tbar}, {{}}, "R"]*GS + 2*FR$delta[{aS}, {}]*Sqrt[Pi]/Sqrt[aS],
  gc5 -> FR$deltaZ[{G, G}, {{}}]*GS + FR$deltaZ[{t, t}, {{}}, "R"]*GS + FR$deltaZ[{tbar, tbar}, {{}}, "L"]*GS + 2*FR$delta[{aS}, {}]*Sqrt[Pi]/Sqrt[aS],
  gc6 -> ym/v,
  gc7 -> FR$deltaZ[{t, t}, {{}}, "L"]*ym/v + FR$deltaZ[{tbar, tbar}, {{}}, "L"]*ym/v + 2*FR$delta[{MT}, {}]*If[Equal[MT, 0], 0, ym/MT]/v,
  gc8 -> FR$deltaZ[{t, t}, {{}}, "R"]*ym/v + FR$deltaZ[{tbar, tbar}, {{}}, "R"]*ym/v + 2*FR$delta[{MT}, {}]*If[Equal[MT, 0], 0, ym/MT]/v,
  gc9 -> FR$deltaZ[{G, G}, {{}}]*GS + 2*FR$delta[{aS}, {}]*Sqrt[Pi]/(3*Sqrt[aS]),
  gc10 -> GS^2,
  gc11 -> FR$deltaZ[{G, G}, {{}}]*GS^2 + FR$delta[{aS}, {}]*Sqrt[Pi]*GS/Sqrt[aS],
  gc12 -> FR$deltaZ[{u, u}, {{}}, "L"] + FR$deltaZ[{ubar, ubar}, {{}}, "R"],
  gc13 -> FR$deltaZ[{u, u}, {{}}, "R"] + FR$deltaZ[{ubar, ubar}, {{}}, "L"],
  gc14 -> FR$deltaZ[{t, t}, {{}}, "L"] + FR$deltaZ[{tbar, tbar}, {{}}, "R"],
  gc15 -> FR$deltaZ[{t, t}, {{}}, "R"] + FR$deltaZ[{tbar, tbar}, {{}}, "L"],
  gc16 -> FR$deltaZ[{t, t}, {{}}, "L"]*MT + FR$deltaZ[{tbar, tbar}, {{}}, "L"]*MT + 2*FR$delta[{MT}, {}],
  gc17 -> FR$deltaZ[{t, t}, {{}}, "R"]*MT + FR$deltaZ[{tbar, tbar}, {{}}, "R"]*MT + 2*FR$delta[{MT}, {}],
  gc18 -> FR$deltaZ[{G, G}, {{}}]
};
