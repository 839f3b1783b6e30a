"""Models that are made for the benchmark."""

SCRIPT = 'LoadModel["model.fr"]; WriteUFO[L, AddDecays -> False, Output -> "out"];\n'

GLUONS = """
IndexRange[Index[Gluon]] = NoUnfold[Range[8]];
M$GaugeGroups = {SU3C == {Abelian -> False, GaugeBoson -> G, CouplingConstant -> gs, StructureConstant -> f}};
M$Parameters = {
  gs == {ParameterType -> External, Value -> 1.2, InteractionOrder -> {QCD, 1}},
  c == {ParameterType -> External, Value -> 1*^-12, InteractionOrder -> {NP, 1}}};
M$ClassesDescription = {
  V[1] == {ClassName -> G, SelfConjugate -> True, Mass -> 0, Indices -> {Index[Gluon]}, PDG -> 21}};
L := c FS[G, mu, nu, a] FS[G, mu, nu, a] FS[G, rho, sigma, b] FS[G, rho, sigma, b];
"""


def family(n):
    """Fermions and scalars of n flavours with general couplings: 3 n^2 + 3 n vertices."""
    return f"""
IndexRange[Index[Gen]] = Range[{n}];
M$GaugeGroups = {{U1 == {{Abelian -> True, GaugeBoson -> A, CouplingConstant -> g, Charge -> Q}}}};
M$Parameters = {{
  g == {{ParameterType -> External, Value -> 0.3, InteractionOrder -> {{QED, 1}}}},
  y == {{ParameterType -> Internal, Indices -> {{Index[Gen], Index[Gen]}}, InteractionOrder -> {{QED, 1}},
    Value -> {{y[i_, j_] :> g (i + I j)/(i + j)}}}}}};
M$ClassesDescription = {{
  V[1] == {{ClassName -> A, SelfConjugate -> True, Mass -> 0}},
  S[1] == {{ClassName -> h, SelfConjugate -> True, Mass -> {{Mh, 125}}}},
  S[2] == {{ClassName -> phi, ClassMembers -> {{{", ".join(f"phi{i + 1}" for i in range(n))}}}, SelfConjugate -> False,
    Mass -> 0, Indices -> {{Index[Gen]}}, FlavorIndex -> Gen, QuantumNumbers -> {{Q -> 1}}}},
  F[1] == {{ClassName -> psi, ClassMembers -> {{{", ".join(f"psi{i + 1}" for i in range(n))}}}, SelfConjugate -> False,
    Mass -> 0, Indices -> {{Index[Gen]}}, FlavorIndex -> Gen, QuantumNumbers -> {{Q -> 1}}}}}};
half := y[i, j] (h psibar[r, i].psi[s, j] ProjP[r, s] + (h + h^2) phibar[i] phi[j]);
L := I psibar.Ga[mu].DC[psi, mu] + DC[phibar[i], mu] DC[phi[i], mu] + half + HC[half];
"""
