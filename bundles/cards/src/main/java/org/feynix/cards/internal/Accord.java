package org.feynix.cards.internal;

import static org.feynix.cards.internal.Card.MASS;
import static org.feynix.cards.internal.Card.at;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.feynix.api.model.CardEntry;

/**
 * Fills a model's inputs from a card that may give them in another of the forms of the SUSY Les
 * Houches Accords, SLHA1 (hep-ph/0311123) and SLHA2 (arXiv:0801.0045). Which conversions apply
 * follows from the entries that the model declares. An entry at the input's own place comes first.
 */
final class Accord {
  private static final Set<String> SUSY_BLOCKS =
      Set.of(
          "HMIX", "MSOFT", "NMIX", "UMIX", "VMIX", "STOPMIX", "SBOTMIX", "STAUMIX", "USQMIX",
          "DSQMIX", "SELMIX", "SNUMIX");

  /** The PDG codes of the masses in SMINPUTS. */
  private static final Map<Integer, Integer> MASSES =
      new TreeMap<>(Map.of(4, 23, 5, 5, 6, 6, 7, 15, 11, 11, 13, 13, 21, 1, 22, 2, 23, 3, 24, 4));

  private static final CardEntry ALPHA_INVERSE = at("SMINPUTS", 1);
  static final CardEntry FERMI = at("SMINPUTS", 2);
  static final CardEntry TAN_BETA = at("HMIX", 2);

  private Accord() {}

  static void fill(Transfer transfer) {
    reportComplaints(transfer);
    if (!isSupersymmetric(transfer)) {
      transfer.copy();
      standardMasses(transfer, false);
      return;
    }
    Sfermions.convert(transfer);
    Gauginos.convert(transfer);
    transfer.copy();
    Gauginos.signGluino(transfer);
    standardMasses(transfer, true);
    fermiConstant(transfer);
    gaugeCouplings(transfer);
    higgsSector(transfer);
    SoftTerms.convert(transfer);
    Sfermions.completeFlavour(transfer);
    imaginaryParts(transfer);
  }

  /** Other models use names such as HMIX and NMIX, and the counters of SMINPUTS, as they like. */
  static boolean isSupersymmetric(Transfer transfer) {
    return SUSY_BLOCKS.stream().anyMatch(transfer::declares)
        && transfer.declared(MASS).stream()
            .flatMap(entry -> entry.code().stream())
            .anyMatch(
                pdg -> pdg % 1_000_000 < 40 && (pdg / 1_000_000 == 1 || pdg / 1_000_000 == 2));
  }

  /** A program's warnings are in the entry 3 of its block, and its errors in 4. */
  private static void reportComplaints(Transfer transfer) {
    for (String block : List.of("SPINFO", "DCINFO")) {
      for (Card.Line line :
          transfer.declares(block) ? List.<Card.Line>of() : transfer.card().lines(block)) {
        List<String> words = line.words();
        if (!words.get(0).matches("[34]")) continue;
        String text = String.join(" ", words.subList(1, words.size())) + " " + line.comment();
        transfer
            .reporter()
            .warn(
                line.location(),
                "the program that wrote this card "
                    + (words.get(0).equals("3") ? "warns: " : "calls the point invalid: ")
                    + text.strip());
      }
    }
  }

  private static void standardMasses(Transfer transfer, boolean supersymmetric) {
    if (!transfer.declares(MASS)) return;
    MASSES.forEach(
        (counter, pdg) -> {
          CardEntry input = at("SMINPUTS", counter);
          CardEntry mass = at(MASS, pdg);
          if (transfer.declares(input) && !supersymmetric) return;
          derive(transfer, mass, input, m -> m, pdg <= 5 ? "%s, a running mass" : "%s");
          if (pdg > 5) derive(transfer, input, mass, m -> m, "%s");
          // An entry that repeats the other has not been passed over.
          for (CardEntry entry : List.of(input, mass)) {
            CardEntry other = entry.equals(input) ? mass : input;
            if (transfer.isSet(other)
                && transfer
                    .card()
                    .peek(entry)
                    .filter(m -> Card.same(m, transfer.known(other).orElseThrow()))
                    .isPresent()) {
              transfer.card().take(entry);
            }
          }
        });
  }

  /** MadGraph's cards have the mass of the W in place of the Fermi constant. */
  private static void fermiConstant(Transfer transfer) {
    CardEntry massW = at(MASS, 24);
    if (!transfer.lacks(FERMI) || transfer.declares(massW)) return;
    double w = transfer.card().peek(massW).orElse(0.0);
    if (w <= 0) return;
    double z = transfer.known(at(MASS, 23)).orElse(0.0);
    Optional<Double> inverse = transfer.known(ALPHA_INVERSE);
    if (w >= z || inverse.isEmpty()) return;
    derive(
        transfer,
        FERMI,
        massW,
        m -> Math.PI / (inverse.get() * Math.sqrt(2) * m * m * (1 - m * m / (z * z))),
        "%s at tree level");
  }

