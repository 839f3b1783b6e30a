package org.feynix.export.internal;

import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.export.Exporter;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.DecayService;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.jspecify.annotations.Nullable;

/** One export in progress. */
final class Request implements ExportRequest {
  private final Session session;
  private final Model model;
  private final Map<String, Expr> options = new HashMap<>();
  private final Path directory;
  private final Supplier<List<Vertex>> derivation;
  private final Optional<DecayService> decayService;
  private final Function<List<String>, List<MassMatrix>> massMatrices;
  private @Nullable List<Vertex> vertices;

  Request(
      Session session,
      Exporter exporter,
      Map<String, Expr> given,
      Path directory,
      Supplier<List<Vertex>> derivation,
      Optional<DecayService> decayService,
      Function<List<String>, List<MassMatrix>> massMatrices) {
    this.massMatrices = massMatrices;
    this.session = session;
    this.model = ModelService.current(session);
    this.directory = directory;
    this.derivation = derivation;
    this.decayService = decayService;
    exporter
        .options()
        .forEach(
            option ->
                options.put(
                    option.name(), given.getOrDefault(option.name(), option.defaultValue())));
  }

  @Override
  public Model model() {
    return model;
  }

  @Override
  public List<Vertex> vertices() {
    if (vertices == null) {
      vertices = derivation.get();
      vertices.forEach(this::check);
    }
    return vertices;
  }

  @Override
  public List<MassMatrix> massMatrices(List<String> labels) {
    return massMatrices.apply(labels);
  }

  private void check(Vertex vertex) {
    for (Leg leg : vertex.legs()) {
      FieldClass field = leg.field();
      boolean unnamed =
          IntStream.range(0, field.indices().size())
              .anyMatch(
                  slot ->
                      slot != field.flavourSlot()
                          && !field.indices().get(slot).isSpacetime()
                          && field.indices().get(slot).colour() == 1);
      if (field.physical() && !unnamed) continue;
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
    return decayService
        .orElseThrow(
            () ->
                new FeynixException(
                    "widths need the bundle org.feynix.decays, which is not installed"))
        .decays(model, vertices());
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
    return directory;
  }

  @Override
  public Reporter reporter() {
    return session.reporter();
  }
}
