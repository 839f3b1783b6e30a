package org.feynix.cards.internal;

import static org.feynix.cards.internal.Card.at;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.model.CardEntry;

/**
 * The sfermions of one charge. SLHA1 numbers them by flavour, and mixes only the two of the third
 * generation. SLHA2 mixes all, and gives the same PDG codes to the rows of that matrix, which
 * spectrum generators sort by mass. Its columns are the left sfermions and then the right ones.
 */
enum Sfermions {
  UP("USQMIX", "STOPMIX", 2, 6),
  DOWN("DSQMIX", "SBOTMIX", 1, 6),
  CHARGED("SELMIX", "STAUMIX", 11, 6),
  NEUTRAL("SNUMIX", "", 12, 3);

  /** The rows and columns of the third generation. */
  private static final List<Integer> THIRD = List.of(3, 6);

  private final String full;
  private final String pair;
  private final int fermion;
  private final int size;

  Sfermions(String full, String pair, int fermion, int size) {
    this.full = full;
    this.pair = pair;
    this.fermion = fermion;
    this.size = size;
  }

  /** Sets the mixing matrices, and gives the card's masses and widths the codes of the model. */
  static void convert(Transfer transfer) {
    for (Sfermions kind : values()) {
      if (kind.isInModel(transfer) && transfer.card().has(kind.full)) {
        kind.fromFull(transfer);
      } else if (kind.isInModel(transfer) && transfer.card().has(kind.pair)) {
        kind.fromPair(transfer);
      }
    }
  }

  /** A card with sfermion mixing that lacks the other matrices of flavour has unit ones. */
  static void completeFlavour(Transfer transfer) {
    Card card = transfer.card();
    if (card.has(CHARGED.pair) && !card.has(CHARGED.full)) unit(transfer, NEUTRAL.full);
    if (card.has(CHARGED.pair) || card.has(CHARGED.full)) unit(transfer, "UPMNS");
    if (card.has(UP.pair) && !card.has(UP.full)) unit(transfer, "VCKM");
  }

  private static void unit(Transfer transfer, String block) {
    if (transfer.declares(block)
        && !transfer.card().has(block)
        && Rotation.fits(transfer, block, 3)) {
      Rotation.unit(3).write(transfer, block);
      transfer.converted("a unit matrix for " + block + ", as the card has no such mixing");
    }
  }

  private boolean isInModel(Transfer transfer) {
    return Rotation.fits(transfer, full, size)
        && Rotation.fits(transfer, pair, 2)
        && (transfer.declares(full)
            || transfer.declares(pair)
            || rows().stream().anyMatch(row -> transfer.declares(at(Card.MASS, pdg(row)))));
  }

  private List<Integer> rows() {
    return IntStream.rangeClosed(1, size).boxed().toList();
  }

  private int pdg(int row) {
    return (row > 3 ? 2_000_000 : 1_000_000) + fermion + 2 * ((row - 1) % 3);
  }

  private void fromPair(Transfer transfer) {
    if (!transfer.declares(full) && !transfer.declares(pair)) return;
    Rotation third = Rotation.read(transfer, pair, 2);
    if (removePhases(transfer, third, pair)) third.write(transfer, pair);
    if (!transfer.declares(full)) return;
    Rotation mixing = Rotation.unit(size);
    for (int i = 1; i <= 2; i++) {
      for (int j = 1; j <= 2; j++) mixing.put(THIRD.get(i - 1), THIRD.get(j - 1), third.get(i, j));
    }
    sort(transfer, mixing, rows()).write(transfer, full);
    transfer.converted(full + " from " + pair);
  }

  private void fromFull(Transfer transfer) {
    Rotation given = readFull(transfer);
    boolean changed = removePhases(transfer, given, full) || lacksNeutrinoMixing(transfer);
    boolean moved = !order(transfer, given).equals(rows());
    Rotation mixing = sort(transfer, given, labels(transfer, given));
    if (changed || moved) mixing.write(transfer, full);
    if (moved) transfer.converted("the rows of " + full + " in the model's order of flavours");
    if (transfer.declares(pair) && (moved || !transfer.card().has(pair))) {
      mixing.select(THIRD, THIRD).write(transfer, pair);
      transfer.converted(pair + " from " + full);
    }
  }

  private boolean lacksNeutrinoMixing(Transfer transfer) {
    return this == NEUTRAL && transfer.card().has("UPMNS") && !transfer.declares("UPMNS");
  }

  /**
   * The columns of SNUMIX are the partners of the massive neutrinos, and R U† has those of the
   * flavours. SPheno's phases are those of R Uᵀ; the wrong one of the two adds mixing of its own.
   */
  private Rotation readFull(Transfer transfer) {
    Rotation given = Rotation.read(transfer, full, size);
    if (!lacksNeutrinoMixing(transfer)) return given;
    Rotation neutrinos = Rotation.read(transfer, "UPMNS", size);
    if (neutrinos.isUnit()) return given;
    transfer.converted(full + " in the basis of lepton flavours, with UPMNS");
    return Stream.of(given.timesTransposed(neutrinos.conjugate()), given.timesTransposed(neutrinos))
        .max(Comparator.comparingDouble(mixing -> best(mixing, this::ofFlavour).weight()))
        .orElseThrow();
  }

