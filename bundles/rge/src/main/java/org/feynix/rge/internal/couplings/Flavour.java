package org.feynix.rge.internal.couplings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.Scalar;

/** A matrix of coefficients, row by row, and perhaps a short formula for it. */
record Flavour(int rows, int columns, List<Scalar> entries, Optional<Expr> formula) {
  static Flavour of(Scalar value) {
    return new Flavour(1, 1, List.of(value), Optional.of(value.toExpr()));
  }

  /** A matrix from its entries, which are counted from 0. */
  static Flavour of(int rows, int columns, BiFunction<Integer, Integer, Scalar> entry) {
    List<Scalar> entries = new ArrayList<>();
    for (int i = 0; i < rows * columns; i++) entries.add(entry.apply(i / columns, i % columns));
    return new Flavour(rows, columns, entries, Optional.empty());
  }

  Scalar at(int row, int column) {
    return entries.get(row * columns + column);
  }

  boolean isZero() {
    return entries.stream().allMatch(Scalar::isZero);
  }

  /** The first term of the first entry that has one. */
  Scalar leading() {
    return entries.stream().flatMap(entry -> entry.terms().stream()).findFirst().orElseThrow();
  }

  Flavour named(Expr name) {
    return new Flavour(rows, columns, entries, Optional.of(name));
  }

  Flavour map(UnaryOperator<Scalar> change) {
    return of(rows, columns, (row, column) -> change.apply(at(row, column)));
  }

  Flavour transposed() {
    return of(columns, rows, (row, column) -> at(column, row));
  }

  Flavour times(Flavour other) {
    return of(
        rows,
        other.columns,
        (row, column) ->
            Scalar.sum(
                IntStream.range(0, columns)
                    .mapToObj(k -> at(row, k).times(other.at(k, column)))
                    .toList()));
  }

  Flavour plus(Flavour other, Scalar weight) {
    Flavour sum =
        of(
            rows,
            columns,
            (row, column) -> at(row, column).plus(other.at(row, column).times(weight)));
    if (entries.size() == 1) return of(sum.at(0, 0));
    return formula.isPresent() && other.formula.isPresent()
        ? sum.named(Exprs.plus(formula.get(), Exprs.times(weight.toExpr(), other.formula.get())))
        : sum;
  }

  /** The symmetric part for the sign 1, or the antisymmetric one for −1. */
  Flavour part(int sign) {
    return plus(transposed(), Scalar.of(sign)).map(entry -> entry.times(Rational.HALF));
  }

  /** The product of the atoms in a term, without its number. */
  static Scalar monic(Scalar term) {
    Scalar number = term;
    for (Expr atom : term.atoms()) number = number.byPowersOf(atom).values().iterator().next();
    return term.times(number.pow(-1));
  }

  /** The number in a term. */
  static Scalar number(Scalar term) {
    return term.times(monic(term).pow(-1));
  }
}
