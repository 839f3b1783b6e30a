package org.feynix.cli.internal.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feynix.api.Reporter;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.Leg;

/** Puts computed {@code DECAY} tables into the text of a Les Houches card. */
public final class DecayTables {
  /** An integer that is a word of its own, without its sign. */
  private static final Pattern CODE = Pattern.compile("(?<=\\s-?)\\d{1,9}(?=\\s)");

  private final List<Section> sections;

  /** A header with the lines below it, or what stands between such parts. */
  private record Section(List<String> lines) {
    List<String> header() {
      return words(lines.get(0));
    }

    boolean is(String keyword) {
      return header().size() > 1 && header().get(0).equals(keyword);
    }

    /** The code of the particle or antiparticle that decays, without a sign. */
    String parent() {
      return is("DECAY") ? unsigned(header().get(1)) : "";
    }

    boolean isStable() {
      return header().size() > 2 && isZero(header().get(2));
    }

    /** The channels that have a branching ratio. */
    List<List<String>> channels() {
      return lines.stream()
          .skip(1)
          .map(DecayTables::words)
          .filter(row -> row.size() > 2 && !isZero(row.get(0)))
          .map(row -> channel(parent(), row.stream().skip(2)))
          .toList();
    }
  }

  public DecayTables(String card) {
    this.sections = sections(card);
  }

  /** The comments after the last line of a table are about what follows. */
  private static List<Section> sections(String card) {
    List<Section> sections = new ArrayList<>();
    List<String> comments = new ArrayList<>();
    for (String line : card.lines().toList()) {
      List<String> words = words(line);
      if (words.isEmpty()) {
        comments.add(line);
        continue;
      }
      if (sections.isEmpty() || Character.isLetter(words.get(0).charAt(0))) {
        if (!comments.isEmpty()) sections.add(new Section(List.copyOf(comments)));
        sections.add(new Section(new ArrayList<>(List.of(line))));
      } else {
        comments.add(line);
        sections.get(sections.size() - 1).lines().addAll(comments);
      }
      comments.clear();
    }
    if (!comments.isEmpty()) sections.add(new Section(comments));
    return sections;
  }

  private static List<String> words(String line) {
    return Stream.of(line.replaceFirst("(?s)#.*", "").toUpperCase(Locale.ROOT).split("[\\s\\h]+"))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private static String unsigned(String code) {
    return code.replaceFirst("^[-+]?0*", "");
  }

  private static boolean isZero(String number) {
    return number.matches("[-+]?[0.]+([ED][-+]?\\d+)?");
  }

  private static List<String> channel(String parent, Stream<String> products) {
    return Stream.concat(Stream.of(parent), products.map(DecayTables::unsigned).sorted()).toList();
  }

  private static String code(Leg leg, Map<Integer, Integer> codes) {
    int own = Math.abs(leg.particle().pdg());
    return Integer.toString(codes.getOrDefault(own, own));
  }

  private static String renumbered(String tables, Map<Integer, Integer> codes) {
    return CODE.matcher(tables)
        .replaceAll(
            word -> {
              int own = Integer.parseInt(word.group());
              return codes.containsKey(own) ? String.valueOf(codes.get(own)) : word.group();
            });
  }

  public boolean hasBlocks() {
    return sections.stream().anyMatch(section -> section.is("BLOCK"));
  }

  /** Whether the text begins as a card does. */
  public boolean isCard() {
    return sections.stream()
        .filter(section -> !section.header().isEmpty())
        .limit(1)
        .anyMatch(section -> section.is("BLOCK") || section.is("DECAY"));
  }

  /**
   * The card with each computed table in the place of its particle's, or else at the end. A width
   * does not become zero unless all its channels are known to be closed, since the particle may
   * decay through loops or into three bodies.
   *
   * @param computed the tables of the decays
   * @param codes the card's PDG codes by the model's, where they differ
   */
  public String merged(
      String computed,
      List<Decay> decays,
      Map<Integer, Integer> codes,
      Path file,
      Reporter reporter) {
    Set<List<String>> known = new HashSet<>();
    for (Decay decay : decays) {
      known.add(
          channel(
              code(decay.parent(), codes),
              Stream.of(code(decay.first(), codes), code(decay.second(), codes))));
    }
    Map<String, Section> tables = new LinkedHashMap<>();
    for (Section table : sections(renumbered(computed, codes))) {
      if (table.is("DECAY")) tables.put(table.parent(), table);
    }
    Set<String> placed = new HashSet<>();
    List<String> kept = new ArrayList<>();
    List<String> poorer = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    for (Section section : sections) {
      Section table = tables.get(section.parent());
      if (table == null) {
        lines.addAll(section.lines());
        continue;
      }
      boolean first = placed.add(section.parent());
      known.addAll(table.channels());
      boolean covered = known.containsAll(section.channels());
      if (table.isStable() && !section.isStable() && (!covered || section.channels().isEmpty())) {
        kept.add(section.header().get(1));
        lines.addAll(section.lines());
      } else {
        if (!covered) poorer.add(section.header().get(1));
        if (first) lines.addAll(table.lines());
      }
    }
    tables.keySet().removeAll(placed);
    tables.values().forEach(table -> lines.addAll(table.lines()));
    if (!kept.isEmpty()) {
      reporter.warn(
          null,
          file + " keeps its width of " + String.join(", ", kept) + ": no two-body decay is open");
    }
    if (!poorer.isEmpty()) {
      reporter.warn(
          null,
          file
              + " loses channels of "
              + String.join(", ", poorer)
              + " that are not two-body decays of this model at tree level");
    }
    return String.join("\n", lines) + "\n";
  }
}
