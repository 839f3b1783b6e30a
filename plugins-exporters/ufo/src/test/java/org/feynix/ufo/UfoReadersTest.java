package org.feynix.ufo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Specimen;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What MadGraph, Herwig, Sherpa and GoSam match as text or expect by name, without them. */
class UfoReadersTest {
  private static final String MASS_OF_W =
      "'cmath.sqrt(MZ**2/2. + cmath.sqrt(MZ**4/4. - (aEW*cmath.pi*MZ**2)/(Gf*cmath.sqrt(2))))'";
  private static final String FORM_FACTOR =
      "M$FormFactors = {ff == {Particles -> {h, ebar, e}, Value -> 1/(1 + SP[1, 1]/Mh^2)}};";

  @TempDir Path directory;

  private Lab lab(String model) {
    Lab lab = new Lab(directory);
    lab.session.evaluate(model, "model.fr");
    lab.run("LoadModel[]");
    return lab;
  }

  private static String toyWith(String parameters, String classes) {
    return Toy.MODEL
        .replace("M$Parameters = {", "M$Parameters = {" + parameters)
        .replace("M$ClassesDescription = {", "M$ClassesDescription = {" + classes);
  }

  private Lab standardModel(String parameters) throws IOException {
    Files.writeString(directory.resolve("more.fr"), "M$Parameters = {" + parameters + "};");
    Lab lab = new Lab(directory);
    lab.run("LoadModel[\"sm\", \"more.fr\"]");
    return lab;
  }

  private static void assertNoted(Lab lab, String... parts) {
    for (String part : parts) assertTrue(lab.notes.toString().contains(part), lab.notes + part);
  }

  @Test
  void colourStructuresHaveTheCustomaryTexts() {
    Lab lab =
        lab(
            toyWith(
                "",
                "S[9] == {ClassName -> sq, SelfConjugate -> False, Indices -> {Index[Colour]}},"
                    + " F[9] == {ClassName -> r, SelfConjugate -> False, Indices ->"
                    + " {Index[Colour]}},"));
    UfoFolder ufo =
        UfoFolder.of(
            lab,
            "g h qbar.q + g qbar.Ga[mu].q rbar.Ga[mu].r + DC[sqbar[i], mu] DC[sq[i], mu] +"
                + " DC[sixbar[m], mu] DC[six[m], mu] + g T[a, i, j] T[a, k, l] rbar[s, i].r[s, j]"
                + " rbar[t, k].r[t, l]",
            "u");
    assertEquals("['Identity(1,2)']", ufo.colours("P.q__tilde__, P.q, P.h"));
    assertTrue(ufo.text("vertices.py").contains("['Identity(1,2)*Identity(3,4)']"));
    assertEquals(
        "['T(-1,2,1)*T(-1,4,3)', 'T(-1,2,3)*T(-1,4,1)']",
        ufo.colours("P.r__tilde__, P.r, P.r__tilde__, P.r"));
    assertEquals(
        "['T(1,-1,3)*T(2,4,-1)', 'T(1,4,-1)*T(2,-1,3)']",
        ufo.colours("P.G, P.G, P.sq__tilde__, P.sq"));
    assertEquals(
        "['T6(1,-1,3)*T6(2,4,-1)', 'T6(1,4,-1)*T6(2,-1,3)']",
        ufo.colours("P.G, P.G, P.six__tilde__, P.six"));
    assertFalse(lab.notes.toString().contains("silently"), lab.notes.toString());
  }

  /** The textbook's rules: g f (g^μν (p1 − p2)^ρ + …) for incoming momenta, and −i g² f f (…). */
  @Test
  void reorderingTheIndicesOfFKeepsTheSigns() {
    UfoFolder ufo = UfoFolder.of(lab(Toy.MODEL), "-FS[G, mu, nu, a] FS[G, mu, nu, a]/4", "u");
    assertEquals("['f(1,2,3)']", ufo.colours("P.G, P.G, P.G"));
    assertTrue(ufo.structures("P.G, P.G, P.G").get(0).contains("+ P(3,1)*Metric(1,2)"));
    assertEquals(List.of("-gs"), ufo.couplings("P.G, P.G, P.G"));
    String four = "P.G, P.G, P.G, P.G";
    assertEquals(
        "['f(-1,1,2)*f(3,4,-1)', 'f(-1,1,3)*f(2,4,-1)', 'f(-1,1,4)*f(2,3,-1)']", ufo.colours(four));
    assertEquals(
        List.of(
            "Metric(1,3)*Metric(2,4) - Metric(1,4)*Metric(2,3)",
            "Metric(1,2)*Metric(3,4) - Metric(1,4)*Metric(2,3)",
            "Metric(1,2)*Metric(3,4) - Metric(1,3)*Metric(2,4)"),
        ufo.structures(four));
    assertEquals(List.of("-complex(0,1)*gs**2"), ufo.couplings(four).stream().distinct().toList());
  }

