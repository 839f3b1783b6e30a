package org.feynix.validation.internal.ufo;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.model.CardEntry;

/** The files that come with a stock model. In both, # starts a comment. */
final class StockFiles {
  private StockFiles() {}

  private static void forLines(Session session, Path file, Consumer<String> reader) {
    List<String> lines = session.readText(file).lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replaceFirst("#.*", "").replace('\u00a0', ' ').strip();
      try {
        if (!line.isEmpty()) reader.accept(line);
      } catch (FeynixException e) {
        throw e.orAt(new Location(file.toString(), i + 1, 1));
      }
    }
  }

  /** The stock's names by ours. */
  static Map<String, String> translation(
      Session session, Path file, Set<String> ours, Set<String> theirs) {
    Map<String, String> names = new HashMap<>();
    forLines(
        session,
        file,
        line -> {
          String[] pair = line.split("\\s*,\\s*", -1);
          if (pair.length != 2 || pair[0].isEmpty() || pair[1].isEmpty()) {
            throw new FeynixException(
                "expected a particle's name, a comma and its name in the stock model");
          }
          if (!ours.contains(pair[0])) {
            throw new FeynixException(
                "the model has no particle " + pair[0] + Spelling.hint(pair[0], ours));
          }
          if (!theirs.contains(pair[1])) {
            throw new FeynixException(
                "the stock model has no particle " + pair[1] + Spelling.hint(pair[1], theirs));
          }
          if (!pair[1].equals(names.get(pair[0]))
              && (names.containsValue(pair[1]) || names.put(pair[0], pair[1]) != null)) {
            throw new FeynixException(pair[0] + " or " + pair[1] + " is translated twice");
          }
        });
    return names;
  }

  /** The values of the wanted entries in a Les Houches card. */
  static Map<CardEntry, Double> card(Session session, Path file, Set<CardEntry> wanted) {
    Map<CardEntry, Double> values = new HashMap<>();
    AtomicReference<String> block = new AtomicReference<>("");
    forLines(
        session,
        file,
        line -> {
          List<String> words = List.of(line.toUpperCase(Locale.ROOT).split("\\s+"));
          if (words.get(0).equals("BLOCK") && words.size() > 1) {
            block.set(words.get(1));
            return;
          }
          boolean decay = words.get(0).equals("DECAY");
          // Widths are not used, nor the branching ratios that follow them.
          if (decay) block.set("");
          String name = Objects.requireNonNull(block.get());
          if (wanted.stream().noneMatch(entry -> entry.block().equals(name))) return;
          try {
            List<Integer> code =
                words.subList(0, words.size() - 1).stream().map(Integer::valueOf).toList();
            values.put(
                new CardEntry(name, code.isEmpty() ? List.of(1) : code),
                new BigDecimal(words.get(words.size() - 1).replace('D', 'E')).doubleValue());
          } catch (NumberFormatException e) {
            throw new FeynixException(null, "expected integers and then a number", e);
          }
        });
    if (values.isEmpty()) throw new FeynixException(file + " sets no input of the stock model");
    return values;
  }
}
