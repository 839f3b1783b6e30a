package org.feynix.cards.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.FeynixException;
import org.feynix.api.model.CardEntry;

/** The numbers of one block of a card at one scale, and which of them have been used. */
final class Block {
  private final Optional<Double> scale;
  private Map<List<Integer>, Entry> entries = new LinkedHashMap<>();

  /** A place in the card with the lines that give it a value. */
  static final class Entry {
    private final CardEntry place;
    private final List<Card.Line> lines = new ArrayList<>();
    private boolean used;

    private Entry(CardEntry place) {
      this.place = place;
    }

    /** The block and the counters as the card has them. */
    CardEntry place() {
      return place;
    }

    Card.Line line() {
      return lines.get(0);
    }

    boolean isUsed() {
      return used;
    }

    double take() {
      used = true;
      return value();
    }

    double value() {
      double value = number(line());
      for (Card.Line other : lines) {
        if (number(other) != value) {
          throw new FeynixException(
              other.location(),
              place
                  + " is given twice, with different values; the first is in line "
                  + line().location().line());
        }
      }
      return value;
    }

    /** The first value, for an entry that the model has no place for and that may be repeated. */
    double first() {
      return number(line());
    }

    private static double number(Card.Line line) {
      return LesHouches.number(line.words().get(line.words().size() - 1), line.location());
    }
  }

  Block(String name, Optional<Double> scale, List<Card.Line> lines) {
    this.scale = scale;
    for (Card.Line line : lines) {
      List<String> words = line.words();
      List<String> counters = words.subList(0, Math.max(words.size() - 1, 0));
      if (words.isEmpty() || !counters.stream().allMatch(word -> word.matches("[-+]?\\d{1,9}"))) {
        throw new FeynixException(
            line.location(),
            "expected integers and then one number in the block "
                + name
                + ", but found '"
                + String.join(" ", words)
                + "'");
      }
      CardEntry place =
          Card.normalised(new CardEntry(name, counters.stream().map(Integer::valueOf).toList()));
      entries.computeIfAbsent(place.code(), code -> new Entry(place)).lines.add(line);
    }
  }

  Optional<Double> scale() {
    return scale;
  }

  Optional<Entry> find(List<Integer> code) {
    return Optional.ofNullable(entries.get(code));
  }

  /** The counters by which the entries are found. */
  Collection<List<Integer>> codes() {
    return entries.keySet();
  }

  Collection<Entry> entries() {
    return entries.values();
  }

  /** Exchanges PDG codes: an entry is from now on found by the code that its own is mapped to. */
  void renumber(Map<Integer, Integer> codes) {
    Map<List<Integer>, Entry> renumbered = new LinkedHashMap<>();
    entries.forEach(
        (code, entry) ->
            renumbered.put(code.stream().map(pdg -> codes.getOrDefault(pdg, pdg)).toList(), entry));
    entries = renumbered;
  }
}