  @Test
  void verticesOfSpinTwoHaveTheTermsThatHerwigLooksFor() {
    UfoFolder ufo = new UfoFolder(directory.resolve("u"));
    Specimen.bundled("sm rs-graviton").export("ufo", ufo.path(), "AddDecays -> False");
    List<String> top = ufo.structures("P.t__tilde__, P.t, P.Gr");
    assertEquals(2, top.size());
    assertTrue(top.contains("Metric(1003,2003)*ProjM(2,1) + Metric(1003,2003)*ProjP(2,1)"));
    assertTrue(top.toString().contains("P(2003,1)*Gamma(1003,2,1)"));
    assertFalse(ufo.text("lorentz.py").matches("(?s).*Metric\\([12]00\\d,\\d\\).*"));
  }

  @Test
  void theMassOfWHasMadGraphsTextOnlyIfItHasThatValue() throws IOException {
    UfoFolder standard = UfoFolder.of(standardModel(""), "LYukawa", "standard");
    assertEquals(MASS_OF_W, standard.attribute("parameters.py", "name = 'MW'", "value"));
    Files.writeString(
        directory.resolve("shifted.fr"),
        Files.readString(Product.MODELS.resolve("sm.fr"))
            .replace("SM$Derived[MW, MZ", "SM$Derived[MW, (1 + shift) MZ")
            .replace("M$Parameters = {", "M$Parameters = {shift == {Value -> 0},"));
    Lab lab = new Lab(directory);
    lab.run("LoadModel[\"shifted.fr\"]");
    UfoFolder shifted = UfoFolder.of(lab, "LYukawa", "shifted");
    assertTrue(shifted.attribute("parameters.py", "name = 'MW'", "value").contains("shift"));
    assertNoted(lab, "MadGraph's complex-mass scheme");
  }

  /**
   * In the complex-mass scheme m and v are complex, and their conjugates break gauge invariance.
   */
  @Test
  void whatIsRealForAllInputsIsNotConjugated() {
    Lab lab =
        lab(
            toyWith(
                "yr == {ParameterType -> Internal, ComplexParameter -> True, Value -> Sqrt[2] ee"
                    + " Me/Mh}, root == {ParameterType -> Internal, ComplexParameter -> True, Value"
                    + " -> ee Sqrt[Mh - Me]},",
                ""));
    UfoFolder ufo =
        UfoFolder.of(
            lab,
            "h (yr ebar.ProjP.e + Conjugate[yr] ebar.ProjM.e) + Conjugate[root] h^3/6 +"
                + " Conjugate[yr z] h^4/24",
            "u");
    assertEquals(List.of("Identity(2,1)"), ufo.structures("P.e__tilde__, P.e, P.h"));
    assertEquals(List.of("complex(0,1)*yr"), ufo.couplings("P.e__tilde__, P.e, P.h"));
    assertEquals(List.of("complex(0,1)*complexconjugate(root)"), ufo.couplings("P.h, P.h, P.h"));
    assertEquals(
        List.of("complex(0,1)*complexconjugate(z)*yr"), ufo.couplings("P.h, P.h, P.h, P.h"));
  }

  @ParameterizedTest
  @CsvSource({
    "As, Asx1",
    "g, gx1",
    "mz, mzx1",
    "Zero, Zerox1",
    "Nf, Nfx1",
    "pi, pix1",
    "complexi, complexix1",
    "double, doublex1"
  })
  void aNameThatAReaderMistakesIsChanged(String name, String written) throws IOException {
    Lab lab = standardModel(name + " == {Value -> 0.25, InteractionOrder -> {QED, 1}}");
    UfoFolder ufo = UfoFolder.of(lab, name + " H^3/6", "u");
    assertEquals(List.of("complex(0,1)*" + written), ufo.couplings("P.H, P.H, P.H"));
    assertEquals("0.25", ufo.attribute("parameters.py", "'" + written + "'", "value"));
    assertEquals("[3]", ufo.attribute("parameters.py", "name = 'aS'", "lhacode"));
    assertEquals("[23]", ufo.attribute("parameters.py", "name = 'MZ'", "lhacode"));
    assertTrue(ufo.attribute("parameters.py", "name = 'G'", "value").contains("aS"));
    assertNoted(lab, name + " is " + written);
    assertEquals(List.of(), lab.warnings);
  }

