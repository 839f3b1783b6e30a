package org.feynix.cli.internal.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.Callable;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.amplitude.Scattering;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.validation.Outcome;
import org.feynix.api.validation.Report;
import org.feynix.api.validation.Settings;
import org.feynix.api.validation.Validation;
import org.feynix.api.validation.ValidationService;
import org.feynix.cli.internal.format.Json;
import org.feynix.cli.internal.format.ValidationFormat;
import org.feynix.cli.internal.plugin.Plugins;
import org.feynix.cli.internal.session.ModelOptions;
import org.feynix.cli.internal.session.Services;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code feynix validate}. */
@Command(
    name = "validate",
    description =
        "Test a model with all its 2 -> 2 processes: gauge invariance, Ward identities, unitarity"
            + " and other implementations.",
    sortOptions = false)
public final class ValidateCommand implements Callable<Integer> {
  private final Services services;
  private final Plugins plugins;

  @Parameters(arity = "1..*", paramLabel = "MODEL", description = ModelOptions.FILES)
  List<String> files = new ArrayList<>();

  @Option(
      names = "--filter",
      paramLabel = "N:KEY=VALUE",
      description =
          "Only processes with at least N such particles, as in 2:spin=1/2, 4:index!=Colour, 2:Q=0"
              + " or particle=t.")
  List<String> filters = new ArrayList<>();

  @Option(
      names = "--process",
      paramLabel = "PROCESS",
      description = "Only these processes, such as \"e+ e- > w+ w-\".")
  List<String> chosen = new ArrayList<>();

  @Option(names = "--list", description = "List the processes, and compute nothing.")
  boolean list;

  @Option(
      names = "--skip",
      paramLabel = "CHECK",
      split = ",",
      description = "Leave out gauge, ward or growth.")
  List<String> skipped = new ArrayList<>();

  @Option(
      names = "--stock",
      paramLabel = "UFO",
      description = "Compare with an independent UFO model.")
  @Nullable Path stock;

  @Option(
      names = "--translation",
      paramLabel = "FILE",
      description = "The stock model's names: lines of ours, a comma and theirs.")
  @Nullable Path translation;

  @Option(
      names = "--stock-card",
      paramLabel = "FILE",
      description = "The stock model's inputs (default: those of the model).")
  @Nullable Path stockCard;

  @Option(
      names = "--generator",
      paramLabel = "NAME[=PATH]",
      mapFallbackValue = "",
      description =
          "Compare with madgraph, calchep or a plugin's generator, run on the exported model.")
  Map<String, String> generators = new LinkedHashMap<>();

  @Option(
      names = "--energy",
      paramLabel = "GEV",
      description = "The energy (default: by the masses of each process).")
  @Nullable Double energy;

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      description = "The largest relative deviation (default: 1e-9).")
  double tolerance = Settings.DEFAULT.tolerance();

  @Option(
      names = "--journal",
      paramLabel = "FILE",
      description = "Keep the results in this file, and resume from it.")
  @Nullable Path journal;

  @Option(names = "--fresh", description = "Discard the results of an earlier run.")
  boolean fresh;

  @Option(names = "--html", paramLabel = "FILE", description = "Also write a report as a web page.")
  @Nullable Path html;

  @Option(
      names = "--show",
      paramLabel = "N",
      description = "How many processes to print (default: 10).")
  int show = 10;

  @Option(names = "--json", description = "Print JSON, with every process.")
  boolean json;

  @Mixin ModelOptions model = new ModelOptions();

  @Mixin WorkerOptions workers = new WorkerOptions();

  public ValidateCommand(Services services, Plugins plugins) {
    this.plugins = plugins;
    this.services = services;
  }

  private Settings settings() {
    if (stock == null && (translation != null || stockCard != null)) {
      throw model.common.usage("--translation and --stock-card need --stock");
    }
    if (!(tolerance > 0 && tolerance < 1)) {
      throw model.common.usage("--tolerance must be between 0 and 1");
    }
    if (energy != null && !(energy > 0 && energy < 1e30)) {
      throw model.common.usage("--energy needs a positive number");
    }
    if (show < 0) throw model.common.usage("--show cannot be negative");
    if (!chosen.isEmpty() && !filters.isEmpty()) {
      throw model.common.usage("Give either --process or --filter");
    }
    if (!List.of("gauge", "ward", "growth").containsAll(skipped)) {
      throw model.common.usage("--skip takes gauge, ward and growth");
    }
    return new Settings(
        tolerance,
        energy == null ? OptionalDouble.empty() : OptionalDouble.of(energy),
        Set.copyOf(skipped),
        stock == null
            ? List.of()
            : List.of(
                new Settings.Stock(
                    stock, Optional.ofNullable(translation), Optional.ofNullable(stockCard))),
        generators);
  }

  @Override
  public Integer call() {
    Settings settings = settings();
    CommandSpec command = Objects.requireNonNull(model.common.command);
    workers.check(command);
    if (workers.executor != WorkerOptions.Executor.LOCAL
        && (files.contains(ModelOptions.OPEN) || services.resolve("").isAbsolute())) {
      throw model.common.usage(
          "Workers need the model's files, named from the directory in which Feynix was started");
    }
    ValidationService service =
        services.get(
            ValidationService.class,
            "validation (with org.feynix.amplitudes and org.feynix.rules)");
    Session session = model.load(services, files);
    if (html != null) session.checkWritable(html);
    Model loaded = ModelService.current(session);
    List<Scattering> named =
        chosen.stream().map(text -> Scattering.parse(loaded, text)).distinct().toList();
    try (Validation validation = service.open(session, lagrangian(session), settings)) {
      List<Scattering> processes = named.isEmpty() ? validation.processes(filters) : named;
      if (list) {
        List<String> names = processes.stream().map(Scattering::toString).toList();
        session
            .reporter()
            .print(json ? Json.document(loaded, "processes", names) : String.join("\n", names));
        return 0;
      }
      if (processes.isEmpty()) {
        throw new FeynixException(
            filters.isEmpty()
                ? "the model has no 2 -> 2 process"
                : "no process passes the filters");
      }
      validation.notes().forEach(session.reporter()::note);
      Path file =
          journal != null
              ? journal
              : services.resolve(".feynix-validate-" + validation.fingerprint() + ".jsonl");
      if (fresh && Files.exists(file)) {
        // Reading it first keeps a mistyped name from deleting another file.
        service.read(file);
        delete(file);
      }
      boolean journalled = journal != null || Files.isWritable(services.resolve("."));
      List<Outcome> outcomes;
      if (workers.executor == WorkerOptions.Executor.LOCAL) {
        outcomes = journalled ? validation.run(processes, file) : validation.run(processes);
      } else {
        outcomes =
            new Batches(
                    service, validation, workers.open(service, plugins), file, session.reporter())
                .run(
                    processes,
                    workers.batch(!generators.isEmpty()),
                    fresh,
                    Batches.options(command.commandLine().getParseResult()),
                    files);
      }
      Report report = service.rank(outcomes);
      session
          .reporter()
          .print(
              json
                  ? ValidationFormat.json(loaded, validation.notes(), report)
                  : ValidationFormat.text(loaded, report, show));
      if (html != null) {
        session.writeText(html, service.html("Validation of " + loaded.name(), report));
      }
      if (journal == null && journalled) delete(file);
      return report.failures().isEmpty() ? 0 : 1;
    }
  }

  /** The source text, since the service evaluates it in each gauge. */
  private String lagrangian(Session session) {
    if (model.lagrangian != null) return model.lagrangian;
    return String.join(" + ", model.parts(services, session));
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw FeynixException.of("delete", file, e);
    }
  }
}
