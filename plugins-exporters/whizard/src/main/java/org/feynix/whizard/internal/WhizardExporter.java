package org.feynix.whizard.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.feynix.api.export.ExportOption;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Exporter;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.feynix.whizard.internal.fortran.FortranModules;
import org.feynix.whizard.internal.model.Couplings;
import org.feynix.whizard.internal.model.Interaction;
import org.feynix.whizard.internal.model.Parameters;
import org.feynix.whizard.internal.model.Particles;
import org.feynix.whizard.internal.model.Settings;
import org.feynix.whizard.internal.model.Template;
import org.feynix.whizard.internal.model.Vocabulary;
import org.feynix.whizard.internal.omega.OmegaModel;
import org.feynix.whizard.internal.omega.VertexMatcher;
import org.feynix.whizard.internal.sindarin.ModelFile;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Writes a model for WHIZARD and its matrix-element generator O'Mega. */
@Component
public final class WhizardExporter implements Exporter {
  private static final int GLUON = 21;

  private final VertexService rules;

  @Activate
  public WhizardExporter(@Reference VertexService rules) {
    this.rules = rules;
  }

  @Override
  public String format() {
    return "whizard";
  }

  @Override
  public String description() {
    return "A native model for WHIZARD and O'Mega";
  }

  @Override
  public String functionName() {
    return "WriteWOOutput";
  }

  @Override
  public String directorySuffix() {
    return "WO";
  }

  @Override
  public List<ExportOption> options() {
    return Settings.OPTIONS;
  }

  @Override
  public void export(ExportRequest request) throws IOException {
    Model model = request.model();
    Settings settings = Settings.of(request);
    Vocabulary vocabulary = new Vocabulary(model);
    Parameters parameters = new Parameters(model, vocabulary);
    Particles particles = new Particles(request, settings, parameters, vocabulary);
    warnOfInputs(request, parameters, particles);
    List<Interaction> interactions = interactions(request, settings, particles);
    Couplings couplings = new Couplings(interactions);
    ModelFile modelFile = new ModelFile(model, vocabulary, parameters, particles);
    Map<String, String> fortran =
        new FortranModules(settings, parameters, particles, couplings).files();

    Map<String, String> files =
        new TreeMap<>(
            new OmegaModel(settings, particles, modelFile.names(), couplings).files(interactions));
    fortran.forEach((name, text) -> files.put("whizard/" + name, text));
    files.put("whizard/" + settings.name() + ".mdl", modelFile.text(settings, interactions));
    Map<String, String> gaps =
        Map.of(
            "NAME",
            settings.name(),
            "SOURCES",
            fortran.keySet().stream()
                .map(name -> " \\\n  whizard/" + name)
                .collect(Collectors.joining()));
    for (String name : List.of("configure", "Makefile")) files.put(name, Template.fill(name, gaps));
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = request.directory().resolve(file.getKey());
      Files.createDirectories(Objects.requireNonNull(path.getParent()));
      Files.writeString(path, file.getValue());
    }
    if (!request.directory().resolve("configure").toFile().setExecutable(true, false)) {
      request.reporter().warn(null, "configure is not executable here; run it as: sh configure");
    }
    request
        .reporter()
        .note(
            settings.name()
                + ": "
                + interactions.size()
                + " vertices in the "
                + settings.gauge().label
                + " gauge; install with ./configure && make install");
  }

  private List<Interaction> interactions(
      ExportRequest request, Settings settings, Particles particles) {
    VertexMatcher matcher =
        new VertexMatcher(
            request.model(),
            particles,
            (vertex, reason) -> {
              request.omit(vertex, reason);
              if (settings.verbose()) {
                request
                    .reporter()
                    .print(vertex.legs() + ": " + reason + "\n  " + rules.describe(vertex));
              }
            });
    if (request.vertices().isEmpty()) {
      request.reporter().warn(null, "the Lagrangian has no vertices");
    }
    List<Interaction> interactions = new ArrayList<>();
    for (Vertex vertex : request.vertices()) {
      request.session().checkpoint();
      matcher.match(vertex).ifPresent(interactions::add);
    }
    return interactions;
  }

  private static void warnOfInputs(
      ExportRequest request, Parameters parameters, Particles particles) {
    if (parameters.strongCoupling().isEmpty()
        && particles.all().stream().anyMatch(species -> species.pdg() == GLUON)) {
      request.reporter().warn(null, "the strong coupling will not run, since aS is not an input");
    }
    List<String> renamed = parameters.renamed();
    if (!renamed.isEmpty()) {
      request
          .reporter()
          .departure(
              null, "some inputs have other names in WHIZARD: " + String.join(", ", renamed));
    }
  }
}
