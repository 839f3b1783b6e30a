package org.feynix.rge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The DR-bar' equations of models in superfields. */
class SupersymmetryTest {
  private static final String SU2 =
      """
      M$GaugeGroups = {SU2 == {Abelian -> False, Superfield -> VW, CouplingConstant -> g,
        StructureConstant -> Eps, Representations -> {Ta, Two},
        Definitions -> {Ta[a__] :> PauliSigma[a]/2}}};
      vectors = {{VW, Wi, lam, {Three}}};
      """;
  private static final String TWO_ABELIAN =
      """
      M$GaugeGroups = {UA == {Abelian -> True, Superfield -> VA, CouplingConstant -> g, Charge -> QA},
        UB == {Abelian -> True, Superfield -> VB, CouplingConstant -> gb, Charge -> QB}};
      vectors = {{VA, A, lam, {}}, {VB, B, lamb, {}}};
      """;
  private static final String NO_GROUP = "vectors = {};";

  /** Each chiral superfield X has the scalar Xs, and is given as {X, indices, charges}. */
  private static Lab toy(String groups, String parameters, String chirals, String terms) {
    return Lab.of(
        groups
            + """
            IndexRange[Index[Two]] = Unfold[Range[2]]; IndexRange[Index[Three]] = Unfold[Range[3]];
            IndexRange[Index[Gen]] = Range[3];
            num[x_, v_] := x == {ParameterType -> Internal, Value -> v, ComplexParameter -> Im[v] != 0};
            ten[x_, rank_, v_] := x == {ParameterType -> Internal, ComplexParameter -> True,
              Indices -> Table[Index[Gen], {rank}],
              Value -> Flatten[Array[x[##] -> v[##] &, Table[3, {rank}]]]};
            M$Parameters = {num[g, 0.7], %s};
            chirals = {%s};
            part[x_, end_] := Symbol[ToString[x] <> end];
            hidden[x_, indices_, more___] := {ClassName -> x, Unphysical -> True, Indices -> Index /@ indices, more};
            M$Superfields = Join[
              MapIndexed[VSF @@ #2 == {ClassName -> #1[[1]], GaugeBoson -> #1[[2]], Gaugino -> #1[[3]],
                Indices -> Index /@ #1[[4]]} &, vectors],
              MapIndexed[CSF @@ #2 == {ClassName -> #1[[1]], Chirality -> Left, Scalar -> part[#1[[1]], "s"],
                Weyl -> part[#1[[1]], "w"], Indices -> Index /@ #1[[2]], QuantumNumbers -> #1[[3]]} &, chirals]];
            M$ClassesDescription = Flatten[{
              MapIndexed[{V @@ #2 == hidden[#1[[2]], #1[[4]], SelfConjugate -> True],
                W @@ #2 == hidden[#1[[3]], #1[[4]], SelfConjugate -> False, Chirality -> Left]} &, vectors],
              MapIndexed[{S @@ #2 == hidden[part[#1[[1]], "s"], #1[[2]], SelfConjugate -> False],
                W @@ (#2 + 10) == hidden[part[#1[[1]], "w"], #1[[2]], SelfConjugate -> False,
                  Chirality -> Left]} &, chirals]}];
            both[x_] := x + HC[x];
            fterm[x_] := Theta2Component[x] + Thetabar2Component[HC[x]];
            LVector := Theta2Component[VSFKineticTerms[]] + Thetabar2Component[VSFKineticTerms[]];
            LSoft := 0;
            L := Theta2Thetabar2Component[CSFKineticTerms[]] + LVector + fterm[SPot] + LSoft;
            """
                .formatted(parameters, chirals)
            + terms);
  }

  private static void assertClose(Complex expected, Complex found, String name) {
    assertEquals(0, expected.minus(found).abs(), 1e-10 * (1 + expected.abs()), name);
  }

