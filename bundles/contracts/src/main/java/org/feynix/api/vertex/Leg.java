package org.feynix.api.vertex;

import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Particle;

/**
 * An incoming particle of a vertex: the one that the field in the Lagrangian annihilates.
 *
 * @param member its number in the class, from 1; or 0 for the whole class, with a flavour index
 */
public record Leg(FieldClass field, int member, boolean anti) {
  /** The particle; only for a leg of definite flavour. */
  public Particle particle() {
    return field.members().get(member - 1);
  }

  /** The antiparticle's leg. */
  public Leg conjugate() {
    return field.selfConjugate() ? this : new Leg(field, member, !anti);
  }

  /** The name in Lagrangians, such as {@code tbar}. */
  public String symbol() {
    return (member == 0 ? field.name() : particle().symbol()) + (anti ? "bar" : "");
  }

  /** The name in event generators, such as {@code t~}. */
  public String name() {
    return member == 0 ? symbol() : anti ? particle().antiName() : particle().name();
  }

  @Override
  public String toString() {
    return name();
  }
}
