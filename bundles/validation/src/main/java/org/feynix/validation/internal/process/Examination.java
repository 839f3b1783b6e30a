package org.feynix.validation.internal.process;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.amplitude.Amplitude;
import org.feynix.api.amplitude.Estimate;
import org.feynix.api.amplitude.Scattering;
import org.feynix.api.validation.Generator;
import org.feynix.api.validation.Outcome;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;

/** The validation of one process. */
public final class Examination {
  static final String GAUGE = "gauge";
  static final String WARD = "ward";
  static final String GROWTH = "growth";
  public static final List<String> CHECKS = List.of(GAUGE, WARD, GROWTH);

  /** Other programs round their inputs, and are allowed this many times our own tolerance. */
  private static final double FOREIGN = 10;

  /** The point for Ward identities and trials: at no special angle. */
  private static final int PROBE = 5;

  private static final List<Integer> ALL = IntStream.range(0, PhaseSpace.POINTS).boxed().toList();

  private final Subject subject;
  private final Scattering process;
  private final Amplitude unitary;
  private final Optional<Amplitude> feynman;
  private final Map<String, Amplitude> stocks = new LinkedHashMap<>();
  private final PhaseSpace space;
  private final double heaviest;
  private final double tolerance;

  /** |M|² at all points according to stock models and generators. */
  private final Map<String, List<Estimate>> foreign = new LinkedHashMap<>();

  public Examination(Subject subject, Scattering process) {
    this.subject = subject;
    this.process = process;
    tolerance = subject.settings.tolerance();
    unitary = subject.unitary.of(process);
    feynman = subject.feynman.map(amplitudes -> amplitudes.of(process));
    subject.stocks.forEach(
        (name, stock) -> stock.amplitude(process).ifPresent(found -> stocks.put(name, found)));
    Map<Amplitude.Channel, List<Double>> exchanged = new EnumMap<>(Amplitude.Channel.class);
    for (Amplitude.Channel channel : Amplitude.Channel.values()) {
      exchanged.put(
          channel,
          ours().flatMap(one -> one.exchanged(channel).stream()).map(subject::mass).toList());
    }
    space = PhaseSpace.of(subject, process, exchanged);
    heaviest =
        Stream.concat(
                process.particles().stream().map(subject::mass),
                exchanged.values().stream().flatMap(List::stream))
            .reduce(100.0, Math::max);
  }

  private Stream<Amplitude> ours() {
    return Stream.concat(Stream.of(unitary), feynman.stream());
  }

  /** Generators refuse a process without diagrams. */
  public Optional<Generator.Task> task() {
    return unitary.vertices().isEmpty() ? Optional.empty() : Optional.of(space.task());
  }

  private List<Estimate> at(Amplitude amplitude, List<Integer> points) {
    return points.stream()
        .map(point -> amplitude.squared(space.energy, PhaseSpace.cos(point)))
        .toList();
  }

  public Outcome outcome(Map<String, Generator.Prediction> predictions) {
    Map<String, Estimate> crossSections = new LinkedHashMap<>();
    List<Outcome.Check> checks = new ArrayList<>();
    List<Estimate> reference = at(unitary, ALL);
    Estimate ours = space.crossSection(reference);
    crossSections.put("unitary", ours);
    if (feynman.isPresent() && subject.checks(GAUGE)) {
      List<Estimate> other = at(feynman.get(), ALL);
      crossSections.put("feynman", space.crossSection(other));
      checks.add(Checks.points(GAUGE, reference, other, ALL, tolerance));
    }
    ward(UnaryOperator.identity()).ifPresent(checks::add);
    growth(UnaryOperator.identity()).ifPresent(checks::add);
    stocks.forEach(
        (name, stock) -> {
          try {
            foreign.put(name, at(stock, ALL));
          } catch (FeynixException e) {
            // Its masses are so different that the process is closed.
            checks.add(new Outcome.Check(name, false, 1, e.getMessage()));
          }
        });
    predictions.forEach(
        (name, prediction) -> {
          if (!prediction.squared().isEmpty()) {
            // A generator meets the same cancellations as we do.
            foreign.put(
                name,
                ALL.stream()
                    .map(i -> widened(prediction.squared().get(i), reference.get(i).error()))
                    .toList());
          } else if (prediction.crossSection().isPresent()) {
            checks.add(
                Checks.integrals(name, ours, prediction.crossSection().get(), FOREIGN * tolerance));
          }
        });
    foreign.forEach(
        (name, squared) -> {
          crossSections.put(name, space.crossSection(squared));
          checks.add(Checks.points(name, reference, squared, ALL, FOREIGN * tolerance));
        });
    predictions.forEach(
        (name, one) -> one.crossSection().ifPresent(sigma -> crossSections.put(name, sigma)));
    if (!Double.isFinite(ours.value()) && checks.stream().allMatch(Outcome.Check::passed)) {
      checks.add(new Outcome.Check("unitary", false, 1, "|M|^2 is not finite"));
    }
    crossSections.values().removeIf(sigma -> !Double.isFinite(sigma.value() + sigma.error()));
    List<String> failed =
        checks.stream().filter(check -> !check.passed()).map(Outcome.Check::name).toList();
    boolean passed = failed.isEmpty();
    // Goldstone bosons have no part in a failure that lies in the unitary gauge alone.
    List<Vertex> vertices =
        passed || failed.contains(GAUGE) || failed.contains(WARD)
            ? ours().flatMap(one -> one.vertices().stream()).toList()
            : unitary.vertices();
    List<String> labels = labels(vertices);
    return new Outcome(
        process.toString(),
        space.energy,
        crossSections,
        checks,
        labels,
        passed || passes(UnaryOperator.identity())
            ? List.of()
            : labels.stream().filter(this::repairs).toList(),
        passed ? List.of() : causes(vertices, failed));
  }

