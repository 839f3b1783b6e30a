package org.feynix.export.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.check.CheckService;
import org.feynix.api.export.ExportOption;
import org.feynix.api.export.ExportService;
import org.feynix.api.export.Exporter;
import org.feynix.api.export.ResultProvider;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Text;
import org.feynix.api.loop.CountertermService;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.spectrum.SpectrumService;
import org.feynix.api.vertex.DecayService;
import org.feynix.api.vertex.VertexService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The export service, which also offers each exporter's script function. */
@Component
public final class Exports implements ExportService, LanguageFunction {
  /** A format takes these options of {@code FeynmanRules} only if it declares them. */
  private static final Set<String> ONLY_OF_RULES = Set.of("Symbolic", "TeXOutput");

  private static final ExportOption STRICT =
      new ExportOption(
          "Strict", Exprs.FALSE, "fail if anything is dropped, defaulted or overridden");

  /** The file of the output that lists what {@code DropUndefined} has left out. */
  private static final String RECORD = "DROPPED.txt";

  private static final int MOST_NAMED = 10;

  private final List<Registered> exporters = new CopyOnWriteArrayList<>();
  private final List<DecayService> decayServices = new CopyOnWriteArrayList<>();
  private final List<SpectrumService> spectrumServices = new CopyOnWriteArrayList<>();
  private final List<ResultProvider<?>> resultProviders = new CopyOnWriteArrayList<>();
  private final List<CheckService> checkServices = new CopyOnWriteArrayList<>();
  private final VertexService vertices;
  private volatile Set<String> functionNames = Set.of();

