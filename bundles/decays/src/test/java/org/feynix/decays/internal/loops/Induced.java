package org.feynix.decays.internal.loops;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.feynix.api.expr.Complex;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Lab;
import org.feynix.lab.Rules;

/** The loops of a Lagrangian, as numbers. */
record Induced(Lab lab, Loops loops) {
  /** h, Z and a complex n outside; inside, two particles of each spin with the charge 1. */
  static final String MODEL =
      """
      IndexRange[Index[Colour]] = Range[3]; IndexRange[Index[Gluon]] = Range[8];
      IndexRange[Index[Sextet]] = Range[6];
      IndexRange[Index[Adj]] = Range[3]; IndexRange[Index[Fund]] = Range[2];
      M$GaugeGroups = {
        U1 == {Abelian -> True, GaugeBoson -> A, CouplingConstant -> ee, Charge -> Q},
        SU3 == {Abelian -> False, GaugeBoson -> G, CouplingConstant -> gs, StructureConstant -> f,
          Representations -> {{T, Colour}, {T6, Sextet}}},
        Dark == {Abelian -> False, GaugeBoson -> D0, CouplingConstant -> gd,
          StructureConstant -> fd, Representations -> {{Td, Fund}}}};
      M$Parameters = {ee == {Value -> 0.3, InteractionOrder -> {QED, 1}},
        gs == {Value -> 1.2, InteractionOrder -> {QCD, 1}}, gd == {Value -> 0.5}};
      real[x_, m_, more___] := {ClassName -> x, SelfConjugate -> True, Mass -> m, more};
      charged[x_, m_, more___] :=
        {ClassName -> x, SelfConjugate -> False, Mass -> m, QuantumNumbers -> {Q -> 1}, more};
      M$ClassesDescription = {
        V[1] == real[A, 0, PDG -> 22], V[2] == real[G, 0, Indices -> {Index[Gluon]}],
        V[3] == real[Z, {MZ, mz}], V[4] == real[D0, 0, Indices -> {Index[Adj]}],
        V[5] == charged[va, {Ma, ma}], V[6] == charged[vb, {Mb, mb}],
        V[7] == charged[lq, Ma, Indices -> {Index[Colour]}],
        S[1] == real[h, {Mh, mh}], S[2] == charged[sa, Ma], S[3] == charged[sb, Mb],
        S[4] == {ClassName -> n, SelfConjugate -> False, Mass -> Mh},
        S[5] == charged[s3, Ma, Indices -> {Index[Colour]}],
        S[6] == charged[s6, Ma, Indices -> {Index[Sextet]}],
        S[7] == real[s8, Ma, Indices -> {Index[Gluon]}],
        F[1] == charged[fa, Ma], F[2] == charged[fb, Mb], F[3] == charged[f0, 0],
        F[4] == charged[f3, Ma, Indices -> {Index[Colour]}],
        F[5] == charged[f6, Ma, Indices -> {Index[Sextet]}],
        F[6] == charged[f8, Ma, Indices -> {Index[Gluon]}],
        F[7] == real[go, Ma, Indices -> {Index[Gluon]}],
        F[8] == charged[dark, Ma, Indices -> {Index[Fund]}],
        R[1] == charged[rs, Ma]};
      scalar[x_] := Module[{m}, DC[anti[x], m] DC[x, m]];
      fermion[x_] := Module[{m}, I anti[x].Ga[m].DC[x, m]];
      curl[x_, m_, k_] := DC[x[k], m] - DC[x[m], k];
      vector[x_] := Module[{m, k}, -curl[anti[x], m, k] curl[x, m, k]/2 - I ee FS[A, m, k] anti[x][m] x[k]];
      even[x_, y_, a___] := Module[{m, k}, FS[x, m, k, a] FS[y, m, k, a]];
      odd[x_, y_, a___] := Module[{m, k, r, s}, Eps[m, k, r, s] FS[x, m, k, a] FS[y, r, s, a]/2];
      both[x_] := x + HC[x];
      """;

  static final double E = 0.3;
  static final double GS = 1.2;
  static final double LOOP = 1 / (16 * Math.PI * Math.PI);

  static Lab lab(double mh, double mz, double ma, double mb) {
    return Lab.of(
        "{mh, mz, ma, mb} = {%s, %s, %s, %s};".formatted(mh, mz, ma, mb).replace("E", "*^")
            + MODEL);
  }

  static Induced of(Lab lab, String lagrangian) {
    return of(lab, lab.vertices(lagrangian));
  }

  static Induced of(Lab lab, List<Vertex> vertices) {
    return new Induced(lab, new Loops(lab.model(), vertices));
  }

  /** With the model's own vertex. */
  double width(String channel) {
    return new Rules(loops.model(), loops.vertices()).width(channel);
  }

  /** The vertex of the loops alone. */
  Complex amplitude(String legs) {
    return new Rules(loops.model(), loops.rules(lab)).amplitude(legs);
  }

  /** The vertex in units of that of an operator. */
  Complex per(String operator, String legs) {
    return amplitude(legs).times(lab.rules(operator).amplitude(legs).inverse());
  }

  List<String> warnings() {
    lab.warnings.clear();
    loops.report(lab);
    return lab.warnings.stream().map(text -> text.replaceFirst("null: ", "")).toList();
  }

  static void assertNear(Complex expected, Complex actual, double precision) {
    assertTrue(
        expected.minus(actual).abs() < precision * expected.abs(),
        "expected " + expected + " but was " + actual);
  }

  static void assertNear(double expected, double actual, double precision) {
    assertNear(Complex.of(expected), Complex.of(actual), precision);
  }
}
