package org.feynix.conformance.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feynix.conformance.commands.CommandLineTest.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first steps of a new user: templates, what an add-on adds, and the order of the words. */
class StartTest {
  private static final String SCALARS =
      """
      M$Parameters = {k == {Value -> 0.5, InteractionOrder -> {NP, 1}}};
      M$ClassesDescription = {
        S[1] == {ClassName -> x, ParticleName -> "x'", SelfConjugate -> True, Mass -> 0, PDG -> 101},
        S[2] == {ClassName -> y, SelfConjugate -> True, Mass -> 0, PDG -> 102}};
      L := -k x^2 y^2/4 - k x^4/24 - k y^4/24;
      """;

  @TempDir Path directory;

  private Result feynix(String... words) throws Exception {
    return CommandLineTest.launch(directory, words);
  }

  private String shell(String commands) throws Exception {
    Result result = feynix("shell", "-c", commands);
    assertEquals(0, result.status(), result.err());
    return result.out();
  }

  private static double after(String pattern, String text) {
    Matcher found = Pattern.compile(pattern + "([\\d.e+-]+)").matcher(text);
    assertTrue(found.find(), text);
    return Double.parseDouble(found.group(1));
  }

  private void assertSound(String like, String particle, double width) throws Exception {
    String out =
        shell(
            "new Mine --like %s; feynix check sm Mine.fr; load sm Mine.fr; feynix widths --particle %s"
                .formatted(like, particle));
    assertTrue(out.startsWith("0 errors, 0 warnings"), out);
    assertEquals(width, after("GeV, width ", out), 1e-4 * width);
    String file = Files.readString(directory.resolve("Mine.fr"));
    assertEquals(width, after("\\{W" + particle + ", ", file), 1e-3 * width);
  }

  @Test
  void theScalarDecaysToTopQuarksAndGluons() throws Exception {
    double tops = 3 * Math.pow(172 / 2000.0, 2) * 500 / (8 * Math.PI);
    double gluons = 2 * Math.pow(0.01 * 4 * Math.PI * 0.1184 / 2000, 2) * 500 * 500 * 500 / Math.PI;
    assertSound("scalar", "S0", tops * Math.pow(1 - Math.pow(344 / 500.0, 2), 1.5) + gluons);
  }

  @Test
  void theZprimeHasTheWidthOfBMinusL() throws Exception {
    assertSound("zprime", "Zp", (3 + 3 * 0.5 + 6 * 3 / 9.0) * 0.01 * 3000 / (12 * Math.PI));
  }

  @Test
  void theMediatorDecaysToDarkMatter() throws Exception {
    assertSound("dark-matter", "Med", 0.25 * 1500 * Math.pow(1 - 1 / 225.0, 2) / (16 * Math.PI));
  }

  @Test
  void newKeepsAFileThatIsThere() throws Exception {
    Files.writeString(directory.resolve("Mine.fr"), "mine");
    assertEquals(
        new Result(1, "", "feynix: error: Mine.fr exists already\n"), feynix("new", "Mine"));
    assertEquals("mine", Files.readString(directory.resolve("Mine.fr")));
  }

  private static List<String> particles(JsonObject document, String key) {
    return document.getAsJsonArray(key).asList().stream()
        .map(JsonElement::getAsJsonObject)
        .map(
            one ->
                one.get("particles").toString().replaceAll("\\W", "")
                    + (one.has("before") ? "*" : ""))
        .toList();
  }

  @Test
  void rulesNewHasWhatIsAddedChangedAndRemoved() throws Exception {
    Files.writeString(directory.resolve("more.fr"), "LMore := vev H^3 + H^5/vev + lam H^4/4;");
    Result result = feynix("--json", "rules", "sm", "--new", "more.fr", "-r", "massless");
    JsonObject document = JsonParser.parseString(result.out()).getAsJsonObject();
    assertEquals(List.of("HHH*", "HHHHH"), particles(document, "vertices"));
    assertEquals(List.of("HHHH"), particles(document, "removed"));
  }

  @Test
  void flagsStandAnywhereAndParticlesHaveTheirPrintedNames() throws Exception {
    Files.writeString(directory.resolve("s.fr"), SCALARS);
    double sigma = 0.3893794e9 * 0.25 / (16 * Math.PI * 500 * 500);
    Result result = feynix("-j", "1", "xsec", "s.fr", "--energy", "500", "x' y > x' y");
    assertEquals(sigma, after("GeV: ", result.out()), 1e-6 * sigma);
    assertTrue(feynix("-O", "Free={x'}", "rules", "s.fr").err().endsWith("\n1 vertex\n"));
  }

  @Test
  void aWrongUsageHasTheErrorAndOneLineOfHelp() throws Exception {
    assertEquals(
        new Result(
            2,
            "",
            """
            Unknown option '--jsno'; did you mean --json?
            Usage: feynix rules MODEL... [OPTIONS]; see 'feynix rules --help'
            """),
        feynix("rules", "--jsno", "sm"));
    assertTrue(
        feynix("chek", "sm").err().startsWith("Unknown command 'chek'; did you mean check?"));
  }

  @Test
  void theShellRunsCommandsOnTheOpenModelAndInItsDirectory() throws Exception {
    Files.writeString(Files.createDirectory(directory.resolve("sub")).resolve("s.fr"), SCALARS);
    String out =
        shell(
            "cd sub; load s.fr; set k 2; xsec 'x y > x y' --energy 5e2; validate --html r.html;"
                + " diff s.fr s.fr; help");
    double sigma = 0.3893794e9 * 4 / (16 * Math.PI * 500 * 500);
    assertEquals(sigma, after("GeV: ", out), 1e-6 * sigma);
    assertTrue(Files.exists(directory.resolve("sub/r.html")) && out.contains("models agree"), out);
    for (String line : feynix("--help").out().split("Commands:")[1].split("\n")) {
      String name = line.replaceFirst("^  (\\w+) .*", "$1");
      if (name.equals(line) || name.equals("shell")) continue;
      assertTrue(out.contains("fr:" + name + " "), name);
    }
    Result refused = feynix("shell", "-c", "load sub/s.fr; xsec 'x y > x y' --energy 9 --set k=1");
    assertTrue(refused.status() == 1 && refused.err().contains("would change the open model"));
  }

  @Test
  void anAddOnCreditsItsOwnAuthors() throws Exception {
    Files.writeString(
        directory.resolve("ada.fr"),
        "M$Information = {Authors -> {\"Ada L\", \"Łucja Müller-Bjørn\"}};");
    Files.writeString(directory.resolve("none.fr"), "LMore := vev H^3;");
    List<String> formats =
        List.of("ufo", "calchep", "feynarts", "sherpa", "whizard", "latex", "json");
    StringBuilder script = new StringBuilder("load ada.fr sm -L 'vev H^3'; ");
    formats.forEach(format -> script.append("export " + format + " -o " + format + "; "));
    String out = shell(script + "load sm none.fr; info; load sm higgs-gluon; echo bundled; info");
    assertFalse(out.split("bundled")[0].contains("project"), out);
    assertTrue(out.split("bundled")[1].contains("The Feynix project"), out);
    for (String format : formats) {
      StringBuilder text = new StringBuilder();
      try (var files = Files.walk(directory.resolve(format))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          text.append(Files.readString(file));
        }
      }
      assertTrue(text.indexOf("Ada L") >= 0 && text.indexOf("Feynix project") < 0, format);
      if (List.of("calchep", "sherpa", "whizard").contains(format)) {
        assertTrue(text.indexOf("Lucja Muller-Bjorn") >= 0, format);
      }
    }
  }
}
