package org.feynix.conformance.language;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.lab.Rules.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.VertexService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Rules;
import org.feynix.lab.Toy;
import org.feynix.lab.Waves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Declarations and the script functions around a model. */
class ModelLanguageTest {
  @TempDir Path directory;

  private static Variable variable(Lab lab, String symbol) {
    return lab.model().variables().get(lab.run(symbol));
  }

  private static Lab withParameters(String parameters) {
    return Lab.of(Toy.MODEL.replace("M$Parameters = {", "M$Parameters = {" + parameters + ","));
  }

  private Lab toyIn() {
    Lab lab = new Lab(directory);
    lab.session.evaluate(Toy.MODEL, "model.fr");
    lab.run("LoadModel[]");
    return lab;
  }

  private static Set<String> legs(Lab lab, String call) {
    return lab.run(call).args().stream()
        .map(
            vertex ->
                vertex.arg(0).args().stream()
                    .map(leg -> leg.arg(0).name())
                    .collect(Collectors.joining(" ")))
        .collect(Collectors.toSet());
  }

  @Test
  void cardEntriesAndCodesAreCountedUp() {
    Lab lab =
        withParameters(
            "m == {ParameterType -> External, Indices -> {Index[Gen], Index[Gen]}, BlockName ->"
                + " MIX, Value -> {m[i_, j_] :> 10 i + j}}");
    assertEquals(new CardEntry("FRBlock", List.of(3)), variable(lab, "g").entry().orElseThrow());
    assertEquals(
        new CardEntry("MIX", List.of(2, 1)), variable(lab, "m[2, 1]").entry().orElseThrow());
    assertEquals("m2x1", variable(lab, "m[2, 1]").name());
    assertEquals(21, lab.number("m[2, 1]"));
    assertEquals(
        new CardEntry("MASS", List.of(9_000_003)), variable(lab, "MX").entry().orElseThrow());
    assertEquals(1, lab.number("WX"));
  }

  @Test
  void parametersMayComeInAnyOrderAndDistinguishCases() {
    Lab lab =
        withParameters(
            "a == {ParameterType -> Internal, Value -> If[g < 1 && ee > 0, b, -1]}, b =="
                + " {ParameterType -> Internal, Value -> Sqrt[g]}");
    assertClose(Math.sqrt(0.7), lab.number("a"));
    lab.run("UpdateParameters[g -> 2]");
    assertEquals(-1, lab.number("a"));
  }

  @Test
  void unitaryAndHermitianMatrices() {
    String indices = "ParameterType -> External, Indices -> {Index[Gen], Index[Gen]}, ";
    Lab lab =
        withParameters(
            "U == {" + indices + "Unitary -> True}, M == {" + indices + "Hermitian -> True}");
    assertEquals(List.of(), lab.vertices("h nbar.HC[U].U.n - h nbar.n"));
    assertEquals(List.of(), lab.vertices("h nbar.HC[M].n - h nbar.M.n"));
    assertEquals(4, lab.vertices("h nbar.U.U.n").size());
  }

  @Test
  void aMisspeltOptionHasNoEffectAndEarnsAWarning() {
    Lab lab = withParameters("a == {\nParamterType -> Internal, Value -> 2}");
    assertTrue(variable(lab, "a").isInput());
    assertEquals(
        List.of(
            "model.fr:8:1: a: the option ParamterType is unknown and has no effect; did you mean"
                + " ParameterType?"),
        lab.warnings);
  }

  @Test
  void aDefinitionDoesNotCaptureTheCallersIndex() {
    Lab lab = new Lab();
    assertEquals(Exprs.FALSE, lab.run("SameQ @@ (f[r] /. f[s_] :> Module[{r}, {s, r}])"));
  }

  @Test
  void bracesMayStandForParenthesesInADefinition() {
    Lab lab =
        Lab.of(
            Toy.MODEL.replace(
                "F[2] ==",
                "F[9] == {ClassName -> psi, SelfConjugate -> False, Unphysical -> True,"
                    + " Definitions -> {psi[s_] -> {g n1[s] + n2[s]}}}, F[2] =="));
    lab.rules("h (g n1bar + n2bar).(g n1 + n2)").assertSameAs(lab.rules("h psibar.psi"));
  }

  @Test
  void aMisspeltPartnerIsForgivenOnlyInAMassTerm() {
    Lab lab = Toy.lab();
    lab.rules("g h^3").assertSameAs(lab.rules("g h^3 - Mchi chibar.shi"));
    assertTrue(lab.warnings.get(0).contains("shi is not declared"), lab.warnings.get(0));
    assertThrows(FeynixException.class, () -> lab.rules("g h chibar.shi"));
    assertThrows(FeynixException.class, () -> lab.rules("g chibar.current"));
  }

