package org.feynix.cards.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Reporter;
import org.feynix.api.model.CardEntry;

/**
 * The blocks of a Les Houches card. A block is first interpreted when it is asked for, since those
 * of other programs may hold anything. The widths count as the block DECAY.
 */
final class Card {
  static final String MASS = "MASS";
  static final String DECAY = "DECAY";

  private final String name;
  private final Set<String> wanted;

  private final Map<String, List<Section>> sections = new LinkedHashMap<>();
  private final Map<String, Block> blocks = new LinkedHashMap<>();

  private final Map<String, List<String>> chosen = new LinkedHashMap<>();

  private final Map<Integer, Integer> written = new HashMap<>();

  /** The words of a line, and its comment. */
  record Line(Location location, List<String> words, String comment) {}

  /** A header and the lines below it. A block that comes at several scales has one for each. */
  private record Section(Line header, List<Line> lines) {
    Optional<Double> scale() {
      List<String> words = header.words();
      String rest = String.join("", words.subList(Math.min(2, words.size()), words.size()));
      int at = rest.toUpperCase(Locale.ROOT).indexOf("Q=");
      return at < 0
          ? Optional.empty()
          : Optional.of(LesHouches.number(rest.substring(at + 2), header.location()));
    }
  }

  /**
   * Divides a text into blocks.
   *
   * @param wanted the blocks of the model, which decide between the scales of another one
   */
  Card(String name, String text, Set<String> wanted, Reporter reporter) {
    this.name = name;
    this.wanted = wanted;

    List<Line> open = null;
    boolean ratios = false;
    int number = 0;
    for (String source : text.lines().toList()) {
      number++;
      List<String> words = LesHouches.words(source);
      if (words.isEmpty()) continue;
      String comment = source.contains("#") ? source.substring(source.indexOf('#') + 1) : "";
      Line line = new Line(new Location(name, number, 1), words, comment.strip());
      String keyword = words.get(0).toUpperCase(Locale.ROOT);
      if (keyword.equals("BLOCK")) {
        if (words.size() < 2) throw new FeynixException(line.location(), "this block has no name");
        open = begin(words.get(1).toUpperCase(Locale.ROOT), line);
        ratios = false;
      } else if (keyword.equals(DECAY)) {
        open = begin(DECAY, new Line(line.location(), List.of(), ""));
        if (!words.get(words.size() - 1).matches("(?i)auto(@\\w+)?")) {
          open.add(new Line(line.location(), words.subList(1, words.size()), ""));
        }
        ratios = true;
      } else if (keyword.equals("XSECTION")) {
        open = begin(keyword, line);
        ratios = false;
      } else if (open == null) {
        throw new FeynixException(
            line.location(), "expected BLOCK or DECAY, but found '" + words.get(0) + "'");
      } else if (!ratios) {
        open.add(line);
      } else if (!keyword.matches("[-+.\\d].*|NAN|INF.*")) {
        reporter.warn(
            line.location(),
            "'"
                + words.get(0)
                + "' is no branching ratio; all up to the next BLOCK or DECAY is skipped");
        open = new ArrayList<>();
        ratios = false;
      }
    }
  }

  private List<Line> begin(String block, Line header) {
    Section section = new Section(header, new ArrayList<>());
    sections.computeIfAbsent(block, key -> new ArrayList<>()).add(section);
    return section.lines();
  }

  static CardEntry at(String block, Integer... code) {
    return new CardEntry(block, List.of(code));
  }

  /** Where the imaginary part of an entry stands. */
  static CardEntry imaginary(CardEntry entry) {
    return new CardEntry("IM" + entry.block(), entry.code());
  }

  /** Whether the counters of a block are PDG codes. */
  static boolean listsParticles(String block) {
    return block.equals(MASS) || block.equals(DECAY);
  }

  /** An entry with its block in capitals, and a particle in place of an antiparticle. */
  static CardEntry normalised(CardEntry entry) {
    String block = entry.block().toUpperCase(Locale.ROOT);
    return new CardEntry(
        block,
        listsParticles(block) ? entry.code().stream().map(Math::abs).toList() : entry.code());
  }

  String name() {
    return name;
  }

  /** The names of the blocks, in the order of the file. */
  Set<String> names() {
    return sections.keySet();
  }