  /**
   * For each row of the card, the row whose PDG code its mass has. By the accord that is the same
   * one, but SPheno has an option to number the masses by flavour and leave the rows in their
   * order.
   */
  private List<Integer> labels(Transfer transfer, Rotation given) {
    Card card = transfer.card();
    List<Double> masses =
        rows().stream().flatMap(row -> card.peek(at(Card.MASS, pdg(row))).stream()).toList();
    if (masses.size() < size || ascends(masses)) return rows();
    List<Integer> order = best(given, this::ofFlavour).order();
    if (order.equals(rows())) return rows();
    List<Integer> labels = rows().stream().map(row -> order.indexOf(row) + 1).toList();
    if (ascends(labels.stream().map(row -> masses.get(row - 1)).toList())) {
      transfer.converted("masses that are numbered by flavour, for rows of " + full + " by mass");
      return labels;
    }
    transfer
        .reporter()
        .warn(
            card.location(full),
            full
                + " is in the order neither of masses nor of flavours; its rows are taken to be "
                + rows().stream().map(row -> "" + pdg(row)).collect(Collectors.joining(", ")));
    return rows();
  }

  private static boolean ascends(List<Double> masses) {
    return masses.equals(masses.stream().sorted().toList());
  }

  /** The phase of a complex scalar is free, which helps a model that has only real parts. */
  private boolean removePhases(Transfer transfer, Rotation mixing, String block) {
    if (mixing.isReal() || transfer.declares("IM" + full) || transfer.declares("IM" + pair)) {
      return false;
    }
    for (int row = 1; row <= mixing.size(); row++) {
      mixing.multiply(row, mixing.phase(row).conjugate());
    }
    transfer.converted(block + " without the phases of its rows");
    return true;
  }

  /** Puts the rows, with their masses and widths, in the order of the model. */
  private Rotation sort(Transfer transfer, Rotation given, List<Integer> labels) {
    List<Integer> order = order(transfer, given);
    Rotation mixing = given.select(order, rows());
    for (int row : rows()) {
      List<Integer> held = held(transfer, row);
      for (int column : rows()) {
        if (!held.contains(column)) transfer.losses().mixing(full, mixing.get(row, column).abs());
      }
    }
    Map<Integer, Integer> codes = codes(labels, order);
    if (codes.isEmpty()) return mixing;
    transfer.card().renumber(codes);
    transfer.converted(
        "the model's PDG codes for the masses and widths of the states in "
            + full
            + ": "
            + codes.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .map(code -> code.getKey() + " -> " + code.getValue())
                .collect(Collectors.joining(", ")));
    return mixing;
  }

  private Map<Integer, Integer> codes(List<Integer> labels, List<Integer> order) {
    Map<Integer, Integer> codes = new LinkedHashMap<>();
    for (int row : rows()) {
      int label = labels.get(order.get(row - 1) - 1);
      if (label != row) codes.put(pdg(label), pdg(row));
    }
    return codes;
  }

  /** The columns of a row that the model has. Without any, the row is the state of its flavour. */
  private List<Integer> held(Transfer transfer, int row) {
    List<Integer> columns =
        transfer.declared(full).stream()
            .map(CardEntry::code)
            .filter(code -> code.get(0) == row)
            .map(code -> code.get(1))
            .toList();
    return columns.isEmpty() ? ofFlavour(row) : columns;
  }

  private List<Integer> ofFlavour(int row) {
    return size > 3 && THIRD.contains(row) ? THIRD : List.of(row);
  }

  /**
   * For each row of the model, the card's. It is the order in which the model holds the most of the
   * matrix; of equally good ones, that nearest to the card's own.
   */
  private List<Integer> order(Transfer transfer, Rotation given) {
    List<Integer> order = best(given, row -> held(transfer, row)).order();
    for (int row : rows()) {
      if (given.isEmpty(row) && !order.equals(rows())) {
        throw new FeynixException(
            transfer.card().location(full),
            full
                + " is not in the model's order of flavours, and cannot be sorted without its row "
                + row);
      }
    }
    return order;
  }

  private record Choice(List<Integer> order, double weight) {}

  private Choice best(Rotation given, IntFunction<List<Integer>> columns) {
    double[][] weights = new double[size][size];
    for (int row : rows()) {
      for (int column : columns.apply(row)) {
        for (int from : rows()) {
          weights[row - 1][from - 1] += Math.pow(given.get(from, column).abs(), 2);
        }
      }
    }
    return best(weights, rows());
  }

  /** The best way to give the rows that are left to the last rows of the model. */
  private static Choice best(double[][] weights, List<Integer> left) {
    Choice best = new Choice(List.of(), left.isEmpty() ? 0 : -1);
    for (Integer from : left) {
      List<Integer> others = new ArrayList<>(left);
      others.remove(from);
      Choice rest = best(weights, others);
      double weight = weights[weights.length - left.size()][from - 1] + rest.weight();
      if (weight > best.weight() + 1e-9) {
        List<Integer> order = new ArrayList<>(rest.order());
        order.add(0, from);
        best = new Choice(order, weight);
      }
    }
    return best;
  }
}