  @Test
  void theLagrangianOfGhostsMayOutliveThem() {
    String ghosts = "etabar.del[DC[eta, mu], mu]";
    Lab lab = Toy.lab();
    lab.run("LGhost := " + ghosts);
    lab.rules("g h^3").assertSameAs(lab.rules("g h^3 - LGhost"));
    assertTrue(lab.warnings.get(0).contains("declares no ghosts"), lab.warnings.get(0));
    assertThrows(FeynixException.class, () -> lab.rules("ghbar.gh A[mu] A[mu]"));
    Lab haunted =
        Lab.of(
            Toy.MODEL.replace(
                "F[2] ==", "U[1] == {ClassName -> ghA, SelfConjugate -> False}, F[2] =="));
    assertThrows(FeynixException.class, () -> haunted.rules(ghosts));
  }

  @Test
  void indexExpandWritesOutFlavours() {
    Lab lab = Toy.lab();
    assertEquals(1, legs(lab, "FeynmanRules[g h nbar.n]").size());
    assertEquals(2, legs(lab, "FeynmanRules[g h nbar.n, IndexExpand -> {Gen}]").size());
  }

  @Test
  void aMisspeltOptionOfExpandIndicesIsPassedOver() {
    Lab lab = Toy.lab();
    lab.rules("g h nbar.n")
        .assertSameAs(lab.rules("ExpandIndices[g h nbar.n, FlavourExpand -> Gen]"));
    assertTrue(lab.warnings.get(0).endsWith("did you mean FlavorExpand?"), lab.warnings.get(0));
  }

  @Test
  void aDefinitionMayRepeatAnIndexAndReplaceAProduct() {
    Lab lab =
        Lab.of(
            Toy.MODEL
                + """
                AppendTo[M$ClassesDescription, F[9] == {ClassName -> nu, Unphysical -> True, SelfConjugate -> False,
                  Indices -> {Index[Gen]}, Definitions -> {nu[s_, i_] -> w[i] n[s, i], g^3 -> 0}}];\
                """);
    assertClose(
        Complex.I.times(25).times(Waves.bilinear(1, 2, 1, 1)),
        lab.rules("h nubar.nu").amplitude("n2bar n2 h"));
    assertEquals(List.of(), lab.vertices("g^3 h^3"));
  }

  @Test
  void aGroupOfTheUsersOwn() {
    Lab lab =
        Lab.of(
            Toy.MODEL
                + """
                IndexRange[Index[Adj]] = Unfold[Range[3]]; IndexRange[Index[Dbl]] = Unfold[Range[2]];
                AppendTo[M$GaugeGroups, SU2X == {Abelian -> False, GaugeBoson -> Y, CouplingConstant -> g,
                  StructureConstant -> ep, Definitions -> {ep -> Eps, tau[a__] :> PauliSigma[a]/2}}];
                AddGaugeRepresentation[SU2X -> {tau, Dbl}];
                M$ClassesDescription = Join[M$ClassesDescription, {
                  V[7] == {ClassName -> Y, ClassMembers -> {Y1, Y2, Y3}, SelfConjugate -> True, Indices -> {Index[Adj]}, FlavorIndex -> Adj},
                  F[7] == {ClassName -> d, ClassMembers -> {d1, d2}, SelfConjugate -> False, Indices -> {Index[Dbl]}, FlavorIndex -> Dbl}}];\
                """);
    Rules rules = lab.rules("I dbar.Ga[mu].DC[d, mu] - FS[Y, mu, nu, a]^2/4");
    assertClose(
        Waves.bilinear(1, 2, 1, 1, Waves.eps(3)).times(0.35), rules.amplitude("d1bar d2 Y2"));
    assertTrue(rules.find("Y1 Y2 Y3").isPresent());
  }

  @Test
  void optionsSelectVertices() {
    Lab lab = Toy.lab();
    lab.run(
        "L = g h^3 + h^4 + h^2 del[h, mu]^2 phi phibar + h nbar.y.n; rules[o___] := FeynmanRules[L,"
            + " o, ScreenOutput -> False]");
    assertEquals(Set.of("h h h", "nbar n h"), legs(lab, "rules[MaxParticles -> 3]"));
    assertEquals(
        Set.of("h h h h", "nbar n h"),
        legs(lab, "rules[MinCanonicalDimension -> 4, MaxCanonicalDimension -> 7]"));
    assertEquals(Set.of("n1bar n2 h"), legs(lab, "rules[SelectParticles -> {{n2, n1bar, h}}]"));
    assertEquals(Set.of("h h h h phi phibar"), legs(lab, "rules[Contains -> {phi}]"));
    assertEquals(Set.of("h h h"), legs(lab, "rules[Free -> {n, phi}, Exclude4Scalars -> True]"));
    assertEquals(
        Set.of("h h h h", "h h h h phi phibar"),
        legs(lab, "SelectVertices[rules[], MinParticles -> 4]"));
    assertEquals(
        Set.of("n1bar n1 h", "n1bar n2 h", "n2bar n1 h", "n2bar n2 h"),
        legs(lab, "FlavorExpansion[rules[Contains -> {n}]]"));
    assertEquals(List.of(), lab.printed);
  }

