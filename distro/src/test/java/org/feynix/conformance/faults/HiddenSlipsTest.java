package org.feynix.conformance.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feynix.api.Diagnostic;
import org.feynix.api.FeynixException;
import org.feynix.api.check.Finding;
import org.feynix.conformance.commands.CommandLineTest;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slips in charges, mixings, restrictions and definitions, which evaluation would hide. */
class HiddenSlipsTest {
  /** A dark photon, a charged scalar with another name, and two singlets that mix. */
  private static final String DARK =
      """
      M$InteractionOrderHierarchy = {{NP, 2}}; M$InteractionOrderLimit = {{NP, 4}};
      M$GaugeGroups = {UX == {Abelian -> True, GaugeBoson -> X, CouplingConstant -> gX, Charge -> QX}};
      M$Parameters = {
        gX == {Value -> 0.3, InteractionOrder -> {NP, 1}},
        k == {Indices -> {Index[Generation]}, AllowSummation -> True, InteractionOrder -> {NP, 1}, Value -> {k[1] -> gX, k[i_] -> 2 gX}},
        vs == {Value -> 40}};
      M$ClassesDescription = {
        V[30] == {ClassName -> X, SelfConjugate -> True, Mass -> 0},
        F[30] == {ClassName -> chi, SelfConjugate -> False, QuantumNumbers -> {QX -> 2}, Mass -> {Mchi, 5}, Width -> 0},
        S[30] == {ClassName -> ph, SelfConjugate -> False, QuantumNumbers -> {QX -> 1}, Mass -> 0},
        S[31] == {ClassName -> PD, Unphysical -> True, QuantumNumbers -> {QX -> 1}, SelfConjugate -> False, Definitions -> {PD -> ph}},
        S[32] == {ClassName -> s1, SelfConjugate -> True, Mass -> 0}, S[33] == {ClassName -> s2, SelfConjugate -> True, Mass -> 0},
        S[34] == {ClassName -> x1, SelfConjugate -> True, Unphysical -> True}, S[35] == {ClassName -> x2, Unphysical -> True, SelfConjugate -> True}};
      M$MixingsDescription = {Mix["s"] == {MassBasis -> {s1, s2}, GaugeBasis -> {x1, x2}, Value -> {{3, 4}, {-4, 3}}/5}};
      M$vevs = {{x1, vs}};
      LKin := I chibar.Ga[nu].DC[chi, nu] - Mchi chibar.chi + DC[PDbar, nu] DC[PD, nu];
      LInt := Module[{n, sp}, k[n] x2 lbar[sp, n].l[sp, n] + gX x1 x2^3];
      LDark := LKin + LInt;
      """;

  @TempDir Path directory;

  private Lab load(String right, String wrong) throws IOException {
    assertTrue(DARK.contains(right) && DARK.indexOf(right) == DARK.lastIndexOf(right));
    Files.writeString(directory.resolve("dark.fr"), DARK.replace(right, wrong));
    Lab lab = new Lab(directory);
    lab.run("LoadModel[\"sm\", \"dark.fr\"]");
    return lab;
  }

  private Lab load() throws IOException {
    return load(DARK, DARK);
  }

  private Lab restricted(String rules) throws IOException {
    Lab lab = load();
    Files.writeString(directory.resolve("r.rst"), "M$Restrictions = {\n" + rules + "};");
    lab.run("LoadRestriction[\"r.rst\"]");
    return lab;
  }

  private static void assertOneDeparture(Lab lab, String place, String cause) {
    assertEquals(1, lab.warnings.size(), lab.warnings.toString());
    assertTrue(lab.warnings.get(0).startsWith(place + ":"), lab.warnings.get(0));
    assertTrue(lab.warnings.get(0).contains(cause), lab.warnings.get(0));
    assertTrue(lab.session.diagnostics().stream().allMatch(Diagnostic::departs));
  }

