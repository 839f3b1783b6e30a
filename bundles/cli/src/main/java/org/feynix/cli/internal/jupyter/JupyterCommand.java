package org.feynix.cli.internal.jupyter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.feynix.api.ExpressionService;
import org.feynix.api.Session;
import org.feynix.api.application.Notebooks;
import org.feynix.cli.internal.session.Services;
import org.feynix.cli.internal.session.SessionOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code feynix jupyter}. */
@Command(
    name = "jupyter",
    synopsisSubcommandLabel = "COMMAND",
    description = "Work in Jupyter notebooks: install the kernel, or convert a notebook.")
public final class JupyterCommand {
  private final Services services;

  public JupyterCommand(Services services) {
    this.services = services;
  }

  private Notebooks notebooks() {
    return services.get(Notebooks.class, "jupyter");
  }

  @Command(
      name = "install",
      description = "Register the kernel with Jupyter. The options apply to all its notebooks.")
  void install(
      @Option(
              names = "--prefix",
              paramLabel = "DIR",
              description =
                  "Install into this environment, as in $CONDA_PREFIX, and not for the user.")
          @Nullable Path prefix,
      @Mixin SessionOptions common) {
    Path file =
        notebooks().install(services.open(common), Optional.ofNullable(prefix), repeated(common));
    services.console().note("Wrote " + file + ". In Jupyter, choose the kernel Feynix.");
  }

  /** The options as they were given, with paths that hold in any folder. */
  private static List<String> repeated(SessionOptions common) {
    List<String> words = new ArrayList<>();
    for (OptionSpec option :
        Objects.requireNonNull(common.command).commandLine().getParseResult().matchedOptionsSet()) {
      String name = option.longestName();
      if (name.equals("--prefix")) continue;
      if (option.arity().max() == 0) {
        words.add(name);
        continue;
      }
      boolean paths = option.auxiliaryTypes()[0] == Path.class;
      for (String value : option.originalStringValues()) {
        words.add(name + "=" + (paths ? Path.of(value).toAbsolutePath().normalize() : value));
      }
    }
    return words;
  }

  @Command(name = "convert", description = "Make a Jupyter notebook of a Mathematica notebook.")
  void convert(
      @Parameters(paramLabel = "NOTEBOOK", description = "The .nb file.") String notebook,
      @Option(
              names = {"-o", "--output"},
              paramLabel = "FILE",
              description = "The file to write (default: beside the notebook, with .ipynb).")
          @Nullable String output,
      @Mixin SessionOptions common) {
    Session session = services.open(common);
    String target = output != null ? output : notebook.replaceFirst("(?i)\\.nb$", "") + ".ipynb";
    notebooks().convert(session, session.resolve(notebook), session.resolve(target));
    services.console().note("Wrote " + target);
  }

  @Command(name = "kernel", hidden = true, description = "Run the kernel. Jupyter does this.")
  void kernel(
      @Parameters(paramLabel = "FILE", description = "Jupyter's connection file.") Path connection,
      @Mixin SessionOptions common) {
    ExpressionService expressions = services.get(ExpressionService.class);
    notebooks()
        .serve(
            connection,
            reporter -> {
              Session session = expressions.open(Path.of(""), reporter, common.threads());
              common.applyTo(session);
              return session;
            });
  }
}
