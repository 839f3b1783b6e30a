package org.feynix.feynarts;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Real;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Lab;
import org.feynix.lab.Rules;
import org.feynix.lab.Specimen;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The FeynArts files, read back as FeynArts would, have the vertices of the model. */
class FeynArtsTest {
  private static final String MORE_FIELDS =
      Toy.MODEL
          .replace("StructureConstant -> f,", "StructureConstant -> f, SymmetricTensor -> dSUN,")
          .replace(
              "M$ClassesDescription = {",
              """
              M$ClassesDescription = {
                S[4] == {ClassName -> sq, SelfConjugate -> False, Mass -> {Msq, 70}, Indices -> {Index[Colour]}},
                S[5] == {ClassName -> oct, SelfConjugate -> True, Mass -> {Moct, 60}, Indices -> {Index[Gluon]}},
                S[6] == {ClassName -> st, ClassMembers -> {st1, st2}, SelfConjugate -> False,
                  Mass -> {{Mst1, 7}, {Mst2, -8}}, Indices -> {Index[Colour], Index[Gen]}, FlavorIndex -> Gen},
              """);
  private static final Lab TOY = Lab.of(MORE_FIELDS);

  @TempDir Path directory;

  private List<String> export(Lab lab, String lagrangian, String... settings) {
    return new Specimen("toy", lab, lab.run(lagrangian), Map.of())
        .export("feynarts", directory, settings);
  }

  private FeynArtsModel roundTrip(Lab lab, String lagrangian, String... settings) {
    export(lab, lagrangian, settings);
    return check(lab, lab.vertices(lagrangian));
  }

  private FeynArtsModel check(Lab lab, List<Vertex> vertices) {
    assertFalse(vertices.isEmpty());
    FeynArtsModel files = new FeynArtsModel(directory, lab);
    assertEquals(Map.of(), files.differences(vertices));
    assertTrue(files.hasKnownOptions());
    return files;
  }

  private void assertMasses(Model model, FeynArtsModel files) {
    Map<String, Complex> masses = files.masses();
    for (FieldClass field : model.classes().values()) {
      if (!isKnown(field)) continue;
      for (Particle particle : field.members()) {
        double mass = model.value(particle.mass()).re();
        assertEquals(
            mass, masses.get(particle.symbol()).re(), 1e-12 * Math.abs(mass), particle.symbol());
      }
    }
  }

  private static boolean isKnown(FieldClass field) {
    return field.physical() && field.kind() != FieldKind.RARITA_SCHWINGER;
  }

  private String text(String extension) {
    return FeynArtsSource.text(directory, extension);
  }

  private static void assertHas(Object whole, String... parts) {
    for (String part : parts) {
      assertTrue(whole.toString().contains(part), part + " is not in " + whole);
    }
  }

  private static Lab withClasses(String classes) {
    return Lab.of(
        Toy.MODEL.replace("M$ClassesDescription = {", "M$ClassesDescription = {" + classes + ","));
  }

