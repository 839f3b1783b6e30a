package org.feynix.conformance.architecture;

import static java.util.Map.entry;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.ExpressionService;
import org.feynix.api.FeynixException;
import org.feynix.api.export.ExportService;
import org.feynix.api.export.Exporter;
import org.feynix.api.vertex.VertexService;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the table in docs/reference/language.md and the running product to each other. */
class LanguageReferenceTest {
  private static final Path PAGE = Path.of("..", "docs", "reference", "language.md");
  private static final String HEADER = "| Name | Kind | Owner | Status | Notes |";
  private static final String WORKS = "works";
  private static final String NO_EFFECT = "no effect";
  private static final String NOT_IMPLEMENTED = "not implemented";

  /**
   * Each {@code <owner>} is a place for one more option, and {@code <variable>} for a statement.
   */
  private static final String MODEL =
      """
      IndexRange[Index[Colour]] = NoUnfold[Range[3]]; IndexRange[Index[Gluon]] = NoUnfold[Range[8]];
      IndexRange[Index[Sextet]] = NoUnfold[Range[6]]; IndexRange[Index[Gen]] = Unfold[Range[2]];
      M$Information = {Other -> "text" <information>};
      M$GaugeGroups = {
        U1 == {Abelian -> True, GaugeBoson -> A, CouplingConstant -> g, Charge -> Q <gauge group>}};
      M$Parameters = {g == {Value -> 0.3, InteractionOrder -> {QED, 1} <parameter>}};
      M$FormFactors = {ff == {Particles -> {h, h, h}, Value -> g SP[1, 2] <form factor>}};
      M$Superfields = {CSF[1] == {ClassName -> PHI, Weyl -> chi, Scalar -> z, QuantumNumbers -> {Q -> 1} <superfield>}};
      M$vevs = {{h0, g}};
      M$MixingsDescription = {Mix["h"] == {MassBasis -> {h}, GaugeBasis -> {h0}, MixingMatrix -> UH <mixing>}};
      M$ClassesDescription = {
        V[1] == {ClassName -> A, SelfConjugate -> True, Mass -> 0},
        V[2] == {ClassName -> G, SelfConjugate -> True, Mass -> 0, Indices -> {Index[Gluon]}},
        V[3] == {ClassName -> X, SelfConjugate -> True, Mass -> {MX, 900}},
        S[1] == {ClassName -> h, SelfConjugate -> True, Mass -> {Mh, 500} <class>},
        S[2] == {ClassName -> z, SelfConjugate -> False, Mass -> {Mz, 30}, QuantumNumbers -> {Q -> 1}},
        S[3] == {ClassName -> six, SelfConjugate -> False, Mass -> 0, Indices -> {Index[Sextet]}},
        S[4] == {ClassName -> sq, SelfConjugate -> False, Mass -> 0, Indices -> {Index[Colour]}},
        S[5] == {ClassName -> n, ClassMembers -> {n1, n2}, SelfConjugate -> True, Mass -> 0,
          Indices -> {Index[Gen]}, FlavorIndex -> Gen},
        S[6] == {ClassName -> h0, SelfConjugate -> True, Unphysical -> True},
        W[1] == {ClassName -> chi, SelfConjugate -> False, Unphysical -> True},
        F[1] == {ClassName -> psi, SelfConjugate -> True, Mass -> 0, WeylComponents -> chi},
        F[2] == {ClassName -> q, SelfConjugate -> False, Mass -> 0, Indices -> {Index[Colour]}}};
      L := DC[zbar, mu] DC[z, mu] + g h zbar z + ff g h^3;
      <variable>
      """;

  /** Uses every function that has options, with a place for one more on each. */
  private static final String SCRIPT =
      """
      LoadModel["model.fr" <LoadModel>];
      LoadRestriction["model.rst" <LoadRestriction>];
      ModelInformation[];
      WriteRestrictionFile[{} <WriteRestrictionFile>];
      WriteLHAFile["card" <WriteLHAFile>];
      ReadLHAFile["card" <ReadLHAFile>];
      WriteParameters["pars" <WriteParameters>];
      ReadParameters["pars" <ReadParameters>];
      Print[ComputeWidths[FeynmanRules[L <FeynmanRules>] <ComputeWidths>]];
      <variable>
      Print[TotWidth[h]];
      WriteUFO[L <WriteUFO>];
      renormalised = OnShellRenormalization[L <OnShellRenormalization>];
      ComputeMassMatrix[-h0^2 <ComputeMassMatrix>];
      WriteASperGe[-(h0 - g)^2 <WriteASperGe>];
      RunASperGe[-(h0 - g)^2 <RunASperGe>];
      """;

