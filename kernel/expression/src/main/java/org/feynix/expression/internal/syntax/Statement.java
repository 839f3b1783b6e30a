package org.feynix.expression.internal.syntax;

import java.util.Optional;
import java.util.function.Function;
import org.feynix.api.Location;
import org.feynix.api.expr.Expr;

/**
 * A top-level expression of a source.
 *
 * @param silent whether a semicolon discards its value
 * @param positions where each of its parts stands, by identity
 */
public record Statement(
    Expr expression,
    Location location,
    boolean silent,
    Function<Expr, Optional<Location>> positions) {}
