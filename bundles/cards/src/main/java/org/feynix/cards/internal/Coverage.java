package org.feynix.cards.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;

/** Tells what a card and a model do not have in common. */
final class Coverage {
  /** These say who wrote a card and what its particles are, and hold no parameter. */
  private static final Set<String> DESCRIPTIONS = Set.of("SPINFO", "DCINFO", "QNUMBERS");

  /** So many inputs of a block are always listed by name. */
  private static final int FEW = 8;

  /** No line lists more inputs than this, and no more absent blocks get a line each. */
  private static final int MANY = 20;

  private Coverage() {}

  /** Names the inputs without a value. The accord lets a matrix leave out its zeros. */
  static void complete(Transfer transfer) {
    List<String> zero = new ArrayList<>();
    Map<String, String> lacking = new LinkedHashMap<>();
    List<String> absent = new ArrayList<>();
    for (String block : transfer.blocks()) {
      Map<Boolean, List<CardEntry>> omitted =
          transfer.declared(block).stream()
              .filter(transfer::lacks)
              .collect(
                  Collectors.partitioningBy(
                      entry -> entry.code().size() > 1 && transfer.card().has(block)));
      List<CardEntry> zeros = omitted.getOrDefault(true, List.of());
      describe(transfer, block, zeros).ifPresent(zero::add);
      List<CardEntry> unset = omitted.getOrDefault(false, List.of());
      describe(transfer, block, unset).ifPresent(line -> lacking.put(block, line));
      if (unset.size() == transfer.declared(block).size()) absent.add(block);
      zeros.forEach(entry -> transfer.set(entry, 0));
    }
    List<String> kept = new ArrayList<>();
    if (absent.size() > MANY) {
      kept.add("all of " + String.join(", ", absent));
      absent.forEach(lacking::remove);
    }
    kept.addAll(lacking.values());
    String card = transfer.card().name();
    List<String> conversions = new ArrayList<>(transfer.card().choices());
    conversions.addAll(transfer.conversions());
    note(transfer, "Converted from " + card, conversions);
    note(transfer, "These entries of matrices are not in " + card + " and become zero", zero);
    if (!kept.isEmpty()) {
      transfer
          .reporter()
          .warn(null, list("these inputs are not in " + card + " and keep their values", kept));
    }
  }

  private static void note(Transfer transfer, String title, List<String> lines) {
    if (!lines.isEmpty()) transfer.reporter().note(list(title, lines));
  }

  private static String list(String title, List<String> lines) {
    return title + ":\n  " + String.join("\n  ", lines);
  }

  /** Some inputs of a block, by their names or by those of the others, whichever is shorter. */
  private static Optional<String> describe(Transfer transfer, String block, List<CardEntry> some) {
    if (some.isEmpty()) return Optional.empty();
    Set<CardEntry> chosen = Set.copyOf(some);
    List<CardEntry> others =
        transfer.declared(block).stream().filter(entry -> !chosen.contains(entry)).toList();
    if (some.size() <= Math.max(FEW, others.size())) {
      return Optional.of(block + ": " + names(transfer, some));
    }
    return Optional.of(
        block + ": all " + (others.isEmpty() ? some.size() : "but " + names(transfer, others)));
  }

  private static String names(Transfer transfer, List<CardEntry> entries) {
    return join(entries.stream().flatMap(entry -> transfer.names(entry).stream()).toList());
  }

  /** A list for a message, which is cut if it is long. */
  static String join(List<String> items) {
    return items.size() <= MANY
        ? String.join(", ", items)
        : String.join(", ", items.subList(0, MANY)) + " and " + (items.size() - MANY) + " more";
  }

  /** Warns of the blocks and entries that had no part in the model's new inputs. */
  static void reportUnused(Transfer transfer, Model result) {
    Card card = transfer.card();
    Map<CardEntry, Expr> fixed = massesAndWidths(result);
    Set<List<Integer>> unphysical = ghostsAndGoldstoneBosons(result);
    List<String> whole = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    for (String name : card.names()) {
      Block block = card.opened(name).orElse(Card.listsParticles(name) ? card.block(name) : null);
      if (block == null
          || !(transfer.declares(name)
              || Card.listsParticles(name)
              || block.entries().stream().anyMatch(Block.Entry::isUsed))) {
        if (!DESCRIPTIONS.contains(name)) whole.add(name);
        continue;
      }
      List<String> unused = new ArrayList<>();
      for (List<Integer> code : block.codes()) {
        Block.Entry entry = block.find(code).orElseThrow();
        if (entry.isUsed() || (Card.listsParticles(name) && unphysical.contains(code))) continue;
        Optional<Double> own =
            Optional.ofNullable(fixed.get(new CardEntry(name, code)))
                .map(formula -> result.value(formula).re());
        unused(entry, own).ifPresent(unused::add);
      }
      if (!unused.isEmpty()) lines.add(name + " " + join(unused));
    }
    if (!whole.isEmpty()) lines.add(0, "all of " + String.join(", ", whole));
    if (!lines.isEmpty()) {
      transfer
          .reporter()
          .warn(null, list("these parts of " + card.name() + " are not used", lines));
    }
  }

  /** Nothing is lost with a zero in a matrix, or with a mass or width that the model has anyway. */
  private static Optional<String> unused(Block.Entry entry, Optional<Double> own) {
    CardEntry place = entry.place();
    double value = entry.first();
    String counters = place.toString().substring(place.block().length()).strip();
    if (own.isPresent()) {
      return Card.same(value, own.get())
          ? Optional.empty()
          : Optional.of(
              counters
                  + " ("
                  + Card.brief(value)
                  + "; the model has "
                  + Card.brief(own.get())
                  + ")");
    }
    boolean empty = value == 0 && (place.code().size() > 1 || Card.listsParticles(place.block()));
    return empty ? Optional.empty() : Optional.of(counters);
  }

  /** Their masses and widths are those of the gauge bosons, and their codes differ by model. */
  private static Set<List<Integer>> ghostsAndGoldstoneBosons(Model model) {
    return model.classes().values().stream()
        .filter(field -> field.isGoldstone() || field.kind() == FieldKind.GHOST)
        .flatMap(field -> field.members().stream())
        .map(particle -> List.of(Math.abs(particle.pdg())))
        .collect(Collectors.toSet());
  }

  private static Map<CardEntry, Expr> massesAndWidths(Model model) {
    Map<CardEntry, Expr> formulas = new HashMap<>();
    for (FieldClass field : model.classes().values()) {
      for (Particle particle : field.physical() ? field.members() : List.<Particle>of()) {
        formulas.putIfAbsent(Card.at(Card.MASS, Math.abs(particle.pdg())), particle.mass());
        formulas.putIfAbsent(Card.at(Card.DECAY, Math.abs(particle.pdg())), particle.width());
      }
    }
    return formulas;
  }
}