  @ParameterizedTest
  @MethodSource("org.feynix.lab.Specimen#bundledNames")
  void bundledModelsAreReadBack(String name) {
    Specimen specimen = Specimen.bundled(name);
    List<Vertex> expressible =
        specimen.vertices().stream()
            .filter(vertex -> vertex.legs().stream().allMatch(leg -> isKnown(leg.field())))
            .toList();
    boolean complete = expressible.size() == specimen.vertices().size();
    List<String> warnings =
        specimen.export("feynarts", directory, "Strict -> " + Exprs.bool(complete));
    if (!complete) assertHas(warnings, "cannot express", "no fields of spin 3/2");
    assertMasses(specimen.model(), check(specimen.lab(), expressible));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"DiracIndices -> True", "CouplingRename -> False", "FlavorExpand -> True"})
  void optionsChangeTheFormAndNotTheValues(String option) {
    Specimen sm = Specimen.bundled("sm");
    sm.export("feynarts", directory, option);
    FeynArtsModel files = check(sm.lab(), sm.vertices());
    assertMasses(sm.model(), files);
    assertEquals(option.startsWith("Dirac"), text(".gen").contains("$FermionLines = False"));
    assertEquals(option.startsWith("Dirac"), files.source.items("M$FlippingRules").isEmpty());
    assertEquals(option.startsWith("Coupling"), files.source.items("M$FACouplings").isEmpty());
    assertEquals(option.startsWith("Flavor") ? 24 : 16, files.classes.size());
  }

  @Test
  void theStandardModelEvaluatesAsAUserWouldDoIt() {
    assertEquals(List.of(), Specimen.bundled("sm").export("feynarts", directory));
    Lab user = new Lab();
    user.run(text(".mod") + text(".pars"));
    user.run(
        """
        coupling[fields__] := First[Cases[M$CouplingMatrices, Equal[C[fields], value_] :> value]];
        number[x_] := N[x /. M$FACouplings //. Join[M$IntParams, M$ExtParams, M$Masses]];
        """);
    Function<String, Double> number = code -> ((Real) user.run("number[" + code + "]")).value();
    // The Higgs self-coupling is -3 i MH^2/v, and that of the W to u and s is i g sin(cabi)/sqrt 2.
    double vev = Math.pow(Math.sqrt(2) * 1.16637e-5, -0.5);
    Rules.assertClose(-3 * 125 * 125 / vev, number.apply("coupling[S[1], S[1], S[1]][[1, 1]]/I"));
    Rules.assertClose(
        Math.sqrt(2) * number.apply("MW") / vev * Math.sin(0.227736),
        number.apply(
            "coupling[-F[3, _], F[4, _], V[3]][[1, 1]]/I /. {e1x1 -> 1, e2x1 -> 2, _IndexDelta ->"
                + " 1}"));
    assertEquals("{MT, \"t\"}", user.run("{Mu[3, red], TheLabel[F[3, {3, red}]]}").toString());
    assertEquals(
        "{GaugeXi[W], GaugeXi[W], GaugeXi[G], 1}",
        user.run("GaugeXi /@ {S[3], U[32], U[4, {a}], S[1]}").toString());
    assertHas(text(".mod"), "IndexRange[Index[Colour]] = NoUnfold[Range[3]]", "-> EL", "-> GS");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "z chibar.Ga[mu].ProjM.e del[phi, mu] + z CC[ebar].ProjP.e phi^2 + g"
            + " chibar.Ga[mu].Ga[5].chi X[mu]",
        "z ebar.Ga[mu].Ga[nu].ProjM.chi FS[X, mu, nu] phibar",
        "z ebar.Ga[mu].Ga[nu].Ga[rho].ProjP.del[chi, rho] del[X[mu], al] del[A[nu], al]",
        "g Eps[mu, nu, rho, si] FS[A, mu, nu] FS[X, rho, si] h + g Eps[mu, nu, rho, si] A[mu] X[nu]"
            + " del[X[rho], si]",
        "z Eps[mu, nu, rho, si] ebar.Ga[mu].ProjM.chi X[nu] del[A[rho], si]",
        "z Eps[mu, nu, rho, si] ebar.Ga[mu].Ga[nu].ProjM.chi del[X[rho], si]",
        "g del[h, mu] del[h, mu] del[phi, nu] del[phibar, nu]",
        "g ebar.Ga[mu].ProjM.e ebar.Ga[mu].ProjP.e + z chibar.e ebar.Ga[5].chi",
        "Module[{i, j, k, s, t}, y[i, j] nbar[s, i].n[s, k] nbar[t, k].n[t, j]]",
        "g ebar.Ga[mu].Ga[nu].ProjM.chi qbar.Ga[mu].Ga[nu].ProjM.q",
        "g f[a, b, c] FS[G, mu, nu, a] FS[G, nu, rho, b] FS[G, rho, mu, c]",
        "g dSUN[a, b, c] oct[a] FS[G, mu, nu, b] FS[G, mu, nu, c]",
        "g qbar.Ga[mu].Ga[nu].T[a].q FS[G, mu, nu, a] h",
        "g sqbar[i] T[a, i, j] sq[j] stbar[k, m] T[a, k, l] st[l, m]",
        "z Eps[i, j, k] Eps[i, l, m] sq[j] st[k, 1] sqbar[l] stbar[m, 2]",
        "z Eps[i, j, k] sq[i] st[j, m] DC[st[k, p], mu] X[mu] y[m, p]",
        "DC[sixbar[m], mu] DC[six[m], mu] + z K6[m, i, j] six[m] sqbar[i] DC[stbar[j, p], mu] X[mu]"
            + " w[p]",
        "h y[i, j] Conjugate[y[k, j]] w[k] stbar[m, i] st[m, k] + h^2 Sqrt[w[i]] stbar[m, i] st[m,"
            + " i]",
        "h Eps[i, j] stbar[m, i] st[m, j]"
      })
  void operatorsAreReadBack(String lagrangian) {
    assertMasses(TOY.model(), roundTrip(TOY, lagrangian));
  }

  @Test
  void theReaderSeesFaults() throws IOException {
    String lagrangian = "z ebar.Ga[mu].ProjM.chi X[mu] + g nbar.Ga[mu].ProjM.n X[mu]";
    roundTrip(TOY, lagrangian);
    Path generic = directory.resolve(directory.getFileName() + ".gen");
    String text = text(".gen");
    Files.writeString(generic, text.replace("-NonCommutative[gamma1", "NonCommutative[gamma1"));
    assertNotEquals(
        Map.of(), new FeynArtsModel(directory, TOY).differences(TOY.vertices(lagrangian)));
    for (String[] fault :
        new String[][] {
          {"G[-1]", "G[1]"},
          {"ChiralityProjector[1]]}", "ChiralityProjector[-1]]}"},
          {"KinematicIndices[V] = {Lorentz}", "KinematicIndices[V] = {}"}
        }) {
      Files.writeString(generic, text.replace(fault[0], fault[1]));
      assertThrows(AssertionError.class, () -> new FeynArtsModel(directory, TOY), fault[1]);
    }
  }

  @Test
  void aVertexOfOneMemberMakesEachParticleAClass() {
    Lab lab = Toy.lab();
    assertEquals("{}", lab.run("NewFeynArtsClasses[]").toString());
    roundTrip(lab, "g h nbar.n + z h n1bar.e");
    assertEquals(
        "{A -> V[1], G -> V[2], X -> V[3], h -> S[1], phi -> S[2], six -> S[3], e -> F[1],"
            + " chi -> F[2], q -> F[3], n1 -> F[4], n2 -> F[5]}",
        lab.run("NewFeynArtsClasses[]").toString());
    roundTrip(lab, "g h nbar.n");
    assertEquals("{}", lab.run("NewFeynArtsClasses[]").toString());
  }

  @Test
  void aNumberThatTwoClassesHaveIsGivenOnce() {
    Lab lab = withClasses("S[2] == {ClassName -> twin, SelfConjugate -> True, Mass -> 3}");
    roundTrip(lab, "g twin phibar phi + g h twin^2");
    assertHas(
        lab.run("NewFeynArtsClasses[]"), "twin -> S[2]", "h -> S[1]", "phi -> S[4]", "n -> F[4]");
  }

  @Test
  void diagonalAndVanishingMatricesPruneDiagrams() {
    Lab lab =
        Lab.of(
            Toy.MODEL.replace(
                "M$Parameters = {",
                """
                M$Parameters = {
                  d == {ParameterType -> Internal, Indices -> {Index[Gen], Index[Gen]}, Value -> {{g, 0}, {0, 2}}},
                  root == {ParameterType -> Internal, Value -> Sqrt[1 - g^2]},
                  o == {ParameterType -> Internal, Indices -> {Index[Gen], Index[Gen]}, Value -> {{0, 0}, {0, 0}}},
                """));
    FeynArtsModel files =
        roundTrip(
            lab,
            "h d[i, j] d[j, k] nbar[s, i].n[s, k] + h^2 o[i, j] nbar[s, i].n[s, j] + h^3 (root^2 +"
                + " g^2 - 1) nbar.n");
    assertEquals(1, files.source.items("M$CouplingMatrices").size());
    assertHas(text(".mod"), "*IndexDelta[e1x1, e2x1]");
  }

  @Test
  void formFactorsJoinTheKinematicVector() {
    Lab lab =
        Lab.of(
            Toy.MODEL
                + """
                M$FormFactors = {
                  ff == {Particles -> {h, ebar, chi}, Value -> z/(1 + SP[1, 2]/Mh^2 + SP[3, 3]/Me^2)},
                  ufo == {Particles -> {h, h, h}, Value -> "P(-1,1)*P(-1,1)"}};
                """);
    roundTrip(lab, "g ff h ebar.ProjM.chi + g h ebar.chi + HC[g ff h ebar.ProjM.chi]");
    assertHas(export(lab, "g ufo h^3 + g h^4"), "a form factor is given as text", "h h h");
  }

  @Test
  void functionsOfParametersAreThoseOfMathematica() {
    Lab lab =
        Lab.of(
            Toy.MODEL.replace(
                "M$Parameters = {",
                """
                M$Parameters = {
                  a == {ParameterType -> Internal, Value -> If[g > 1, 2, ArcTan[g, 2] + Log[2, 3]]},
                  b == {ParameterType -> Internal, Value -> If[g == 0, 1, Abs[z]^(1/3) HeavisideTheta[g]]},
                """));
    roundTrip(lab, "a h^3 + b Exp[I g] h^4/(1 + g)");
    assertFalse(text(".pars").contains("cond["));
  }

  @Test
  void namesAndTextsAreMadeSafe() {
    Lab lab =
        Lab.of(
            "M$ModelName = \"a *) Quit[] (* \\\"b\\\"\\n\\[Alpha]\";"
                + Toy.MODEL
                    .replace(
                        "M$Parameters = {",
                        """
                        M$Parameters = {\\[Lambda] == {Value -> 2}, lambda == {Value -> 3},
                          \\[CapitalGamma] == {Value -> 4}, gc1 == {Value -> 5}, EL == {Value -> 6},
                          p1 == {Value -> 7, ParameterName -> "Mass"}, p2 == {Value -> 8, ParameterName -> "Sin"},
                          p3 == {Value -> 9, ParameterName -> "a_b"},
                        """)
                    .replace(
                        "ClassName -> h,",
                        "ClassName -> h, PropagatorLabel -> \"\\\\phi\\\"]; x\","));
    FeynArtsModel files =
        roundTrip(lab, "\\[Lambda] lambda \\[CapitalGamma] gc1 EL ee p1 p2 p3 h^3");
    assertHas(text(".mod"), "ModelName -> \"a *) Quit[] (* \\\"b\\\"\\n\\:03b1\"");
    assertEquals("\\phi\"]; x", files.classes.get(lab.run("S[1]")).get("PropagatorLabel").text());
    assertTrue(text(".mod").chars().allMatch(c -> c < 128));
    assertHas(
        text(".pars"),
        "Gammax1 -> 4",
        "gc1x1 -> 5",
        "EL -> 6",
        "ee -> 0.3",
        "Massx1 -> 7",
        "Sinx1 -> 8",
        "ab -> 9");
  }

  @Test
  void classOptionsArePassedOn() {
    Lab lab =
        withClasses(
            """
            F[9] == {ClassName -> l, ClassMembers -> {l1, l2}, Indices -> {Index[Gen]}, FlavorIndex -> Gen,
              SelfConjugate -> False, Mass -> 0, PropagatorLabel -> {"L", "one", ComposedChar["l", Null, "2"]},
              PropagatorType -> Curly, PropagatorArrow -> False, InsertOnly -> {Internal, Loop},
              MatrixTraceFactor -> 3 gs, QuantumNumbers -> {Q -> -2/3}},
            V[8] == {ClassName -> AX, SelfConjugate -> True, Mass -> 0, MixingPartners -> {V[1], X},
              PropagatorLabel -> {"A", "X"}},
            S[8] == {ClassName -> hX, SelfConjugate -> True, Mass -> MX, MixingPartners -> {h, V[3]}},
            S[9] == {ClassName -> odd, SelfConjugate -> True, Mass -> 0, MixingPartners -> {h, h},
              PropagatorType -> Zigzag}\
            """);
    List<String> warnings = export(lab, "g odd lbar.l");
    FeynArtsModel files = check(lab, lab.vertices("g odd lbar.l"));
    assertEquals(
        "{SelfConjugate=False, Indices={Index[Gen]}, Mass=0, QuantumNumbers={-2*Q/3},"
            + " PropagatorLabel=\"L\", PropagatorType=Cycles, PropagatorArrow=None,"
            + " InsertOnly={Internal, Loop}, MatrixTraceFactor=3*GS}",
        files.classes.get(lab.run("F[9]")).toString());
    assertHas(text(".mod"), "TheLabel[F[9, {2, ___}]] = ComposedChar[\"l\", Null, \"2\"]");
    assertHas(
        files.classes.get(lab.run("Mix[V, V][8]")),
        "MixingPartners={V[1], V[3]}",
        "{\"A\", \"X\"}");
    assertHas(files.classes.get(lab.run("Mix[S, V][8]")), "MixingPartners={S[1], V[3]}");
    assertHas(text(".gen"), "AnalyticalPropagator[Internal][s1 Mix[S, V]");
    assertHas(warnings, "model.fr:", "odd: MixingPartners is left out", "no PropagatorType Zigzag");
  }

  @Test
  void whatFeynArtsCannotExpressIsReported() {
    Lab lab =
        withClasses(
            """
            R[1] == {ClassName -> psi, SelfConjugate -> True, Mass -> 5},
            U[1] == {ClassName -> c, SelfConjugate -> False, Mass -> 0, Ghost -> A}\
            """);
    String lagrangian = "g psibar[s, mu].chi[s] X[mu] + g cbar.c ebar.e + g h X[mu] X[mu]";
    assertHas(
        export(lab, lagrangian),
        "cannot express 2 vertices",
        "psi is left out",
        "a ghost and an antighost among bosons",
        "X: no Goldstone boson");
    assertEquals(2, new FeynArtsModel(directory, lab).differences(lab.vertices(lagrangian)).size());
    assertThrows(FeynixException.class, () -> export(lab, lagrangian, "Strict -> True"));
    assertHas(export(lab, "g h cbar.c", "DiracIndices -> True"), "ghost loop");
    assertHas(export(lab, "DC[sixbar[m], mu] DC[six[m], mu]"), "T6, which FeynArts passes on");
  }

  @Test
  void aFurtherGaugeGroupKeepsItsIndices() {
    Lab lab =
        Lab.of(
            "IndexRange[Index[Dark]] = NoUnfold[Range[4]]; IndexRange[Index[Adj]] ="
                + " NoUnfold[Range[15]];"
                + Toy.MODEL
                    .replace(
                        "M$GaugeGroups = {",
                        "M$GaugeGroups = {SU4 == {Abelian -> False, GaugeBoson -> Y,"
                            + " CouplingConstant -> g, StructureConstant -> fD, Representations ->"
                            + " {{TD, Dark}}},")
                    .replace(
                        "M$ClassesDescription = {",
                        """
                        M$ClassesDescription = {
                          V[9] == {ClassName -> Y, SelfConjugate -> True, Mass -> 0, Indices -> {Index[Adj]}},
                          F[9] == {ClassName -> d, SelfConjugate -> False, Mass -> 0, Indices -> {Index[Dark]}},
                        """));
    assertHas(
        export(lab, "I dbar.Ga[mu].DC[d, mu]", "CouplingRename -> False"), "TD, which FeynArts");
    assertHas(
        text(".mod"), "C[-F[9, {e1x1}], F[9, {e2x1}], V[9, {e3x1}]]", "I*g*TD[e3x1, e1x1, e2x1]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Mass -> 0 | DiracIndices -> False | DiracIndices is False, but",
        "Mass -> 0 | DiracIndices -> 2 | must be Automatic, True or False",
        "InsertOnly -> {Inside} | Strict -> False | v: InsertOnly takes External, Internal and"
            + " Loop",
        "MatrixTraceFactor -> Nc | Strict -> False | v: in MatrixTraceFactor, Nc has no value",
        "Unphysical -> True | Strict -> False | v is unphysical"
      })
  void faultsAreNamedAndWriteNothing(String classOption, String setting, String message) {
    Lab lab = withClasses("F[9] == {ClassName -> v, SelfConjugate -> False, " + classOption + "}");
    FeynixException fault =
        assertThrows(FeynixException.class, () -> export(lab, "g vbar.v ebar.e", setting));
    assertHas(fault.getMessage(), message);
    assertEquals(message.startsWith("v"), fault.location().isPresent());
    assertArrayEquals(new String[0], directory.toFile().list());
  }

  @Test
  void theFilesAreNamedAfterTheirDirectory() {
    Lab lab = new Lab(directory);
    lab.run("M$ModelName = \"My toy\";" + Toy.MODEL + "LoadModel[];");
    lab.run("WriteFeynArtsOutput[g h^3, g h^4]; WriteFeynArtsOutput[g h^3, Output -> \"a/mine\"]");
    for (String extension : List.of(".gen", ".mod", ".pars")) {
      assertTrue(Files.exists(directory.resolve("My_toy_FA/My_toy_FA" + extension)));
      assertTrue(Files.exists(directory.resolve("a/mine/mine" + extension)));
    }
  }
}
