package org.feynix.rge.internal.couplings;

import org.feynix.rge.internal.formula.Polynomial;
import org.feynix.rge.internal.formula.Ring;

/** A place where a coupling stands, perhaps conjugated and transposed. */
final class Use {
  Running coupling;
  private final boolean conjugate;
  private final boolean transposed;

  Use(Running coupling, boolean conjugate, boolean transposed) {
    this.coupling = coupling;
    this.conjugate = conjugate;
    this.transposed = transposed;
  }

  Polynomial value(Ring ring) {
    return turned(coupling.letter(ring));
  }

  /** From the coupling to what stands here, or back. */
  Polynomial turned(Polynomial matrix) {
    Polynomial starred = conjugate ? matrix.conjugate() : matrix;
    return transposed ? starred.transpose() : starred;
  }
}
