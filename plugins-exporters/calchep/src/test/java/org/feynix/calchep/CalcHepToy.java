package org.feynix.calchep;

import java.util.Map;
import org.feynix.lab.Lab;
import org.feynix.lab.Specimen;

/** A model with what CalcHEP's tables cannot hold directly, and exports of its Lagrangians. */
final class CalcHepToy {
  static final String MODEL =
      """
      IndexRange[Index[Colour]] = Range[3]; IndexRange[Index[Gluon]] = Range[8];
      IndexRange[Index[Sextet]] = Range[6];
      M$GaugeGroups = {SU3 == {Abelian -> False, GaugeBoson -> G, CouplingConstant -> gs,
        StructureConstant -> f, SymmetricTensor -> dSUN,
        Representations -> {{T, Colour}, {T6, Sextet}}}};
      M$Parameters = {gs == {Value -> 1.2}, g == {Value -> 0.7}, y == {Value -> 0.3},
        z == {ParameterType -> Internal, ComplexParameter -> True, Value -> g + I y}};
      field[name_, real_, mass_, charge_, indices___] := {ClassName -> name, SelfConjugate -> real,
        Mass -> mass, Width -> 0, QuantumNumbers -> {Q -> charge}, Indices -> Index /@ {indices}};
      M$ClassesDescription = {
        V[1] == field[G, True, 0, 0, Gluon], V[2] == field[X, True, {MX, 30}, 0],
        V[3] == field[Y, True, {MY, 20}, 0],
        S[1] == field[h, True, {Mh, 10}, 0], S[2] == field[s, False, {Ms, 40}, 2/3, Colour],
        S[3] == field[t, False, {Mt, 50}, 2/3, Colour], S[4] == field[r, False, {Mr, 60}, -4/3, Colour],
        S[5] == field[o, True, {Mo, 70}, 0, Gluon], S[6] == field[six, False, {Msix, 80}, 4/3, Sextet],
        F[1] == field[e, False, 0, -1], F[2] == field[m, False, 0, -1], F[3] == field[n, False, 0, 0],
        F[4] == field[k, False, 0, 0], F[5] == field[u, False, 0, 2/3, Colour],
        F[6] == field[c, True, {Mc, -15}, 0]};
      hc[terms_] := terms + HC[terms];
      sigma[mu_, nu_] := I/2 (Ga[mu].Ga[nu] - Ga[nu].Ga[mu]);
      LYM := -FS[G, mu, nu, a]^2/4;
      """;

  private CalcHepToy() {}

  static Specimen of(String lagrangian) {
    return of(Lab.of(MODEL), lagrangian);
  }

  static Specimen of(Lab lab, String lagrangian) {
    return new Specimen(lagrangian, lab, lab.run(lagrangian), Map.of());
  }
}
