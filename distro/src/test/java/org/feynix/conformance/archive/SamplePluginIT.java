package org.feynix.conformance.archive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The way of a plugin's author, with nothing but the unpacked archive. */
class SamplePluginIT {
  private static final int CYCLES = 50;
  private static Installation feynix;
  private static Path first;
  private static Path second;

  @BeforeAll
  static void buildTheSample(@TempDir Path directory) throws Exception {
    assumeTrue(Installation.isOnPath("mvn"));
    feynix = Installation.in(directory);
    Path project = feynix.user().resolve("sample");
    feynix.succeed("cp", "-R", feynix.home().resolve("sdk/sample").toString(), project.toString());
    assertTrue(
        feynix
            .maven(project, "-Dfeynix.home=" + feynix.home())
            .contains("Tests run: 2, Failures: 0"));
    first = project.resolve("target/qgraf.jar");

    // The next edition has another heading, and is compiled against the API jar and nothing else.
    Path source = project.resolve("src/main/java/org/example/qgraf/ModelFile.java");
    Files.writeString(source, Files.readString(source).replace("Written by", "Rewritten by"));
    Path classes = Files.createDirectory(project.resolve("edited"));
    PluginJars.compile(classes, List.of(source), feynix.home().resolve("sdk/feynix-api.jar"));
    second = Files.copy(first, project.resolve("second.jar"));
    try (FileSystem jar = FileSystems.newFileSystem(second)) {
      String name = "org/example/qgraf/ModelFile.class";
      Files.copy(classes.resolve(name), jar.getPath(name), StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static String heading() throws IOException {
    return Files.readAllLines(feynix.user().resolve("TwoScalars_QGRAF/model.qgraf")).get(0);
  }

  private static void cycle(Dialogue shell, Path jar) throws Exception {
    Files.copy(first, jar);
    shell.await("Loaded org.example.qgraf");
    shell.ask("export qgraf");
    assertEquals("% Written by Feynix", heading());
    assertTrue(shell.ask("help export").contains("Orders=True"));

    Files.write(jar, Files.readAllBytes(second));
    shell.await("Updated org.example.qgraf");
    shell.ask("eval 'WriteQGRAFOutput[LGauge]'");
    assertEquals("% Rewritten by Feynix", heading());

    Files.delete(jar);
    shell.await("Withdrew org.example.qgraf");
    assertTrue(shell.ask("export qgraf").contains("unknown format qgraf"));
    assertTrue(
        shell
            .ask("eval 'WriteQGRAFOutput[LGauge];'")
            .contains("unknown function WriteQGRAFOutput"));
  }

  /** The class loaders of bundles that a full collection leaves alive. */
  private static int loaders(Dialogue shell) throws Exception {
    String histogram =
        feynix.succeed(
            Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
            "" + shell.pid(),
            "GC.class_histogram");
    Matcher line =
        Pattern.compile(": +(\\d+) +\\d+ +\\S+\\$BundleClassLoader\\s").matcher(histogram);
    assertTrue(line.find(), histogram);
    return Integer.parseInt(line.group(1));
  }

  @Test
  void theSampleComesChangesAndGoesFiftyTimesWithoutALeak() throws Exception {
    Path folder = Files.createDirectory(feynix.user().resolve("my plugins"));
    Path jar = folder.resolve("qgraf.jar");
    ProcessBuilder builder = feynix.feynix("shell", "--plugins", folder.toString());
    // A loader that only a soft reference keeps is no leak.
    builder
        .environment()
        .put("FEYNIX_JAVA_OPTS", Installation.QUICK + " -XX:SoftRefLRUPolicyMSPerMB=0");
    try (Dialogue shell = new Dialogue(builder)) {
      shell.ask("load two-scalars -L LGauge; set aS 0.25; export ufo; plugins");
      int atStart = loaders(shell);
      cycle(shell, jar);
      // Java 17 keeps the class of the record that it has linked last, and so one loader.
      int before = loaders(shell);
      assertTrue(before <= atStart + 1);
      for (int i = 1; i < CYCLES; i++) cycle(shell, jar);
      assertEquals("0.25", shell.ask("value aS"));
      assertEquals(before, loaders(shell));

      // The count does see a plugin's loader.
      Files.copy(first, jar);
      shell.await("Loaded org.example.qgraf");
      assertEquals(before + 1, loaders(shell));
    }
  }

  @Test
  void helpAndCompletionKnowThePluginsOfTheEnvironment() throws Exception {
    for (List<String> words :
        List.of(List.of("export", "--help"), List.of("__complete", "export", "q"))) {
      ProcessBuilder builder = feynix.feynix(words.toArray(String[]::new));
      builder.environment().put("FEYNIX_PLUGINS", "nowhere:" + first.getParent());
      assertTrue(feynix.succeed(builder).contains("qgraf"));
    }
  }

  @Test
  void aNewProjectBuildsAndExports() throws Exception {
    feynix.succeed(feynix.feynix("plugins", "new", "mine"));
    assertTrue(feynix.maven(feynix.user().resolve("mine")).contains("Tests run: 1, Failures: 0"));
    feynix.succeed(
        feynix.feynix("export", "mine", "two-scalars", "--plugins", "mine/target", "-o", "m"));
    assertTrue(Files.readAllLines(feynix.user().resolve("m/vertices.txt")).contains("g g g g"));
    assertEquals(1, feynix.run(feynix.feynix("plugins", "new", "mine")).status());
    assertEquals(2, feynix.run(feynix.feynix("plugins", "new", "../up")).status());
  }

  /** The numbers of tree diagrams, in the unitary gauge, are those of the textbooks. */
  @Test
  void qgrafReadsTheStandardModel() throws Exception {
    String qgraf = System.getenv("FEYNIX_QGRAF");
    assumeTrue(qgraf != null, "FEYNIX_QGRAF names the program");
    feynix.succeed(
        feynix.feynix(
            "export",
            "qgraf",
            "sm",
            "--gauge",
            "unitary",
            "-r",
            "diagonal-ckm",
            "--plugins",
            first.getParent().toString(),
            "-o",
            "q"));
    // WW has γ, Z, H and ν; Bhabha has γ, Z and H in two channels; QED^0 leaves the gluon.
    Map<String, Integer> diagrams =
        Map.of(
            "G, G; out = G, G;|", 4,
            "G, G; out = G, G, G;|", 25,
            "e, ebar; out = W, Wbar;|", 4,
            "e, ebar; out = e, ebar;|", 6,
            "u, ubar; out = t, tbar;|true = vsum[QED, 0, 0];", 1);
    Files.writeString(
        feynix.user().resolve("none.sty"), "<prologue>\n<diagram>\n<epilogue>\n<exit>\n");
    for (Map.Entry<String, Integer> process : diagrams.entrySet()) {
      String control =
          "output = ''; style = 'none.sty'; model = 'q/model.qgraf'; in = "
              + process.getKey().replace("|", "loops = 0; loop_momentum = k; options = ;");
      Files.writeString(feynix.user().resolve("qgraf.dat"), control.replace(";", ";\n"));
      try (Dialogue run = new Dialogue(feynix.command(qgraf))) {
        run.await("total =");
        assertEquals("" + process.getValue(), run.await("connected").strip(), control);
      }
    }
  }
}
