package org.feynix.lab;

/** A small model with one field of every kind, for tests that write their own Lagrangian. */
public final class Toy {
  public static final String MODEL =
      """
      IndexRange[Index[Colour]] = Range[3]; IndexRange[Index[Gluon]] = Range[8];
      IndexRange[Index[Sextet]] = Range[6]; IndexRange[Index[Gen]] = Range[2];
      M$GaugeGroups = {
        U1 == {Abelian -> True, GaugeBoson -> A, CouplingConstant -> ee, Charge -> Q},
        SU3 == {Abelian -> False, GaugeBoson -> G, CouplingConstant -> gs, StructureConstant -> f,
          Representations -> {{T, Colour}, {T6, Sextet}}}};
      M$Parameters = {
        ee == {Value -> 0.3, InteractionOrder -> {QED, 1}},
        gs == {Value -> 1.2, InteractionOrder -> {QCD, 1}},
        g == {Value -> 0.7, InteractionOrder -> {NP, 1}},
        z == {ParameterType -> Internal, ComplexParameter -> True, Value -> g + 2 I, InteractionOrder -> {NP, 1}},
        y == {Indices -> {Index[Gen], Index[Gen]}, Value -> {{g, 2 I}, {3, 4 + I}}},
        w == {Indices -> {Index[Gen]}, AllowSummation -> True, ComplexParameter -> False, Value -> {2 g, 5}}};
      M$ClassesDescription = {
        V[1] == {ClassName -> A, SelfConjugate -> True, Mass -> 0},
        V[2] == {ClassName -> G, SelfConjugate -> True, Mass -> 0, Indices -> {Index[Gluon]}},
        V[3] == {ClassName -> X, SelfConjugate -> True, Mass -> {MX, 900}},
        S[1] == {ClassName -> h, SelfConjugate -> True, Mass -> {Mh, 500}},
        S[2] == {ClassName -> phi, SelfConjugate -> False, Mass -> {Mphi, 30}, QuantumNumbers -> {Q -> 1}},
        S[3] == {ClassName -> six, SelfConjugate -> False, Mass -> {M6, 800}, Indices -> {Index[Sextet]}},
        F[1] == {ClassName -> e, SelfConjugate -> False, Mass -> {Me, 10}, QuantumNumbers -> {Q -> -1}},
        F[2] == {ClassName -> chi, SelfConjugate -> True, Mass -> {Mchi, 100}},
        F[3] == {ClassName -> q, SelfConjugate -> False, Mass -> 0, Indices -> {Index[Colour]}},
        F[4] == {ClassName -> n, ClassMembers -> {n1, n2}, SelfConjugate -> False, Mass -> 0,
          Indices -> {Index[Gen]}, FlavorIndex -> Gen}};
      """;

  private Toy() {}

  public static Lab lab() {
    return Lab.of(MODEL);
  }

  public static Rules rules(String lagrangian) {
    return lab().rules(lagrangian);
  }
}
