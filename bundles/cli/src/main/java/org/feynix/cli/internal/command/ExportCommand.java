package org.feynix.cli.internal.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.Session;
import org.feynix.api.export.ExportService;
import org.feynix.api.export.Exporter;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.api.loop.CountertermService;
import org.feynix.cli.internal.plugin.Plugins;
import org.feynix.cli.internal.session.LoopOption;
import org.feynix.cli.internal.session.ModelOptions;
import org.feynix.cli.internal.session.Services;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code feynix export}. */
@Command(
    name = "export",
    description = "Write a model for an event generator.",
    sortOptions = false)
public final class ExportCommand implements Runnable {
  private final Services services;
  private final Plugins plugins;

  @Parameters(index = "0", paramLabel = "FORMAT", description = "One of the formats below.")
  String format = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "MODEL",
      description = ModelOptions.FILES)
  List<String> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "Where to write (default: the model's name and the format).")
  @Nullable String output;

  @Option(
      names = {"-O", "--option"},
      paramLabel = "Option=Value",
      description = "An option of the format, or of FeynmanRules.")
  Map<String, String> options = new LinkedHashMap<>();

  @Option(
      names = "--strict",
      description = "Fail, and write nothing, if anything is dropped, defaulted or overridden.")
  boolean strict;

  @Option(names = "--watch", description = "Export again whenever a file of the model changes.")
  boolean watch;

  @Mixin LoopOption loops = new LoopOption();

  @Mixin ModelOptions model = new ModelOptions();

  public ExportCommand(Services services, Plugins plugins) {
    this.services = services;
    this.plugins = plugins;
  }

  /** The help on the exporters that are present. */
  public static String formats(Services services, Plugins plugins) {
    plugins.load(services.console());
    List<String> lines = new ArrayList<>(List.of("", "Formats:"));
    for (Exporter exporter :
        services.find(ExportService.class).map(ExportService::exporters).orElse(List.of())) {
      lines.add("  " + exporter.format() + ": " + exporter.description());
      exporter
          .options()
          .forEach(
              option ->
                  lines.add(
                      "    -O "
                          + option.name()
                          + "="
                          + option.defaultValue()
                          + "  "
                          + option.description()));
    }
    UsageMessageSpec layout =
        new UsageMessageSpec()
            .footer(lines.stream().map(line -> line.replace("%", "%%")).toArray(String[]::new));
    return new Help(
            CommandSpec.create().usageMessage(layout), Help.defaultColorScheme(Help.Ansi.OFF))
        .footer();
  }

  @Override
  public void run() {
    if (!watch) {
      export(services);
      return;
    }
    List<String> inputs = new ArrayList<>(files);
    inputs.addAll(model.restrictions);
    if (model.card != null) inputs.add(model.card);
    new ModelWatch(services, plugins, inputs).run(this::export);
  }

  private void export(Services services) {
    ExportService exports = services.get(ExportService.class);
    Exporter exporter =
        exports.exporters().stream()
            .filter(candidate -> candidate.format().equalsIgnoreCase(format))
            .findFirst()
            .orElseThrow(() -> unknownFormat(exports));
    if (loops.corrections != null && !takesCounterterms(exporter)) {
      List<String> formats =
          exports.exporters().stream()
              .filter(ExportCommand::takesCounterterms)
              .map(Exporter::format)
              .toList();
      throw model.common.usage(
          "The format "
              + exporter.format()
              + " takes no counterterms; --nlo is for "
              + String.join(", ", formats));
    }
    model.allowWrites();
    Session session = model.load(services, files);
    Map<String, Expr> values = ModelOptions.evaluate(session, options);
    loops.addTo(values, model.common);
    if (strict) values.put("Strict", Exprs.TRUE);
    if (output != null) values.put("Output", new Text(output));
    exports.export(session, exporter, model.lagrangian(services, session), values);
  }

  private static boolean takesCounterterms(Exporter exporter) {
    return exporter.options().stream()
        .anyMatch(option -> option.name().equals(CountertermService.NLO));
  }

  private RuntimeException unknownFormat(ExportService exports) {
    List<String> formats = exports.exporters().stream().map(Exporter::format).toList();
    return model.common.usage(
        "Unknown format '"
            + format
            + "'; the format comes before the model, and is one of "
            + String.join(", ", formats));
  }
}
