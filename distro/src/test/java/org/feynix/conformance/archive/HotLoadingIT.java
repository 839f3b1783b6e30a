package org.feynix.conformance.archive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.feynix.conformance.commands.CommandLineTest.Result;
import org.feynix.launcher.Platform;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faulty plugins, and bundles that come and go under a running shell. */
class HotLoadingIT {
  private static final String FUNCTION =
      "implements LanguageFunction { public Set<String> names() { %s } public Optional<Expr>"
          + " apply(Invocation call) { return Optional.of(Exprs.integer(7)); } }";
  private static final String THROW = "throw new IllegalStateException(\"%s\");";

  private static Installation feynix;
  private static PluginJars jars;

  @BeforeAll
  static void compile(@TempDir Path directory) throws Exception {
    feynix = Installation.in(directory);
    jars =
        new PluginJars(
            feynix,
            Map.of(
                "Seven", FUNCTION.formatted("return Set.of(\"Seven\");"),
                "Nameless", FUNCTION.formatted(THROW.formatted("no names")),
                "Unborn",
                    FUNCTION.formatted(
                        "return Set.of(); } public Unborn() {" + THROW.formatted("no birth")),
                "Mute",
                    PluginJars.exporter(
                        "mute",
                        "} public List<ExportOption> options() {" + THROW.formatted("no options")),
                "Rival", PluginJars.exporter("ufo", ""),
                "Sore",
                    PluginJars.exporter(
                        "sore",
                        "Files.writeString(request.directory().resolve(\"half\"), \"\");"
                            + THROW.formatted("no export")),
                "Slow",
                    PluginJars.exporter(
                        "slow",
                        """
                        Files.writeString(request.directory().resolve("half"), "");
                        request.reporter().note("under way");
                        while (!Files.exists(Path.of("go on"))) {
                          java.util.concurrent.locks.LockSupport.parkNanos(20_000_000);
                        }
                        """),
                "Grumpy",
                    "implements BundleActivator { public void stop(BundleContext c) {}"
                        + " public void start(BundleContext c) {"
                        + THROW.formatted("no start")
                        + "} }"));
  }

  private static Path add(Path folder, String name) throws IOException {
    return jars.write(folder.resolve(name + ".jar"), name, Map.of());
  }

  private static void assertHas(String text, String... parts) {
    for (String part : parts) assertTrue(text.contains(part), () -> "no " + part + " in:\n" + text);
  }

