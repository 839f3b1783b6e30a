package org.feynix.checks.internal;

import static org.feynix.api.expr.Exprs.call;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.check.Check;
import org.feynix.api.check.CheckRequest;
import org.feynix.api.check.Finding;
import org.feynix.api.check.Finding.Severity;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Text;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.InternalIndices;
import org.feynix.api.vertex.Vertex;
import org.jspecify.annotations.Nullable;

/** One run of checks on one Lagrangian. */
final class Examination implements CheckRequest {
  private final Lagrangian subject;
  private final boolean whole;
  private final Numbers numbers;
  private final Ancestry ancestry;
  private final Places places;
  private final InternalIndices internal;
  private final Set<Finding> findings = new LinkedHashSet<>();
  private @Nullable List<TwoPoint> twoPoints;
  private @Nullable GaugeBasis gaugeBasis;
  private List<? extends Check> chosen = List.of();
  private String running = "";

  /**
   * {@code whole} says that this is all of the model's Lagrangian, so that what it lacks matters.
   */
  Examination(Lagrangian subject, boolean whole) {
    this.subject = subject;
    this.whole = whole;
    this.numbers = new Numbers(subject.model());
    this.ancestry = new Ancestry(subject.model());
    this.internal = new InternalIndices(subject.model());
    this.places = new Places(subject, ancestry);
  }

  List<Finding> run(List<? extends Check> given) {
    findings.clear();
    List<? extends Check> checks =
        given.stream().sorted(Comparator.comparing(check -> check instanceof Reported)).toList();
    chosen = checks;
    for (int i = 0; i < checks.size(); i++) {
      running = checks.get(i).name();
      session().reporter().progress("Checking " + running, i, checks.size());
      try {
        checks.get(i).run(this);
      } catch (FeynixException e) {
        session().checkpoint();
        report(e);
      }
    }
    session().reporter().progress("Checking", 1, 1);
    return findings.stream().sorted(Comparator.comparing(Finding::severity)).toList();
  }

  @Override
  public Session session() {
    return subject.session();
  }

  @Override
  public Model model() {
    return subject.model();
  }

  @Override
  public Expr lagrangian() {
    return subject.value();
  }

  @Override
  public List<Vertex> vertices() {
    return subject.vertices();
  }

  @Override
  public Optional<Location> locate(Vertex vertex) {
    return places.of(vertex, false);
  }

  @Override
  public Optional<Location> locate(String name) {
    return locate(name, "");
  }

  /** An option of a declaration, or else the declaration. */
  Optional<Location> locate(String name, String option) {
    Expr place = session().evaluate(call("Declared$", new Text(name), new Text(option)));
    return place.is("List", 3)
        ? Optional.of(
            new Location(
                place.arg(0).text(),
                place.arg(1).intValue().orElseThrow(),
                place.arg(2).intValue().orElseThrow()))
        : Optional.empty();
  }

  @Override
  public void report(Severity severity, Optional<Location> location, String message) {
    findings.add(new Finding(severity, running, location, message));
  }

  /** An error for each fault, unless another check has met it already. */
  void report(FeynixException faults) {
    for (FeynixException fault : faults.faults()) {
      if (findings.stream()
          .noneMatch(
              known ->
                  known.message().equals(fault.getMessage())
                      && known.location().equals(fault.location()))) {
        report(Severity.ERROR, fault.location(), fault.getMessage());
      }
    }
  }

  /**
   * Reports what is wrong with several items once for each place, in the words for the first.
   *
   * @param kind what the items are, in the plural
   */
  <T> void reportEach(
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
  boolean runs(Class<? extends Check> check) {
    return chosen.stream().anyMatch(check::isInstance);
  }

  /** The places of the findings of some checks so far that matter at least so much. */
  Set<Location> places(Set<String> checks, Severity least) {
    return findings.stream()
        .filter(finding -> checks.contains(finding.check()))
        .filter(finding -> finding.severity().compareTo(least) <= 0)
        .flatMap(finding -> finding.location().stream())
        .collect(Collectors.toSet());
  }

  Lagrangian subject() {
    return subject;
  }

  /** Whether a term that is missing is worth a warning. */
  boolean missesTerms() {
    return whole && subject.hasQuadraticTerms();
  }

  Numbers numbers() {
    return numbers;
  }

  Ancestry ancestry() {
    return ancestry;
  }

  Places places() {
    return places;
  }

  List<TwoPoint> twoPoints() {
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
  Vertex firstComponent(Vertex vertex) {
    List<Integer> first =
        vertex.legs().stream()
            .flatMap(leg -> InternalIndices.of(leg.field()).stream())
            .map(type -> 0)
            .toList();
    return components(vertex).getOrDefault(first, new Vertex(vertex.legs(), List.of()));
  }

  /** A vertex for each value of the indices of further groups, so that couplings are numbers. */
  Map<List<Integer>, Vertex> components(Vertex vertex) {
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

  GaugeBasis gaugeBasis() {
    if (gaugeBasis == null) gaugeBasis = new GaugeBasis(subject);
    return gaugeBasis;
  }
}
