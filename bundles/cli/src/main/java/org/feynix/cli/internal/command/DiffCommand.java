package org.feynix.cli.internal.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.export.ExportService;
import org.feynix.api.export.Exporter;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.api.validation.DiffService;
import org.feynix.cli.internal.format.Json;
import org.feynix.cli.internal.session.LoopOption;
import org.feynix.cli.internal.session.ModelOptions;
import org.feynix.cli.internal.session.Scratch;
import org.feynix.cli.internal.session.Services;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code feynix diff}. */
@Command(
    name = "diff",
    description =
        "Compare two models by value: particles, inputs, vertices, coupling orders, widths and"
            + " counterterms.",
    footer = {
      "",
      "The model options apply to each side that is not a UFO.",
      "Example: feynix diff Old_UFO SM.fr,Mine.fr"
    },
    sortOptions = false)
public final class DiffCommand implements Callable<Integer> {
  private final Services services;

  @Parameters(
      index = "0",
      paramLabel = "A",
      description = "A UFO directory, or model files with commas between them.")
  String first = "";

  @Parameters(
      index = "1",
      paramLabel = "B",
      description = "Likewise. It is evaluated at the inputs of A.")
  String second = "";

  @Option(
      names = "--skip",
      paramLabel = "PART",
      split = ",",
      description = "Leave out particles, inputs, vertices, orders, widths, r2, uv or loops.")
  List<DiffService.Part> skipped = new ArrayList<>();

  @Option(
      names = "--keep",
      paramLabel = "NAME",
      split = ",",
      description = "An input or block that is compared only at its default.")
  List<String> fixed = new ArrayList<>();

  @Option(
      names = "--show",
      paramLabel = "N",
      description = "How many differences to print of each part (default: 10).")
  int show = 10;

  @Option(names = "--json", description = "Print JSON, with every difference.")
  boolean json;

  @Mixin LoopOption loops = new LoopOption();

  @Mixin ModelOptions model = new ModelOptions();

  public DiffCommand(Services services) {
    this.services = services;
  }

  @Override
  public Integer call() {
    if (show < 0) throw model.common.usage("--show cannot be negative");
    DiffService service = services.get(DiffService.class, "validation");
    if (isUfo(first) && isUfo(second) && hasModelOptions()) {
      throw model.common.usage("The model options do not apply to a UFO, and both sides are one");
    }
    DiffService.Comparison comparison;
    try (Scratch scratch = new Scratch()) {
      Path a = isUfo(first) ? services.resolve(first) : export(first, scratch.resolve("A"));
      Path b = isUfo(second) ? services.resolve(second) : export(second, scratch.resolve("B"));
      comparison = service.compare(services.open(model.common), a, b, Set.copyOf(fixed));
    }
    List<DiffService.Difference> differences =
        comparison.differences().stream().filter(one -> !skipped.contains(one.part())).toList();
    services
        .console()
        .print(
            json
                ? json(comparison.vertices(), differences)
                : text(comparison.vertices(), differences));
    return differences.isEmpty() ? 0 : 1;
  }

  private boolean isUfo(String side) {
    return Files.isDirectory(services.resolve(side));
  }

  private boolean hasModelOptions() {
    return Stream.of(model.lagrangian, model.card, model.gauge, loops.corrections)
            .anyMatch(Objects::nonNull)
        || model.spectrum
        || !model.restrictions.isEmpty()
        || !model.settings.isEmpty();
  }

  private Path export(String side, Path target) {
    ExportService exports = services.get(ExportService.class);
    Exporter ufo =
        exports.exporters().stream()
            .filter(exporter -> exporter.format().equals("ufo"))
            .findFirst()
            .orElseThrow(
                () ->
                    new FeynixException(
                        "this needs the bundle org.feynix.ufo, which is not installed"));
    // The options remember the Lagrangian of the model that they loaded, so each side has its own.
    ModelOptions options = new ModelOptions();
    options.lagrangian = model.lagrangian;
    options.restrictions = model.restrictions;
    options.card = model.card;
    options.settings = model.settings;
    options.gauge = model.gauge;
    options.spectrum = model.spectrum;
    options.common = model.common;
    Session session =
        options.load(
            services,
            Files.exists(services.resolve(side)) ? List.of(side) : List.of(side.split(",")));
    Map<String, Expr> values = new HashMap<>();
    values.put("Output", new Text(target.toString()));
    values.put("AddDecays", Exprs.bool(!skipped.contains(DiffService.Part.WIDTHS)));
    loops.addTo(values, model.common);
    return exports.export(session, ufo, options.lagrangian(services, session), values);
  }

  private static String name(DiffService.Part part) {
    return part.name().toLowerCase(Locale.ROOT);
  }

  private String text(int vertices, List<DiffService.Difference> differences) {
    List<String> lines = new ArrayList<>();
    List<String> counts = new ArrayList<>();
    for (DiffService.Part part : DiffService.Part.values()) {
      List<DiffService.Difference> some =
          differences.stream().filter(one -> one.part() == part).toList();
      some.stream()
          .limit(show)
          .forEach(one -> lines.add(name(part) + ": " + one.item() + ": " + one.detail()));
      if (some.size() > show) lines.add(name(part) + ": and " + (some.size() - show) + " more");
      if (!some.isEmpty()) counts.add(name(part) + " " + some.size());
    }
    lines.add(
        vertices
            + " vertices compared; "
            + (counts.isEmpty()
                ? "the models agree"
                : "differences: " + String.join(", ", counts)));
    return String.join("\n", lines);
  }

  /** There are two models, so the document has no field for one. */
  private String json(int vertices, List<DiffService.Difference> differences) {
    List<?> items =
        differences.stream()
            .map(
                one ->
                    Json.object(
                        "part", name(one.part()), "item", one.item(), "detail", one.detail()))
            .toList();
    return Json.versioned(
        "a",
        first,
        "b",
        second,
        "agree",
        items.isEmpty(),
        "vertices",
        vertices,
        "differences",
        items);
  }
}
