package org.feynix.cli.internal;

import java.util.function.ToIntFunction;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The service that the launcher calls with the arguments; it returns the exit status. */
@Component(service = ToIntFunction.class, property = "feynix.main=true")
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
public final class Main implements ToIntFunction<String[]> {
  private final BundleContext context;

  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      description = "Show a stack trace with each error.")
  void debug(boolean wanted) {
    if (wanted) System.setProperty("feynix.debug", "true");
  }

  @Activate
  public Main(BundleContext context) {
    this.context = context;
  }

  @Override
  public int applyAsInt(String[] arguments) {
    Console console = new Console(System.out, System.err, Boolean.getBoolean("feynix.terminal"));
    Services services = new Services(context, console);
    CommandLine export = new CommandLine(new ExportCommand(services));
    CommandLine commandLine =
        new CommandLine(this)
            .addSubcommand(new RunCommand(services))
            .addSubcommand(export)
            .addSubcommand(new RulesCommand(services))
            .addSubcommand(new WidthsCommand(services))
            .addSubcommand(new SpectrumCommand(services))
            .addSubcommand(new CheckCommand(services))
            .addSubcommand(new ValidateCommand(services))
            .addSubcommand(new XsecCommand(services))
            .addSubcommand(new DiffCommand(services))
            .addSubcommand(new PluginsCommand(context, services))
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true);
    commandLine.getCommandSpec().version("Feynix " + context.getBundle().getVersion());
    commandLine
        .getSubcommands()
        .values()
        .forEach(
            command -> command.getCommandSpec().version(commandLine.getCommandSpec().version()));
    export.getCommandSpec().usageMessage().footer(ExportCommand.formats(services));
    commandLine.setExecutionExceptionHandler((failure, command, parsed) -> console.fail(failure));
    try {
      return commandLine.execute(arguments);
    } catch (StackOverflowError | OutOfMemoryError | LinkageError e) {
      return console.fail(e);
    }
  }
}
