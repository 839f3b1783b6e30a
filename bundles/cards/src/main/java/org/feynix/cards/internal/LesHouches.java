package org.feynix.cards.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.CardService;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Variable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads and writes cards in the Les Houches format. */
@Component
public final class LesHouches implements CardService {
  private static final Pattern NUMBER =
      Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+))(?:[eEdD]([-+]?\\d+)|([-+]\\d{3}))?");
  private static final String DECAY = "DECAY";

  private final ModelService models;

  @Activate
  public LesHouches(@Reference ModelService models) {
    this.models = models;
  }

  /** A number as C or Fortran writes it; Fortran leaves out the E before three digits. */
  static double number(String word, Location location) {
    Matcher parts = NUMBER.matcher(word);
    double value = Double.NaN;
    if (parts.matches()) {
      String exponent = parts.group(parts.group(2) != null ? 2 : 3);
      value = Double.parseDouble(parts.group(1) + (exponent == null ? "" : "e" + exponent));
    }
    if (!Double.isFinite(value)) {
      throw new FeynixException(location, "expected a number, but found '" + word + "'");
    }
    return value;
  }

  static List<String> words(String line) {
    return Arrays.stream(line.replaceFirst("#.*", "").split("[\\s\\h]+", -1))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  @Override
  public Model read(Session session, Path card) {
    Model model = ModelService.current(session);
    Map<CardEntry, List<Variable>> inputs =
        model.variables().values().stream()
            .filter(Variable::isInput)
            .collect(
                Collectors.groupingBy(
                    input -> normalised(input.entry().orElseThrow()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    Set<String> blocks = inputs.keySet().stream().map(CardEntry::block).collect(Collectors.toSet());
    Map<Expr, Double> values = new HashMap<>();
    Set<String> present = new HashSet<>();
    Map<String, Double> scales = new HashMap<>();
    String block = null;
    List<String> lines = session.readText(card).lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      Location location = new Location(String.valueOf(card.getFileName()), i + 1, 1);
      List<String> words = words(lines.get(i));
      if (words.isEmpty()) continue;
      String keyword = words.get(0).toUpperCase(Locale.ROOT);
      if (keyword.equals("BLOCK")) {
        if (words.size() < 2) throw new FeynixException(location, "this block has no name");
        block = words.get(1).toUpperCase(Locale.ROOT);
        present.add(block);
        String scale = String.join("", words.subList(2, words.size())).toUpperCase(Locale.ROOT);
        if (blocks.contains(block) && scale.startsWith("Q=")) {
          double at = number(scale.substring(2), location);
          if (scales.computeIfAbsent(block, name -> at) != at) {
            throw new FeynixException(
                location,
                "the block " + block + " is given at two scales; keep the one that you want");
          }
        }
      } else if (keyword.equals(DECAY)) {
        // The branching ratios that follow belong to no block.
        block = "";
        if (!words.get(words.size() - 1).matches("(?i)auto(@\\w+)?")) {
          entry(DECAY, words.subList(1, words.size()), location, inputs, values);
        }
      } else if (keyword.equals("XSECTION")) {
        block = "";
      } else if (block == null) {
        throw new FeynixException(
            location, "expected BLOCK or DECAY, but found '" + words.get(0) + "'");
      } else if (blocks.contains(block)) {
        entry(block, words, location, inputs, values);
      }
    }
    if (values.isEmpty()) {
      throw new FeynixException(card.getFileName() + " sets no input of this model");
    }
    List<String> kept = new ArrayList<>();
    inputs.forEach(
        (entry, variables) ->
            variables.stream()
                .filter(input -> !values.containsKey(input.symbol()))
                .forEach(
                    input -> {
                      // The accord lets a matrix leave out its zeros.
                      if (entry.code().size() > 1 && present.contains(entry.block())) {
                        values.put(input.symbol(), 0.0);
                      } else {
                        kept.add(input.name());
                      }
                    }));
    if (!kept.isEmpty()) {
      session
          .reporter()
          .note(
              kept.size()
                  + " input(s) are not in "
                  + card.getFileName()
                  + " and keep their values: "
                  + String.join(", ", kept.subList(0, Math.min(5, kept.size())))
                  + (kept.size() > 5 ? ", ..." : ""));
    }
    return models.setInputs(session, values);
  }

  private static void entry(
      String block,
      List<String> words,
      Location location,
      Map<CardEntry, List<Variable>> inputs,
      Map<Expr, Double> values) {
    List<String> counters = words.subList(0, Math.max(words.size() - 1, 0));
    if (words.isEmpty() || !counters.stream().allMatch(word -> word.matches("[-+]?\\d{1,9}"))) {
      throw new FeynixException(
          location,
          "expected integers and then one number in the block "
              + block
              + ", but found '"
              + String.join(" ", words)
              + "'");
    }
    double value = number(words.get(words.size() - 1), location);
    List<Variable> targets =
        inputs.getOrDefault(
            normalised(new CardEntry(block, counters.stream().map(Integer::valueOf).toList())),
            List.of());
    if (counters.isEmpty()) {
      // A block such as ALPHA has a single number without a counter.
      targets =
          inputs.entrySet().stream()
              .filter(input -> input.getKey().block().equals(block))
              .flatMap(input -> input.getValue().stream())
              .toList();
      if (targets.size() != 1) {
        throw new FeynixException(
            location, "this entry of the block " + block + " needs both a counter and a value");
      }
    }
    for (Variable input : targets) {
      Double earlier = values.put(input.symbol(), value);
      if (earlier != null && earlier != value) {
        throw new FeynixException(
            location, input.name() + " is given twice, with different values");
      }
    }
  }

  private static CardEntry normalised(CardEntry entry) {
    String block = entry.block().toUpperCase(Locale.ROOT);
    return new CardEntry(
        block,
        block.equals("MASS") || block.equals(DECAY)
            ? entry.code().stream().map(Math::abs).toList()
            : entry.code());
  }

  @Override
  public String format(Model model) {
    StringBuilder card =
        new StringBuilder("# Inputs of the model " + model.name().replaceAll("\\s+", " ") + "\n");
    Map<String, List<Variable>> blocks =
        model.variables().values().stream()
            .filter(Variable::isInput)
            .collect(
                Collectors.groupingBy(
                    input -> normalised(input.entry().orElseThrow()).block(),
                    () ->
                        new TreeMap<>(
                            Comparator.comparing(DECAY::equals).thenComparing(Object::toString)),
                    Collectors.toList()));
    blocks.forEach(
        (block, inputs) -> {
          card.append(block.equals(DECAY) ? "\n" : "\nBLOCK " + block + "\n");
          for (Variable input : inputs) {
            String code =
                input.entry().orElseThrow().code().stream()
                    .map(number -> String.format(Locale.ROOT, " %4d", number))
                    .collect(Collectors.joining());
            card.append(
                String.format(
                    Locale.ROOT,
                    "%s%s  %-22s # %s\n",
                    block.equals(DECAY) ? DECAY : "",
                    code,
                    model.value(input.symbol()).re(),
                    input.name()));
          }
        });
    return card.toString();
  }
}
