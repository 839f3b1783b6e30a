package org.feynix.loops.internal.scheme;

import java.util.Map;
import java.util.function.BiPredicate;
import org.feynix.api.expr.Expr;
import org.feynix.api.vertex.Leg;

/**
 * Which fields and parameters get renormalisation constants.
 *
 * @param colouredOnly only coloured fields and their masses do, and there are no tadpoles
 * @param massesOnly no other parameter does
 * @param fourScalars whether vertices of four scalars get them
 * @param mixing whether two different particles, neither given as an antiparticle, get constants
 *     between them if a loop mixes them
 * @param switches for a derived mass, the input that it stands for; both are variables
 * @param identified for an input, the formula whose relative change it shares
 */
public record Constants(
    boolean colouredOnly,
    boolean massesOnly,
    boolean fourScalars,
    BiPredicate<Leg, Leg> mixing,
    Map<Expr, Expr> switches,
    Map<Expr, Expr> identified) {}
