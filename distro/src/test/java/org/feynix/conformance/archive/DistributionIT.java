package org.feynix.conformance.archive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive as a user installs it. */
class DistributionIT {
  private static Installation feynix;

  @BeforeAll
  static void unpack(@TempDir Path directory) throws Exception {
    feynix = Installation.in(directory);
  }

  private static List<Path> walk(Path root) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      return paths.sorted().toList();
    }
  }

  /** The superuser may write anywhere, so the test also looks whether anything was written. */
  private static List<String> state() throws IOException {
    return walk(feynix.home()).stream()
        .map(path -> path + " " + path.toFile().lastModified())
        .toList();
  }

  @Test
  void eightFirstRunsAtOnceExportTheStandardModelAndLeaveOneCache() throws Exception {
    Path user = feynix.user();
    Path link = Files.createDirectory(user.resolve("bin")).resolve("fx");
    Files.createSymbolicLink(link, link.getParent().relativize(Path.of(feynix.launcher())));
    feynix.succeed("chmod", "-R", "a-w", feynix.home().toString());
    List<String> before = state();
    List<Dialogue> runs = new ArrayList<>();
    try {
      for (int i = 0; i < 8; i++) {
        ProcessBuilder run =
            feynix.command(link.toString(), "export", "ufo", "sm", "-o", "out " + i);
        run.environment()
            .put("FEYNIX_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Dfeynix.archive.wait=" + (i > 0));
        runs.add(new Dialogue(run));
      }
      for (Dialogue run : runs) {
        run.await("Wrote out");
        assertEquals(0, run.status());
      }
      String vertices = Files.readString(user.resolve("out 0/vertices.py"));
      assertTrue(vertices.contains("[P.g, P.g, P.g, P.g]"));
      for (int i = 1; i < 8; i++) {
        assertEquals(vertices, Files.readString(user.resolve("out " + i + "/vertices.py")));
      }
      Path archive = awaitArchive(user.resolve(".cache/feynix"));
      ProcessBuilder logged = feynix.feynix("--version");
      logged.environment().put("FEYNIX_JAVA_OPTS", "-Xlog:class+load");
      assertTrue(
          feynix
              .succeed(logged)
              .contains("org.feynix.cli.internal.Main source: shared objects file"));

      Files.write(archive, Arrays.copyOf(Files.readAllBytes(archive), 100_000));
      assertTrue(feynix.succeed(feynix.feynix("--version")).startsWith("Feynix "));
      assertEquals(before, state());
    } finally {
      runs.forEach(Dialogue::close);
      feynix.succeed("chmod", "-R", "u+w", feynix.home().toString());
    }
  }

  /** The first run leaves the making to a process in the background, which may have won. */
  private static Path awaitArchive(Path cache) throws InterruptedException {
    for (int wait = 0; wait < 10 * Dialogue.PATIENCE_SECONDS; wait++) {
      List<String> names = Stream.of(cache.toFile().list()).sorted().toList();
      if (names.size() == 3 && names.get(2).endsWith(".jsa.stamp")) {
        return cache.resolve(names.get(0));
      }
      Thread.sleep(100);
    }
    throw new AssertionError("the cache has " + List.of(cache.toFile().list()));
  }

  @Test
  void bashCompletesFormatsModelsAndFiles() throws Exception {
    assumeTrue(Installation.isOnPath("bash"));
    Files.writeString(feynix.user().resolve("two words.fr"), "");
    String script =
        """
        . "$1/completion/feynix.bash"
        offer() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _feynix; printf '%s\\n' "${COMPREPLY[@]}"; }
        offer "$1/bin/feynix" export uf
        offer "$1/bin/feynix" export ufo -o x two
        offer "$1/bin/feynix" export ufo sm -O AddD
        """;
    assertEquals(
        "ufo\ntwo-scalars\ntwo words.fr\nAddDecays=\n",
        feynix.succeed("bash", "-c", script, "bash", feynix.home().toString()));
  }

  @Test
  void zshCompletesCommands() throws Exception {
    assumeTrue(Installation.isOnPath("zsh") && Installation.isOnPath("script"));
    Files.writeString(
        feynix.user().resolve(".zshrc"),
        "path=(\"$ROOT/bin\" $path); fpath=(\"$ROOT/completion\" $fpath); PS1='ready> '\n"
            + "autoload -U compinit; compinit -u -D\n");
    ProcessBuilder builder = TerminalIT.atTerminal(feynix, "zsh -d");
    builder.environment().put("ROOT", feynix.home().toString());
    try (Dialogue zsh = new Dialogue(builder)) {
      zsh.await("ready> ");
      zsh.type("feynix wid\t--help\r");
      zsh.await("Also write them as DECAY blocks");
    }
  }

  @Test
  void everyLibraryIsInTheNotices() throws Exception {
    List<String> named =
        Pattern.compile("`([\\w.]+)`")
            .matcher(Files.readString(feynix.home().resolve("THIRD-PARTY.md")))
            .results()
            .map(found -> found.group(1).replace('.', '/') + "/")
            .toList();
    Set<String> missing = new TreeSet<>();
    for (Path file : walk(feynix.home())) {
      if (!file.toString().endsWith(".jar")) continue;
      try (JarFile jar = new JarFile(file.toFile())) {
        jar.stream()
            .map(JarEntry::getName)
            .map(name -> name.replaceFirst("^META-INF/versions/\\d+/", ""))
            .filter(name -> name.matches(".*/.*\\.class") && !name.startsWith("org/feynix/"))
            .filter(name -> named.stream().noneMatch(name::startsWith))
            .forEach(name -> missing.add(name.replaceFirst("/[^/]*$", "")));
      }
    }
    assertEquals(Set.of(), missing, "add these to distro/resources/THIRD-PARTY.md");
    assertTrue(
        Files.readString(feynix.home().resolve("licences/texts/lgpl_v3/license.txt"))
            .contains("LESSER"));
  }

  @Test
  void theKitHasSourcesAndJavadoc() throws Exception {
    for (String part : List.of("sources.jar:Exporter.java", "javadoc.jar:Exporter.html")) {
      try (JarFile jar =
          new JarFile(feynix.home().resolve("sdk/feynix-api-" + part.split(":")[0]).toFile())) {
        assertTrue(jar.getEntry("org/feynix/api/export/" + part.split(":")[1]) != null, part);
      }
    }
  }

  @Test
  void watchExportsAgainWhenAnIncludedFileChangesAndOutlivesAFault() throws Exception {
    Path folder = Files.createDirectories(feynix.user().resolve("watched/parts")).getParent();
    Path part = Files.writeString(folder.resolve("parts/new.fr"), "LNew := lam H^3;");
    Files.writeString(folder.resolve("mine.fr"), "Get[\"parts/new.fr\"];");
    Path vertices = folder.resolve("out/vertices.py");
    try (Dialogue watch =
        new Dialogue(
            feynix.feynix(
                "export",
                "ufo",
                "sm",
                "watched/mine.fr",
                "-L",
                "LNew",
                "-o",
                "watched/out",
                "--watch"))) {
      watch.await("Watching");
      assertTrue(Files.readString(vertices).contains("[P.H, P.H, P.H]"));
      Files.writeString(part, "LNew := lamb H^4;");
      assertTrue(watch.await("Watching").contains("new.fr:1:9: error: unknown symbol lamb"));
      assertTrue(Files.readString(vertices).contains("[P.H, P.H, P.H]"));
      Files.writeString(part, "LNew := lam H^4;");
      watch.await("Watching");
      assertTrue(Files.readString(vertices).contains("[P.H, P.H, P.H, P.H]"));
    }
  }
}
