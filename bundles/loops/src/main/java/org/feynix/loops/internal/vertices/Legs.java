package org.feynix.loops.internal.vertices;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;

/** What loops ask about particles. */
public final class Legs {
  /** Twice the largest dimension of a renormalisable operator. */
  public static final int RENORMALISABLE = 8;

  private Legs() {}

  public static boolean isFermion(Leg leg) {
    return leg.field().kind().hasSpinorIndex();
  }

  public static boolean isScalar(Leg leg) {
    return leg.field().kind() == FieldKind.SCALAR;
  }

  public static boolean isVector(Leg leg) {
    return leg.field().kind() == FieldKind.VECTOR;
  }

  public static boolean isGhost(Leg leg) {
    return leg.field().kind() == FieldKind.GHOST;
  }

  public static boolean isColoured(Leg leg) {
    return leg.field().colour() > 1;
  }

  public static boolean isMassless(Leg leg) {
    return mass(leg).isZero();
  }

  public static boolean isGluon(Leg leg) {
    return isVector(leg) && isColoured(leg) && isMassless(leg);
  }

  public static boolean areFourScalars(List<Leg> legs) {
    return legs.size() == 4 && legs.stream().allMatch(Legs::isScalar);
  }

  public static Scalar mass(Leg leg) {
    return Scalar.of(leg.particle().mass(), leaf -> Scalar.atom(leaf, true));
  }

  /** The leg itself, or for an antiparticle that of the particle. */
  public static Leg particle(Leg leg) {
    return leg.anti() ? leg.conjugate() : leg;
  }

  /** Twice the dimension of the product of the fields. */
  public static int dimension(Collection<Leg> legs) {
    int dimension = 0;
    for (Leg leg : legs) dimension += isFermion(leg) ? 3 : 2;
    return dimension;
  }

  /** The names, as a message has them. */
  public static String names(Collection<Leg> legs) {
    return legs.stream().map(Leg::name).collect(Collectors.joining(" "));
  }
}