  @Test
  void anAddOnWithMixingsPassesAStrictExport() throws IOException {
    Lab lab = load();
    lab.run("WriteJSONOutput[LDark, Strict -> True, Output -> \"out\"]");
    assertEquals(List.of(), lab.warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {NP, 4}                     | {Np, 4}                     | 1  | did you mean NP?
          {NP, 2}                     | {NP, 2}, {QED, 1}           | 1  | gives QED twice
          Value -> 40                 | Value -> 4 000              | 6  | a product of two numbers
          {Mchi, 5}                   | {Mchi, 1 500}               | 9  | a product of two numbers
          M$vevs                      | Feynmangauge = False; M$vevs | 15 | did you mean FeynmanGauge?
          0.3                         | 3E-1                        | 4  | a power of ten
          k[1] -> gX, k[i_] -> 2 gX   | k[i_] -> 2 gX, k[1] -> gX   | 5  | an earlier rule gives k[1]
          ClassName -> X,             | ClassName -> X, QuantumNumbers -> {Q -> 1}, | 8 | cannot be SelfConjugate
          QX -> 2                     | Qx -> 2                     | 9  | Qx is not the charge QX
          QX -> 2                     | UX -> 2                     | 9  | UX is not the charge QX
          M$vevs                      | Mchi = 7; M$vevs            | 9  | the name in {7, 5} is a number
          True, QuantumNumbers -> {QX -> 1} | True                  | 11 | no coupling to X
          x2, Unphysical -> True      | x2, Unphysical -> True, Definitions -> {x2 -> s2} | 14 | x2 has Definitions too
          {x1, vs}                    | {s1, vs}                    | 15 | s1 is in no gauge basis
          DC[PD, nu]                  | D[PD, nu]                   | 16 | D[PD, nu] is zero
          '] + gX x1'                 | ']; gX x1'                  | 17 | a semicolon discards these terms of LInt
          LKin + LInt                 | LKin; + LInt                | 18 | not assigned to anything
          LDark :=                    | LDark ==                    | 18 | defines nothing
          LKin + LInt                 | LKin; LDark := LInt         | 18 | replaces another
          """)
  void oneSlipIsOneDeparture(String right, String wrong, int line, String cause)
      throws IOException {
    assertOneDeparture(load(right, wrong), "dark.fr:" + line, cause);
  }

  @Test
  void aSumThatIsExtendedLosesNothing() throws IOException {
    assertEquals(List.of(), load("LDark :=", "LDark := LKin; LDark :=").warnings);
  }

  @Test
  void aLostLineIsOneFinding() throws IOException {
    List<Finding> findings = MistakesTest.findings(load("+ DC[PDbar", "; DC[PDbar"));
    assertEquals(
        List.of("lost-lines"),
        findings.stream()
            .filter(finding -> finding.location().filter(place -> place.line() == 16).isPresent())
            .map(Finding::check)
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {NP, 1}},       | {NP, 1}}                                     | 4  | a comma is missing after the declaration of gX
          M$vevs          | gX = 0.5; M$vevs                             | 15 | gX cannot be given a value
          ClassName -> X, | ClassName -> X, Indices -> {Index[Lorentz]}, | 8  | leave Lorentz out
          M$vevs          | MT = 173; M$vevs                             | 15 | MT cannot be given a value
          M$vevs          | Q = 100; M$vevs                              | 15 | Q cannot be given a value
          M$vevs          | AddGaugeRepresentation[SU3C -> {T6, Sextet}]; M$vevs | 15 | the index Sextet is not declared
          QX -> 2         | QX -> {2, 1}                                 | 9  | all members have one QX
          {Mchi, 5}       | {Mchi -> 5}                                  | 9  | {symbol, value}
          {s1, s2}        | {s1, s1}                                     | 14 | twice in the mass basis
          {x1, vs}        | {X1, vs}                                     | 15 | did you mean x1?
          2 gX            | Sqrt(2) gX                                   | 5  | square brackets
          + LInt          | + HC(LInt)                                   | 18 | square brackets
          + LInt          | + Lint                                       | 18 | did you mean LInt?
          """)
  void oneSlipIsOneError(String right, String wrong, int line, String cause) {
    FeynixException error =
        assertThrows(FeynixException.class, () -> load(right, wrong).vertices("LDark"));
    for (FeynixException fault : error.faults()) {
      assertTrue(fault.getMessage().contains(cause), fault.getMessage());
      assertEquals("dark.fr", fault.location().orElseThrow().file());
      assertEquals(line, fault.location().orElseThrow().line());
    }
  }

  @Test
  void aParameterOnTheEntryOfAMassIsToBlame() throws IOException {
    Lab lab = load("Value -> 40", "Value -> 40, BlockName -> MASS, OrderBlock -> 6");
    lab.run("WriteJSONOutput[LDark, Output -> \"out\"]");
    assertTrue(lab.warnings.get(0).startsWith("dark.fr:6:"), lab.warnings.toString());
  }

  @Test
  void theLaterOfTwoParametersWithOneNameIsToBlame() throws IOException {
    Lab lab = load("vs ==", "yt == {Value -> 1}, vs ==");
    lab.run("WriteJSONOutput[LDark, Output -> \"out\"]");
    assertTrue(lab.warnings.get(0).startsWith("dark.fr:6:"), lab.warnings.toString());
  }

  @Test
  void aValueThatAnInteractionLacksIsAnErrorAndNoWarning() throws IOException {
    Lab lab = load("2 gX", "2 gY");
    assertThrows(FeynixException.class, () -> lab.run("WriteJSONOutput[LDark, Output -> \"out\"]"));
    assertEquals(List.of(), lab.warnings);
  }

  @Test
  void aCheckListsDroppedTermsOnce() throws IOException {
    Lab lab = load("gX x1", "gY x1");
    lab.run("Feynix$DropUndefined = True");
    assertEquals(
        1, MistakesTest.findings(lab).stream().filter(one -> one.message().contains("gY")).count());
  }

  @Test
  void aRestrictionOfABareNameIsForAllComponents() throws IOException {
    Lab lab = restricted("k -> 0, chi -> 0");
    lab.rules("DC[PDbar, nu] DC[PD, nu] + gX x1 x2^3").assertSameAs(lab.rules("LDark"));
    Lab member = restricted("ta -> 0");
    member
        .rules("k[1] x2 ebar.e + k[2] x2 mubar.mu + gX x1 x2^3")
        .assertSameAs(member.rules("LInt"));
  }

  @Test
  void restrictionsThatAreLostAreNamed() throws IOException {
    assertOneDeparture(restricted("k[_] -> 0, k[2] -> 1"), "r.rst:2", "k[2] is restricted twice");
    assertOneDeparture(restricted("k[i] -> 0"), "r.rst:2", "write i_");
    assertOneDeparture(restricted("vs -> 0}; M$Restrictions = {gX -> 0"), "r.rst:2", "set again");
    FeynixException error = assertThrows(FeynixException.class, () -> restricted("vs == 0"));
    assertEquals(2, error.location().orElseThrow().line());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Scalar -> z2, QuantumNumbers -> {QX -> 1} | its component z2 has -1
          Scalar -> z1, QuantumNumbers -> {QX -> 1} | z1 is already a component of P1
          """)
  void aSuperfieldAgreesWithItsComponents(String options, String cause) {
    String model =
        """
        M$GaugeGroups = {UX == {Abelian -> True, GaugeBoson -> X, CouplingConstant -> 1/3, Charge -> QX}};
        M$Superfields = {CSF[1] == {ClassName -> P1, Weyl -> w1, Scalar -> z1, QuantumNumbers -> {QX -> 1}},
          CSF[2] == {ClassName -> P2, Weyl -> w2, %s}};
        part[name_, q_] := {ClassName -> name, SelfConjugate -> False, Mass -> 0, QuantumNumbers -> {QX -> q}};
        M$ClassesDescription = {V[1] == {ClassName -> X, SelfConjugate -> True, Mass -> 0},
          S[1] == part[z1, 1], S[2] == part[z2, -1], W[1] == part[w1, 1], W[2] == part[w2, -1]};
        """;
    Lab lab = Lab.of(model.formatted(options));
    assertOneDeparture(lab, "model.fr:3", cause);
  }

  @Test
  void droppingOutlastsARestartAndTheClearingOfVariables() throws Exception {
    Files.writeString(directory.resolve("dark.fr"), DARK.replace("gX x1", "gY x1"));
    Files.writeString(
        directory.resolve("r.wl"),
        """
        x = 1;
        Quit[];
        ClearAll["Global`*"];
        LoadModel["sm", "dark.fr"];
        WriteJSONOutput[LDark, Output -> "out"];
        """);
    CommandLineTest.Result run =
        CommandLineTest.launch(directory, "run", "--keep-going", "--drop-undefined", "r.wl");
    assertEquals(0, run.status(), run.err());
    assertTrue(Files.readString(directory.resolve("out/DROPPED.txt")).contains("gY is not"));
  }
}
