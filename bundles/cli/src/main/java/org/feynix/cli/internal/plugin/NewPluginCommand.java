package org.feynix.cli.internal.plugin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import org.feynix.api.FeynixException;
import org.feynix.api.FileTrees;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code feynix plugins new}. The project is built as the sample is, and takes its POM. */
@Command(name = "new", description = "Write the Maven project of a new exporter.")
final class NewPluginCommand implements Runnable {
  private static final List<String> KEYWORDS =
      List.of(
          ("abstract assert boolean break byte case catch char class const continue default do"
                  + " double else enum extends false final finally float for goto if implements"
                  + " import instanceof int interface long native new null package private"
                  + " protected public return short static strictfp super switch synchronized"
                  + " this throw throws transient true try void volatile while")
              .split(" "));

  @Spec @Nullable CommandSpec command;

  @Parameters(paramLabel = "NAME", description = "The format's name: a-z, then also 0-9.")
  String name = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Where to write (default: NAME). It must not exist.")
  @Nullable Path output;

  @Override
  public void run() {
    CommandSpec spec = Objects.requireNonNull(command);
    if (!name.matches("[a-z][a-z0-9]*") || KEYWORDS.contains(name)) {
      throw new ParameterException(
          spec.commandLine(),
          "NAME must be small letters and digits, begin with a letter, and be no keyword of Java");
    }
    Path target = Objects.requireNonNullElse(output, Path.of(name));
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new FeynixException(target + " exists already");
    }
    try {
      write(target.toAbsolutePath(), files());
    } catch (IOException e) {
      throw FeynixException.of("write", target, e);
    }
    spec.commandLine().getErr().println("Wrote " + target + "; its README.md says how to go on");
  }

  /** FEYNIX_HOME may be a link that outlasts this version, so it is preferred if it leads here. */
  private static Path home() throws IOException {
    Path actual = Path.of(System.getProperty("feynix.home", ".")).toAbsolutePath();
    Path given = Path.of(Objects.requireNonNullElse(System.getenv("FEYNIX_HOME"), "."));
    return given.isAbsolute() && Files.exists(given) && Files.isSameFile(given, actual)
        ? given
        : actual;
  }

  private Map<String, String> files() throws IOException {
    Path home = home();
    String type = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    String stem = "/java/org/example/" + name + "/" + type + "Exporter";
    Function<String, String> template =
        file ->
            read(home.resolve("sdk/template").resolve(file))
                .replace("@name@", name)
                .replace("@Name@", type)
                .replace("@NAME@", name.toUpperCase(Locale.ROOT));
    return Map.of(
        "pom.xml",
        read(home.resolve("sdk/sample/pom.xml"))
            .replace("qgraf", name)
            .replace(
                "${env.FEYNIX_HOME}", home.toString().replace("&", "&amp;").replace("<", "&lt;")),
        "README.md",
        template.apply("README.md"),
        ".gitignore",
        "target/\n",
        "src/main" + stem + ".java",
        template.apply("Exporter.java.txt"),
        "src/test" + stem + "Test.java",
        template.apply("ExporterTest.java.txt"));
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw FeynixException.of("read", file, e);
    }
  }

  private static void write(Path target, Map<String, String> files) throws IOException {
    Path draft = target.resolveSibling(".feynix-" + UUID.randomUUID());
    try {
      for (Map.Entry<String, String> entry : files.entrySet()) {
        Path file = draft.resolve(entry.getKey());
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        Files.writeString(file, entry.getValue());
      }
      Files.move(draft, target);
    } finally {
      FileTrees.delete(draft);
    }
  }
}