  /** The functions that the script leaves out, as each takes long or needs a model of its own. */
  private static final Map<String, String> CALLS =
      Map.ofEntries(
          call("WriteCHOutput", "L"),
          call("WriteCHExtVars", "Output -> \"v.mdl\""),
          entry(
              "ReadCHExtVars",
              "WriteCHExtVars[Output -> \"v.mdl\"]; ReadCHExtVars[Input -> \"v.mdl\""
                  + " <ReadCHExtVars>]"),
          call("WriteFeynArtsOutput", "L"),
          entry(
              "WriteCT",
              "WriteFeynArtsOutput[OnShellRenormalization[L], Output -> \"m\"];"
                  + " WriteCT[\"m/m\" <WriteCT>]"),
          call("WriteSHOutput", "L"),
          call("WriteWOOutput", "L"),
          call("WriteLaTeXOutput", "L"),
          call("WriteJSONOutput", "L"),
          call("RGE", "0, 0"),
          call("GaugeCouplingsRGE", "0"),
          call("GauginoMassesRGE", "0, 0"),
          call("SuperpotentialRGE", "0"),
          call("ScaSoftRGE", "0, 0"),
          call("WriteTeXOutput", "{}"),
          call("ExpandIndices", "L"),
          call("FlavorExpansion", "FeynmanRules[L]"),
          call("CheckQuantumNumbers", "L"),
          call("PartialWidth", "{Phi2, Phi1, G}, ComputeWidths[FeynmanRules[L]]"),
          call("AddDefinition", "lam[1, 2] -> 0"));

  /** For each notation, an expression that is zero only if it is understood as documented. */
  private static final Map<String, String> IDENTITIES =
      Map.ofEntries(
          entry("Index", "h (A[Index[Lorentz, mu]] - A[mu]) X[mu]"),
          entry("IndexRange", "h^3 (IndexDelta[Index[Gen, i], Index[Gen, i]] - 2)"),
          entry("Unfold", "ExpandIndices[h n[i] n[i]] - h n1^2 - h n2^2"),
          entry("NoUnfold", "h^3 (IndexDelta[Index[Colour, i], Index[Colour, i]] - 3)"),
          entry("ME", "h (ME[mu, nu] A[mu] X[nu] - A[mu] X[mu])"),
          entry("Ga", "h (qbar.Ga[mu].Ga[mu].q - 4 qbar.q)"),
          entry("ProjP", "h (2 qbar.ProjP.q - qbar.q - qbar.Ga[5].q)"),
          entry("ProjM", "h (2 qbar.ProjM.q - qbar.q + qbar.Ga[5].q)"),
          entry("Sig", "A[mu] X[nu] qbar.(Sig[mu, nu] - I/2 (Ga[mu].Ga[nu] - Ga[nu].Ga[mu])).q"),
          entry(
              "TensDot",
              "A[mu] (TensDot[Ga[mu], ProjM][r, s] qbar[r, i].q[s, i] - qbar.Ga[mu].ProjM.q)"),
          entry("T", "h sqbar[i] sq[k] (T[a, i, j] T[a, j, k] - 4/3 IndexDelta[i, k])"),
          entry("T6", "h sixbar[i] six[k] (T6[a, i, j] T6[a, j, k] - 10/3 IndexDelta[i, k])"),
          entry("f", "h G[mu, a] G[mu, b] (f[a, c, d] f[b, c, d] - 3 IndexDelta[a, b])"),
          entry("dSUN", "h G[mu, a] G[mu, b] (dSUN[a, c, d] dSUN[b, c, d] - 5/3 IndexDelta[a, b])"),
          entry("K6", "h six[m] sixbar[k] (K6[m, i, j] K6bar[k, j, i] - IndexDelta[m, k])"),
          entry("K6bar", "sixbar[m] sq[i] del[sq[j], mu] A[mu] (K6bar[m, i, j] - K6bar[m, j, i])"),
          entry("K3", "h sq[i] sqbar[m] (K3[i, j, k] K3bar[m, j, k] - IndexDelta[i, m])"),
          entry("K3bar", "sq[i] q[r, j].CC[qbar][r, k] (Sqrt[2] K3bar[i, j, k] - Eps[i, j, k])"),
          entry("si", "A[mu] (chi.si[mu].chibar - si[mu, a, ad] chi[a].chibar[ad])"),
          entry("sibar", "A[mu] (chibar.sibar[mu].chi + chi.si[mu].chibar)"),
          entry("Ueps", "h (Ueps[b, a] nc[chi[a], chi[b]] - chi.chi)"),
          entry("Deps", "h^3 (Deps[a, b] Ueps[b, a] - 2)"),
          entry("nc", "h (nc[qbar[r, i], q[r, i]] + nc[q[r, i], qbar[r, i]])"),
          entry("ncc", "h (ncc[chi, chi] - chi.chi)"),
          entry(
              "TensDot2",
              "A[mu] (nc[chibar[ad], TensDot2[sibar[mu, ad, b], chi[b]][up, Right, ad]]"
                  + " - chibar.sibar[mu].chi)"),
          entry("theta", "Theta2Component[h^3 theta.theta] - h^3"),
          entry("thetabar", "Thetabar2Component[h^3 thetabar.thetabar] - h^3"));