  @Test
  void partsOfALagrangian() {
    Lab lab = Toy.lab();
    lab.run("L = DC[phibar, mu] DC[phi, mu] - Mphi^2 phibar phi + g h^3");
    assertEquals(lab.run("-Mphi^2 phibar phi"), lab.run("GetMassTerms[L]"));
    assertEquals(
        Rational.ZERO, lab.run("OptimizeIndex[GetKineticTerms[L] - del[phi, a] del[phibar, a]]"));
    assertEquals(
        Rational.ZERO, lab.run("OptimizeIndex[GetQuadraticTerms[L] + GetInteractionTerms[L] - L]"));
    assertEquals(lab.run("g h^3"), lab.run("SelectFieldContent[L, {{h, h, h}}]"));
  }

  @Test
  void violatedQuantumNumbersAreReported() {
    Lab lab = Toy.lab();
    lab.run("FeynmanRules[h phi^2, ConservedQuantumNumbers -> False]");
    assertEquals(List.of(), lab.warnings);
    lab.run("FeynmanRules[h phi^2]");
    assertEquals(
        List.of("null: the quantum number Q is not conserved in the vertex h phi phi"),
        lab.warnings);
  }

  @Test
  void theChargeOfABrokenGroupIsNotChecked() {
    Lab lab = new Lab();
    lab.run(
        """
        M$GaugeGroups = {U1Y == {Abelian -> True, GaugeBoson -> B, CouplingConstant -> 1, Charge -> Y}};
        M$ClassesDescription = {
          V[1] == {ClassName -> Z, SelfConjugate -> True, Mass -> 0},
          V[2] == {ClassName -> B, SelfConjugate -> True, Unphysical -> True, Definitions -> {B[mu_] -> Z[mu]}},
          S[1] == {ClassName -> s, SelfConjugate -> False, Mass -> 0, QuantumNumbers -> {Y -> 1}}};
        LoadModel[]\
        """);
    assertEquals(1, lab.vertices("s^3").size());
    assertEquals(List.of(), lab.warnings);
  }

  @Test
  void timingGivesTheSecondsAndTheValue() {
    Lab lab = new Lab();
    assertEquals(lab.run("{Real, 3}"), lab.run("{t, v} = AbsoluteTiming[1 + 2]; {Head[t], v}"));
    assertEquals(lab.run("{True, True}"), lab.run("{AbsoluteTime[] > 3.9*^9, SessionTime[] >= 0}"));
  }

  @Test
  void verticesInTheNotationOfFeynRules() {
    Lab lab = Toy.lab();
    Expr vertices =
        lab.run(
            "{{{{ebar, 1}, {e, 2}, {h, 3}}, g TensDot[SlashedP[3], ProjM][Index[Spin, Ext[1]],"
                + " Index[Spin, Ext[2]]]}}");
    lab.session.evaluate(
        call(
            "Set",
            symbol("L"),
            Product.service(VertexService.class).lagrangianOf(lab.session, vertices)));
    assertClose(
        Waves.bilinear(1, 2, 1, 0, new Waves(3).p(3)).times(0.7),
        lab.rules("L").amplitude("ebar e h"));
  }

  @Test
  void cardsAndParameterFilesAreReadBack() {
    toyIn()
        .run(
            "UpdateParameters[g -> 0.25, Mh -> 1/8]; WriteLHAFile[Output -> \"card\"];"
                + " WriteParameters[Output -> \"values\"]");
    for (String read :
        List.of("ReadLHAFile[Input -> \"card\"]", "ReadParameters[Input -> \"values\"]")) {
      Lab lab = toyIn();
      lab.run(read);
      assertEquals(list(new Real(0.5), new Real(0.125)), lab.run("NumericalValue[{w[1], Mh}]"));
    }
  }

