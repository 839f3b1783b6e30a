package org.feynix.asperge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.feynix.api.model.CardService;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles the exported C++ program, and compares it with the spectrum computed in process. */
class AsperGeTest {
  private static final String MODEL =
      """
      M$ModelName = "Mixed */ \\"model\\" ??/";
      Knob[name_, code_, value_] := name == {ParameterType -> External, BlockName -> KNOBS,
        OrderBlock -> code, Value -> value};
      M$Parameters = {Knob[base, 1, 10000], Knob[angle, 2, 0.7], Knob[split, 3, 1],
        Knob[heavy, 4, 300], Knob[int, 5, 40], Knob[kin, 6, 0], Knob[leak, 7, 0],
        phase == {ParameterType -> Internal, ComplexParameter -> True, Value -> Exp[I angle]},
        odd == {ParameterType -> Internal, ComplexParameter -> False,
          Value -> int (Sec[angle] + ArcTan[-1, angle] + Max[angle, 1/2] + Log[2, int]^(1/3))}};
      Gauge[kind_, n_, name_, real_] := kind[n] == {ClassName -> name, SelfConjugate -> real,
        Unphysical -> True};
      State[kind_, n_, name_, real_, mass_] := kind[n] == {ClassName -> name,
        SelfConjugate -> real, PDG -> 9000000 + n, Mass -> {mass, 1}};
      M$ClassesDescription = {
        Gauge[S, 1, p1, False], Gauge[S, 2, p2, False], Gauge[S, 3, p3, False],
        State[S, 4, s1, False, Ms1], State[S, 5, s2, False, Ms2],
        S[6] == {ClassName -> s3, SelfConjugate -> False, PDG -> 9000006, Mass -> {Ms3, 1},
          Width -> {Ws3, 2.5}},
        Gauge[F, 7, x1, True], Gauge[F, 8, x2, True],
        State[F, 9, n1, True, Mn1], State[F, 10, n2, True, Mn2],
        Gauge[F, 11, l1, False], Gauge[F, 12, l2, False],
        Gauge[F, 13, r1, False], Gauge[F, 14, r2, False],
        State[F, 15, e1, False, Me1], State[F, 16, e2, False, Me2],
        Gauge[F, 17, k1, False], Gauge[F, 18, k2, False],
        Gauge[F, 19, t1, False], Gauge[F, 20, t2, False],
        State[F, 21, d1, False, Md1], State[F, 22, d2, False, Md2]};
      M$MixingsDescription = {
        Mix["s"] == {GaugeBasis -> {p1, p2, p3}, MassBasis -> {s1, s2, s3},
          MixingMatrix -> US, BlockName -> SMIX},
        Mix["n"] == {GaugeBasis -> {x1, x2}, MassBasis -> {n1, n2},
          MixingMatrix -> UN, BlockName -> NMIX, Inverse -> True},
        Mix["e"] == {GaugeBasis -> {{l1, l2}, {r1, r2}}, MassBasis -> {e1, e2},
          MixingMatrix -> {UL, UR}, BlockName -> {LMIX, RMIX}},
        Mix["d"] == {GaugeBasis -> {{k1, k2}, {t1, t2}}, MassBasis -> {d1, d2},
          Value -> {{{3/5, 4/5}, {-4/5, 3/5}}, _}, MixingMatrix -> {_, UD}, BlockName -> {_, DMIX}}};
      WithHC[x_] := x + HC[x];
      LS := -base (p1bar p1 + p2bar p2 + p3bar p3) - 500 (split - 1) p1bar p1 -
        1000 (p1bar + Conjugate[phase] p2bar + 2 p3bar) (p1 + phase p2 + 2 p3);
      LN := -WithHC[int phase x1bar.ProjM.x2 + heavy/2 x2bar.ProjM.x2];
      LE := -WithHC[odd l1bar.r1 + 20 phase l1bar.r2 + 7 l2bar.r1 + 90 l2bar.r2];
      LD := -WithHC[(3 k1bar + 4 k2bar).(t1 + phase t2) + (3 k2bar - 4 k1bar).(t1 - phase t2)/2];
      LK := kin WithHC[phase del[p1bar, mu] del[p3, mu] + I phase x1bar.Ga[mu].ProjM.del[x2, mu] +
        I phase l1bar.Ga[mu].del[l2, mu] + I r2bar.Ga[mu].del[r1, mu]/2] + leak WithHC[l1bar.t1];
      L := LS + LN + LE + LD + LK;
      """;

  @TempDir static Path directory;

  private record Run(int status, String output) {}

