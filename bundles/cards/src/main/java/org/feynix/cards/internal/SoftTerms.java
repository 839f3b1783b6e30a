package org.feynix.cards.internal;

import static org.feynix.cards.internal.Card.at;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.feynix.api.expr.Complex;
import org.feynix.api.model.CardEntry;

/**
 * Converts soft terms either way. SLHA1 has the sfermions' masses in MSOFT and trilinear terms A;
 * SLHA2 has matrices of squared masses and T = A Y.
 */
final class SoftTerms {
  private static final List<Integer> GENERATIONS = List.of(1, 2, 3);

  /** A matrix of squared masses, and the counter in MSOFT before that of its first generation. */
  private record Masses(String block, int offset) {}

  private static final List<Masses> MASSES =
      List.of(
          new Masses("MSL2", 30),
          new Masses("MSE2", 33),
          new Masses("MSQ2", 40),
          new Masses("MSU2", 43),
          new Masses("MSD2", 46));

  /** The blocks of one kind of fermion, and the PDG code of its first generation. */
  private record Trilinear(String t, String a, String y, int fermion) {}

  private static final List<Trilinear> TRILINEARS =
      List.of(
          new Trilinear("TU", "AU", "YU", 2),
          new Trilinear("TD", "AD", "YD", 1),
          new Trilinear("TE", "AE", "YE", 11));

  private SoftTerms() {}

  static void convert(Transfer transfer) {
    for (Masses masses : MASSES) {
      square(transfer, masses);
      takeRoots(transfer, masses);
      offDiagonal(transfer, masses.block());
    }
    for (Trilinear blocks : TRILINEARS) {
      trilinear(transfer, blocks, blocks.a(), blocks.t());
      trilinear(transfer, blocks, blocks.t(), blocks.a());
      offDiagonal(transfer, blocks.t());
    }
    offDiagonal(transfer, "VCKM");
    offDiagonal(transfer, "UPMNS");
  }

  /** A negative mass in MSOFT stands for a negative square. */
  private static void square(Transfer transfer, Masses masses) {
    if (transfer.card().has(masses.block())) return;
    List<String> counters = new ArrayList<>();
    for (int i : GENERATIONS) {
      CardEntry entry = at(masses.block(), i, i);
      if (!transfer.lacks(entry)) continue;
      Optional<Double> mass = transfer.card().take(at("MSOFT", masses.offset() + i));
      if (mass.isEmpty()) continue;
      transfer.set(entry, mass.get() * Math.abs(mass.get()));
      counters.add(Integer.toString(masses.offset() + i));
    }
    if (counters.isEmpty()) return;
    if (GENERATIONS.stream().noneMatch(i -> transfer.lacks(at(masses.block(), i, i)))) {
      zeroTheRest(transfer, masses.block());
    }
    transfer.converted(
        masses.block() + " from the squares of MSOFT " + String.join(", ", counters));
  }

  private static void takeRoots(Transfer transfer, Masses masses) {
    List<String> counters = new ArrayList<>();
    for (int i : GENERATIONS) {
      CardEntry entry = at("MSOFT", masses.offset() + i);
      if (!transfer.lacks(entry)) continue;
      Optional<Double> square = transfer.card().take(at(masses.block(), i, i));
      if (square.isEmpty()) continue;
      transfer.set(entry, Math.copySign(Math.sqrt(Math.abs(square.get())), square.get()));
      counters.add(Integer.toString(masses.offset() + i));
    }
    if (!counters.isEmpty()) {
      transfer.converted(
          "MSOFT "
              + String.join(", ", counters)
              + " from the roots of the diagonal of "
              + masses.block());
    }
  }

  private static void zeroTheRest(Transfer transfer, String block) {
    for (CardEntry entry : transfer.declared(block)) {
      if (transfer.lacks(entry)) transfer.set(entry, 0);
    }
  }

  private static void trilinear(Transfer transfer, Trilinear blocks, String from, String to) {
    Card card = transfer.card();
    if (!transfer.declares(to) || card.has(to) || !card.has(from)) return;
    boolean running = card.has(blocks.y()) || transfer.declares(blocks.y());
    if (!running && treeLevelYukawa(transfer, blocks, 3).isEmpty()) return;
    for (int i : GENERATIONS) {
      if (!transfer.declares(at(to, i, i))) continue;
      Complex given = transfer.complex(at(from, i, i)).orElse(Complex.ZERO);
      CardEntry yukawa = at(blocks.y(), i, i);
      double y =
          (card.has(blocks.y())
                  ? card.take(yukawa)
                  : running ? transfer.known(yukawa) : treeLevelYukawa(transfer, blocks, i))
              .orElse(0.0);
      Complex value = given.times(y == 0 || to.equals(blocks.t()) ? y : 1 / y);
      transfer.set(at(to, i, i), value, value.abs());
    }
    zeroTheRest(transfer, to);
    String source =
        card.has(blocks.y())
            ? blocks.y()
            : running ? "the model's " + blocks.y() : "the Yukawa couplings of the tree level";
    transfer.converted(
        to + " from " + from + (to.equals(blocks.t()) ? " times " : " divided by ") + source);
    Optional<Double> scale = card.block(from).scale();
    if (card.block(blocks.y()).scale().filter(q -> !Card.same(q, scale.orElse(q))).isPresent()) {
      transfer
          .reporter()
          .warn(card.location(from), from + " and " + blocks.y() + " are at different scales");
    }
  }

  /** y = √2 m / (v sin β) for quarks of the up type, and with cos β for the others. */
  private static Optional<Double> treeLevelYukawa(Transfer transfer, Trilinear blocks, int i) {
    Optional<Double> mass = transfer.known(at(Card.MASS, blocks.fermion() + 2 * (i - 1)));
    Optional<Double> beta = transfer.known(Accord.TAN_BETA).map(Math::atan);
    Optional<Double> vev =
        transfer
            .known(Accord.FERMI)
            .map(fermi -> 1 / Math.sqrt(Math.sqrt(2) * fermi))
            .or(() -> transfer.known(at("HMIX", 3)));
    if (mass.isEmpty() || beta.isEmpty() || vev.isEmpty()) return Optional.empty();
    double share = blocks.fermion() == 2 ? Math.sin(beta.get()) : Math.cos(beta.get());
    return Optional.of(Math.sqrt(2) * mass.get() / (vev.get() * share)).filter(Double::isFinite);
  }

  /** Measures what the model lacks off the diagonal against the largest entry of the matrix. */
  private static void offDiagonal(Transfer transfer, String name) {
    Card card = transfer.card();
    Block block = card.block(name);
    boolean inUse =
        transfer.declares(name) || block.entries().stream().anyMatch(Block.Entry::isUsed);
    double largest = 0;
    double lost = 0;
    for (int i : GENERATIONS) {
      for (int j : GENERATIONS) {
        CardEntry entry = at(name, i, j);
        double size =
            Math.hypot(card.peek(entry).orElse(0.0), card.peek(Card.imaginary(entry)).orElse(0.0));
        largest = Math.max(largest, size);
        if (i == j || transfer.declares(entry)) continue;
        lost = Math.max(lost, size);
        if (inUse) transfer.complex(entry);
      }
    }
    boolean unitary = name.equals("VCKM") || name.equals("UPMNS");
    if (lost > 0) transfer.losses().mixing(name, unitary ? lost : lost / largest);
  }
}
