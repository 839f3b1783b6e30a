package org.feynix.whizard.internal.model;

import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;

/**
 * A particle, with its antiparticle, as it is written.
 *
 * @param slot its place in the Fortran arrays of masses and widths, from 1
 * @param mass a formula in variables, as is {@code width}
 * @param gaugeFixed whether it is a vector whose propagator has the gauge parameter
 */
public record Species(Leg leg, int slot, int pdg, Expr mass, Expr width, boolean gaugeFixed) {
  public FieldKind kind() {
    return leg.field().kind();
  }

  public int colour() {
    return leg.field().colour();
  }

  public boolean selfConjugate() {
    return leg.field().selfConjugate();
  }
}