  /** MadGraph's cards have no running couplings. */
  private static void gaugeCouplings(Transfer transfer) {
    String text = "%s at tree level";
    derive(transfer, at("GAUGE", 3), at("SMINPUTS", 3), a -> Math.sqrt(4 * Math.PI * a), text);
    if (Stream.of(at("GAUGE", 1), at("GAUGE", 2), at("HMIX", 3)).noneMatch(transfer::lacks)) return;
    Card card = transfer.card();
    double charge = Math.sqrt(4 * Math.PI / card.peek(ALPHA_INVERSE).orElse(Double.NaN));
    double massW = card.peek(at(MASS, 24)).orElse(Double.NaN);
    double cos = massW / card.peek(at(MASS, 23)).or(() -> card.peek(at("SMINPUTS", 4))).orElse(0.0);
    if (!(cos < 1)) return;
    double weak = charge / Math.sqrt(1 - cos * cos);
    text = "%s and the masses of W and Z at tree level";
    derive(transfer, at("GAUGE", 1), ALPHA_INVERSE, inverse -> charge / cos, text);
    derive(transfer, at("GAUGE", 2), ALPHA_INVERSE, inverse -> weak, text);
    derive(transfer, at("HMIX", 3), ALPHA_INVERSE, inverse -> 2 * massW / weak, text);
  }

  private static void higgsSector(Transfer transfer) {
    // FeynRules needs a counter, and so has moved the angle to a block of its own.
    for (CardEntry angle : transfer.declared("ALPHA")) {
      if (transfer.declared("ALPHA").size() == 1) {
        derive(transfer, angle, at("FRALPHA", 1), a -> a, "%s");
      }
    }
    derive(transfer, at("FRALPHA", 1), at("ALPHA"), a -> a, "%s");
    derive(transfer, at("FRALPHA", 1), at("ALPHA", 1), a -> a, "%s");
    derive(transfer, TAN_BETA, at("MINPAR", 3), t -> t, "%s, which is at the mass of the Z");
    derive(transfer, at("HMIX", 4), at(MASS, 36), m -> m * m, "the square of %s");
    derive(transfer, at(MASS, 36), at("HMIX", 4), Math::sqrt, "the root of %s");
  }

  /** Gives an input that the card lacks a function of another entry. */
  private static void derive(
      Transfer transfer, CardEntry input, CardEntry source, DoubleUnaryOperator by, String text) {
    if (!transfer.lacks(input)) return;
    double value = transfer.card().peek(source).map(by::applyAsDouble).orElse(Double.NaN);
    if (!Double.isFinite(value)) return;
    transfer.card().take(source);
    transfer.set(input, value);
    transfer.converted(
        String.join(", ", transfer.names(input))
            + " ("
            + input
            + ") from "
            + text.formatted(source));
  }

  /** A number without an imaginary part is real, and one that the model cannot hold is lost. */
  private static void imaginaryParts(Transfer transfer) {
    Card card = transfer.card();
    List<String> real = new ArrayList<>();
    for (String block : transfer.blocks()) {
      for (CardEntry entry : transfer.declared(block)) {
        CardEntry part = Card.imaginary(entry);
        boolean matrix = entry.code().size() > 1;
        if (!transfer.isSet(entry) && !(matrix && card.has(block))) continue;
        if (transfer.lacks(part) && !(matrix && card.has(part.block()))) {
          transfer.set(part, 0);
          if (!real.contains(part.block())) real.add(part.block());
        } else if (!transfer.declares(part) && !Card.listsParticles(block)) {
          card.block(part.block())
              .find(part.code())
              .filter(given -> !given.isUsed())
              .ifPresent(given -> lose(transfer, entry, given.take()));
        }
      }
    }
    if (!real.isEmpty()) {
      transfer.converted(
          "zero for the imaginary parts that are not given: " + String.join(", ", real));
    }
  }

  /** An entry of a matrix is compared with the largest one. */
  private static void lose(Transfer transfer, CardEntry entry, double imaginary) {
    double unit = 0;
    for (CardEntry other :
        entry.code().size() > 1 ? transfer.declared(entry.block()) : List.of(entry)) {
      unit = Math.max(unit, Math.abs(transfer.card().peek(other).orElse(0.0)));
    }
    if (imaginary != 0) {
      transfer.losses().phase(entry.block(), Math.abs(imaginary) / Math.hypot(unit, imaginary));
    }
  }
}
