package org.feynix.conformance.formats;

import static org.feynix.api.expr.Exprs.call;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Real;
import org.feynix.api.loop.Counterterm;
import org.feynix.api.loop.CountertermService;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The three stages of the published recipes, each in a session of its own. */
class NloStagesTest {
  private static final String MODEL =
      """
      M$ModelName = "Top";
      IndexRange[Index[Colour]] = NoUnfold[Range[3]]; IndexRange[Index[Gluon]] = NoUnfold[Range[8]];
      M$GaugeGroups = {SU3 == {Abelian -> False, GaugeBoson -> G, CouplingConstant -> gs,
        StructureConstant -> f, Representations -> {{T, Colour}}}};
      M$Parameters = {
        aS == {Value -> 0.118, InteractionOrder -> {QCD, 2}},
        ym == {Value -> 170},
        v == {Value -> 246, InteractionOrder -> {QED, -1}},
        gs == {ParameterType -> Internal, Value -> Sqrt[4 Pi aS], InteractionOrder -> {QCD, 1}}};
      M$ClassesDescription = {
        V[1] == {ClassName -> G, SelfConjugate -> True, Mass -> 0, Indices -> {Index[Gluon]}},
        U[1] == {ClassName -> gh, Ghost -> G, SelfConjugate -> False, Mass -> 0,
          Indices -> {Index[Gluon]}, QuantumNumbers -> {GhostNumber -> 1}},
        S[1] == {ClassName -> h, SelfConjugate -> True, Mass -> {Mh, 125}},
        F[4] == {ClassName -> u, SelfConjugate -> False, Mass -> 0, Indices -> {Index[Colour]}},
        F[5] == {ClassName -> t, SelfConjugate -> False, Mass -> {MT, 170}, Indices -> {Index[Colour]}}};
      FR$RmDblExt = {ym -> MT};
      LQCD := Module[{m, n, a}, -FS[G, m, n, a]^2/4 + del[ghbar[a], m].DC[gh[a], m]
        + I ubar.Ga[m].DC[u, m] + I tbar.Ga[m].DC[t, m] - MT tbar.t - ym/v h tbar.t];
      LH := Module[{m}, del[h, m]^2/2 - Mh^2 h^2/2];
      """;
  private static final String FIRST =
      "WriteFeynArtsOutput[OnShellRenormalization[LQCD, QCDOnly -> True, FlavorMixing -> False],"
          + " LH, GenericFile -> False, Output -> \"top\"]";
  private static final String ZERO_MOMENTUM = "ZeroMom -> {{aS, {F[1], V[1], -F[1]}, 0}}";
  private static final Path FIXTURE = Path.of("src", "test", "resources", "loops-1");

  /** g²/16π², and ln(m²/μ²) at the scale of these tests. */
  private static final double A = 0.118 / (4 * Math.PI);

  private static final double SCALE = 100;
  private static final double LOG = 2 * Math.log(170 / SCALE);
  private static final double CF = 4.0 / 3;

  @TempDir Path directory;

  private Lab loaded() throws IOException {
    Files.writeString(directory.resolve("top.fr"), MODEL);
    Lab lab = new Lab(directory);
    lab.run("LoadModel[\"top.fr\"]");
    return lab;
  }

  private void second(String options) {
    new Lab(directory)
        .run(
            "<< FeynArts`\n<< NLOCT`\nWriteCT[\"top/top\", \"Lorentz\", QCDOnly -> True, "
                + options
                + "]");
  }

  /** The counterterms of the file, and the model that reads them. */
  private record Third(Lab lab, Counterterms read) {
    Third(Lab lab) {
      this(
          lab,
          Product.service(CountertermService.class)
              .compute(
                  lab.session,
                  lab.run("Get[\"Top.nlo\"]; LQCD"),
                  Map.of(
                      "UVCounterterms", lab.run("UV$vertlist"),
                      "R2Vertices", lab.run("R2$vertlist"))));
    }

