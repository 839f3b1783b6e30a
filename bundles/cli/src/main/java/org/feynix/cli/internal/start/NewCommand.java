package org.feynix.cli.internal.start;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.feynix.api.FeynixException;
import org.feynix.cli.internal.session.Services;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code feynix new}. */
@Command(
    name = "new",
    description = "Write a small add-on to the Standard Model, to begin a model with.",
    footer = {"", "Example: feynix new Mine --like zprime"},
    sortOptions = false)
public final class NewCommand implements Runnable {
  private static final String KINDS = "scalar|zprime|dark-matter";

  private final Services services;

  @Spec @Nullable CommandSpec command;

  @Parameters(paramLabel = "NAME", description = "The model's name. The file is NAME.fr.")
  String name = "";

  @Option(
      names = "--like",
      paramLabel = KINDS,
      description =
          "A singlet scalar (the default), a Z' of B - L, or a dark-matter fermion with a"
              + " mediator.")
  String like = "scalar";

  public NewCommand(Services services) {
    this.services = services;
  }

  @Override
  public void run() {
    String model = name.replaceFirst("\\.fr$", "");
    String text;
    try {
      text = template(model, like);
    } catch (FeynixException e) {
      throw new ParameterException(
          Objects.requireNonNull(command).commandLine(), e.getMessage(), e);
    }
    String file = model + ".fr";
    Path target = services.resolve(file);
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new FeynixException(file + " exists already");
    }
    try {
      write(target, text);
    } catch (IOException e) {
      throw FeynixException.of("write", Path.of(file), e);
    }
    services.console().note("Wrote " + file + "; go on with: feynix check sm " + file);
  }

  private static void write(Path target, String text) throws IOException {
    Path draft = target.resolveSibling(".feynix-" + UUID.randomUUID());
    try {
      Files.writeString(draft, text);
      Files.move(draft, target);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** The text of the file of a model with this name. */
  public static String template(String name, String like) {
    if (!name.matches("[A-Za-z][\\w-]*")) {
      throw new FeynixException(
          "The name must begin with a letter, and have only letters, digits, _ and -");
    }
    if (!List.of(KINDS.split("\\|")).contains(like)) {
      throw new FeynixException(
          "--like takes one of " + KINDS.replace("|", ", ") + ", not '" + like + "'");
    }
    String resource = "/templates/" + like + ".fr";
    try (InputStream template = NewCommand.class.getResourceAsStream(resource)) {
      return new String(Objects.requireNonNull(template).readAllBytes(), StandardCharsets.UTF_8)
          .replace("@NAME@", name)
          .replace("@FILE@", name + ".fr");
    } catch (IOException e) {
      throw FeynixException.of("read", Path.of(resource), e);
    }
  }
}
