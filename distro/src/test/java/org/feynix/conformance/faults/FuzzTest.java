package org.feynix.conformance.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;
import org.feynix.lab.Lab;
import org.feynix.lab.Product;
import org.feynix.lab.Toy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Damaged files end in a result or a diagnostic, and never in an internal error. */
@Timeout(600)
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("feynix.fuzz.rounds", 150);
  private static final long SEED = Long.getLong("feynix.fuzz.seed", 1);
  private static final Pattern TOKEN = Pattern.compile("[\\w$]+|->|==|:=|\\S");
  private static final List<String> PIECES =
      List.of(
          "{}", "0", "-1", "1.5", "10^20", "I", "\"s\"", "x", "x_", "True", "Null", "{1, 2}",
          "{{}}", "f[]", "1/0", "[", "]", "{", "}", ",", "(*", "\"", "\\[", "#", "&", ";;", ".",
          "1e999", "BLOCK", "DECAY");

  @TempDir Path directory;

  private static byte[] damaged(String text, SplittableRandom random) {
    List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
    MatchResult token = tokens.get(random.nextInt(tokens.size()));
    // Most changes of a word leave the syntax whole, and so reach the later stages.
    while (random.nextInt(8) > 0 && !token.group().matches("[\\w$]+")) {
      token = tokens.get(random.nextInt(tokens.size()));
    }
    String before = text.substring(0, token.start());
    String after = text.substring(token.end());
    String other = tokens.get(random.nextInt(tokens.size())).group();
    String changed =
        switch (random.nextInt(12)) {
          case 0 -> before;
          case 1 -> before + after;
          case 2 -> before + token.group() + " " + other + after;
          case 3, 4, 5, 6 -> before + other + after;
          default -> before + PIECES.get(random.nextInt(PIECES.size())) + after;
        };
    byte[] bytes = changed.getBytes(StandardCharsets.UTF_8);
    if (bytes.length > 0 && random.nextInt(10) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return bytes;
  }

  private void fuzz(String name, String sample, String script) throws IOException {
    SplittableRandom random = new SplittableRandom(SEED);
    Set<String> crashes = new TreeSet<>();
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Files.write(
          directory.resolve(name),
          round == 0 ? sample.getBytes(StandardCharsets.UTF_8) : damaged(sample, random));
      Lab lab = new Lab(directory);
      lab.session.setLimit(Limit.TIME, 60);
      try {
        lab.run(script);
      } catch (FeynixException e) {
        assertTrue(round > 0, e.getMessage());
        refused++;
      } catch (RuntimeException | StackOverflowError e) {
        crashes.add(
            e
                + " at "
                + Arrays.stream(e.getStackTrace())
                    .filter(frame -> frame.getClassName().startsWith("org.feynix"))
                    .limit(3)
                    .toList());
      }
    }
    assertEquals("", String.join("\n", crashes));
    assertTrue(refused > 0 && refused < ROUNDS - 1, refused + " were refused");
  }

  @Test
  void models() throws IOException {
    fuzz(
        "m.fr",
        Toy.MODEL
            + "L := I ebar.Ga[mu].DC[e, mu] + DC[phibar, mu] DC[phi, mu] + y[i, j] h nbar[s,"
            + " i].n[s, j] + z h^3;",
        "LoadModel[\"m.fr\"]; WriteUFO[L, Output -> \"out\"]");
  }

  @Test
  void superfieldModels() throws IOException {
    String model = Files.readString(Product.MODELS.resolve("wess-zumino.fr"));
    fuzz(
        "m.fr",
        model.replaceAll("(?s)\\(\\*.*?\\*\\)", ""),
        "LoadModel[\"m.fr\"]; FeynmanRules[LWZ, ScreenOutput -> False]");
  }

  @Test
  void restrictions() throws IOException {
    Files.writeString(directory.resolve("m.fr"), Toy.MODEL);
    fuzz(
        "m.rst",
        "M$Restrictions = {Me -> 0, y[i_, j_] :> 0 /; i != j, w[1] -> 2 g};",
        "LoadModel[\"m.fr\"]; LoadRestriction[\"m.rst\"]; FeynmanRules[y[i, j] h nbar[s, i].n[s,"
            + " j]]");
  }

  @Test
  void cards() throws IOException {
    fuzz(
        "c.dat",
        "BLOCK FRBLOCK Q= 91.\n"
            + " 1 0.5D0 # ee\n"
            + " 2 1.2\n"
            + "BLOCK MASS\n"
            + " 9000001 900\n"
            + "DECAY 9000001 Auto\n"
            + " 0.5 2 1 -1\n",
        Toy.MODEL + "LoadModel[]; ReadLHAFile[Input -> \"c.dat\"]");
  }

  @Test
  void parameterFiles() throws IOException {
    fuzz(
        "p.pars",
        "Feynix$ParameterFormat = 1;\n"
            + "M$ExtParams = {ee -> 0.3, g -> 1/2};\n"
            + "M$Masses = {MX -> 125};\n",
        Toy.MODEL + "LoadModel[]; ReadParameters[Input -> \"p.pars\"]");
  }

  @Test
  void notebooks() throws IOException {
    Files.writeString(directory.resolve("m.fr"), Toy.MODEL + "L = h^3;");
    fuzz(
        "n.nb",
        Files.readString(Path.of("src", "test", "resources", "export.nb")),
        "Get[\"n.nb\"]");
  }
}
