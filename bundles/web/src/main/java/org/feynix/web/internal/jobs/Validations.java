package org.feynix.web.internal.jobs;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.FileTrees;
import org.feynix.api.amplitude.Estimate;
import org.feynix.api.application.Server.Options;
import org.feynix.api.validation.Outcome;
import org.feynix.api.validation.ValidationService;
import org.feynix.web.internal.store.Accounts;
import org.feynix.web.internal.store.Fields;
import org.feynix.web.internal.store.Folders;
import org.feynix.web.internal.store.Item;
import org.feynix.web.internal.store.Job;
import org.feynix.web.internal.store.Store;

/**
 * The results of validations. Our own checks, each stock model and each generator are parts with
 * journals of their own, so that one can be added or dropped while the others stay.
 */
public final class Validations {
  private static final String NOTES = "notes.json";

  /**
   * One kind of comparison.
   *
   * @param key the name of its folder
   * @param column what its cross sections and its check are called; empty for our own checks
   */
  public record Part(
      String key, String column, List<String> options, Optional<Item> stock, int batch) {}

  /**
   * All that is known of a validation.
   *
   * @param outcomes failures first, and then by falling χ²
   * @param pending the processes that some part lacks
   */
  public record Results(List<String> processes, List<Outcome> outcomes, Set<String> pending) {}

  private final Store store;
  private final ValidationService service;
  private final Options options;
  private final Folders.Cache<List<Outcome>> journals;

  public Validations(Store store, ValidationService service, Options options) {
    this.store = store;
    this.service = service;
    this.options = options;
    journals = new Folders.Cache<>(file -> read(service, file));
  }

  /** What a crash has damaged counts as missing, and so is computed again. */
  private static List<Outcome> read(ValidationService service, Path journal) {
    try {
      return service.read(journal);
    } catch (FeynixException e) {
      System.err.println("feynix: warning: " + journal + " is passed over: " + e.getMessage());
      return List.of();
    }
  }

  /** The parts that the user has chosen; none before the first run. */
  public List<Part> parts(Item validation) {
    Fields chosen = validation.settings();
    List<String> gauges = chosen.texts("gauges");
    if (gauges.isEmpty()) return List.of();
    List<Part> parts = new ArrayList<>();
    parts.add(
        gauges.contains("feynman")
            ? new Part("gauges", "", List.of(), Optional.empty(), options.batch())
            : new Part("unitary", "", List.of("--skip=gauge"), Optional.empty(), options.batch()));
    String skip = "--skip=gauge,ward,growth";
    for (Item stock : store.children(store.model(validation), Item.Kind.STOCK)) {
      if (!chosen.texts("stocks").contains(stock.id())) continue;
      parts.add(
          new Part(
              "stock-" + stock.id(),
              "stock: " + stock.name(),
              List.of(skip),
              Optional.of(stock),
              options.batch()));
    }
    for (String name : chosen.texts("generators")) {
      String place = options.generators().get(name);
      if (place == null) continue;
      parts.add(
          new Part(
              "generator-" + name,
              name,
              List.of(skip, "--generator=" + name + (place.isEmpty() ? "" : "=" + place)),
              Optional.empty(),
              options.generatorBatch()));
    }
    return parts;
  }

  private Path root(Item validation) {
    return store.folder(validation.id()).resolve("parts");
  }

  /** No two workers ever share one, not even after a kill. */
  Path newJournal(Item validation, Part part) throws IOException {
    return Files.createDirectories(root(validation).resolve(part.key()))
        .resolve(Accounts.random(8) + ".jsonl");
  }

  void keepNotes(Item validation, Part part, JsonElement notes) throws IOException {
    Folders.write(
        root(validation).resolve(part.key()).resolve(NOTES),
        notes.toString().getBytes(StandardCharsets.UTF_8));
  }

