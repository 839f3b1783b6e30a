package org.feynix.api.vertex;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The bilinear {@code bar(row) gamma ... gamma projector column}. Either fermion may be charge
 * conjugated: the flow always runs from the leg {@code column} to the leg {@code row}.
 */
public record FermionChain(int row, int column, List<LorentzIndex> gammas, Projector projector) {
  /** (1 − γ5)/2, (1 + γ5)/2, or 1. */
  public enum Projector {
    LEFT,
    RIGHT,
    NONE;

    /** What this becomes when it is moved past so many gamma matrices. */
    public Projector past(int gammas) {
      return gammas % 2 == 0 || this == NONE ? this : this == LEFT ? RIGHT : LEFT;
    }
  }

  /**
   * The chain with the opposite flow. It equals this one when multiplied by {@link #reversalSign}.
   */
  public FermionChain reversed() {
    List<LorentzIndex> backwards = new ArrayList<>(gammas);
    Collections.reverse(backwards);
    return new FermionChain(column, row, List.copyOf(backwards), projector.past(gammas.size()));
  }

  /** Each gamma matrix changes sign under C Γᵀ C⁻¹. */
  public int reversalSign() {
    return gammas.size() % 2 == 0 ? 1 : -1;
  }
}
