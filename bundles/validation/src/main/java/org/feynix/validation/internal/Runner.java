package org.feynix.validation.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.feynix.api.Parallel;
import org.feynix.api.Session;
import org.feynix.api.amplitude.Scattering;
import org.feynix.api.validation.Generator;
import org.feynix.api.validation.Outcome;
import org.feynix.api.validation.Validation;
import org.feynix.validation.internal.process.Examination;
import org.feynix.validation.internal.process.Filter;
import org.feynix.validation.internal.process.Processes;
import org.feynix.validation.internal.process.Subject;
import org.jspecify.annotations.Nullable;

/** Runs batches of processes on the session's threads. */
final class Runner implements Validation {
  /** How many processes are done between two entries in the journal. */
  private static final int BATCH = 400;

  /** The same where a generator must write and compile code for each. */
  private static final int GENERATOR_BATCH = 40;

  private final Session session;
  private final Subject subject;
  private final Generators generators;

  private @Nullable String fingerprint;

  Runner(Session session, Subject subject, Generators generators) {
    this.session = session;
    this.subject = subject;
    this.generators = generators;
  }

  @Override
  public String fingerprint() {
    if (fingerprint == null) fingerprint = subject.fingerprint();
    return fingerprint;
  }

  @Override
  public List<String> notes() {
    return subject.notes();
  }

  @Override
  public List<Scattering> processes(List<String> filters) {
    Predicate<Scattering> wanted = process -> true;
    for (String filter : filters) wanted = wanted.and(Filter.parse(subject.model, filter));
    return Processes.of(subject).stream().filter(wanted).toList();
  }

  @Override
  public List<Outcome> run(List<Scattering> processes) {
    return run(processes, List.of(), batch -> {});
  }

  @Override
  public List<Outcome> run(List<Scattering> processes, Path file) {
    session.checkWritable(file);
    try (Journal journal = new Journal(file, fingerprint())) {
      return run(processes, journal.earlier(), journal::append);
    }
  }

  @Override
  public void adopt(List<Path> batches, Path file) {
    session.checkWritable(file);
    try (Journal journal = new Journal(file, fingerprint())) {
      Set<String> known = new HashSet<>();
      journal.earlier().forEach(outcome -> known.add(outcome.process()));
      for (Path batch : batches) {
        Journal.Contents contents = Journal.read(batch);
        contents.require(batch, fingerprint());
        journal.append(
            contents.outcomes().stream().filter(one -> known.add(one.process())).toList());
      }
    }
  }

  private List<Outcome> run(
      List<Scattering> processes, List<Outcome> earlier, Consumer<List<Outcome>> sink) {
    Map<String, Outcome> known = new HashMap<>();
    earlier.forEach(outcome -> known.put(outcome.process(), outcome));
    List<Scattering> distinct = processes.stream().distinct().toList();
    List<Scattering> missing =
        distinct.stream().filter(process -> !known.containsKey(process.toString())).toList();
    int done = distinct.size() - missing.size();
    if (done > 0) {
      session
          .reporter()
          .note("Resuming: " + done + " of " + distinct.size() + " processes are done");
    }
    int size = subject.settings.generators().isEmpty() ? BATCH : GENERATOR_BATCH;
    for (int start = 0; start < missing.size(); start += size) {
      session.reporter().progress("Processes", done + start, distinct.size());
      List<Outcome> outcomes =
          examine(missing.subList(start, Math.min(start + size, missing.size())));
      sink.accept(outcomes);
      outcomes.forEach(outcome -> known.put(outcome.process(), outcome));
    }
    session.reporter().progress("Processes", distinct.size(), distinct.size());
    return processes.stream()
        .map(process -> Objects.requireNonNull(known.get(process.toString())))
        .toList();
  }

  private List<Outcome> examine(List<Scattering> batch) {
    List<Examination> examinations =
        inParallel(batch.size(), i -> new Examination(subject, batch.get(i)));
    Map<Scattering, Map<String, Generator.Prediction>> predictions =
        generators.predict(
            () -> examinations.stream().flatMap(one -> one.task().stream()).toList());
    return inParallel(
        batch.size(),
        i -> examinations.get(i).outcome(predictions.getOrDefault(batch.get(i), Map.of())));
  }

  private <T> List<T> inParallel(int count, IntFunction<T> work) {
    session.checkpoint();
    return Parallel.map(session.threads(), IntStream.range(0, count).boxed().toList(), work::apply);
  }

  @Override
  public void close() {

    generators.close();
  }
}
