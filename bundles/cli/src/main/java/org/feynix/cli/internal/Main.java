package org.feynix.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.feynix.cli.internal.command.CheckCommand;
import org.feynix.cli.internal.command.Completion;
import org.feynix.cli.internal.command.DiffCommand;
import org.feynix.cli.internal.command.ExportCommand;
import org.feynix.cli.internal.command.RulesCommand;
import org.feynix.cli.internal.command.RunCommand;
import org.feynix.cli.internal.command.ServeCommand;
import org.feynix.cli.internal.command.ShellCommand;
import org.feynix.cli.internal.command.SpectrumCommand;
import org.feynix.cli.internal.command.ValidateCommand;
import org.feynix.cli.internal.command.WidthsCommand;
import org.feynix.cli.internal.command.XsecCommand;
import org.feynix.cli.internal.jupyter.JupyterCommand;
import org.feynix.cli.internal.plugin.Plugins;
import org.feynix.cli.internal.plugin.PluginsCommand;
import org.feynix.cli.internal.rge.RgeCommand;
import org.feynix.cli.internal.session.Console;
import org.feynix.cli.internal.session.ModelOptions;
import org.feynix.cli.internal.session.Services;
import org.feynix.cli.internal.start.NewCommand;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The service that the launcher calls with the arguments; it returns the exit status. */
@Component
@Command(
    name = "feynix",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Derives the Feynman rules of a model in the FeynRules language, and writes them for event"
            + " generators.",
    footer = {
      "",
      "Example: feynix export ufo sm -o sm_UFO",
      "Exit status: 0 success, 1 faulty model or input, 2 wrong usage."
    })
public final class Main implements org.feynix.api.application.CommandLine {
  private static final List<String> COMMANDS =
      List.of(
          "new",
          "run",
          "export",
          "rules",
          "widths",
          "spectrum",
          "rge",
          "check",
          "validate",
          "xsec",
          "diff",
          "shell",
          "serve",
          "jupyter",
          "plugins");

  private static final List<String> ABOUT_FEYNIX = List.of("-h", "--help", "-V", "--version");

  private final BundleContext context;
  private final Plugins plugins;

  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      description = "Show a stack trace with each error.")
  void debug(boolean wanted) {
    if (wanted) System.setProperty("feynix.debug", "true");
  }

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "Also load the plugins in this folder.")
  void pluginFolders(@Nullable List<Path> folders) {
    if (folders != null) plugins.add(folders);
  }

  @Activate
  public Main(BundleContext context) {
    this.context = context;
    this.plugins = new Plugins(context);
    // Picocli would load these types, which no option has, to make their converters.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
  }

  @Override
  public int run(List<String> arguments) {
    return run(arguments, Optional.empty());
  }

  @Override
  public int run(List<String> arguments, Host host) {
    return run(arguments, Optional.of(host));
  }

  private int run(List<String> arguments, Optional<Host> host) {
    Console console = new Console(System.out, System.err, Boolean.getBoolean("feynix.terminal"));
    Services services = new Services(context, console, host);
    String first = arguments.isEmpty() ? "" : arguments.get(0);
    try {
      CommandLine commandLine = commandLine(services, first, ABOUT_FEYNIX.containsAll(arguments));
      if (!first.equals("__complete") || arguments.size() == 1) {
        List<String> words =
            Line.of(commandLine, arguments)
                .map(line -> onOpenModel(line, services))
                .map(Line::words)
                .orElse(arguments);
        return commandLine.execute(words.toArray(new String[0]));
      }
      new Completion(services, plugins, commandLine.getCommandSpec())
          .candidates(arguments.subList(1, arguments.size()))
          .forEach(console::print);
      return 0;
    } catch (StackOverflowError | OutOfMemoryError | LinkageError e) {
      return console.fail(e);
    }
  }

  @Override
  public List<String> commands() {
    return COMMANDS;
  }

  @Override
  public String describe(String name) {
    Console console = new Console(System.out, System.err, false);
    Object command = command(name, new Services(context, console, Optional.empty()));
    return String.join(" ", summary(command).usageMessage().description());
  }

  @Override
  public List<String> complete(List<String> words) {
    Console console = new Console(System.out, System.err, false);
    Services services = new Services(context, console, Optional.empty());
    return new Completion(
            services, plugins, commandLine(services, words.get(0), false).getCommandSpec())
        .candidates(words);
  }

  @Override
  public String template(String name, String like) {
    return NewCommand.template(name, like);
  }

  /** A command that works on a model and names none gets the one that is open in its host. */
  private static Line onOpenModel(Line line, Services services) {
    boolean takesModel =
        line.command().mixins().values().stream()
            .anyMatch(mixin -> mixin.userObject() instanceof ModelOptions);
    return takesModel && line.lacksOperand() && services.host().flatMap(Host::model).isPresent()
        ? line.withModel(ModelOptions.OPEN)
        : line;
  }

  /**
   * Reading a command's options takes time, so one that is named first stays alone, and none is
   * read where the commands are only listed.
   */
  private CommandLine commandLine(Services services, String first, boolean onlyListed) {
    CommandLine root = new CommandLine(this);
    root.getCommandSpec().version("Feynix " + context.getBundle().getVersion());
    for (String name : COMMANDS.contains(first) ? List.of(first) : COMMANDS) {
      Object command = command(name, services);
      root.addSubcommand(name, onlyListed ? summary(command) : command);
    }
    CommandLine export = root.getSubcommands().get("export");
    if (export != null) {
      export
          .getHelpSectionMap()
          .put(
              UsageMessageSpec.SECTION_KEY_FOOTER,
              help -> ExportCommand.formats(services, plugins));
    }
    return root.setExpandAtFiles(false)
        .registerConverter(Path.class, services::resolve)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Usage::misused)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> services.console().fail(failure))
        .setExecutionStrategy(
            parsed -> {
              Integer helped = CommandLine.executeHelpRequest(parsed);
              if (helped != null) return helped;
              plugins.load(services.console());
              return new CommandLine.RunLast().execute(parsed);
            });
  }

  private static CommandSpec summary(Object command) {
    CommandSpec summary = CommandSpec.create();
    summary
        .usageMessage()
        .description(command.getClass().getAnnotation(Command.class).description());
    return summary;
  }

  private Object command(String name, Services services) {
    return switch (name) {
      case "new" -> new NewCommand(services);
      case "run" -> new RunCommand(services);
      case "export" -> new ExportCommand(services, plugins);
      case "rules" -> new RulesCommand(services);
      case "widths" -> new WidthsCommand(services);
      case "spectrum" -> new SpectrumCommand(services);
      case "rge" -> new RgeCommand(services);
      case "check" -> new CheckCommand(services);
      case "validate" -> new ValidateCommand(services, plugins);
      case "xsec" -> new XsecCommand(services);
      case "diff" -> new DiffCommand(services);
      case "shell" -> new ShellCommand(services, plugins);
      case "serve" -> new ServeCommand(services, plugins);
      case "jupyter" -> new JupyterCommand(services);
      case "plugins" -> new PluginsCommand(services, plugins);
      default -> throw new IllegalArgumentException(name);
    };
  }
}
