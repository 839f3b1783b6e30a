package org.feynix.conformance.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.validation.DiffService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --nlo} and the formats that take it, on QCD with one quark. */
class CountertermCommandTest {
  private static final String MODEL =
      """
      M$ModelName = "OneQuark";
      IndexRange[Index[Colour]] = NoUnfold[Range[3]]; IndexRange[Index[Gluon]] = NoUnfold[Range[8]];
      M$GaugeGroups = {SU3 == {Abelian -> False, GaugeBoson -> G, CouplingConstant -> gs,
        StructureConstant -> f, Representations -> {T, Colour}}};
      M$Parameters = {
        aS == {ParameterType -> External, BlockName -> SMINPUTS, OrderBlock -> 3, Value -> 0.1,
          InteractionOrder -> {QCD, 2}},
        gs == {ParameterType -> Internal, Value -> Sqrt[4 Pi aS], ParameterName -> G,
          InteractionOrder -> {QCD, 1}}};
      M$ClassesDescription = {
        V[1] == {ClassName -> G, SelfConjugate -> True, Mass -> 0, Indices -> {Index[Gluon]}, PDG -> 21},
        U[1] == {ClassName -> c, SelfConjugate -> False, Mass -> 0, Indices -> {Index[Gluon]},
          Ghost -> G, QuantumNumbers -> {GhostNumber -> 1}},
        F[1] == {ClassName -> q, SelfConjugate -> False, Mass -> {Mq, 50}, Width -> 0,
          Indices -> {Index[Colour]}, PDG -> 6}};
      L := Module[{m, n, a}, -1/4 FS[G, m, n, a] FS[G, m, n, a] - cbar[a].del[DC[c[a], m], m] +
        I qbar.Ga[m].DC[q, m] - Mq qbar.q];
      """;

  /** The quark-gluon counterterms over the vertex, in units of g²/16π², for two masses. */
  private static final String RATIOS =
      """
      import math, out
      from out import object_library as O
      for mass in 50, 0:
          values = {}
          for p in out.all_parameters:
              values[p.name] = mass if p.name == 'Mq' else O.evaluate(str(p.value), values)
          def total(vertices, power):
              return sum(O.evaluate(c.pole(power), values) * (len(v.loop_particles[key[2]]) if key[2:] else 1)
                         for v in vertices if sorted(p.name for p in v.particles) == ['G', 'q', 'q~']
                         for key, c in v.couplings.items())
          unit = total(out.all_vertices, 0) * values['aS'] / (4 * math.pi)
          print(' '.join('%.4f' % ((total([v for v in out.all_CTvertices if v.type[:2] == kind], power) / unit).real + 1e-9)
                         for kind, power in (('R2', 0), ('UV', 1), ('UV', 0))))
      print([order.name for order in out.all_orders if order.perturbative_expansion])
      print([p.name for v in out.all_vertices for p in v.particles if p.spin < 0])
      """;

  @TempDir Path directory;

  @BeforeEach
  void writeModel() throws IOException {
    Files.writeString(directory.resolve("model.fr"), MODEL);
  }

  private Lab lab() {
    Lab lab = new Lab(directory);
    lab.run("LoadModel[\"model.fr\"]");
    return lab;
  }

