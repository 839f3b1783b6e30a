package org.feynix.checks.internal.run;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.feynix.api.Diagnostic;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.check.Check;
import org.feynix.api.check.CheckRequest;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.InternalIndices;
import org.feynix.api.vertex.Vertex;
import org.jspecify.annotations.Nullable;

/** A request with what the built-in checks work out from it, each thing once for all of them. */
public final class Examination {
  private final CheckRequest request;
  private final Numbers numbers;
  private final Ancestry ancestry;
  private final Places places;
  private final InternalIndices internal;
  private final Map<Location, Severity> restated = new HashMap<>();
  private @Nullable List<TwoPoint> twoPoints;

  private Examination(CheckRequest request) {
    this.request = request;
    this.numbers = new Numbers(request.model());
    this.ancestry = new Ancestry(request.model());
    this.internal = new InternalIndices(request.model());
    this.places = new Places(request, ancestry);
  }

  public static Examination of(CheckRequest request) {
    return request.shared(Examination.class, Examination::new);
  }

  public CheckRequest request() {
    return request;
  }

  public Session session() {
    return request.session();
  }

  public Model model() {
    return request.model();
  }

  public List<Vertex> vertices() {
    return request.vertices();
  }

  public Optional<Location> locate(Vertex vertex) {
    return request.locate(vertex);
  }

  public Optional<Location> locate(String name) {
    return request.locate(name);
  }

  public Optional<Location> locate(String name, String option) {
    return request.locate(name, option);
  }

  public void report(Severity severity, Optional<Location> location, String message) {
    request.report(severity, location, message);
  }

  /**
   * Reports a fault of which the session may have been warned, in other words and at this place.
   */
  public void restate(Severity severity, Optional<Location> location, String message) {
    report(severity, location, message);
    location.ifPresent(
        place -> restated.merge(place, severity, BinaryOperator.minBy(Comparator.naturalOrder())));
  }

  /** Whether a finding that matters at least so much has taken the place of a warning here. */
  boolean isRestated(Location place, Severity least) {
    Severity severity = restated.get(place);
    return severity != null && severity.compareTo(least) <= 0;
  }

  /** An error for each fault, unless another check has met it already. */
  public void report(FeynixException faults) {
    for (FeynixException fault : faults.faults()) {
      if (request.findings().stream()
          .noneMatch(
              known ->
                  known.message().equals(fault.getMessage())
                      && known.location().equals(fault.location()))) {
        restate(Severity.ERROR, fault.location(), fault.getMessage());
      }
    }
  }

  /**
   * Reports what is wrong with several items once for each place, in the words for the first.
   *
   * @param kind what the items are, in the plural
   */
  public <T> void reportEach(
      Severity severity,
      List<T> items,
      Function<T, Optional<Location>> place,
      Function<T, String> message,
      String kind) {
    Map<Optional<Location>, List<T>> byPlace = new LinkedHashMap<>();
    items.forEach(
        item -> byPlace.computeIfAbsent(place.apply(item), key -> new ArrayList<>()).add(item));
    byPlace.forEach(
        (location, alike) ->
            report(
                severity,
                location,
                message.apply(alike.get(0))
                    + (alike.size() > 1
                        ? " (the first of " + alike.size() + " " + kind + ")"
                        : "")));
  }

  /** Whether a check is among those of this run. */
  public boolean runs(Class<? extends Check> check) {
    return request.checks().stream().anyMatch(check::isInstance);
  }

  /** The warnings about the model and the Lagrangian. */
  Collection<Diagnostic> diagnostics() {
    return request instanceof Request own ? own.diagnostics() : session().diagnostics();
  }

  /** Whether the interactions could be derived. */
  public boolean isSound() {
    return request.faults().isEmpty();
  }

  /** Whether a term that is missing is worth a warning. */
  public boolean missesTerms() {
    return request.isWhole() && request.hasTermsUpTo(2);
  }

  public Numbers numbers() {
    return numbers;
  }

  public Ancestry ancestry() {
    return ancestry;
  }

  public Places places() {
    return places;
  }

  public List<TwoPoint> twoPoints() {
    if (twoPoints == null) {
      twoPoints =
          vertices().stream()
              .filter(TwoPoint::isCovered)
              .map(this::firstComponent)
              .map(TwoPoint::of)
              .toList();
    }
    return twoPoints;
  }

  /** The vertex with the first value for each index of a further group. */
  public Vertex firstComponent(Vertex vertex) {
    List<Integer> first =
        vertex.legs().stream()
            .flatMap(leg -> InternalIndices.of(leg.field()).stream())
            .map(type -> 0)
            .toList();
    return components(vertex).getOrDefault(first, new Vertex(vertex.legs(), List.of()));
  }

  /** A vertex for each value of the indices of further groups, so that couplings are numbers. */
  public Map<List<Integer>, Vertex> components(Vertex vertex) {
    Map<List<Integer>, Vertex> components = new HashMap<>();
    for (Vertex.Term term : vertex.terms()) {
      internal
          .components(term.coupling(), vertex.legs())
          .forEach(
              (key, coupling) ->
                  components
                      .computeIfAbsent(key, any -> new Vertex(vertex.legs(), new ArrayList<>()))
                      .terms()
                      .add(new Vertex.Term(term.colour(), term.lorentz(), coupling)));
    }
    return components;
  }
}