  /** Martin and Vaughn, equations 4.3 to 4.5 and 4.14, with g₁² = 5/3 g'². */
  @Test
  void theMssmHasTheTextbookCoefficients() {
    Derived mssm = Derived.of(Lab.with("mssm"), "LMSSM");
    assertEquals("DR-bar'", mssm.equations().scheme());
    mssm.has(
        "g1",
        "11 g1^3",
        "g1^3 (199/9 g1^2 + 9 gw^2 + 88/3 gs^2 - 26/3 yt^2 - 14/3 yb^2 - 6 ytau^2)");
    mssm.has("gw", "gw^3", "gw^3 (3 g1^2 + 25 gw^2 + 24 gs^2 - 6 yt^2 - 6 yb^2 - 2 ytau^2)");
    mssm.has("gs", "-3 gs^3", "gs^3 (11/3 g1^2 + 9 gw^2 + 14 gs^2 - 4 yt^2 - 4 yb^2)");
    mssm.has(
        "yt",
        "yt (6 yt^2 + yb^2 - 16/3 gs^2 - 3 gw^2 - 13/9 g1^2)",
        """
        yt (-22 yt^4 - 5 yb^4 - 5 yt^2 yb^2 - yb^2 ytau^2 + (16 gs^2 + 6 gw^2 + 2 g1^2) yt^2 +
          2/3 g1^2 yb^2 - 16/9 gs^4 + 8 gs^2 gw^2 + 136/27 gs^2 g1^2 + 15/2 gw^4 + 5/3 gw^2 g1^2 +
          2743/162 g1^4)
        """);
    mssm.has(
        "Mgluino",
        "-6 gs^2 Mgluino",
        """
        2 gs^2 (11/3 g1^2 (Mgluino + Mbino) + 9 gw^2 (Mgluino + Mwino) + 28 gs^2 Mgluino +
          4 yt (Tt - Mgluino yt) + 4 yb (Tb - Mgluino yb))
        """);
    mssm.has(
        "Tt",
        """
        Tt (18 yt^2 + yb^2 - 16/3 gs^2 - 3 gw^2 - 13/9 g1^2) +
          yt (2 Tb yb + 32/3 gs^2 Mgluino + 6 gw^2 Mwino + 26/9 g1^2 Mbino)
        """);
    mssm.has(
        "m2Hu",
        """
        6 yt^2 (m2Hu + m2Q3 + m2U3) + 6 Tt^2 - 6 gw^2 Mwino^2 - 2 g1^2 Mbino^2 + g1^2 (m2Hu - m2Hd +
          m2Q1 + m2Q2 + m2Q3 - m2L1 - m2L2 - m2L3 - 2 (m2U1 + m2U2 + m2U3) + m2D1 + m2D2 + m2D3 +
          m2E1 + m2E2 + m2E3)
        """);
    assertEquals(List.of(), mssm.lab().warnings);
  }

  /** The general NMSSM without doublets, as SARAH has it. */
  @Test
  void aSingletHasItsTadpoles() {
    Derived singlet =
        Derived.of(
            toy(
                NO_GROUP,
                "num[k, 0.6], num[m, 3], num[xi, 5], num[h, -2], num[b, 7], num[t, 11], num[m2,"
                    + " 13]",
                "{X, {}, {}}",
                """
                SPot := k X^3/3 + m X^2/2 + xi X;
                LSoft := -both[h Xs^3/3 + b Xs^2/2 + t Xs] - m2 Xsbar Xs;
                """),
            "L");
    singlet.has("k", "6 k^3", "-24 k^5");
    singlet.has("xi", "2 k^2 xi", "-8 k^4 xi");
    singlet.has("b", "8 k^2 b + 8 m k h");
    singlet.has("m2", "12 k^2 m2 + 4 h^2", "-96 k^4 m2 - 64 k^2 h^2");
    singlet.has(
        "t",
        "2 k^2 t + 4 k h xi + 2 k m b + 4 k m m2 + 2 h b",
        """
        -8 (2 h^2 m k + m b k^3 + 5 m2 m k^3 + t k^4 + 2 k^2 b h + 4 xi k^3 h + m^2 k^2 h)
        """);
  }