  @Activate
  public Exports(@Reference VertexService vertices) {
    this.vertices = vertices;
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  synchronized void addExporter(Exporter exporter) {
    Registered.of(exporter).ifPresent(exporters::add);
    updateNames();
  }

  synchronized void removeExporter(Exporter exporter) {
    exporters.removeIf(registered -> registered.withdraw(exporter));
    updateNames();
  }

  private void updateNames() {
    functionNames =
        exporters.stream().map(Exporter::functionName).collect(Collectors.toUnmodifiableSet());
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addDecays(DecayService service) {
    decayServices.add(service);
  }

  void removeDecays(DecayService service) {
    decayServices.remove(service);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addSpectrum(SpectrumService service) {
    spectrumServices.add(service);
  }

  void removeSpectrum(SpectrumService service) {
    spectrumServices.remove(service);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addResults(ResultProvider<?> provider) {
    resultProviders.add(provider);
  }

  void removeResults(ResultProvider<?> provider) {
    resultProviders.remove(provider);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addChecks(CheckService service) {
    checkServices.add(service);
  }

  void removeChecks(CheckService service) {
    checkServices.remove(service);
  }

  @Override
  public List<Exporter> exporters() {
    return List.copyOf(exporters.stream().sorted(Comparator.comparing(Exporter::format)).toList());
  }

  @Override
  public Set<String> names() {
    return functionNames;
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    return exporters.stream()
        .filter(exporter -> exporter.functionName().equals(call.name()))
        .findFirst()
        .map(
            exporter -> {
              Map<String, Expr> options = call.options();
              boolean beside =
                  exporter.copiesBeside()
                      && options.get("Output") instanceof Text output
                      && isAbsoluteName(output.text());
              export(call.session(), exporter, call.arguments(), options, beside);
              return Exprs.NULL;
            });
  }

  @Override
  public Path export(
      Session session, Exporter exporter, Expr lagrangian, Map<String, Expr> options) {
    return export(session, exporter, List.of(lagrangian), options, false);
  }

  @Override
  public Map<String, Expr> defaults(String name) {
    Map<String, Expr> defaults = new LinkedHashMap<>();
    exporters().stream()
        .filter(exporter -> exporter.functionName().equals(name))
        .findFirst()
        .ifPresent(
            exporter -> {
              defaults.putAll(vertices.defaults());
              defaults.keySet().removeAll(ONLY_OF_RULES);
              defaults.put("Output", Exprs.symbol("Automatic"));
              defaults.put("Input", Exprs.list());
              defaults.put(STRICT.name(), STRICT.defaultValue());
              exporter.options().forEach(own -> defaults.put(own.name(), own.defaultValue()));
            });
    return defaults;
  }

  private static boolean isAbsoluteName(String output) {
    return new File(output).isAbsolute() && !output.matches("(?s).*[/\\\\]\\.{0,2}");
  }

  /** The texts of the files, by their places beside the target, where code may write. */
  private static Map<Path, String> copies(Session session, Staging staging) throws IOException {
    Map<Path, String> copies = new TreeMap<>();
    try (Stream<Path> files = Files.list(staging.directory())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = staging.target().resolveSibling(file.getFileName());
        try {
          session.checkWritable(copy);
          copies.put(copy, Files.readString(file));
        } catch (FeynixException e) {
          session.reporter().warn(null, "no copy is made beside the output: " + e.getMessage());
        }
      }
    }
    return copies;
  }

  private Path export(
      Session session,
      Exporter exporter,
      List<Expr> arguments,
      Map<String, Expr> given,
      boolean beside) {
    Model model = ModelService.current(session);
    List<String> unused = unusedCounterterms(exporter, given);
    Map<String, Expr> options = new LinkedHashMap<>(given);
    unused.forEach(options::remove);
    checkOptions(exporter, options);
    String name =
        options.containsKey("Output") && !options.get("Output").isSymbol("Automatic")
            ? options.get("Output").text()
            : model.name().replaceAll("[^\\w+-]+", "_") + "_" + exporter.directorySuffix();
    Path target = session.files().destination(session.resolve(name));
    if (session.files().skips(target)) return target;
    session.checkWritable(target);
    String stage = "Writing " + exporter.format();
    session.reporter().progress(stage, 0, 1);
    String without;
    try (Staging staging = new Staging(target)) {
      Request request =
          new Request(
              session,
              exporter,
              arguments,
              options,
              staging,
              new Request.Providers(
                  vertices,
                  decayServices.stream().findFirst(),
                  spectrumServices.stream().findFirst(),
                  List.copyOf(resultProviders)));
      checkServices.stream().findFirst().ifPresent(request.tally()::check);
      if (!unused.isEmpty()) {
        request
            .reporter()
            .departure(
                null,
                "the format "
                    + exporter.format()
                    + " has no counterterms, so the tree level is written without "
                    + String.join(", ", unused));
      }
      exporter.export(request);
      // Not before: a gap that an interaction has is an error, and is told once.
      reportGaps(request.model(), session.reporter());
      without = account(request, exporter, options);
      session.checkpoint();
      Map<Path, String> copies = beside ? copies(session, staging) : Map.of();
      staging.commit(session.files());
      copies.forEach(session::writeText);
    } catch (IOException e) {
      throw FeynixException.of("write", Path.of(name), e);
    } finally {
      session.reporter().progress(stage, 1, 1);
    }
    session.reporter().note("Wrote " + name + without);
    return target;
  }

  /** The lists of an {@code .nlo} file, which FeynRules lets every exporter be given. */
  private static List<String> unusedCounterterms(Exporter exporter, Map<String, Expr> given) {
    return CountertermService.options().stream()
        .filter(option -> option.defaultValue().is("List"))
        .map(ExportOption::name)
        .filter(given::containsKey)
        .filter(name -> exporter.options().stream().noneMatch(own -> own.name().equals(name)))
        .toList();
  }

  /** Leaving a width out is customary, since generators can compute it, so that is only a note. */
  private static void reportGaps(Model model, Reporter reporter) {
    model.gaps().forEach(reporter::report);
    List<Expr> widths = model.defaultWidths();
    if (widths.isEmpty()) return;
    reporter.note(
        "Widths without a value are taken as 1 GeV: "
            + widths.stream()
                .limit(MOST_NAMED)
                .map(Expr::toString)
                .collect(Collectors.joining(", "))
            + (widths.size() > MOST_NAMED ? " and " + (widths.size() - MOST_NAMED) + " more" : ""));
  }

  /**
   * Refuses or records what the output lacks, and returns the end of the export's last line. A
   * session gives a warning only once, and this may be its second export.
   */
  private static String account(Request request, Exporter exporter, Map<String, Expr> options)
      throws IOException {
    Session session = request.session();
    boolean strict = Exprs.TRUE.equals(options.get(STRICT.name()));
    request.omissions().report(request.reporter(), exporter, strict);
    String summary = request.tally().summary();
    if (strict && !summary.isEmpty()) {
      throw new FeynixException(
          "nothing was written, since the export is strict and " + summary + "; see the warnings");
    }
    Expr dropping =
        options.getOrDefault("DropUndefined", session.setting(VertexService.DROP_UNDEFINED));
    if ((dropping.equals(Exprs.TRUE) && !summary.isEmpty())
        || request.earlier(RECORD).isPresent()) {
      Files.writeString(request.directory().resolve(RECORD), request.tally().record());
    }
    long omitted = request.omissions().count();
    return (omitted == 0 ? "" : " without " + omitted + " of the vertices")
        + (summary.isEmpty() ? "" : "; " + summary);
  }

  private void checkOptions(Exporter exporter, Map<String, Expr> options) {
    Set<String> known = new HashSet<>(vertices.optionNames());
    known.removeIf(
        option ->
            ONLY_OF_RULES.contains(option)
                && !options
                    .getOrDefault(option, Exprs.NULL)
                    .equals(vertices.defaults().get(option)));
    known.addAll(List.of("Output", "Input", "Debug", "DialogBox"));
    for (ExportOption option :
        Stream.concat(Stream.of(STRICT), exporter.options().stream()).toList()) {
      known.add(option.name());
      Expr value = options.getOrDefault(option.name(), option.defaultValue());
      if (!type(option.defaultValue()).isEmpty()
          && !type(option.defaultValue()).equals(type(value))) {
        throw new FeynixException(
            option.name() + " must be " + type(option.defaultValue()) + ", but is " + value);
      }
    }
    for (String option : options.keySet()) {
      if (!known.contains(option)) {
        throw new FeynixException(
            "the format "
                + exporter.format()
                + " has no option "
                + option
                + Spelling.hint(option, known));
      }
    }
  }

  private static String type(Expr value) {
    return value.equals(Exprs.TRUE) || value.equals(Exprs.FALSE)
        ? "True or False"
        : value instanceof Rational || value instanceof Real ? "a number" : "";
  }
}