  @BeforeAll
  static void compile() throws IOException, InterruptedException {
    assumeTrue(run("sh", "-c", "g++ --version && make --version && gsl-config --libs").status == 0);
    lab().run("WriteASperGe[L, Output -> \"md\"]");
    Run make = run("make", "-C", "md", "-j2", "CXXFLAGS=-O0 -Wall -Werror");
    assertEquals(0, make.status, make.output);
  }

  /** The scalars are degenerate at split 1, and all matrices are real at the angle 0. */
  @ParameterizedTest
  @CsvSource({
    "0.7, 1, 300, 0",
    "0.7, 3, 1e14, 0",
    "0, 1, 0, 0",
    "0, 2, 1e14, 0",
    "2, 1, 0, 0",
    "0.7, 3, 300, 0.4",
    "0.7, 3, 1e14, 0.4"
  })
  void agreesWithTheSpectrumInProcess(String angle, String split, String heavy, String kinetic)
      throws Exception {
    Path card =
        card("BLOCK KNOBS\n 2 %s\n 3 %s\n 4 %s\n 6 %s\n".formatted(angle, split, heavy, kinetic));
    Run run = run("md/ASperGe", card.toString(), "out.dat");
    assertEquals(0, run.status, run.output);
    Model compiled = read(lab(), directory.resolve("out.dat"));

    Lab lab = lab();
    read(lab, card);
    lab.run("WriteASperGe[L, Output -> \"again\"]; RunASperGe[]");
    for (Variable variable : lab.model().variables().values()) {
      double expected = lab.model().value(variable.symbol()).re();
      boolean mass = variable.entry().filter(entry -> entry.block().equals("MASS")).isPresent();
      assertEquals(
          expected,
          compiled.value(variable.symbol()).re(),
          1e-11 * (mass ? Math.abs(expected) : Math.max(1, Math.abs(expected))),
          variable.name());
    }
  }

  @Test
  void solvesOnlyTheNamedMatricesAndKeepsTheRestOfTheCard() throws Exception {
    String decay = "DECAY 25 0.004\n  1.0 2 5 -5 # b b~\n";
    Path card = card(Files.readString(directory.resolve("md/input/Externals.dat")) + decay);
    Run run = run("md/ASperGe", card.toString(), "some.dat", "US");
    assertEquals(new Run(0, ""), run);
    assertTrue(Files.readString(directory.resolve("some.dat")).endsWith(decay));
    Lab lab = lab();
    read(lab, directory.resolve("some.dat"));
    assertEquals(100, lab.number("Ms1"), 1e-12);
    assertEquals(100, lab.number("Ms2"), 1e-12);
    assertEquals(Math.sqrt(16000), lab.number("Ms3"), 1e-12);
    assertEquals(1, lab.number("Mn1"));
    assertEquals(2.5, lab.number("Ws3"));
    assertEquals(2, run("md/ASperGe", card.toString(), "none.dat", "UX").status);
  }

  @Test
  void exportsOnlyTheNamedMixings() throws IOException {
    lab().run("WriteASperGe[L, Mix -> \"n\", Output -> \"one\"]");
    String source = Files.readString(directory.resolve("one/src/model.cpp"));
    assertTrue(source.contains("Kind::SYMMETRIC"));
    assertFalse(source.contains("Kind::HERMITIAN"));
  }

  @ParameterizedTest
  @CsvSource({
    "BLOCK KNOBS;1 -100, s1 is a tachyon",
    "BLOCK KNOBS;5 0, an entry is not finite",
    "BLOCK KNOBS;6 2, the kinetic terms are not positive definite",
    "BLOCK KNOBS;7 5, which is not in the mass basis",
    "BLOCK KNOBS;1 ten, :2: expected a number",
    "BLOCK KNOBS;1 1;1 2, given twice",
    "1 1, :1: expected BLOCK or DECAY",
    "BLOCK OTHER, sets no input"
  })
  void writesNothingAfterAFault(String lines, String message) throws Exception {
    Run run = run("md/ASperGe", card(lines.replace(';', '\n')).toString(), "none.dat");
    assertEquals(1, run.status);
    assertTrue(run.output.contains(message), run.output);
    assertFalse(Files.exists(directory.resolve("none.dat")));
  }

  private static Lab lab() {
    Lab lab = new Lab(directory);
    lab.session.evaluate(MODEL, "model.fr");
    lab.run("LoadModel[]");
    return lab;
  }

  private static Model read(Lab lab, Path card) {
    return Product.service(CardService.class).read(lab.session, card);
  }

  private static Path card(String text) throws IOException {
    return Files.writeString(Files.createTempFile(directory, "card", ".dat"), text);
  }

  private static Run run(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), output);
  }
}
