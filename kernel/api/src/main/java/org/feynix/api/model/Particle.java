package org.feynix.api.model;

import org.feynix.api.expr.Expr;

/**
 * A member of a class.
 *
 * @param symbol its name in Lagrangians
 * @param name its name in event generators
 * @param mass zero, or the symbol of a variable; likewise {@code width}
 */
public record Particle(
    String symbol,
    String name,
    String antiName,
    int pdg,
    Expr mass,
    Expr width,
    String texName,
    String antiTexName) {}