  boolean has(String block) {
    return sections.containsKey(block);
  }

  /** The header of a block that the card has. */
  Location location(String block) {
    return sections(block).get(0).header().location();
  }

  /** The lines of a block that holds text. */
  List<Line> lines(String block) {
    return sections(block).stream().flatMap(section -> section.lines().stream()).toList();
  }

  private List<Section> sections(String block) {
    return sections.getOrDefault(block, List.of());
  }

  /** A block of numbers; it is empty if the card lacks it. */
  Block block(String block) {
    return blocks.computeIfAbsent(block, this::interpret);
  }

  /** A block, if it has been asked for. */
  Optional<Block> opened(String block) {
    return Optional.ofNullable(blocks.get(block));
  }

  /** The value of an entry, which then counts as used. */
  Optional<Double> take(CardEntry entry) {
    return block(entry.block()).find(entry.code()).map(Block.Entry::take);
  }

  /** The value of an entry, which does not count as used for that. */
  Optional<Double> peek(CardEntry entry) {
    return block(entry.block()).find(entry.code()).map(Block.Entry::value);
  }

  /** Exchanges the PDG codes of masses and widths. No code is exchanged twice. */
  void renumber(Map<Integer, Integer> codes) {
    block(MASS).renumber(codes);
    block(DECAY).renumber(codes);
    codes.forEach((own, other) -> written.put(other, own));
  }

  /** The codes in the text, by those that they have been exchanged for. */
  Map<Integer, Integer> writtenCodes() {
    return Map.copyOf(written);
  }

  private Block interpret(String block) {
    List<Double> scales = scales(block);
    Optional<Double> scale =
        scales.size() > 1 ? Optional.of(choose(block, scales)) : scales.stream().findFirst();
    return new Block(
        block,
        scale,
        sections(block).stream()
            .filter(section -> section.scale().map(q -> same(q, scale.orElse(q))).orElse(true))
            .flatMap(section -> section.lines().stream())
            .toList());
  }

  private List<Double> scales(String block) {
    List<Double> scales = new ArrayList<>();
    for (Section section : sections(block)) {
      section.scale().filter(q -> !among(q, scales)).ifPresent(scales::add);
    }
    return scales;
  }

  /** SPheno gives some blocks at the scale of unification as well as at that of all the others. */
  private double choose(String block, List<Double> scales) {
    for (Predicate<String> guides : List.<Predicate<String>>of(wanted::contains, other -> true)) {
      List<Double> common =
          names().stream()
              .filter(guides)
              .map(this::scales)
              .filter(others -> others.size() == 1)
              .map(others -> others.get(0))
              .toList();
      List<Double> shared = scales.stream().filter(q -> among(q, common)).toList();
      if (shared.size() == 1) {
        String others =
            scales.stream()
                .filter(q -> !shared.contains(q))
                .map(Card::brief)
                .collect(Collectors.joining(" or "));
        chosen
            .computeIfAbsent(
                " at Q = " + brief(shared.get(0)) + " like the other blocks, and not at " + others,
                text -> new ArrayList<>())
            .add(block);
        return shared.get(0);
      }
    }
    Section second =
        sections(block).stream()
            .filter(section -> section.scale().equals(Optional.of(scales.get(1))))
            .findFirst()
            .orElseThrow();
    throw new FeynixException(
        second.header().location(),
        "the block " + block + " is given at two scales; keep the one that you want");
  }

  /** Which blocks have been taken at which of their scales. */
  List<String> choices() {
    return chosen.entrySet().stream()
        .map(choice -> String.join(", ", choice.getValue()) + choice.getKey())
        .toList();
  }

  private static boolean among(double scale, Collection<Double> scales) {
    return scales.stream().anyMatch(other -> same(scale, other));
  }

  /** Whether two numbers agree as far as programs print them. */
  static boolean same(double a, double b) {
    return Math.abs(a - b) <= 1e-6 * Math.abs(a);
  }

  /** A number for a message. */
  static String brief(double value) {
    return String.format(Locale.ROOT, "%.6g", value)
        .replaceFirst("(\\.0*|(\\.\\d*?[1-9])0*)(?=e|$)", "$2");
  }
}
