package org.feynix.conformance.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.feynix.conformance.commands.CommandLineTest.Result;
import org.feynix.lab.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scripts of the shell, run headless. */
class ShellTest {
  /** Two real scalars whose squared masses are 100² ± 36², with a coupling to a third. */
  private static final String MODEL =
      """
      M$ModelName = "Pair";
      M$Parameters = {k == {Value -> 3, InteractionOrder -> {NP, 1}}, mu == {Value -> 36}};
      M$ClassesDescription = {
        S[1] == {ClassName -> a, SelfConjugate -> True, Mass -> {Ma, 1}, PDG -> 101},
        S[2] == {ClassName -> b, SelfConjugate -> True, Mass -> {Mb, 2}, PDG -> 102},
        S[3] == {ClassName -> x, SelfConjugate -> True, Unphysical -> True},
        S[4] == {ClassName -> y, SelfConjugate -> True, Unphysical -> True}};
      M$MixingsDescription = {Mix["s"] == {MassBasis -> {a, b}, GaugeBasis -> {x, y}, MixingMatrix -> R, BlockName -> RMIX}};
      L := -10000 (x^2 + y^2)/2 - mu^2 x y + k a^2 b/2;
      """;

  @TempDir Path directory;

  private Result script(String text, String... arguments) throws Exception {
    Files.writeString(directory.resolve("pair.fr"), MODEL);
    Files.writeString(directory.resolve("s.gosh"), text);
    return CommandLineTest.launch(
        directory,
        Stream.concat(Stream.of("shell", "s.gosh"), Stream.of(arguments)).toArray(String[]::new));
  }

  private static List<String> lines(Result result) {
    assertEquals(0, result.status(), result.err());
    return result.out().lines().toList();
  }

  @Test
  void theShellsCheckSaysWhatTheCommandSays() throws Exception {
    Files.writeString(directory.resolve("bad.fr"), "LBad := I H^3 vev;");
    String command = CommandLineTest.launch(directory, "check", "sm", "bad.fr").out();
    Result shell = script("m = (load sm bad.fr)\ncheck -k\n");
    assertTrue(command.contains("1 error"), command);
    assertTrue(shell.out().endsWith(command + "1 error(s), 1 warning(s)\n"), shell.out());
  }

  @Test
  void aFailedCheckStopsAScriptUnlessItKeepsGoing() throws Exception {
    Files.writeString(directory.resolve("bad.fr"), "LBad := I H^3 vev;");
    Result result =
        script(
            """
            m = (load sm bad.fr)
            first = ((check -k) get 0)
            echo found ($first severity) ($first check) ($first place)
            check
            echo beyond
            """);
    assertEquals(1, result.status());
    assertTrue(result.out().contains("found error hermiticity bad.fr:1:9"), result.out());
    assertTrue(result.err().contains("s.gosh:4:1: error: the checks found 1 error"), result.err());
  }

  @Test
  void commandsReturnValuesForVariablesPipesAndFiles() throws Exception {
    List<String> lines =
        lines(
            script(
                """
                m = (load pair.fr)   # an assignment prints nothing
                set Mb $1; set k 1e-1
                each (widths b) { echo ($it width) }
                states = (spectrum --update)
                echo (($states get 0) mass) (value Mb)
                rules a b | wc -l
                particles > list.txt
                each [Ma] { value $it > mass.txt }
                eval (value k/10^7) * 10^8
                """,
                "10"));
    // k²/(32 π M) times the velocity, for two identical scalars.
    Rules.assertClose(0.01 / (320 * Math.PI) * Math.sqrt(0.96), Double.parseDouble(lines.get(0)));
    Rules.assertClose(Math.sqrt(10000 - 1296), Double.parseDouble(lines.get(1).split(" ")[0]));
    Rules.assertClose(Math.sqrt(10000 + 1296), Double.parseDouble(lines.get(1).split(" ")[1]));
    assertEquals("1", lines.get(2).strip());
    Rules.assertClose(1, Double.parseDouble(lines.get(3)));
    assertEquals(4, lines.size());
    assertEquals(2, Files.readAllLines(directory.resolve("list.txt")).size());
    Rules.assertClose(
        Math.sqrt(10000 - 1296),
        Double.parseDouble(Files.readString(directory.resolve("mass.txt"))));
  }