  /** N = 4 stays finite with the soft terms h = −M Y and m² = |M|²/3 (Jack and Jones). */
  @Test
  void softlyBrokenMaximalSupersymmetryIsFinite() {
    Derived finite =
        Derived.of(
            toy(
                SU2,
                "num[y, 0.7 Sqrt[2]], num[M, 3 + 4 I], num[h, -(3 + 4 I) 0.7 Sqrt[2]], num[m2,"
                    + " 25/3]",
                "{X, {Gen, Three}, {}}",
                """
                cube[x_] := Eps[i, j, k] Eps[a, b, c] x[i, a] x[j, b] x[k, c]/6;
                SPot := y cube[X];
                LSoft := both[M lam[s, a].lam[s, a]/2 - h cube[Xs]] - m2 Xsbar[i, a] Xs[i, a];
                """),
            "L");
    assertEquals(5, finite.equations().functions().size());
    assertTrue(finite.slopes().keySet().containsAll(List.of("g", "y", "M", "h", "m2")));
    finite
        .slopes()
        .forEach((name, b) -> b.forEach(order -> assertClose(Complex.ZERO, order, name)));
  }

  private static Lab leptons() {
    return toy(
        SU2,
        """
        ten[y, 3, (#1 - #2) (0.1 #3 + 0.03 I #1 #2) &], ten[h, 3, (#1 - #2) (I + #3 - #1 #2) &],
        ten[mE, 2, #1 #2 + I (#1 - #2) &], ten[mL, 2, 1 + 2 I (#1^2 - #2^2) &], num[M, 1 + 2 I]
        """,
        "{LL, {Two, Gen}, {}}, {EE, {Gen}, {}}",
        """
        SPot := y[i, j, k] LL[1, i] LL[2, j] EE[k];
        LSoft := both[M lam[s, a].lam[s, a]/2 - h[i, j, k] Eps[a, b] LLs[a, i] LLs[b, j] EEs[k]/2] -
          mE[i, j] EEsbar[i] EEs[j] - mL[i, j] LLsbar[a, i] LLs[a, j];
        """);
  }

  /** λ L L E/2 gives γ(L) = λ λ† − 3/2 g² and γ(E) = λ† λ, as in the MSSM without R parity. */
  @Test
  void aTensorOfRankThreeRunsInIndexNotation() {
    Derived tensors = Derived.of(leptons(), "L");
    tensors.has(
        "y[1,2,3]",
        """
        -3 g^2 y[1, 2, 3] + Sum[y[1, 2, p] Conjugate[y[a, b, p]] y[a, b, 3] +
          y[p, 2, 3] Conjugate[y[p, a, b]] y[1, a, b] + y[1, p, 3] Conjugate[y[p, a, b]] y[2, a, b],
          {p, 3}, {a, 3}, {b, 3}]
        """);
    tensors.warns("it is zero at the inputs, and is left out");
    assertTrue(tensors.text().contains("b1(y[i,j,k]) = -3 g^2 y[i,j,k]"), tensors.text());
  }

  @Test
  void flavoursThatAreWrittenOutRunAsThoseThatAreNot() {
    String mass =
        "ten[m, 2, #1 #2 + I (#1^2 - #2^2) &], ten[y, 2, #1 #2/9 + I/(#1 + #2) &], num[ms, 2]";
    String terms =
        """
        SPot := %1$s[y[i, j] X[i] X[j] Z/2];
        LSoft := -%1$s[m[i, j] Xsbar[i] Xs[j]] - ms Zsbar Zs;
        """;
    String fields = "{X, {Gen}, {}}, {Z, {}, {}}";
    Derived matrices = Derived.of(toy(NO_GROUP, mass, fields, terms.formatted("Identity")), "L");
    Derived numbers =
        Derived.of(
            toy(
                NO_GROUP,
                mass,
                fields,
                "sum[x_] := Sum[x /. {i -> p, j -> q}, {p, 3}, {q, 3}];" + terms.formatted("sum")),
            "L");
    for (String name : List.of("y[1,1]", "y[3,3]", "m[1,2]", "m[2,2]", "ms")) {
      for (int loop = 0; loop < 2; loop++) {
        assertClose(
            numbers.slopes().get(name).get(loop), matrices.slopes().get(name).get(loop), name);
      }
    }
  }