  @Test
  void parameterFilesOfVersion1() throws IOException {
    try (InputStream fixture = getClass().getResourceAsStream("/format-1.pars")) {
      Files.copy(fixture, directory.resolve("Model.pars"));
    }
    Lab lab = toyIn();
    lab.run("ReadParameters[]");
    assertEquals(
        list(new Real(0.25), new Real(321.5), new Real(0.002)),
        lab.run("NumericalValue[{g, Mh, Wh}]"));
  }

  @Test
  void cardsAsOtherProgramsWriteThem() throws IOException {
    Files.writeString(
        directory.resolve("card"),
        "Block SPINFO\r\n"
            + " 1 SOFTSUSY\r\n"
            + "block frblock Q= 1.0e3 # inputs\r\n"
            + "\t3\t2.5D-1\r\n"
            + "DECAY 9000004 2.0 # h\r\n"
            + " 1.0 2 11 -11\r\n");
    Lab lab = toyIn();
    lab.run("ReadLHAFile[Input -> \"card\"]");
    assertEquals(
        list(new Real(0.25), new Real(2), new Real(0.3)), lab.run("NumericalValue[{g, Wh, ee}]"));
  }

  @Test
  void zeroValuesBecomeARestriction() {
    Lab lab = toyIn();
    lab.run(
        "UpdateParameters[g -> 0]; WriteRestrictionFile[]; LoadRestriction[\"ZeroValues.rst\"]");
    assertEquals(
        Set.of("n2bar n2 h"),
        legs(lab, "FeynmanRules[g h^3 + h w[i] nbar[s, i].n[s, i], FlavorExpand -> True]"));
  }

  @Test
  void filesAreMergedAndMayLoadTheirNeighbours() throws IOException {
    Files.createDirectory(directory.resolve("sub"));
    Files.writeString(
        directory.resolve("sub/addon.fr"),
        "Get[\"part.fr\"]\n"
            + "M$Parameters = {\\[Kappa] == {Value -> 3},};\n"
            + "LNew := \\[Kappa] S^2 \\\n"
            + "  Phibar[i] Phi[i]");
    Files.write(
        directory.resolve("sub/part.fr"),
        "\uFEFF(* Müller *) M$ClassesDescription = {S[9] == {ClassName -> S, SelfConjugate -> True}}"
            .getBytes(StandardCharsets.UTF_16LE));
    Lab lab = new Lab(directory);
    lab.run("LoadModel[\"sm\", \"sub/addon.fr\"]");
    assertEquals(
        List.of("LSM", "LNew"), Product.service(VertexService.class).lagrangianParts(lab.session));
    assertClose(Complex.I.times(6), lab.rules("LNew").amplitude("S S H H"));
  }

  @Test
  void theMembersAndMassesOfAClassMayBeArrays() {
    Lab lab =
        Lab.of(
            """
            IndexRange[Index[Copy]] = Range[2];
            M$ClassesDescription = {S[1] == {ClassName -> s, ClassMembers -> Array[s, 2],
              SelfConjugate -> True, Indices -> {Index[Copy]}, FlavorIndex -> Copy, Mass -> Array[m, 2]}};
            """);
    lab.run("UpdateParameters[Ms1 -> 30, Ms2 -> 40]");
    assertEquals(70, lab.number("m[1] + m[2]"));
    assertEquals(2, lab.vertices("s[1] s[k] s[k]").size());
  }

  @Test
  void theOpeningLinesOfANotebook() {
    Lab lab = new Lab(directory);
    lab.run(
        """
        Quit[]
        $FeynRulesPath = SetDirectory["/nowhere/FeynRules"];
        FR$Parallel = False;
        << FeynRules`
        LoadModel["two-scalars"]; ModelInformation[]
        Quit[];
        Print["not reached"]\
        """);
    assertEquals("Model: TwoScalars", lab.printed.get(0));
    assertFalse(lab.printed.contains("not reached"));
    assertEquals(1, lab.session.threads());
    assertEquals(OptionalInt.of(0), lab.session.exitStatus());
  }

  @Test
  void rememberedValuesFollowTheirDefinitions() {
    Lab lab = new Lab();
    assertEquals(
        lab.run("{210, 420, 0}"),
        lab.run(
            "v = Range[20] x; f[] := Total[Flatten[v]]; {Block[{x = 1}, f[]], (x = 2; f[]), (x =.;"
                + " f[] /. x -> 0)}"));
    assertEquals(
        lab.run("{b, 0, c d}"),
        lab.run("{a, k, e d} /. {u -> 1, a -> b, u | k -> 0, e p_. :> c p}"));
  }

  @Test
  void sessionsShareNothing() {
    new Lab().run("shared = 1; h[_] := 2");
    assertEquals("{shared, h[1]}", new Lab().run("{shared, h[1]}").toString());
  }
}
