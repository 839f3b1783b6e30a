package org.feynix.expression.internal.syntax;

import java.util.Optional;
import java.util.function.Function;
import org.feynix.api.Location;
import org.feynix.api.expr.Expr;

/**
 * A top-level expression of a source.
 *
 * @param silent whether a semicolon discards its value
 * @param startsLine whether it is the first on its line
 * @param positions where each of its parts stands, by identity
 */
public record Statement(
    Expr expression,
    Location location,
    boolean silent,
    boolean startsLine,
    Function<Expr, Optional<Location>> positions) {}