    /** A part of a counterterm of three legs, divided by the vertex. */
    double ratio(Counterterm.Kind kind, String legs, boolean pole) {
      Map<Expr, Expr> constants = new HashMap<>(Map.of(Counterterms.SCALE, new Real(SCALE)));
      UnaryOperator<Expr> numeric =
          formula -> {
            Complex value =
                lab.model().value(formula.replace(one -> Optional.ofNullable(constants.get(one))));
            return call("Complex", new Real(value.re()), new Real(value.im()));
          };
      read.constants().forEach(one -> constants.put(one.symbol(), numeric.apply(one.value())));
      List<Vertex> vertices = new ArrayList<>();
      for (Counterterm counterterm : read.vertices()) {
        if (counterterm.kind() != kind) continue;
        vertices.add(
            new Vertex(
                counterterm.legs(),
                counterterm.shares().stream()
                    .flatMap(share -> (pole ? share.pole() : share.finite()).stream())
                    .map(
                        term ->
                            new Vertex.Term(
                                term.colour(),
                                term.lorentz(),
                                Scalar.of(
                                    numeric.apply(term.coupling().toExpr()), leaf -> Scalar.ZERO)))
                    .toList()));
      }
      Complex tree = lab.rules("LQCD").amplitude(legs);
      return new Rules(lab.model(), vertices).amplitude(legs).times(tree.inverse()).re();
    }

    /** The Yukawa coupling has δZ + δm/m, and both are −a C_F (3/ε + 4 − 3L). */
    void checkYukawa() {
      assertEquals(-4 * A * CF, ratio(Counterterm.Kind.R2, "tbar t h", false), 1e-12);
      assertEquals(-6 * A * CF, ratio(Counterterm.Kind.UV, "tbar t h", true), 1e-12);
      assertEquals(
          -2 * A * CF * (4 - 3 * LOG), ratio(Counterterm.Kind.UV, "tbar t h", false), 1e-12);
    }
  }

  @Test
  void theStagesGiveTheOnShellCounterterms() throws IOException {
    Lab first = loaded();
    first.run(FIRST);
    assertEquals(List.of(), first.warnings);
    String modelFile = Files.readString(directory.resolve("top/top.mod"));
    assertTrue(modelFile.contains("FR$deltaZ[{t, t}, {{}}, \"L\"]"), modelFile);
    assertTrue(modelFile.contains("FR$delta[{MT}, {}]"), modelFile);
    assertFalse(modelFile.contains("FR$deltaZ[{h, h}"), modelFile);
    second(ZERO_MOMENTUM);
    Third third = new Third(loaded());
    assertEquals(List.of("QCD"), third.read().orders());
    third.checkYukawa();
    // At zero momentum, the top quark cancels between the coupling and the gluon's field.
    assertEquals(0, third.ratio(Counterterm.Kind.UV, "ubar u G", false), 1e-12);
    assertEquals(
        -A * (11 - 2.0 / 3) / 2, third.ratio(Counterterm.Kind.UV, "ubar u G", true), 1e-12);
    assertEquals(List.of(), third.lab().warnings);

    Lab massless = loaded();
    massless.run("AddDefinition[MT -> 0]");
    assertEquals(
        -A * (11 - 4.0 / 3) / 2,
        new Third(massless).ratio(Counterterm.Kind.UV, "tbar t G", true),
        1e-12);
  }

  @Test
  void optionsChangeTheSchemeAndTheLabels() throws IOException {
    Lab lab = loaded();
    lab.run(FIRST + "; WriteCT[\"top\", QCDOnly -> True, LabelInternal -> False]");
    Third plain = new Third(lab);
    assertEquals(A * LOG / 3, plain.ratio(Counterterm.Kind.UV, "ubar u G", false), 1e-12);
    assertFalse(Files.readString(directory.resolve("Top.nlo")).contains("IPL"));
    second("MSbar -> True");
    assertEquals(0, new Third(lab).ratio(Counterterm.Kind.UV, "tbar t h", false));
  }

  @Test
  void restrictionsThatAreLiftedInTheLastStageAreReported() throws IOException {
    loaded().run("AddDefinition[MT -> 0]; AddDefinition[ym -> 0]; " + FIRST);
    second(ZERO_MOMENTUM);
    String warnings = new Third(loaded()).lab().warnings.toString();
    assertTrue(warnings.contains("0 for t") && warnings.contains("ym = 0"), warnings);
  }