  @Test
  void onlyTheStrongCouplingHasItsNames() {
    String scalar = "M$ClassesDescription = {S[1] == {ClassName -> h, SelfConjugate -> True}};";
    UfoFolder weak =
        UfoFolder.of(
            lab("M$Parameters = {aS == {Value -> 2}, G == {Value -> 3}};" + scalar),
            "aS h^3/6 + G h^4/24",
            "weak");
    assertEquals(List.of("complex(0,1)*aSx1"), weak.couplings("P.h, P.h, P.h"));
    assertEquals(List.of("complex(0,1)*Gx1"), weak.couplings("P.h, P.h, P.h, P.h"));
    UfoFolder strong =
        UfoFolder.of(
            lab(
                "M$Parameters = {as == {Value -> 0.118, BlockName -> SMINPUTS, OrderBlock -> 3}, G"
                    + " == {ParameterType -> Internal, Value -> Sqrt[4 Pi as], InteractionOrder ->"
                    + " {QCD, 1}}};"
                    + scalar),
            "G h^3/6",
            "strong");
    assertEquals("0.118", strong.attribute("parameters.py", "name = 'aS'", "value"));
    assertEquals(List.of("complex(0,1)*G"), strong.couplings("P.h, P.h, P.h"));
  }

  @Test
  void inputsDifferWithinSixteenCharacters() {
    Lab lab =
        lab(
            toyWith(
                "couplingOfTheScalarA == {Value -> 2}, couplingOfTheScalarB == {Value -> 3},", ""));
    UfoFolder ufo = UfoFolder.of(lab, "g couplingOfTheScalarB h^3/6", "u");
    assertEquals("'couplingOfTheScalarA'", ufo.attribute("parameters.py", "value = 2.0", "name"));
    assertEquals("'couplingOfTh'", ufo.attribute("parameters.py", "value = 3.0", "name"));
  }

  @Test
  void differentSumsOfTwoModelsHaveDifferentNames() {
    Lab lab = lab(Toy.MODEL);
    assertNotEquals(
        UfoFolder.of(lab, "g y[i, i] h^3", "one").couplings("P.h, P.h, P.h"),
        UfoFolder.of(lab, "g y[i, j] y[j, i] h^3", "two").couplings("P.h, P.h, P.h"));
  }

  @Test
  void aNumberInACardHasAtMostTwentyCharacters() throws IOException {
    lab(Toy.MODEL).run("UpdateParameters[g -> N[-7/(9 10^11)]]; WriteLHAFile[Output -> \"c.dat\"]");
    String number =
        Pattern.compile("(\\S+) +# g\n")
            .matcher(Files.readString(directory.resolve("c.dat")))
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    assertTrue(number.length() <= 20, number);
    assertEquals(-7 / 9e11, Double.parseDouble(number), 1e-24);
  }

