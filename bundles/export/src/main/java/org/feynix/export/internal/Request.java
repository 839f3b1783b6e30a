package org.feynix.export.internal;

import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Exporter;
import org.feynix.api.export.ResultProvider;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.loop.Renormalised;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.spectrum.SpectrumService;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.DecayService;
import org.feynix.api.vertex.InternalIndices;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.jspecify.annotations.Nullable;

/** One export in progress. */
final class Request implements ExportRequest {
  /** The services that the request draws on. */
  record Providers(
      VertexService rules,
      Optional<DecayService> decays,
      Optional<SpectrumService> spectra,
      List<ResultProvider<?>> others) {}

  private final Session session;
  private final Model model;
  private final List<Expr> arguments;
  private final Map<String, Expr> given;
  private final Map<String, Expr> options = new HashMap<>();
  private final Staging staging;
  private final Providers providers;
  private final Omissions omissions = new Omissions();
  private final Map<Class<?>, Object> results = new HashMap<>();
  private final Tally tally;
  private @Nullable List<Vertex> vertices;

  /** Whether the exporter has taken on the constants of a renormalised Lagrangian. */
  private boolean renormalising;

  Request(
      Session session,
      Exporter exporter,
      List<Expr> arguments,
      Map<String, Expr> given,
      Staging staging,
      Providers providers) {
    this.session = session;
    this.model = ModelService.current(session);
    this.arguments = arguments;
    this.given = given;
    this.staging = staging;
    this.providers = providers;
    this.tally = new Tally(session);
    exporter
        .options()
        .forEach(
            option ->
                options.put(
                    option.name(), given.getOrDefault(option.name(), option.defaultValue())));
  }

  private Expr lagrangian() {
    Expr instead = given.getOrDefault("CHVertices", symbol("Automatic"));
    Expr sum = plus(arguments.stream().flatMap(part -> part.items().stream()).toList());
    if (renormalising) sum = Renormalised.without(sum);
    return plus(
        instead.isSymbol("Automatic") ? sum : providers.rules().lagrangianOf(session, instead),
        providers.rules().lagrangianOf(session, given.getOrDefault("Input", list())));
  }

  Omissions omissions() {
    return omissions;
  }

  @Override
  public void omit(Vertex vertex, String reason) {
    omissions.add(vertex, reason);
  }

  @Override
  public List<Expr> arguments() {
    return arguments;
  }

  @Override
  public Session session() {
    return session;
  }

  @Override
  public Optional<String> earlier(String file) {
    return session.files().earlier(staging.target().resolve(file));
  }

  @Override
  public boolean isEdited(String file) {
    Path path = staging.target().resolve(file);
    return Files.exists(path) && !session.files().isOwn(path);
  }

  @Override
  public Model model() {
    return model;
  }

  @Override
  public List<Vertex> vertices() {
    if (vertices == null) {
      vertices = vertices(Map.of());
      vertices.forEach(this::check);
    }
    return vertices;
  }

  @Override
  public List<Vertex> vertices(Map<String, Expr> further) {
    Map<String, Expr> all = new HashMap<>(given);
    all.putAll(options);
    all.put("FlavorExpand", Exprs.TRUE);
    all.putAll(further);
    all.keySet().retainAll(providers.rules().optionNames());
    return providers.rules().derive(session, lagrangian(), all, tally::add);
  }

  @Override
  public List<MassMatrix> massMatrices(List<String> labels) {
    return providers
        .spectra()
        .orElseThrow(
            () ->
                new FeynixException(
                    "mass matrices need the bundle org.feynix.spectrum, which is not running"))
        .massMatrices(session, lagrangian(), labels);
  }

  private void check(Vertex vertex) {
    for (Leg leg : vertex.legs()) {
      FieldClass field = leg.field();
      if (field.physical() && InternalIndices.of(field).isEmpty()) continue;
      Location location =
          session
              .locate(rule(symbol("ClassName"), symbol(field.name())), symbol(field.name()))
              .orElse(null);
      throw new FeynixException(
          location,
          field.name()
              + (field.physical()
                  ? " has an index that is neither colour nor its FlavorIndex"
                  : " is unphysical, and no definition replaces it")
              + ", yet it is in the vertex "
              + vertex.legs());
    }
  }

  @Override
  public List<Decay> decays() {
    List<Vertex> all = vertices();
    session.reporter().progress("Computing widths", 0, 1);
    DecayService service =
        providers
            .decays()
            .orElseThrow(
                () ->
                    new FeynixException(
                        "widths need the bundle org.feynix.decays, which is not installed"));
    List<Decay> decays = service.decays(model, all, reporter());
    service.review(model, decays, reporter());
    session.reporter().progress("Computing widths", 1, 1);
    return decays;
  }

  @Override
  public <T> Optional<T> result(Class<T> type) {
    renormalising |= type.equals(Renormalised.class);
    if (!results.containsKey(type)) {
      providers.others().stream()
          .filter(provider -> provider.type().equals(type))
          .findFirst()
          .ifPresent(provider -> results.put(type, provider.compute(this)));
    }
    return Optional.ofNullable(type.cast(results.get(type)));
  }

  @Override
  public Expr option(String name) {
    return Objects.requireNonNull(options.get(name), () -> "undeclared option " + name);
  }

  @Override
  public Optional<Boolean> feynmanGauge() {
    return Stream.of("FeynmanGauge", "$FeynmanGauge")
        .map(name -> session.evaluate(symbol(name)))
        .filter(value -> value.equals(Exprs.TRUE) || value.equals(Exprs.FALSE))
        .findFirst()
        .map(Exprs.TRUE::equals);
  }

  @Override
  public Path directory() {
    return staging.directory();
  }

  @Override
  public Reporter reporter() {
    return tally.reporter();
  }

  Tally tally() {
    return tally;
  }
}