  /** Values that a variable must notice. Any other gets 1, which none of the lists can be. */
  private static final Map<String, String> SETTINGS =
      Map.of(
          "M$ModelName", "\"Other\"",
          "FeynmanGauge", "True",
          "$FeynmanGauge", "True",
          "FR$DSign", "-1",
          "FR$Parallel", "False",
          "FR$Parallelize", "False",
          "FR$Loop", "True");

  @TempDir Path directory;

  /** One name of a row, with one of its owners. */
  private record Item(String name, String kind, String owner, String status) {
    boolean is(String wanted) {
      return status.equals(wanted);
    }
  }

  /** All that a run shows: its messages and error, and then its output, files and threads. */
  private record Outcome(String messages, String results) {}

  private static Map.Entry<String, String> call(String function, String arguments) {
    return entry(function, function + "[" + arguments + " <" + function + ">]");
  }

  private static List<Item> table() throws IOException {
    List<Item> items = new ArrayList<>();
    for (String row :
        Files.readAllLines(PAGE).stream()
            .dropWhile(line -> !line.equals(HEADER))
            .skip(2)
            .takeWhile(line -> line.startsWith("|"))
            .toList()) {
      String[] cells = row.replaceAll("[`†]", "").split("\\|", -1);
      for (String name : cells[1].split(",", -1)) {
        for (String owner : cells[3].split(",", -1)) {
          items.add(new Item(name.strip(), cells[2].strip(), owner.strip(), cells[4].strip()));
        }
      }
    }
    return items;
  }

  private static Stream<Item> items(String kind) throws IOException {
    return table().stream().filter(item -> item.kind().equals(kind));
  }

  private static Set<String> names(String kind, Predicate<Item> test) throws IOException {
    return items(kind).filter(test).map(Item::name).collect(Collectors.toCollection(TreeSet::new));
  }

  static Stream<Item> absentFunctions() throws IOException {
    return items("function").filter(item -> item.is(NOT_IMPLEMENTED));
  }

  static Stream<Item> notations() throws IOException {
    return items("notation");
  }

  static Stream<Item> variables() throws IOException {
    return items("variable");
  }

  static Stream<Item> options() throws IOException {
    return items("option");
  }

  private static String filled(String template, String place, String text) {
    return template.replace("<" + place + ">", text).replaceAll("<[\\w ]+>", "");
  }

  private Outcome run(String place, String text) throws IOException {
    Path home = Files.createTempDirectory(directory, "run");
    Files.writeString(home.resolve("model.fr"), filled(MODEL, place, text));
    Files.writeString(
        home.resolve("model.rst"), filled("M$Restrictions = {};\n<variable>", place, text));
    Lab lab = new Lab(home);
    try {
      String script =
          CALLS.containsKey(place) ? "LoadModel[\"two-scalars\"];" + CALLS.get(place) : SCRIPT;
      lab.run(filled(script, place, text));
    } catch (FeynixException e) {
      lab.warnings.add(e.getMessage());
    }
    List<String> results = new ArrayList<>(lab.printed);
    results.add("threads: " + lab.session.threads());
    try (Stream<Path> paths = Files.walk(home)) {
      for (Path file : paths.filter(Files::isRegularFile).sorted().toList()) {
        if (!file.getFileName().toString().startsWith("model.")) {
          results.add(Files.readString(file));
        }
      }
    }
    return new Outcome(String.join("\n", lab.warnings), String.join("\n", results));
  }

  private Outcome withOption(String owner, String name) throws IOException {
    return run(owner, ", " + name + " -> False");
  }

  private Outcome plain() throws IOException {
    Outcome outcome = run("nothing", "");
    assertEquals("", outcome.messages());
    return outcome;
  }

  private static boolean isRefused(String option, Outcome outcome) {
    return outcome.messages().contains("the option " + option + " is unknown")
        || outcome.messages().contains("has no option " + option);
  }

