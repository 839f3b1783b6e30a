package org.feynix.cards.internal;

import static org.feynix.cards.internal.Card.DECAY;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.CardService;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Variable;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Reads and writes cards in the Les Houches format. */
@Component
public final class LesHouches implements CardService {
  private static final Pattern BLANKS = Pattern.compile("[\\s\\h\u200B\uFEFF]+");
  private static final Pattern NUMBER =
      Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+))(?:[eEdD]([-+]?\\d+)|([-+]\\d{3}))?");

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
    int comment = line.indexOf('#');
    String plain = (comment < 0 ? line : line.substring(0, comment)).replace('\u2212', '-');
    return Arrays.stream(BLANKS.split(plain, -1)).filter(word -> !word.isEmpty()).toList();
  }

  @Override
  public Model read(Session session, Path card) {
    String name = String.valueOf(card.getFileName());
    Transfer transfer =
        new Transfer(
            ModelService.current(session), name, session.readText(card), session.reporter());
    Accord.fill(transfer);
    if (transfer.values().isEmpty()) {
      throw new FeynixException(
          name
              + " sets no input of this model, whose blocks are "
              + String.join(", ", transfer.blocks()));
    }
    Coverage.complete(transfer);
    Model result = models.setInputs(session, transfer.values());
    transfer.losses().report(name, session.reporter());
    Coverage.reportUnused(transfer, result);
    return result;
  }

  @Override
  public Map<CardEntry, Double> values(
      String name, String text, Set<CardEntry> wanted, Reporter reporter) {
    Set<String> blocks =
        wanted.stream().map(entry -> Card.normalised(entry).block()).collect(Collectors.toSet());
    Card card = new Card(name, text, blocks, reporter);
    Map<CardEntry, Double> values = new HashMap<>();
    for (CardEntry entry : wanted) {
      CardEntry place = Card.normalised(entry);
      // The one number of a block such as ALPHA has no counter.
      card.peek(place)
          .or(
              () ->
                  place.code().equals(List.of(1))
                      ? card.peek(Card.at(place.block()))
                      : Optional.empty())
          .ifPresent(value -> values.put(entry, value));
    }
    card.choices().forEach(choice -> reporter.note("Taken from " + name + ": " + choice));
    return values;
  }

  @Override
  public Map<Integer, Integer> codes(Model model, String name, String text) {
    Reporter silent =
        new Reporter() {
          @Override
          public void print(String result) {}

          @Override
          public void warn(@Nullable Location location, String message) {}
        };
    Transfer transfer = new Transfer(model, name, text, silent);
    if (Accord.isSupersymmetric(transfer)) Sfermions.convert(transfer);
    return transfer.card().writtenCodes();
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
                    input -> Card.normalised(input.entry().orElseThrow()).block(),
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
                    CardEntry.number(model.value(input.symbol()).re()),
                    input.name()));
          }
        });
    return card.toString();
  }
}