  @Test
  void modelsAreIndependentAndAReloadKeepsTheInputs() throws Exception {
    Files.writeString(directory.resolve("new.txt"), MODEL.replace("36", "40"));
    Result result =
        script(
            """
            m = (load -a one pair.fr); m = (load -a two pair.fr)
            set -m one k 5
            echo (value -m one k) (value k)
            cat new.txt > pair.fr
            use one; m = (reload)
            echo (value k) (value mu) (value -m two mu)
            eval 'Lother = 2 L + a^4;'
            lagrangian
            wolfram
            f[z_] := z +
              1 (* a ] in a comment *)
            f[
              Length[FeynmanRules[Lother, ScreenOutput -> False]]]
            exit
            echo 'pair.fr = {' > pair.fr
            try { reload } catch { echo kept (value k) }
            """);
    assertEquals(List.of("5.0 3.0", "5.0 40.0 36.0", "L", "3", "kept 5.0"), lines(result));
  }

  @Test
  void aRedirectionKeepsTheFilesOfTheUser() throws Exception {
    Files.writeString(directory.resolve("log.txt"), "log\n");
    Files.writeString(directory.resolve("out.txt"), "mine");
    Files.writeString(directory.resolve("tee.txt"), "tee");
    Result result =
        script(
            """
            each [pair.fr] { echo gone > $it }
            echo more >> log.txt
            echo one > out.txt
            echo two > out.txt
            echo gone | tac tee.txt
            """);
    assertTrue(result.err().contains("pair.fr is kept as pair.fr.~1~"), result.err());
    assertEquals(MODEL, Files.readString(directory.resolve("pair.fr.~1~")));
    assertEquals("log\nmore\n", Files.readString(directory.resolve("log.txt")));
    assertEquals("mine", Files.readString(directory.resolve("out.txt.~1~")));
    assertEquals("tee", Files.readString(directory.resolve("tee.txt.~1~")));
    assertEquals("two\n", Files.readString(directory.resolve("out.txt")));
    assertTrue(Files.notExists(directory.resolve("out.txt.~2~")));
  }

  @Test
  void aFailureEndsTheScriptWithItsPlace() throws Exception {
    assertEquals(
        new Result(
            1,
            "first\n",
            "s.gosh:2:14: error: the model has no particle, class or parameter Maa; did you mean"
                + " Ma?\n"),
        script("m = (load pair.fr)\necho first;  describe Maa\necho never\n"));
    Result inPipe = script("rules | sort\necho never\n");
    assertEquals(1, inPipe.status());
    assertTrue(inPipe.out().isEmpty() && inPipe.err().contains("error: no model is open"));
    String flag = script("load pair.fr\nrules --new\n").err();
    assertTrue(flag.contains("has no flag --new") && flag.contains("feynix rules"), flag);
    assertEquals(1, script("cat nothing\n").status());
    assertEquals(new Result(4, "", ""), script("exit 4\necho never\n"));
  }

  @Test
  void felixsCommandsAreThereAndAMissingBundleIsNamed() throws Exception {
    Result result =
        script(
            """
            scr:list | grep UfoExporter
            stop org.feynix.checks
            lb -s checks
            m = (load pair.fr)
            check
            """);
    assertTrue(
        result.out().matches("(?s).*UfoExporter in bundle.*Resolved.*org.feynix.checks.*"),
        result.out());
    assertEquals(
        "s.gosh:5:1: error: this needs the bundle org.feynix.checks, which is not running\n",
        result.err());
  }
}
