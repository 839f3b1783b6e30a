package org.feynix.cli.internal.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.FileTrees;
import org.feynix.api.Reporter;
import org.feynix.api.amplitude.Scattering;
import org.feynix.api.validation.Outcome;
import org.feynix.api.validation.Validation;
import org.feynix.api.validation.ValidationService;
import org.feynix.api.validation.Workers;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * A validation whose processes are shared out among workers. Each runs {@code feynix validate} with
 * a journal of its own, in a folder beside the main journal, which takes their outcomes over.
 */
record Batches(
    ValidationService service,
    Validation validation,
    Workers workers,
    Path journal,
    Reporter reporter) {
  private static final String JOURNAL = "journal.jsonl";

  /** The options on which outcomes depend. The others concern the main process alone. */
  private static final Set<String> PASSED_ON =
      Set.of(
          "--skip",
          "--stock",
          "--translation",
          "--stock-card",
          "--generator",
          "--energy",
          "--tolerance",
          "--lagrangian",
          "--restriction",
          "--card",
          "--set",
          "--gauge",
          "--spectrum",
          "--allow-path",
          "--narrow-sandbox",
          "--limit");

  static List<String> options(ParseResult parsed) {
    List<String> words = new ArrayList<>();
    for (OptionSpec option : parsed.matchedOptionsSet()) {
      String name = option.longestName();
      if (!PASSED_ON.contains(name)) continue;
      if (option.arity().max() == 0) {
        words.add(name + "=" + option.getValue());
      } else {
        option.originalStringValues().forEach(value -> words.add(name + "=" + value));
      }
    }
    return words;
  }

  private Path folder() {
    return Path.of(journal + ".batches").toAbsolutePath();
  }

  /** The outcomes, of which only those are computed that no earlier run has left. */
  List<Outcome> run(
      List<Scattering> processes,
      int size,
      boolean fresh,
      List<String> options,
      List<String> files) {
    try {
      workers.abandon(folder());
      if (!fresh) collect();
      FileTrees.delete(folder());
      Map<String, Outcome> known = known();
      List<Scattering> missing =
          processes.stream().filter(one -> !known.containsKey(one.toString())).toList();
      if (missing.size() < processes.size()) {
        int done = processes.size() - missing.size();
        reporter.note("Resuming: " + done + " of " + processes.size() + " processes are done");
      }
      List<Workers.Task> tasks = new ArrayList<>();
      for (int start = 0; start < missing.size(); start += size) {
        Path own = folder().resolve(Integer.toString(tasks.size()));
        List<String> words = new ArrayList<>(List.of("validate", "--threads=1", "--show=0"));
        words.add("--journal=" + own.resolve(JOURNAL));
        words.addAll(options);
        missing.stream().skip(start).limit(size).forEach(one -> words.add("--process=" + one));
        words.add("--");
        words.addAll(files);
        tasks.add(new Workers.Task(Path.of("").toAbsolutePath(), own, words));
      }
      if (!tasks.isEmpty()) compute(tasks, missing, size);
      Map<String, Outcome> all = known();
      return processes.stream()
          .map(one -> Objects.requireNonNull(all.get(one.toString())))
          .toList();
    } catch (IOException e) {
      throw FeynixException.of("use", folder(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new FeynixException(null, "cancelled", e);
    }
  }

  private void compute(List<Workers.Task> tasks, List<Scattering> missing, int size)
      throws IOException, InterruptedException {
    reporter.note("Submitting " + missing.size() + " processes in " + tasks.size() + " tasks");
    List<Workers.Result> results = workers.run(folder(), tasks);
    collect();
    Map<String, Outcome> known = known();
    for (int i = 0; i < missing.size(); i++) {
      if (!known.containsKey(missing.get(i).toString())) {
        throw new FeynixException(
            "the task in "
                + tasks.get(i / size).folder()
                + " failed; the same command goes on from here\n"
                + results.get(i / size).messages().strip().indent(2).stripTrailing());
      }
    }
    // The other warnings are those of loading the model, which this process has given already.
    results.stream()
        .flatMap(result -> result.messages().lines())
        .filter(line -> line.contains(" cannot compute "))
        .forEach(reporter::note);
    FileTrees.delete(folder());
  }

  private Map<String, Outcome> known() {
    // This makes the journal, or refuses that of another model before any work is submitted.
    validation.adopt(List.of(), journal);
    Map<String, Outcome> known = new HashMap<>();
    service.read(journal).forEach(outcome -> known.put(outcome.process(), outcome));
    return known;
  }

  private void collect() throws IOException {
    if (!Files.isDirectory(folder())) return;
    try (Stream<Path> tasks = Files.list(folder())) {
      validation.adopt(
          tasks.sorted().map(task -> task.resolve(JOURNAL)).filter(Files::exists).toList(),
          journal);
    }
  }
}
