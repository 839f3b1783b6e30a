package org.feynix.decays.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.feynix.api.FeynixException;
import org.feynix.api.Parallel;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.amplitude.ThreeBodyService;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.InternalIndices;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.decays.internal.Candidate.Correction;

/** Finds the three-body channels that matter, by an estimate of all, and integrates them. */
final class ThreeBody {
  /** The error, relative to the parent's width, from which an integral has failed. */
  private static final double FAILED = 0.01;

  private final Session session;
  private final ThreeBodyService.Rules rules;
  private final double bound;

  private record Task(Leg parent, Candidate candidate, double least) {}

  ThreeBody(Session session, ThreeBodyService service, List<Vertex> vertices, double bound) {
    this.session = session;
    this.bound = bound;
    Set<String> names = new TreeSet<>();
    List<Vertex> usable = new ArrayList<>();
    for (Vertex vertex : vertices) {
      if (vertex.legs().size() > 4 || !vertex.legs().stream().allMatch(Widths::isObservable)) {
        continue;
      }
      List<String> beyond =
          vertex.legs().stream()
              .map(Leg::field)
              .filter(ThreeBody::isBeyond)
              .map(FieldClass::name)
              .toList();
      names.addAll(beyond);
      if (beyond.isEmpty()) usable.add(vertex);
    }
    if (!names.isEmpty()) {
      session
          .reporter()
          .departure(
              null,
              "three-body widths leave out the vertices of "
                  + String.join(", ", names)
                  + ": amplitudes need physical four-component fields with no gauge index but"
                  + " colour");
    }
    session
        .reporter()
        .note(
            "Three-body channels are left out below a branching ratio of "
                + BigDecimal.valueOf(bound).stripTrailingZeros()
                + ", with quarks below the pion's mass, and as corrections to two-body decays");
    rules = service.compile(ModelService.current(session), usable);
  }

  private static boolean isBeyond(FieldClass field) {
    return !field.physical() || field.kind().isWeyl() || !InternalIndices.of(field).isEmpty();
  }

  /** Adds to the two-body channels of each particle. */
  void addTo(
      Map<Leg, List<DecayTable.Channel>> channels, TwoBody point, Reporter reporter, int threads) {
    ThreeBodyService.Point amplitudes = rules.at(point::value);
    List<Task> tasks = new ArrayList<>();
    each(
            "Estimating three-body widths",
            List.copyOf(channels.keySet()),
            parent -> tasks(amplitudes, point, parent, total(channels, parent)),
            reporter,
            threads)
        .forEach(tasks::addAll);
    noteCorrections(tasks, reporter);
    tasks.removeIf(task -> !task.candidate().matters(task.least()));
    List<Optional<DecayTable.Channel>> results =
        each(
            "Integrating three-body widths",
            tasks,
            task -> task.candidate().integrate(task.least()),
            reporter,
            threads);
    for (int i = 0; i < tasks.size(); i++) {
      results.get(i).ifPresent(channels.getOrDefault(tasks.get(i).parent(), List.of())::add);
    }
    channels.forEach(
        (parent, found) -> {
          double total = total(channels, parent);
          found.removeIf(one -> one.products().size() == 3 && one.width() < bound * total);
          found.forEach(channel -> review(parent, channel, total, reporter));
        });
  }

  private static void noteCorrections(List<Task> tasks, Reporter reporter) {
    List<String> parts = new ArrayList<>();
    for (Correction reason : Correction.values()) {
      List<String> names =
          tasks.stream()
              .filter(task -> task.candidate().omits(reason, task.least()))
              .map(task -> task.parent().name())
              .distinct()
              .toList();
      if (!names.isEmpty()) parts.add(reason.text + " for " + String.join(", ", names));
    }
    if (!parts.isEmpty()) reporter.note("Such corrections are " + String.join("; ", parts));
  }

  private static void review(
      Leg parent, DecayTable.Channel channel, double total, Reporter reporter) {
    String name = "the width of " + parent + " -> " + channel.label();
    if (!Double.isFinite(channel.width())) {
      throw new FeynixException(name + " is not finite at these inputs");
    }
    if (channel.error() > FAILED * total) {
      reporter.warn(null, name + " does not converge; it may diverge, as with a massless particle");
    }
  }

  private static double total(Map<Leg, List<DecayTable.Channel>> channels, Leg parent) {
    return channels.getOrDefault(parent, List.of()).stream()
        .mapToDouble(DecayTable.Channel::width)
        .sum();
  }

  private List<Task> tasks(
      ThreeBodyService.Point amplitudes, TwoBody point, Leg parent, double twoBody) {
    List<Candidate> candidates = new ArrayList<>();
    for (List<Leg> products : amplitudes.products(parent)) {
      session.checkpoint();
      if (Hadrons.isClosed(parent, products, point)) continue;
      candidates.add(new Candidate(point, parent, products, amplitudes.of(parent, products)));
    }
    double least =
        bound * (twoBody + candidates.stream().mapToDouble(Candidate::contribution).sum());
    return candidates.stream().map(candidate -> new Task(parent, candidate, least)).toList();
  }

  private <A, B> List<B> each(
      String stage, List<A> items, Function<A, B> work, Reporter reporter, int threads) {
    List<B> results = new ArrayList<>();
    reporter.progress(stage, 0, items.size());
    Parallel.map(
        threads,
        items,
        work,
        result -> {
          session.checkpoint();
          results.add(result);
          reporter.progress(stage, results.size(), items.size());
        });
    return results;
  }
}