  /** With equal charges, one combination of the two bosons has the coupling √(g² + gb²). */
  @Test
  void twoAbelianGroupsMix() {
    String parameters = "num[y, 0.4], num[M, 3], num[h, 2], num[mP, 5], num[mN, 7], num[mZ, 1], ";
    String fields = "{P, {}, {QA -> 1, QB -> %d}}, {N1, {}, {QA -> -1, QB -> -%<d}}, {Z, {}, {}}";
    String terms =
        """
        SPot := y P N1 Z;
        LSoft := both[M (lam[s].lam[s] + lamb[s].lamb[s])/2 - h Ps N1s Zs] - mP Psbar Ps - mN N1sbar N1s - mZ Zsbar Zs;
        """;
    Derived mixed =
        Derived.of(toy(TWO_ABELIAN, parameters + "num[gb, 0.5]", fields.formatted(1), terms), "L");
    Derived single =
        Derived.of(
            toy(
                TWO_ABELIAN
                    .replace("-> g,", "-> gb,")
                    .replace("gb, Charge -> QB", "g, Charge -> QB"),
                parameters + "num[gb, Sqrt[0.74]]",
                fields.formatted(0),
                terms.replace("M (lam[s].lam[s] + lamb[s].lamb[s])", "M lam[s].lam[s]")),
            "L");
    for (String name : List.of("y", "h", "mP", "mN", "mZ")) {
      for (int loop = 0; loop < 2; loop++) {
        assertClose(single.slopes().get(name).get(loop), mixed.slopes().get(name).get(loop), name);
      }
    }
    mixed.has("gUAUB", "2 g^2 gb");
    mixed.warns("kinetic mixing");
  }

  @Test
  void generatedTermsAreNamed() {
    Derived found =
        Derived.of(
            toy(
                NO_GROUP,
                "num[y, 0.5], num[h, 3]",
                "{X, {}, {}}",
                "SPot := y X^3/6; LSoft := -both[h Xs^3/6];"),
            "L");
    found.has("m2X", "h^2");
    found.warns("m2X X† X");
  }

  /** With h = A y, A runs as 3 A y². */
  @Test
  void aProductOfParametersIsOneCoupling() {
    Derived found =
        Derived.of(
            toy(
                NO_GROUP,
                "num[y, 0.5], num[A0, 3], num[m, 2]",
                "{X, {}, {}}",
                """
                SPot := y X^3/6; LSoft := -both[A0 y Xs^3/6] - m^2 Xsbar Xs;
                LStored := LStored = SolveEqMotionF[L]; LTotal := LStored;
                """),
            "LTotal");
    found.has("A0", "3 A0 y^2");
    found.has("m^2", "3 y^2 m^2 + A0^2 y^2");
    found.has("m", "(3 y^2 m^2 + A0^2 y^2)/(2 m)");
    assertTrue(found.lab().run("LTotal").symbols().contains("Xw"));
  }

  @Test
  void kineticTermsMayBeWrittenOut() {
    Lab lab = toy(NO_GROUP, "num[y, 0.5]", "{X, {}, {}}", "SPot := y X^3/6;");
    Derived.of(lab, "Theta2Thetabar2Component[Xbar X] + both[Theta2Component[SPot]]")
        .has("y", "3/2 y^3", "-3/2 y^5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "L + fterm[y Z^4] | Z^4 has a dimension above four",
        "L - y Zs^2 Zsbar | is neither supersymmetric nor a soft term",
        "L - both[y Zw[s].Zw[s]] | is neither supersymmetric nor a soft term",
        "L + y Wi[mu, a] Wi[mu, a] | is neither supersymmetric nor a soft term",
        "L + Theta2Thetabar2Component[y Zbar^2 Z^2] | is neither a canonical kinetic term",
        "L + LVector | must stand in the Lagrangian once",
        "L - LVector | no kinetic term of a vector superfield for the group SU2",
        "L + fterm[y H[1] H[2] Z] | is not invariant under SU2",
        "L + Theta2Component[y Z^2] | does not match its Hermitian conjugate",
        "L + fterm[yy Z^2] | yy, which is neither a declared parameter",
        "L + fterm[y H[i] Z] | has an index that is not summed",
        "y Zsbar Zs | has no kinetic terms of superfields"
      })
  void whatWouldHaveToBeGuessedIsRefused(String lagrangian, String message) {
    Lab lab = toy(SU2, "num[y, 0.5]", "{H, {Two}, {}}, {Z, {}, {}}", "SPot := y Z^3;");
    String fault =
        assertThrows(FeynixException.class, () -> Derived.of(lab, lagrangian)).getMessage();
    assertTrue(fault.contains(message), fault);
  }