  private static Estimate widened(Estimate estimate, double error) {
    return new Estimate(estimate.value(), estimate.error() + error);
  }

  /** Those of stock models count too, since a vertex that we lack can be the culprit. */
  private List<String> labels(List<Vertex> vertices) {
    Set<String> labels = new TreeSet<>();
    vertices.forEach(vertex -> labels.add(subject.label(vertex)));
    stocks.forEach(
        (name, amplitude) -> {
          StockModel stock = Objects.requireNonNull(subject.stocks.get(name));
          amplitude
              .vertices()
              .forEach(
                  vertex -> stock.legs(vertex).map(subject::withConjugate).ifPresent(labels::add));
        });
    return List.copyOf(labels);
  }

  private Optional<Outcome.Check> ward(UnaryOperator<Amplitude> change) {
    return subject.checks(WARD)
        ? Checks.ward(
            change.apply(feynman.orElse(unitary)),
            process,
            space.energy,
            PhaseSpace.cos(PROBE),
            tolerance)
        : Optional.empty();
  }

  private Optional<Outcome.Check> growth(UnaryOperator<Amplitude> change) {
    if (!subject.checks(GROWTH)) return Optional.empty();
    return Optional.of(
        Checks.growth(
            change.apply(unitary),
            heaviest,
            tolerance,
            () ->
                !unitary.vertices().stream()
                    .allMatch(vertex -> Dimensions.isRenormalisable(subject.model, vertex))));
  }

  private boolean repairs(String label) {
    return passes(amplitude -> amplitude.scaled(vertex -> subject.label(vertex).equals(label), -1));
  }

  /** Whether changed amplitudes pass all checks at one point. */
  private boolean passes(UnaryOperator<Amplitude> change) {
    List<Integer> probe = List.of(PROBE);
    List<Estimate> reference = at(change.apply(unitary), probe);
    return foreign.values().stream()
            .allMatch(
                squared ->
                    Checks.points(
                            "", reference, List.of(squared.get(PROBE)), probe, FOREIGN * tolerance)
                        .passed())
        && feynman.filter(any -> subject.checks(GAUGE)).stream()
            .allMatch(
                other ->
                    Checks.points("", reference, at(change.apply(other), probe), probe, tolerance)
                        .passed())
        && ward(change).stream().allMatch(Outcome.Check::passed)
        && growth(change).stream().allMatch(Outcome.Check::passed);
  }

  private List<String> causes(List<Vertex> vertices, List<String> failed) {
    Set<Leg> involved = new HashSet<>(process.particles());
    vertices.forEach(vertex -> involved.addAll(vertex.legs()));
    Set<String> causes = new TreeSet<>();
    for (String check : failed) {
      StockModel stock = subject.stocks.get(check);
      for (Leg leg : involved) {
        if (stock != null) stock.otherMass(leg).ifPresent(text -> causes.add(check + ": " + text));
        if (CHECKS.contains(check)) causes.addAll(subject.massTerms.faultsOf(leg));
      }
    }
    return List.copyOf(causes);
  }
}