  @Test
  void whatAReaderCannotTakeIsOneNoteForIt() {
    Lab lab = lab(Toy.MODEL + FORM_FACTOR);
    String diquark = "g K6[m, i, j] sixbar[m] CC[qbar][s, i].ProjM[s, r].q[r, j]";
    UfoFolder.of(lab, "g h^5 + g h^6 + g ff h ebar.e + g ebar.e n1bar.n1 + " + diquark, "u");
    assertFalse(lab.warnings.toString().matches("(?s).*(Herwig|Sherpa|GoSam).*"));
    for (String reader : List.of("Herwig", "Sherpa", "GoSam")) {
      assertEquals(1, lab.notes.stream().filter(note -> note.startsWith(reader)).count());
    }
    assertNoted(
        lab,
        "more than four legs, [h, h, h, h, h] and 1 more",
        "needs --include-generic",
        "Sherpa needs a higher --nmax",
        "GoSam has no algebra for the colours",
        "cannot read the form factor");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "h FS[G, mu, nu, a] FS[G, mu, nu, a]; ''",
        "h Eps[mu, nu, al, be] FS[G, mu, nu, a] FS[G, al, be, a]; ''",
        "CC[qbar][s, i].q[s, j] qbar[t, i].CC[q][t, j]; colour",
        "h FS[A, mu, nu] X[mu] Y[nu]; Lorentz",
        "del[h, mu] del[A[mu], nu] X[nu]; Lorentz"
      })
  void whatHerwigGetsWrongInSilenceIsNoted(String term, String wrong) {
    Lab lab = lab(toyWith("", "V[9] == {ClassName -> Y, SelfConjugate -> True, Mass -> 0},"));
    UfoFolder.of(lab, "g " + term, "u");
    assertEquals(!wrong.isEmpty(), lab.notes.toString().contains("silently"), lab.notes.toString());
    if (!wrong.isEmpty()) assertNoted(lab, "Herwig silently takes a wrong " + wrong);
  }

  @Test
  void sherpaGetsNoFunctionThatItLacksOrElseANote() {
    String parameter = "v == {ParameterType -> Internal, Value -> ee (%s)},";
    Lab lab = lab(toyWith(parameter.formatted("Abs[z] + Sign[Mh - Me] + UnitStep[Me]"), ""));
    String formula = UfoFolder.of(lab, "v h^3", "u").attribute("parameters.py", "'v'", "value");
    assertFalse(formula.matches(".*\\b(abs|cond|re|im)\\(.*"), formula);
    assertFalse(lab.notes.toString().contains("Sherpa"), lab.notes.toString());
    String beyondTheCut =
        "v == {ParameterType -> Internal, ComplexParameter -> True, Value -> ee"
            + " ArcSin[Sqrt[Mh/Me]]},";
    Lab sine = lab(toyWith(beyondTheCut, ""));
    formula = UfoFolder.of(sine, "v h^3", "s").attribute("parameters.py", "'v'", "value");
    assertFalse(formula.matches(".*\\b(abs|cond|re|im)\\(.*"), formula);
    Lab logarithm = lab(toyWith(parameter.formatted("Log[Mh] + 2^Me"), ""));
    UfoFolder.of(logarithm, "v h^3", "w");
    assertNoted(logarithm, "Sherpa has no function log, which v needs", "exponents, unlike v");
  }

  @Test
  void theStandardModelNeedsNoNote() throws IOException {
    Lab lab = standardModel("");
    UfoFolder.of(lab, "LSM", "u");
    assertEquals(
        List.of(),
        lab.notes.stream()
            .filter(Pattern.compile("Herwig|Sherpa|GoSam|MadG").asPredicate())
            .toList());
  }

  @Test
  void thePackageHasWhatReadersAskForByName() throws Exception {
    UfoFolder ufo = UfoFolder.of(lab(Toy.MODEL), "g h^3", "u");
    assertEquals(
        "2.0 2.0 1.0 1.047 0.524 True 0 ['QCD', 'QED']",
        ufo.python(
            "python3",
            """
            import math, u
            f = u.function_library
            values = [f.sec(math.pi/3), f.csc(math.pi/6), f.cot(math.pi/4), f.asec(2), f.acsc(2)]
            print(*[round(value.real, 3) for value in values],
                  f.sec in u.object_library.all_functions and f.Function is u.object_library.Function,
                  u.particles.h.GhostNumber, sorted(o.name for o in u.all_orders if o.name != 'NP'))
            """));
  }

  /** MadGraph writes a merged model with each object's repr as its variable, and fewer files. */
  @Test
  void thePackageSurvivesAddModel() throws Exception {
    UfoFolder ufo = UfoFolder.of(lab(Toy.MODEL), "g h^3", "u");
    Files.delete(ufo.path().resolve("decays.py"));
    Files.delete(ufo.path().resolve("form_factors.py"));
    assertTrue(ufo.text("object_library.py").contains("self.expr = expression"));
    assertEquals(
        "True",
        ufo.python(
            "python3",
            "import u; print(all(getattr(u.particles, repr(p)) is p for p in u.all_particles))"));
  }

  @Test
  void modelsLoadedInTurnKeepTheirOwnModules() throws Exception {
    UfoFolder.of(lab(Toy.MODEL), "g h^3 + g h^4", "plain");
    UfoFolder ufo = UfoFolder.of(lab(Toy.MODEL + FORM_FACTOR), "g ff h ebar.e", "formed");
    assertEquals(
        "[(2, 0), (1, 1)]",
        ufo.python(
            "python3",
            "import plain, formed; print([(len(m.all_vertices), len(m.all_form_factors)) for m in"
                + " (plain, formed)])"));
  }

  private UfoFolder withThirds() {
    return UfoFolder.of(lab(Toy.MODEL.replace("{Q -> 1}", "{Q -> -1/3}")), "g h^3", "u");
  }

  @Test
  void chargesAreDividedAsInPython3() {
    String particles = withThirds().text("particles.py");
    assertTrue(particles.contains("charge = -1/3"));
    assertTrue(particles.matches("(?s)(#[^\n]*\n|\n)*from __future__ import division\n.*"));
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "FEYNIX_PYTHON2", matches = ".+")
  void python2ReadsTheSameCharges() throws Exception {
    assertEquals(
        "-0.333",
        withThirds()
            .python(
                System.getenv("FEYNIX_PYTHON2"),
                "import u; print('%.3f' % u.particles.phi.charge)"));
  }
}