  @Test
  void aHistoryThatDoesNotLoadTheModelAgainKeepsIt() throws IOException {
    Lab lab = loaded();
    lab.session.keepGoing();
    lab.run(
        FIRST
            + "\nQuit[]\nWriteCT[\"top\", QCDOnly -> True]\nGet[\"Top.nlo\"];\n"
            + "WriteUFO[LQCD + LH, UVCounterterms -> UV$vertlist, Output -> \"out\"]");
    assertTrue(Files.exists(directory.resolve("out/CT_vertices.py")));
    assertTrue(lab.warnings.toString().contains("Quit[] in line 2 of test is left out"));
  }

  @Test
  void allLoopsWithTheConstantsOfQcdAreReported() throws IOException {
    loaded().run(FIRST);
    Lab lab = new Lab(directory);
    lab.run("<< FeynArts`\n<< NLOCT`\nWriteCT[\"top/top\", \"Lorentz\"]");
    assertTrue(
        lab.warnings.stream().anyMatch(text -> text.contains("not on shell")),
        lab.warnings.toString());
  }

  private void copyFixture() throws IOException {
    Files.createDirectory(directory.resolve("top"));
    for (String name : List.of("top.mod", "top.loops")) {
      Files.copy(FIXTURE.resolve(name), directory.resolve("top").resolve(name));
    }
  }

  @Test
  void theFirstFormatIsRead() throws IOException {
    copyFixture();
    second(ZERO_MOMENTUM);
    new Third(loaded()).checkYukawa();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          top.mod   | SelfConjugate | Other      | top.mod was changed or replaced
          top.loops | "vertices"    | "other"    | top.loops is damaged
          top.loops | "labels"      | [          | top.loops is damaged
          top.loops | "version" ->  | "version" -> {2}, "x" -> | has the format 2
          top.loops | ''            | ''         | WriteCT needs top.loops beside top.mod
          """)
  void aFolderThatIsOutOfOrderIsRefused(String name, String from, String to, String message)
      throws IOException {
    copyFixture();
    Path file = directory.resolve("top").resolve(name);
    Files.writeString(file, Files.readString(file).replace(from, to));
    if (from.isEmpty()) Files.delete(file);
    String found = assertThrows(FeynixException.class, () -> second(ZERO_MOMENTUM)).getMessage();
    assertTrue(found.contains(message), found);
    assertFalse(Files.exists(directory.resolve("Top.nlo")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          WriteCT["none/none"]                                           | no model file none/none.mod
          WriteCT["top", ZeroMom -> {{aS, {F[1], S[1], -F[1]}}}]         | is [u, h, u~] here
          WriteCT["top", ZeroMom -> {{aS, {F[7], V[4], -F[7]}}}]         | names F[7], which the model file lacks
          WriteCT["top", ZeroMom -> {{gs, {u, G, ubar}}}]                | gs, which is no input
          WriteCT["top", Output -> "no/such"]                            | no such directory
          OnShellRenormalization[LQDC]                                   | LQDC is no Lagrangian
          OnShellRenormalization[LQCD, FlavorMixing -> {{u, c}}]         | names c, which is no physical field
          OnShellRenormalization[OnShellRenormalization[LQCD]]           | renormalised already
          FR$LoopSwitches = {v, Mh}; OnShellRenormalization[LQCD]        | list of pairs
          WriteFeynArtsOutput[v OnShellRenormalization[LQCD]]            | multiplied by a number
          WriteFeynArtsOutput[OnShellRenormalization[LQCD, QCDOnly -> True], OnShellRenormalization[LH]] | different values of QCDOnly
          """)
  void aFaultyCallIsRefused(String code, String message) throws IOException {
    copyFixture();
    Lab lab = loaded();
    String found = assertThrows(FeynixException.class, () -> lab.run(code)).getMessage();
    assertTrue(found.contains(message), found);
  }

  @Test
  void otherUsesOfARenormalisedLagrangianAreAtTreeLevelAndSaySo() throws IOException {
    Lab lab = loaded();
    assertEquals(lab.vertices("LQCD"), lab.vertices("OnShellRenormalization[LQCD]"));
    assertTrue(lab.warnings.toString().contains("OnShellRenormalization are left out"));
  }
}
