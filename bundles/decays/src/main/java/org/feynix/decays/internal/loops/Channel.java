package org.feynix.decays.internal.loops;

import java.util.List;
import org.feynix.api.vertex.Leg;

/**
 * The incoming legs of a loop-induced vertex.
 *
 * @param gauge a photon or a gluon
 * @param vector the same, or another neutral vector
 */
record Channel(Leg gauge, Leg vector, Leg scalar) {
  List<Leg> legs() {
    return List.of(gauge, vector, scalar);
  }

  boolean isColoured() {
    return gauge.field().colour() > 1;
  }

  @Override
  public String toString() {
    return scalar + " -> " + vector.conjugate() + " " + gauge;
  }
}