  private static void assertNothingWritten(String output) throws IOException {
    try (Stream<Path> files = Files.list(feynix.user())) {
      assertEquals(
          List.of(),
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.equals(output) || name.startsWith(".feynix"))
              .toList());
    }
  }

  @Test
  void eachFaultyPluginIsNamedWithItsCauseAndHarmsNothing() throws Exception {
    Path folder = Files.createDirectory(feynix.user().resolve("faulty"));
    byte[] sound = Files.readAllBytes(add(folder, "Seven"));
    for (String name : List.of("Nameless", "Unborn", "Mute", "Rival", "Grumpy")) add(folder, name);
    Files.writeString(folder.resolve("text.jar"), "no jar");
    Files.write(folder.resolve("half.jar"), Arrays.copyOf(sound, sound.length / 2));
    sound[sound.length / 2] ^= 1;
    Files.write(folder.resolve("flipped.jar"), sound);
    Files.copy(feynix.home().resolve("lib/feynix-launcher-1.0.0.jar"), folder.resolve("plain.jar"));
    Files.copy(feynix.home().resolve("sdk/feynix-api.jar"), folder.resolve("api.jar"));
    jars.write(
        folder.resolve("future.jar"),
        "Sore",
        Map.of("Import-Package", "org.feynix.api.export;version=\"[9.1,10)\""));

    Result listed = feynix.run(feynix.feynix("plugins", "--plugins", "faulty"));
    String cause = ".jar\n    cause: ";
    assertHas(
        listed.out(),
        "Nameless" + cause + "it throws java.lang.IllegalStateException: no names",
        "Unborn" + cause + "its component Unborn throws java.lang.IllegalStateException: no birth",
        "Mute" + cause + "it throws java.lang.IllegalStateException: no options",
        "Grumpy" + cause + "it fails to start: java.lang.IllegalStateException: no start",
        "Rival" + cause + "the format ufo belongs to org.feynix.ufo already",
        "text" + cause + "it is damaged",
        "half" + cause + "it is damaged or not copied in full",
        "flipped" + cause + "it is damaged",
        "plain" + cause + "it is no OSGi bundle",
        "api" + cause + "org.feynix.api is part of the kernel",
        "future" + cause + "it needs the package org.feynix.api.export from version 9.1.0",
        "functions: Seven");

    Result run =
        feynix.run(
            feynix.feynix(
                "--plugins",
                "faulty",
                "run",
                "-e",
                "LoadModel[\"two-scalars\"]; WriteUFO[LGauge]; Seven[]"));
    assertEquals(0, run.status(), run.err());
    assertEquals("7\n", run.out());
    assertFalse(run.err().contains("\tat "), run.err());
  }

  @Test
  void pluginsChangeUnderARunningShell() throws Exception {
    Path folder = feynix.user().resolve("later");
    try (Dialogue shell = new Dialogue(feynix.feynix("shell", "--plugins", "later"))) {
      shell.ask("load two-scalars -L LGauge");
      Path seven = add(Files.createDirectory(folder), "Seven");
      shell.await("Loaded Seven");
      assertEquals("7", shell.ask("eval 'Seven[]'"));

      byte[] whole = Files.readAllBytes(seven);
      Files.write(seven, Arrays.copyOf(whole, whole.length / 2));
      shell.await("not copied in full");
      Files.write(seven, whole);
      shell.await("Loaded Seven");

      add(folder, "Sore");
      shell.await("Loaded Sore");
      assertHas(shell.ask("export sore -o sore"), "export as sore failed with", "no export");
      assertNothingWritten("sore");

      Path slow = add(folder, "Slow");
      shell.await("Loaded Slow");
      shell.type("try { export slow -o slow } catch { echo ($exception message) }\n");
      shell.await("under way");
      Files.delete(slow);
      shell.await("Withdrew Slow");
      Files.createFile(feynix.user().resolve("go on"));
      shell.await("stopped or replaced during the export; nothing was written");
      assertNothingWritten("slow");

      // Felix's own commands pass by the trial that the folders give a plugin.
      for (String name : List.of("Nameless", "Mute")) {
        shell.ask("start '" + add(feynix.user(), name).toUri() + "'");
      }
      assertHas(shell.ask("plugins"), "no names", "no options");
      assertEquals("7", shell.ask("eval 'fresh = Seven[]'"));
      assertHas(shell.ask("export ufo -o sound"), "Wrote sound");
    }
  }

  @Test
  void everyBuiltInBundleCanGoComeBackAndBeReplaced() throws Exception {
    Path folder = Files.createDirectory(feynix.user().resolve("own"));
    Path bundles = feynix.home().resolve("bundles");
    Map<String, String> needs =
        Map.of(
            "ufo", "eval 'WriteUFO[L]'",
            "decays", "widths",
            "spectrum", "spectrum",
            "weyl", "eval 'WeylToDirac[0]'",
            "superspace", "eval 'Theta2Component[0]'",
            "rules", "rules");
    try (Dialogue shell = new Dialogue(feynix.feynix("shell", "--plugins", "own"))) {
      shell.ask("load two-scalars -L LGauge; set aS 0.25; rules");
      String before = shell.ask("formats") + "\n" + shell.ask("rules");
      for (Path jar : Platform.jars(bundles)) {
        String name = jar.getFileName().toString().replaceAll("^feynix-|\\.jar$", "");
        if (name.matches("api|contracts|algebra|expression|model|cli|org\\..*")) continue;
        Path aside = Files.move(jar, feynix.user().resolve(jar.getFileName()));
        shell.await("Withdrew org.feynix." + name);
        if (needs.containsKey(name)) {
          assertHas(shell.ask(needs.get(name)), "failed:", "org.feynix." + name);
        }
        Files.move(aside, jar);
        shell.await("Loaded org.feynix." + name);
      }
      assertEquals(before, shell.ask("formats") + "\n" + shell.ask("rules"));
      assertEquals("0", shell.ask(needs.get("weyl")));

      Path own = Files.copy(bundles.resolve("feynix-ufo.jar"), folder.resolve("my-ufo.jar"));
      shell.await("my-ufo.jar takes its place");
      assertHas(shell.ask("export ufo -o replaced"), "Wrote replaced");
      Files.delete(own);
      shell.await("Loaded org.feynix.ufo 1.0.0 (feynix-ufo.jar)");
      assertHas(shell.ask("export ufo -o restored"), "Wrote restored");
      assertEquals("0.25", shell.ask("value aS"));
    }
  }
}