  @Test
  void aGauginoMassOfTheWrongSignIsReported() {
    String rephased =
        """
        M$ClassesDescription = Join[M$ClassesDescription /. (ClassName -> lam) ->
            Sequence[ClassName -> lam, Definitions -> {lam[x__] :> -I chi[x]}],
          {W[30] == hidden[chi, {Three}, SelfConjugate -> False, Chirality -> Left],
           F[1] == {ClassName -> wino, SelfConjugate -> True, WeylComponents -> chi,
             Indices -> {Index[Three]}, Mass -> {Mpole, 5}}}];
        SPot := 0; LSoft := both[%s M chi[s, a].chi[s, a]/2];
        """;
    for (String sign : List.of("-", "+")) {
      Derived found =
          Derived.of(toy(SU2, "num[M, 4]", "{H, {Two}, {}}", rephased.formatted(sign)), "L");
      found.has("M", "-11 g^2 M");
      found.has("m2H", "-6 g^2 M^2");
      assertEquals(
          sign.equals("+"),
          found.lab().warnings.stream().anyMatch(line -> line.contains("opposite sign")));
    }
    // A positive term beside a larger negative one contradicts nothing.
    String two = rephased.formatted("d chi[s, a].chi[s, a]/2 -");
    Derived.of(toy(SU2, "num[M, 4], num[d, 1]", "{H, {Two}, {}}", two), "L")
        .has("m2H", "-6 g^2 (M - d)^2");
  }

  @Test
  void theFunctionsOfFeynRulesGiveTheirParts() {
    Lab lab = Lab.with("mssm");
    assertEquals(
        "{g1, gw, gs}", lab.run("#[[1, 1]] & /@ GaugeCouplingsRGE[Superpotential]").toString());
    assertEquals(
        "{yt, yb, ytau, muH}",
        lab.run("#[[1, 1]] & /@ SuperpotentialRGE[Superpotential]").toString());
    assertEquals(
        "0",
        lab.run(
                "Expand[GauginoMassesRGE[Superpotential, LSoft, NLoop -> 1][[3, 2]] + 6 gs^2"
                    + " Mgluino/(16 Pi^2)]")
            .toString());
    assertEquals("21", lab.run("Length[ScaSoftRGE[LSoft, Superpotential, NLoop -> 1]]").toString());
    assertEquals("31", lab.run("Length[RGE[LSoft, Superpotential, NLoop -> 1]]").toString());
    assertThrows(FeynixException.class, () -> lab.run("RGE[LSoft, Superpotential, NLoop -> 3]"));
  }

  @Test
  void aScriptGetsFlavoursInIndexNotation() {
    Lab lab = leptons();
    lab.run(
        """
        written[x_Plus] := written /@ x;
        summed[x_] := Union[Cases[Cases[x, _y | _h | _mE | _mL, Infinity], _Symbol, {2}]];
        written[x_] := Fold[Total[Table[#1 /. #2 -> n, {n, 3}]] &, x, summed[x]];
        equation = First[Cases[RGE[LSoft, SPot, NLoop -> 1], FR$D[_mE] == _]];
        slope = written[Expand[16 Pi^2 equation[[2]] /. Thread[List @@ equation[[1, 1]] -> {1, 2}]]];
        """);
    assertClose(
        Derived.of(lab, "L").slopes().get("mE[1,2]").get(0),
        lab.model().value(lab.run("slope")),
        "mE");
  }
}
