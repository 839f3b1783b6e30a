package org.feynix.conformance.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.feynix.api.Diagnostic;
import org.feynix.api.FeynixException;
import org.feynix.api.check.Finding;
import org.feynix.api.vertex.VertexService;
import org.feynix.conformance.commands.CommandLineTest;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever is dropped, defaulted or overridden in a model file is said, at the user's line. */
class DeclarationsTest {
  /** An add-on to the Standard Model without a fault. */
  private static final String SINGLET =
      """
      M$InteractionOrderHierarchy = {{NP, 2}};
      M$Parameters = {
        kap == {ParameterType -> External, BlockName -> DARK, OrderBlock -> 1, InteractionOrder -> {NP, 1}, Value -> 0.4, TeX -> k},
        eta == {ParameterType -> External, BlockName -> DARK, OrderBlock -> 2, InteractionOrder -> {NP, 2}, Value -> 0.7},
        rho == {ParameterType -> Internal, InteractionOrder -> {NP, 1}, Value -> 2 kap}};
      M$ClassesDescription = {
        S[30] == {ClassName -> med, SelfConjugate -> True, Mass -> {Mmed, 300}, Width -> 0, PDG -> 54},
        F[30] == {ClassName -> chi, SelfConjugate -> False, Mass -> {Mchi, 40}, Width -> 0, PDG -> 52}};
      LDark := del[med, nu] del[med, nu]/2 - Mmed^2 med^2/2 + I chibar.Ga[nu].del[chi, nu] -
        Mchi chibar.chi + rho med chibar.chi - eta med^4;
      """;

  @TempDir Path directory;

  private Lab load(String model) throws IOException {
    Files.writeString(directory.resolve("dark.fr"), model);
    Lab lab = new Lab(directory);
    lab.run("LoadModel[\"sm\", \"dark.fr\"]");
    return lab;
  }

  private static String changed(String right, String wrong) {
    assertEquals(SINGLET.indexOf(right), SINGLET.lastIndexOf(right));
    assertTrue(SINGLET.contains(right));
    return SINGLET.replace(right, wrong);
  }

  private static void export(Lab lab, String options) {
    lab.run("WriteUFO[LDark, Output -> \"out\"" + options + "]");
  }

  @Test
  void aFieldNamedAsTheGrassmannProductIsWarnedOf() throws IOException {
    Lab lab = load(SINGLET.replace("chi", "nc"));
    assertTrue(lab.warnings.toString().contains("nc is also a built-in"), lab.warnings.toString());
  }

