package org.feynix.cards.internal;

import static org.feynix.cards.internal.Card.MASS;
import static org.feynix.cards.internal.Card.at;

import java.util.List;
import org.feynix.api.expr.Complex;
import org.feynix.api.model.CardEntry;

/** Moves the phases of gauginos to where a model with real mixing matrices has them. */
final class Gauginos {
  private static final List<Integer> NEUTRALINOS = List.of(1000022, 1000023, 1000025, 1000035);

  private Gauginos() {}

  static void convert(Transfer transfer) {
    if (shares(transfer, "NMIX", 4)) neutralinos(transfer);
    if (shares(transfer, "UMIX", 2) && shares(transfer, "VMIX", 2)) charginos(transfer);
  }

  private static boolean shares(Transfer transfer, String block, int size) {
    return transfer.declares(block)
        && transfer.card().has(block)
        && Rotation.fits(transfer, block, size);
  }

  /** In N* M N† = diag(m), a factor i in a row of N changes the sign of its mass. */
  private static void neutralinos(Transfer transfer) {
    Rotation mixing = Rotation.read(transfer, "NMIX", 4);
    if (mixing.isReal() || transfer.declares("IMNMIX")) return;
    for (int row = 1; row <= 4; row++) {
      Complex phase = mixing.phase(row);
      if (Math.abs(phase.im()) <= Math.abs(phase.re())) continue;
      mixing.multiply(row, Complex.I.times(-1));
      CardEntry mass = at(MASS, NEUTRALINOS.get(row - 1));
      boolean given = transfer.card().peek(mass).isPresent();
      transfer.known(mass).ifPresent(m -> transfer.set(mass, given ? -m : -Math.abs(m)));
      transfer.converted("a real row " + row + " of NMIX and a negative " + mass + " from IMNMIX");
    }
    mixing.write(transfer, "NMIX");
  }

  /** U* M V† is the same if a row of U gets a phase and that of V the opposite one. */
  private static void charginos(Transfer transfer) {
    Rotation u = Rotation.read(transfer, "UMIX", 2);
    Rotation v = Rotation.read(transfer, "VMIX", 2);
    if ((u.isReal() && v.isReal()) || transfer.declares("IMUMIX") || transfer.declares("IMVMIX")) {
      return;
    }
    for (int row = 1; row <= 2; row++) {
      Complex phase = u.phase(row);
      u.multiply(row, phase.conjugate());
      v.multiply(row, phase);
    }
    u.write(transfer, "UMIX");
    v.write(transfer, "VMIX");
    transfer.converted("UMIX and VMIX without the opposite phases of their rows");
  }

  /**
   * The gluino has no mixing matrix in the accord, so its mass must carry the sign of M3. Spectrum
   * generators, which name themselves in SPINFO, may write its absolute value.
   */
  static void signGluino(Transfer transfer) {
    Card card = transfer.card();
    CardEntry mass = at(MASS, 1000021);
    CardEntry soft = at("MSOFT", 3);
    if (card.has("SPINFO")
        && transfer.isSet(mass)
        && card.peek(soft).orElse(0.0) < 0
        && card.peek(Card.imaginary(soft)).orElse(0.0) == 0
        && card.peek(mass).orElse(0.0) > 0) {
      transfer.set(mass, -card.peek(mass).orElseThrow());
      transfer.converted("a negative " + mass + " from the sign of " + soft);
    }
  }
}
