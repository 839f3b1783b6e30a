package org.feynix.conformance.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.lab.Lab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What loses couplings of a Lagrangian is reported, and is held against that Lagrangian alone. */
class OneLagrangianTest {
  private static final String MODEL =
      """
      IndexRange[Index[Adj]] = Unfold[Range[3]]; IndexRange[Index[Dbl]] = Unfold[Range[2]]; IndexRange[Index[Fl]] = Range[3];
      M$GaugeGroups = {
        SU2X == {Abelian -> False, GaugeBoson -> X, CouplingConstant -> g, StructureConstant -> Eps, Representations -> {Tx, Dbl}, Definitions -> {Tx[a_, b_, c_] -> PauliSigma[a, b, c]/2}}};
      M$Parameters = {g == {ParameterType -> External, Value -> 0.3}, eps == {ParameterType -> External, Value -> 0.01},
        y == {Indices -> {Index[Fl], Index[Fl]}, Value -> {y[a_, b_] -> g}}};
      M$ClassesDescription = {
        V[1] == {ClassName -> X, ClassMembers -> {X1, X2, X3}, Indices -> {Index[Adj]}, FlavorIndex -> Adj, SelfConjugate -> True, Mass -> 0},
        V[2] == {ClassName -> A, SelfConjugate -> True, Mass -> 0}, V[3] == {ClassName -> B, SelfConjugate -> True, Mass -> 0},
        S[1] == {ClassName -> D2, ClassMembers -> {d1, d2}, Indices -> {Index[Dbl]}, FlavorIndex -> Dbl, SelfConjugate -> False, Mass -> 0},
        S[2] == {ClassName -> s, ClassMembers -> {s1, s2, s3}, Indices -> {Index[Fl]}, FlavorIndex -> Fl, SelfConjugate -> False, Mass -> 0},
        S[3] == {ClassName -> h, SelfConjugate -> True, Mass -> 0}};
      Sound := y[i, j] h sbar[i] s[j] + DC[D2bar[k], mu] DC[D2[k], mu];
      Mixed := Sound - FS[A, mu, nu] FS[A, mu, nu]/4 - FS[B, mu, nu] FS[B, mu, nu]/4 -
        eps/2 FS[A, mu, nu] FS[B, mu, nu];
      Lacking := Sound + unknown h^4;
      """;

  @TempDir Path directory;

  private Lab load(String text) throws IOException {
    Files.writeString(directory.resolve("m.fr"), text);
    Lab lab = new Lab(directory);
    lab.run("LoadModel[\"m.fr\"]; Feynix$DropUndefined = True");
    return lab;
  }

  private static void export(Lab lab, String arguments) {
    lab.run("WriteJSONOutput[" + arguments + ", Strict -> True, Output -> \"out\"]");
  }

  private static void assertRefused(Lab lab, String arguments) {
    String message = assertThrows(FeynixException.class, () -> export(lab, arguments)).getMessage();
    assertTrue(message.contains("strict and 1 thing was"), message);
  }

  private static void assertOneWarning(Lab lab, int line, String cause) {
    assertEquals(1, lab.warnings.size(), lab.warnings.toString());
    assertTrue(lab.warnings.get(0).startsWith("m.fr:" + line + ":"), lab.warnings.get(0));
    assertTrue(lab.warnings.get(0).contains(cause), lab.warnings.get(0));
  }

  @ParameterizedTest
  @CsvSource({"Mixed, 14, the kinetic mixing A B", "Lacking, 15, unknown is not declared"})
  void aLossCountsInEveryExportOfItsLagrangianAndInNoOther(String lossy, int line, String cause)
      throws IOException {
    Lab lab = load(MODEL);
    lab.run("FeynmanRules[" + lossy + "]");
    export(lab, "Sound");
    assertRefused(lab, lossy);
    export(lab, "Sound");
    assertRefused(lab, lossy);
    assertRefused(lab, lossy + " + g h^3");
    assertOneWarning(lab, line, cause);
  }

  @Test
  void aListOfVerticesBringsItsLossesAlong() throws IOException {
    Lab lab = load(MODEL);
    lab.run("listed = FeynmanRules[Lacking, FlavorExpand -> True]");
    assertRefused(lab, "0, Input -> listed");
    assertOneWarning(lab, 15, "unknown is not declared");
  }

  @Test
  void aMixingThatIsSwitchedOffIsForgiven() throws IOException {
    Lab lab = load(MODEL);
    assertRefused(lab, "Mixed");
    lab.run("AddDefinition[eps -> 0]");
    export(lab, "Mixed");
  }

  @Test
  void aGlobalValueOfASummedIndexIsNamed() throws IOException {
    Lab lab = load(MODEL);
    assertEquals(9, lab.vertices("Sound /. (D2 | D2bar)[_] -> 0").size());
    lab.run("For[i = 1, i < 3, i++, 0]");
    assertEquals(3, lab.vertices("Sound /. (D2 | D2bar)[_] -> 0").size());
    assertOneWarning(lab, 12, "the index i is not summed, since a global i has the value 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Part1 := Module[{n}, y[n, 1] h sbar[n] s[1]]
          Part1 := Block[{n}, y[n, 1] h sbar[n] s[1]]
          Part1 := Sum[y[n, 1] h sbar[n] s[1], {n, 2}]
          one[n_] := y[n, 1] h sbar[n] s[1]; Part1 := one[2]
          one := y[n, 1] h sbar[n] s[1]; Part1 := Sum[one, {n, 2}]
          Part1 := g h sbar[n] s[1] + g h sbar[1] s[n]
          """)
  void aLocalOrSingleIndexIsNoSlip(String definition) throws IOException {
    Lab lab = load(MODEL + "n = 1;\n" + definition + ";");
    lab.vertices("Part1");
    assertEquals(List.of(), lab.warnings);
  }

  @Test
  void aGroupWithoutRepresentationsIsNamedIfAFieldMayNeedOne() throws IOException {
    String bare = MODEL.replaceFirst(", Representations.*/2}", "");
    Lab lab = load(bare);
    assertRefused(lab, "Sound");
    assertOneWarning(lab, 3, "leave this group out for the index Dbl;");
    assertEquals(List.of(), load(bare.replaceFirst("S\\[1\\] ==.*", "")).warnings);
    assertEquals(List.of(), load(bare.replace("-> Eps", "-> Eps, Representations -> {}")).warnings);
  }
}