  private List<String> python(String script) throws IOException, InterruptedException {
    Process process;
    try {
      process =
          new ProcessBuilder("python3", "-B", "-c", script)
              .directory(directory.toFile())
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      return abort("there is no python3");
    }
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), printed);
    return printed.lines().toList();
  }

  /**
   * R2 is −2 C_F. The UV term is δg/g + δZ_q + δZ_G/2, in which a massive quark leaves −11/2 − C_F
   * (3/ε + 4 − 3 ln m²/μ²), and a massless one −(11 − 2/3)/2ε.
   */
  @Test
  void theUfoHasTheCountertermsOfAMassiveAndOfAMasslessQuark() throws Exception {
    lab().run("WriteUFO[L, NLO -> QCD, Output -> \"out\"]");
    double finite = -4. / 3 * (4 - 6 * Math.log(50 / 91.188));
    assertEquals(
        List.of(
            String.format(java.util.Locale.ROOT, "-2.6667 -9.5000 %.4f", finite),
            "-2.6667 -5.1667 0.0000",
            "['QCD']",
            "['c', 'c~']"),
        python(RATIOS));
  }

  @Test
  void restrictionCardsHaveTheScale() throws IOException {
    Files.writeString(directory.resolve("light.rst"), "M$Restrictions = {Mq -> 0};");
    lab().run("WriteUFO[L, NLO -> QCD, Restrictions -> {\"light.rst\"}, Output -> \"out\"]");
    assertTrue(
        Files.readString(directory.resolve("out/param_light.dat"))
            .contains("Block LOOP\n  1 91.188 # MU_R"));
    assertFalse(Files.readString(directory.resolve("out/restrict_light.dat")).contains(" 91.188 "));
  }

  @Test
  void jsonGainsOneKey() throws Exception {
    lab()
        .run(
            "WriteJSONOutput[L, Output -> \"tree\"]; WriteJSONOutput[L, NLO -> QCD, Output ->"
                + " \"out\"]");
    assertEquals(
        List.of("True ['QCD'] MU_R", "-2.6667 ['G', 'q']"),
        python(
            """
            import json, math
            tree, whole = (json.load(open(name + '/model.json')) for name in ('tree', 'out'))
            loops = whole.pop('counterterms')
            print(tree == whole, loops['orders'], loops['variables'][0]['name'])
            wanted = lambda vertex: sorted(vertex['legs']) == ['G', 'q', 'qbar']
            born, = filter(wanted, tree['vertices'])
            (share,), = (v['shares'] for v in filter(wanted, loops['vertices']) if v['kind'] == 'R2')
            ratio = share['finite'][0]['value'][1] / born['terms'][0]['value'][1]
            print('%.4f' % (ratio * 4 * math.pi / 0.1), sorted(share['loop']))
            """));
  }

  @Test
  void theDocumentHasTheSelectedCounterterms() throws IOException {
    lab().run("WriteLaTeXOutput[L, NLO -> QCD, Contains -> {q}, Output -> \"out\"]");
    String text = Files.readString(directory.resolve("out/vertices.tex"));
    String rational = text.substring(text.indexOf("{Rational terms}"), text.indexOf("{Poles of"));
    assertTrue(rational.contains("% qbar q G") && rational.contains("\\pi"), rational);
    assertFalse(text.contains("% G G"), text);
  }

  @Test
  void aComparisonSeesTheQuarkInTheLoop() throws IOException {
    Lab lab = lab();
    lab.run("WriteUFO[L, NLO -> QCD, Output -> \"a\"]");
    Files.writeString(
        directory.resolve("model.fr"), MODEL.replace("{Mq, 50}", "0").replace(" - Mq qbar.q", ""));
    lab().run("WriteUFO[L, NLO -> QCD, Output -> \"b\"]");
    List<String> items =
        Product.service(DiffService.class)
            .compare(lab.session, directory.resolve("a"), directory.resolve("b"), Set.of())
            .differences()
            .stream()
            .map(one -> one.part() + " " + one.item())
            .toList();
    assertTrue(items.containsAll(List.of("UV G G, finite", "UV q q~, pole")), items.toString());
    assertFalse(items.contains("R2 G G G, finite"), items.toString());
  }

  @Test
  void optionsThatCannotGoTogetherAreRefused() {
    Lab lab = lab();
    for (List<String> fault :
        List.of(
            List.of("WriteUFO[L, NLO -> QED]", "NLO must be QCD, All or None"),
            List.of("WriteUFO[L, NLO -> QCD, RemoveGhosts -> True]", "loops need the ghosts"),
            List.of("WriteUFO[L, NLO -> QCD, R2Vertices -> {1}]", "cannot give them too"),
            List.of("WriteUFO[L, Exclude4ScalarsCT -> True]", "only with the option NLO"),
            List.of("WriteCHOutput[L, NLO -> QCD]", "has no option NLO"))) {
      String message =
          assertThrows(FeynixException.class, () -> lab.run(fault.get(0))).getMessage();
      assertTrue(message.contains(fault.get(1)), message);
    }
  }

  @Test
  void aFormatWithoutCountertermsSaysThatItLeavesTheirListsOut() throws IOException {
    Lab lab = lab();
    String lists = "UVCounterterms -> UV$vertlist, R2Vertices -> R2$vertlist";
    lab.run("WriteFeynArtsOutput[L, Output -> \"a/m\"]");
    lab.run("WriteFeynArtsOutput[L, " + lists + ", Output -> \"b/m\"]");
    assertEquals(
        Files.readString(directory.resolve("a/m/m.mod")),
        Files.readString(directory.resolve("b/m/m.mod")));
    assertTrue(
        lab.warnings.toString().contains("is written without UVCounterterms, R2Vertices"),
        lab.warnings.toString());
    String strict = "WriteFeynArtsOutput[L, Strict -> True, " + lists + "]";
    String message = assertThrows(FeynixException.class, () -> lab.run(strict)).getMessage();
    assertTrue(message.contains("is strict"), message);
  }

  @Test
  void theCommandsTakeTheFlag() throws Exception {
    CommandLineTest.Result rules =
        CommandLineTest.launch(
            directory, "rules", "model.fr", "--nlo", "qcd", "-O", "Contains={q}");
    assertEquals(0, rules.status(), rules.err());
    assertTrue(
        rules.out().contains("q~  q  G  (R2)") && rules.out().contains("q~  q  (UV, pole)"),
        rules.out());
    assertFalse(rules.out().contains("G  G"), rules.out());
    CommandLineTest.Result refused =
        CommandLineTest.launch(directory, "export", "calchep", "model.fr", "--nlo", "qcd");
    assertEquals(2, refused.status());
    assertTrue(refused.err().contains("--nlo is for json, latex, ufo"), refused.err());
  }
}