  @Test
  void theModelItselfPassesAStrictExport() throws IOException {
    Lab lab = load(SINGLET);
    export(lab, ", Strict -> True");
    assertEquals(List.of(), lab.warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {Mmed, 300}        | {MB, 300}         | 7  | already the mass of b (
          {Mchi, 40}         | {Mmed, 40}        | 8  | already the mass of med (dark.fr:7
          Value -> 0.4, TeX  | Value -> 0.4 TeX  | 3  | a comma is missing after the option Value
          Value -> 0.7       | Value = 0.7       | 4  | with ->, not =
          eta ==             | eta =             | 4  | with ==, not =
          eta ==             | E ==              | 4  | E is a mathematical constant
          {Mchi, 40}         | {Pi, 40}          | 8  | Pi is a mathematical constant
          eta ==             | g_eta ==          | 4  | names cannot have underscores
          eta ==             | stray eta ==      | 4  | is a comma missing?
          M$Parameters       | M$Parameter       | 2  | did you mean M$Parameters?
          rho med chibar.chi | rho Med chibar.chi | 10 | unknown symbol Med in the Lagrangian; did you mean med?
          rho med chibar.chi | Med chibar.chi    | 10 | unknown symbol Med
          rho med chibar.chi | rho mde chibar.chi | 10 | unknown symbol mde
          - eta med^4        | - eta Xbar X med^3 | 10 | unknown symbol X
          """)
  void oneMistakeIsOneError(String right, String wrong, int line, String cause) {
    FeynixException error =
        assertThrows(FeynixException.class, () -> export(load(changed(right, wrong)), ""));
    assertEquals(1, error.faults().size(), error.faults().toString());
    assertTrue(error.getMessage().contains(cause), error.getMessage());
    assertEquals("dark.fr", error.location().orElseThrow().file());
    assertEquals(line, error.location().orElseThrow().line());
    assertFalse(Files.exists(directory.resolve("out")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
              rho ==             | lam == {Value -> 0.2}, rho ==      | 5  | ERROR   | declared twice; the first declaration counts (
              OrderBlock -> 2    | OrderBlock -> 1                    | 4  | ERROR   | card entry DARK 1, which belongs to kap (dark.fr:3
              PDG -> 52          | PDG -> 54                          | 8  | ERROR   | 54
              2 kap              | kap Exp[I]                         | 5  | ERROR   | ComplexParameter -> True is missing
              Value -> 0.7       | Value -> 0.7, Value -> 0.8         | 4  | ERROR   | 0.7 counts, and not 0.8
              300}, Width -> 0   | 300}, Width -> {WZ, 3}             | 7  | ERROR   | already the width of Z (
              DARK, OrderBlock -> 2 | DARK OrderBlock -> 2            | 4  | ERROR   | a comma is missing after the option BlockName
              Value -> 0.7       | Value -> 2 kap, ParameterName -> e2, Hermitian -> True | 4 | WARNING | the parameter is no matrix
              ParameterType -> Internal, | ''                         | 5  | WARNING | does not follow kap
              ', Value -> 0.7'   | ''                                 | 4  | WARNING | eta has no value; taking 1
              {Mchi, 40}         | {Mchi, 40}, Chirality -> Right     | 8  | WARNING | no Weyl fermion
              PDG -> 54          | Pdg -> 54                          | 7  | WARNING | did you mean PDG?
              del[chi, nu]       | del[Mchi, nu]                      | 9  | WARNING | del of Mchi is zero
          Mchi chibar.chi    | Mdark chibar.chi                   | 10 | WARNING | Mdark is not declared
              {NP, 2}, Value     | {NQ, 2}, Value                     | 4  | WARNING | NQ
          """)
  void oneDepartureIsOneMessage(
      String right, String wrong, int line, Finding.Severity inCheck, String cause)
      throws IOException {
    Lab lab = load(changed(right, wrong));
    assertThrows(FeynixException.class, () -> export(lab, ", Strict -> True"));
    assertFalse(Files.exists(directory.resolve("out")));
    export(lab, "");
    assertEquals(1, lab.warnings.size(), lab.warnings.toString());
    assertTrue(lab.warnings.get(0).startsWith("dark.fr:" + line + ":"), lab.warnings.get(0));
    assertTrue(lab.warnings.get(0).contains(cause), lab.warnings.get(0));

    List<Finding> findings =
        MistakesTest.findings(load(changed(right, wrong))).stream()
            .filter(finding -> finding.severity() != Finding.Severity.NOTE)
            .toList();
    assertTrue(
        findings.stream()
            .anyMatch(
                finding ->
                    finding.severity() == inCheck
                        && finding.location().orElseThrow().line() == line),
        findings.toString());
    findings.forEach(
        finding ->
            assertEquals("dark.fr", finding.location().orElseThrow().file(), finding.message()));
  }

  @Test
  void whatOneFormatLacksCountsNeitherForAnotherNorInACheck() throws IOException {
    Lab lab = load(changed("eta med^4", "eta med^5"));
    lab.run("WriteCHOutput[LDark, Output -> \"ch\"]");
    assertTrue(lab.warnings.toString().contains("cannot express"), lab.warnings.toString());
    export(lab, ", Strict -> True");
    assertFalse(MistakesTest.findings(lab).toString().contains("cannot express"));
  }

  @Test
  void aComplexValueKeepsItsPhase() throws IOException {
    Lab lab = load(changed("2 kap", "kap Exp[I]"));
    assertEquals(0.16, lab.number("rho Conjugate[rho]"), 1e-15);
  }

  @Test
  void aParameterCannotHaveTheNameOfAFermion() {
    FeynixException error =
        assertThrows(FeynixException.class, () -> load(SINGLET.replace("eta", "ta")));
    assertTrue(
        error.getMessage().contains("ta is already a particle of the class l ("),
        error.getMessage());
  }

  @Test
  void aDefinitionThatRefersToItselfIsNamed() throws IOException {
    Lab lab = load(changed("LDark :=", "LDark := LDark +"));
    FeynixException error = assertThrows(FeynixException.class, () -> MistakesTest.findings(lab));
    assertTrue(error.getMessage().contains("the definition of LDark refers to itself"));
    assertEquals("dark.fr:9:1", error.location().orElseThrow().toString());
  }

  @Test
  void aMisspeltSuperfieldIsNoConstant() {
    Lab lab = Lab.with("wess-zumino");
    FeynixException error =
        assertThrows(FeynixException.class, () -> lab.run("Theta2Component[y (PHI^3 + m PHl^2)]"));
    assertTrue(error.getMessage().endsWith("did you mean PHI?"), error.getMessage());
    assertEquals(lab.run("0"), lab.run("Theta2Component[m^3 + y]"));
    assertEquals(List.of(), lab.warnings);
  }

  @Test
  void aQuadraticTermWithALooseIndexMayHaveLostAField() throws IOException {
    Lab lab = load(changed("rho med chibar.chi", "rho kap chibar.Ga[nu].chi"));
    export(lab, "");
    assertEquals(1, lab.warnings.size(), lab.warnings.toString());
    assertTrue(lab.warnings.get(0).contains("the index nu is not contracted"), lab.warnings.get(0));
  }

  @Test
  void anAddOnWithoutItsBaseIsToldSo() {
    Lab lab = Lab.of(changed("eta med^4", "eta vev med Phibar[i] Phi[i]"));
    FeynixException error = assertThrows(FeynixException.class, () -> lab.vertices("LDark"));
    assertEquals(1, error.faults().size());
    assertTrue(error.getMessage().endsWith("load sm first"), error.getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          kappa -> 0          | the model does not declare kappa
          CKM[1, 4] -> 0      | CKM has no such component
          eta -> 0, eta -> 1  | eta is restricted twice; 0 counts
          """)
  void aRestrictionThatCannotApplyIsNamed(String rules, String cause) throws IOException {
    Lab lab = load(SINGLET);
    Files.writeString(directory.resolve("r.rst"), "M$Restrictions = {\n" + rules + "};");
    lab.run("LoadRestriction[\"r.rst\"]");
    assertEquals(1, lab.warnings.size(), lab.warnings.toString());
    assertTrue(lab.warnings.get(0).startsWith("r.rst:2:"), lab.warnings.get(0));
    assertTrue(lab.warnings.get(0).contains(cause), lab.warnings.get(0));
  }

  @Test
  void theDefaultLagrangianNamesWhatItLeavesOut() throws IOException {
    Lab lab =
        load(
            SINGLET
                + "Lx[2] = eta med^3;\nLy := eta med^5;\ncount = Length[Ly];\nLz := eta Med^6;");
    assertEquals(
        List.of("LSM", "LDark"), Product.service(VertexService.class).lagrangianParts(lab.session));
    assertEquals(
        List.of("Lx[2]", "Ly", "Lz"),
        lab.session.diagnostics().stream().map(one -> one.message().split(" ")[0]).toList());
  }

  @Test
  void aNegativeOrderIsAWarningOfExportAndCheck() throws IOException {
    Lab lab = load(changed("eta med^4", "vev med^3"));
    export(lab, ", NegativeInteractionOrder -> True");
    assertEquals(List.of(), lab.warnings);
    assertTrue(
        MistakesTest.findings(lab).toString().contains("med med med has the order QED = -1"));
    export(lab, "");
    assertTrue(
        lab.warnings.toString().contains("has the order QED = -1, which"), lab.warnings.toString());
  }

  @Test
  void droppedTermsAreListedAndRecorded() throws IOException {
    Lab lab = load(changed("eta med^4", "eta med^4 + kap med tau^2 + zeta med^4 + zeta med^5"));
    assertThrows(FeynixException.class, () -> export(lab, ""));
    export(lab, ", DropUndefined -> True");
    String record = Files.readString(directory.resolve("out/DROPPED.txt"));
    assertTrue(record.contains("tau is not declared, so this term is dropped"), record);
    assertTrue(record.contains("zeta is not declared, so these 2 terms are dropped"), record);
    lab.run("Feynix$DropUndefined = True");
    lab.rules("-eta med^4 + rho med chibar.chi").assertSameAs(lab.rules("LDark"));
  }

  @Test
  void aFloodOfWarningsIsCutShortButCounted() throws IOException {
    String many =
        IntStream.range(0, 300)
            .mapToObj(i -> "p" + i + " == {ParameterType -> Internal, Value -> q" + i + "},")
            .collect(Collectors.joining("\n"));
    Lab lab = load(changed("rho ==", many + "rho =="));
    export(lab, "");
    assertEquals(20, lab.warnings.size());
    assertEquals(300, lab.session.diagnostics().stream().filter(Diagnostic::departs).count());
  }

  @Test
  void theCommandsCountAndExplain() throws Exception {
    Files.writeString(directory.resolve("dark.fr"), changed("Width -> 0, PDG -> 54", "Pdg -> 54"));
    CommandLineTest.Result check = CommandLineTest.launch(directory, "check", "sm", "dark.fr");
    assertTrue(check.out().endsWith("0 errors, 1 warning\n"), check.out());
    assertFalse(check.err().contains("Pdg"), check.err());
    CommandLineTest.Result export =
        CommandLineTest.launch(
            directory, "export", "json", "sm", "dark.fr", "-O", "SelectParticles={{t, b~, W-}}");
    assertTrue(
        export.err().endsWith("1 thing was dropped, defaulted or overridden\n"), export.err());
    assertTrue(export.err().contains("Widths without a value are taken as 1 GeV: Wmed"));
    CommandLineTest.Result usage = CommandLineTest.launch(directory, "export", "sm", "dark.fr");
    assertEquals(2, usage.status());
    assertEquals(2, usage.err().lines().count(), usage.err());
  }
}