  public List<String> notes(Item validation) throws IOException {
    List<String> notes = new ArrayList<>();
    for (Part part : parts(validation)) {
      Path file = root(validation).resolve(part.key()).resolve(NOTES);
      if (!Files.exists(file)) continue;
      for (JsonElement note : JsonParser.parseString(Files.readString(file)).getAsJsonArray()) {
        String text = note.getAsString();
        notes.add(
            text.startsWith("stock:") ? part.column() + text.substring("stock".length()) : text);
      }
    }
    return notes;
  }

  /** Deletes the results of all parts but some. */
  public void discard(Item validation, List<Part> kept) throws IOException {
    for (Path folder : Folders.list(root(validation))) {
      if (kept.stream().noneMatch(part -> folder.endsWith(part.key()))) FileTrees.delete(folder);
    }
  }

  public List<String> processes(Item validation) throws IOException {
    if (!store.isDone(validation, Job.LIST)) return List.of();
    Path file = store.jobFolder(validation.id(), Job.LIST).resolve(Commands.RESULT);
    return Fields.parse(Files.readString(file)).json().getAsJsonArray("processes").asList().stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  private Map<String, Outcome> outcomes(Item validation, Part part) throws IOException {
    Map<String, Outcome> found = new HashMap<>();
    for (Path file : Folders.list(root(validation).resolve(part.key()))) {
      if (!file.toString().endsWith(".jsonl")) continue;
      journals.get(file).forEach(outcome -> found.putIfAbsent(outcome.process(), outcome));
    }
    return found;
  }

  List<String> missing(Item validation, Part part) throws IOException {
    Set<String> known = outcomes(validation, part).keySet();
    return processes(validation).stream().filter(one -> !known.contains(one)).toList();
  }

  public Results results(Item validation) throws IOException {
    List<String> processes = processes(validation);
    List<Part> parts = parts(validation);
    Set<String> pending = new HashSet<>(parts.isEmpty() ? processes : List.of());
    Map<String, Outcome> merged = new HashMap<>();
    for (Part part : parts) {
      Map<String, Outcome> found = outcomes(validation, part);
      for (String process : processes) {
        Outcome outcome = found.get(process);
        if (outcome == null) {
          pending.add(process);
        } else {
          merged.merge(process, renamed(outcome, part), Validations::merge);
        }
      }
    }
    return new Results(
        processes,
        merged.values().stream()
            .sorted(
                Comparator.comparing(Outcome::passed)
                    .thenComparingDouble(outcome -> -outcome.chiSquared())
                    .thenComparing(Outcome::process))
            .toList(),
        pending);
  }

  /** A worker calls its one stock model {@code stock}. */
  private static Outcome renamed(Outcome outcome, Part part) {
    if (part.stock().isEmpty()) return outcome;
    UnaryOperator<String> rename =
        text -> text.startsWith("stock") ? part.column() + text.substring("stock".length()) : text;
    Map<String, Estimate> sigmas = new LinkedHashMap<>();
    outcome.crossSections().forEach((name, sigma) -> sigmas.put(rename.apply(name), sigma));
    return new Outcome(
        outcome.process(),
        outcome.energy(),
        sigmas,
        outcome.checks().stream()
            .map(
                one ->
                    new Outcome.Check(
                        rename.apply(one.name()), one.passed(), one.deviation(), one.detail()))
            .toList(),
        outcome.vertices(),
        outcome.repairs(),
        outcome.causes().stream().map(rename).toList());
  }

  /** A change of sign counts as a repair if it is one for each part that fails. */
  private static Outcome merge(Outcome one, Outcome other) {
    Map<String, Estimate> sigmas = new LinkedHashMap<>(one.crossSections());
    other.crossSections().forEach(sigmas::putIfAbsent);
    return new Outcome(
        one.process(),
        one.energy(),
        sigmas,
        union(one.checks(), other.checks()),
        union(one.vertices(), other.vertices()),
        one.passed()
            ? other.repairs()
            : one.repairs().stream()
                .filter(vertex -> other.passed() || other.repairs().contains(vertex))
                .toList(),
        union(one.causes(), other.causes()));
  }

  private static <T> List<T> union(List<T> some, List<T> more) {
    return Stream.concat(some.stream(), more.stream()).distinct().toList();
  }

  public ValidationService service() {
    return service;
  }
}
