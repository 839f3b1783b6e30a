package org.feynix.ufo.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.decay.LoopVertices;
import org.feynix.api.export.ExportOption;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Exporter;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.loop.CountertermService;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.Vertex;
import org.feynix.ufo.internal.python.Python;
import org.feynix.ufo.internal.python.PythonFile;
import org.feynix.ufo.internal.readers.Readers;
import org.feynix.ufo.internal.readers.RestrictionCards;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Writes a model in the Universal FeynRules Output format, for Python 2.7 and 3. */
@Component
public final class UfoExporter implements Exporter {
  private static final List<String> SUPPORT =
      List.of("object_library.py", "function_library.py", "propagators.py", "write_param_card.py");

  private final ModelService models;

  @Activate
  public UfoExporter(@Reference ModelService models) {
    this.models = models;
  }

  @Override
  public String format() {
    return "ufo";
  }

  @Override
  public String description() {
    return "UFO for MadGraph, Herwig, Sherpa, GoSam and WHIZARD";
  }

  @Override
  public String functionName() {
    return "WriteUFO";
  }

  @Override
  public List<ExportOption> options() {
    List<ExportOption> options =
        new ArrayList<>(
            List.of(
                new ExportOption("AddDecays", Exprs.TRUE, "write the two-body widths to decays.py"),
                new ExportOption(
                    "AddLoops", Exprs.FALSE, "add the loop-induced vertices of neutral scalars"),
                new ExportOption("SimplifyDecays", Exprs.FALSE, "no effect")));
    options.addAll(UfoOptions.declared());
    return options;
  }

