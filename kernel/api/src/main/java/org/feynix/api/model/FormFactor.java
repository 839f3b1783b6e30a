package org.feynix.api.model;

import java.util.List;
import org.feynix.api.expr.Expr;

/**
 * An entry of {@code M$FormFactors}: a symbol that stands in a Lagrangian like a parameter, but
 * depends on the momenta of a vertex.
 *
 * @param name how output files refer to it
 * @param particles the fields of that vertex, as they are named in Lagrangians
 * @param value a formula in variables and {@code SP[i, j]}, where i and j are places in {@code
 *     particles}; or a string in UFO's notation
 */
public record FormFactor(String name, List<String> particles, boolean complex, Expr value) {}