  private static void assertNotImplemented(String function, String arguments) {
    assertEquals(
        function + " is not implemented",
        assertThrows(FeynixException.class, () -> new Lab().run(function + "[" + arguments + "]"))
            .getMessage());
  }

  @Test
  void everyRowHasAFormThatIsChecked() throws IOException {
    Map<String, Set<String>> statuses =
        Map.of(
            "function", Set.of(WORKS, NOT_IMPLEMENTED),
            "notation", Set.of(WORKS),
            "variable", Set.of(WORKS, NO_EFFECT, NOT_IMPLEMENTED),
            "option", Set.of(WORKS, NO_EFFECT, NOT_IMPLEMENTED));
    Set<String> seen = new TreeSet<>();
    for (Item item : table()) {
      assertTrue(statuses.getOrDefault(item.kind(), Set.of()).contains(item.status()), "" + item);
      assertEquals(item.kind().equals("option"), !item.owner().isEmpty(), "owner of " + item);
      assertTrue(seen.add(item.name() + " " + item.owner()), "listed twice: " + item);
    }
  }

  @Test
  void theFunctionsThatWorkAreThoseThatBundlesRegister() throws IOException {
    Set<String> registered =
        new TreeSet<>(Product.service(ExpressionService.class).functionNames());
    // A final $ marks a function that only other bundles call.
    registered.removeIf(name -> name.endsWith("$"));
    assertEquals(registered, names("function", item -> item.is(WORKS)));
  }

  @Test
  void theFunctionsThatAreNotImplementedAreThoseWithoutAProvider() throws IOException {
    Properties providers = new Properties();
    try (Reader reader = Files.newBufferedReader(Product.HOME.resolve("providers.properties"))) {
      providers.load(reader);
    }
    assertEquals(
        new TreeSet<>(List.of(providers.getProperty("none").split("\\s+", -1))),
        names("function", item -> item.is(NOT_IMPLEMENTED)));
  }

  @ParameterizedTest
  @MethodSource("absentFunctions")
  void aFunctionThatIsNotImplementedSaysSo(Item function) {
    assertNotImplemented(function.name(), "x");
  }

  @Test
  void theOptionsThatServicesDeclareAreListed() throws IOException {
    assertEquals(
        Product.service(VertexService.class).optionNames(),
        names("option", item -> item.owner().equals("FeynmanRules")));
    for (Exporter exporter : Product.service(ExportService.class).exporters()) {
      Set<String> declared =
          new TreeSet<>(Set.of("Input", "Output", "Strict", "Debug", "DialogBox"));
      exporter.options().forEach(option -> declared.add(option.name()));
      assertEquals(declared, names("option", item -> item.owner().equals(exporter.functionName())));
    }
  }

  @ParameterizedTest
  @MethodSource("notations")
  void aNotationIsUnderstood(Item notation) {
    assertTrue(IDENTITIES.containsKey(notation.name()), "add an identity for " + notation);
    Lab lab = Lab.of(filled(MODEL, "nothing", ""));
    assertEquals(List.of(), lab.vertices(IDENTITIES.get(notation.name())));
    assertEquals(List.of(), lab.warnings);
  }

  @ParameterizedTest
  @MethodSource("variables")
  void aVariableHasItsStatus(Item variable) throws IOException {
    Outcome outcome =
        run(
            "variable",
            variable.name() + " = " + SETTINGS.getOrDefault(variable.name(), "1") + ";");
    assertEquals(
        variable.is(NOT_IMPLEMENTED),
        outcome.messages().contains(variable.name() + " is not implemented"),
        outcome.messages());
    if (variable.is(NO_EFFECT)) {
      assertEquals(plain(), outcome);
    } else {
      assertNotEquals(plain(), outcome);
    }
  }

  /** The value False may be a fault, but names are checked before values. */
  @ParameterizedTest
  @MethodSource("options")
  void anOptionHasItsStatus(Item option) throws IOException {
    String name = option.name();
    if (option.is(NOT_IMPLEMENTED)) {
      String messages = run(option.owner(), ", " + name + " -> True").messages();
      assertTrue(messages.contains("the option " + name + " is not implemented"), messages);
    } else if (option.owner().equals("information")) {
      assertTrue(withOption("information", name).results().contains(name + ": False"));
    } else {
      Outcome outcome = withOption(option.owner(), name);
      assertFalse(isRefused(name, outcome), outcome.messages());
      if (option.is(NO_EFFECT)) {
        assertEquals(
            CALLS.containsKey(option.owner()) ? run(option.owner(), "") : plain(), outcome);
      }
      Outcome misspelt = withOption(option.owner(), name + "x");
      assertTrue(isRefused(name + "x", misspelt), misspelt.messages());
    }
  }
}