  @Override
  public void export(ExportRequest request) throws IOException {
    UfoOptions options = UfoOptions.of(request);
    List<Vertex> vertices = options.kept(request.vertices());
    if (vertices.isEmpty()) request.reporter().warn(null, "the Lagrangian has no vertices");
    Optional<Counterterms> loops = CountertermService.wanted(request);
    if (loops.isPresent()) {
      if (options.removeGhosts()) {
        throw new FeynixException(
            "RemoveGhosts cannot go with counterterms: loops need the ghosts");
      }
      vertices = vertices.stream().map(CountertermFiles::forLoops).toList();
    }
    Optional<LoopVertices> induced = induced(request, loops.isPresent());
    if (induced.isPresent()) {
      vertices = Stream.concat(vertices.stream(), induced.get().vertices().stream()).toList();
    }
    Model tree = induced.map(LoopVertices::model).orElse(request.model());
    Model model = loops.isPresent() ? loops.get().extend(tree) : tree;
    int threads = request.session().threads();
    ParameterFile parameters =
        new ParameterFile(
            model, symbol -> !tree.variables().containsKey(symbol), request.reporter());
    ParticleFile particles = new ParticleFile(model, options, parameters);
    VertexFiles vertexFiles =
        new VertexFiles(model, options, parameters, particles, request.reporter());
    induced.ifPresent(added -> vertexFiles.declare(added.orders()));
    Readers readers = new Readers();
    vertexFiles.addAll(vertices, threads, readers);
    readers.report(tree, parameters.formulas(), parameters::name, request.reporter());
    List<Decay> decays =
        request.option("AddDecays").equals(Exprs.TRUE)
            ? induced.map(LoopVertices::decays).orElseGet(request::decays)
            : List.of();

    Map<String, String> files = new HashMap<>();
    CountertermFiles counterterms = new CountertermFiles(vertexFiles, parameters, particles);
    if (loops.isPresent()) {
      counterterms.addAll(loops.get().vertices(), threads);
      files.putAll(counterterms.files(threads));
    }
    files.putAll(vertexFiles.files(loops.map(Counterterms::orders).orElse(List.of())));
    files.put("decays.py", decays(decays, parameters, particles));
    files.put("particles.py", particles.text());
    files.put("parameters.py", parameters.text());
    files.put("__init__.py", resource("init.py", loops.isPresent()) + metadata(request, options));
    for (String name : SUPPORT) files.put(name, resource(name, loops.isPresent()));
    if (!options.restrictions().isEmpty()) {
      files.putAll(restrictionCards(request, options, parameters, vertexFiles.couplings(), loops));
    }
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(request.directory().resolve(file.getKey()), file.getValue());
    }
    request
        .reporter()
        .note(
            model.name()
                + ": "
                + vertices.size()
                + " vertices, "
                + (loops.isPresent() ? counterterms.count() + " counterterms, " : "")
                + decays.size()
                + " decay channels");
  }

  private static Optional<LoopVertices> induced(ExportRequest request, boolean counterterms) {
    if (!request.option("AddLoops").equals(Exprs.TRUE)) return Optional.empty();
    if (counterterms) {
      throw new FeynixException(
          "AddLoops cannot go with counterterms: a generator would count those loops twice");
    }
    Optional<LoopVertices> induced = request.result(LoopVertices.class);
    if (induced.isEmpty()) {
      throw new FeynixException(
          "AddLoops needs the bundle org.feynix.decays, which is not installed");
    }
    return induced;
  }

  private Map<String, String> restrictionCards(
      ExportRequest request,
      UfoOptions options,
      ParameterFile parameters,
      List<Expr> couplings,
      Optional<Counterterms> loops) {
    // The cards need the scale, but none of the constants.
    UnaryOperator<Model> withScale =
        model ->
            loops.isEmpty()
                ? model
                : new Counterterms(List.of(), List.of(), List.of()).extend(model);
    RestrictionCards cards =
        new RestrictionCards(
            withScale.apply(request.model()),
            // A restricted model lacks the variables of loop-induced couplings.
            couplings.stream()
                .filter(
                    one -> request.model().variables().keySet().containsAll(Formulas.leaves(one)))
                .toList(),
            input -> ParameterFile.block(input.entry().orElseThrow()),
            parameters::name,
            request.reporter());
    Map<String, String> files = new HashMap<>();
    options
        .restrictions()
        .forEach(
            (name, sources) -> {
              try {
                files.putAll(
                    cards.of(name, withScale.apply(models.restricted(request.session(), sources))));
              } catch (FeynixException e) {
                request
                    .reporter()
                    .departure(null, "restrict_" + name + ".dat is not written: " + e.getMessage());
              }
            });
    return files;
  }

  private static String decays(
      List<Decay> decays, ParameterFile parameters, ParticleFile particles) {
    PythonFile file =
        new PythonFile("from object_library import all_decays, Decay", "import particles as P");
    decays.stream()
        .collect(Collectors.groupingBy(Decay::parent, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (parent, channels) -> {
              String name = "Decay_" + particles.identifier(parent);
              String widths =
                  channels.stream()
                      .map(
                          decay ->
                              "\n        (P."
                                  + particles.identifier(decay.first())
                                  + ", P."
                                  + particles.identifier(decay.second())
                                  + "): "
                                  + Python.string(parameters.formula(decay.width())))
                      .collect(Collectors.joining(",", "{", "}"));
              file.object(
                  name,
                  "Decay",
                  "name",
                  Python.string(name),
                  "particle",
                  "P." + particles.identifier(parent),
                  "partial_widths",
                  widths);
            });
    return file.text();
  }

  private static String metadata(ExportRequest request, UfoOptions options) {
    Model model = request.model();
    List<FieldClass> fields =
        model.classes().values().stream().filter(FieldClass::physical).toList();
    boolean massiveVectors =
        fields.stream()
            .anyMatch(
                field ->
                    field.kind() == FieldKind.VECTOR
                        && field.members().stream()
                            .anyMatch(member -> !member.mass().equals(Rational.ZERO)));
    boolean feynman =
        !massiveVectors
            || (!options.removeGhosts()
                && request
                    .feynmanGauge()
                    .orElse(fields.stream().anyMatch(FieldClass::isGoldstone)));
    StringBuilder text =
        new StringBuilder(
            "\n# 0 is the unitary gauge and 1 the Feynman gauge.\ngauge = "
                + (feynman ? "[0, 1]" : "[0]")
                + "\n\n");
    text.append("__model__ = ").append(Python.string(model.name())).append('\n');
    for (List<String> entry :
        List.of(
            List.of("author", "Authors"), List.of("date", "Date"), List.of("version", "Version"))) {
      text.append("__")
          .append(entry.get(0))
          .append("__ = ")
          .append(
              Python.string(
                  String.join(", ", model.information().getOrDefault(entry.get(1), List.of()))))
          .append('\n');
    }
    return text.toString();
  }

  /** A file that is the same for all models. Its lines for counterterms have a mark. */
  private static String resource(String name, boolean loops) throws IOException {
    try (InputStream stream =
        Objects.requireNonNull(UfoExporter.class.getResourceAsStream("/python/" + name))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8)
          .replaceAll(loops ? "(?m)^#NLO ?" : "(?m)^#NLO.*\n", "");
    }
  }
}
