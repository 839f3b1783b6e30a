package org.feynix.model.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;

/**
 * Rewrites the case distinctions in a parameter's value with {@code cond}, which event generators
 * know.
 */
final class Conditions {
  private Conditions() {}

  static Expr asFunctions(Expr formula) {
    return formula.replace(
        part -> {
          if (part.is("If", 3)) {
            return choice(part.arg(0), asFunctions(part.arg(1)), asFunctions(part.arg(2)));
          }
          if (part.is("Which") && part.args().size() >= 2) {
            Expr rest = asFunctions(call("Which", part.args().subList(2, part.args().size())));
            return choice(part.arg(0), asFunctions(part.arg(1)), rest);
          }
          if (!part.is("Piecewise")
              || part.args().isEmpty()
              || !part.arg(0).items().stream().allMatch(piece -> piece.is("List", 2))) {
            return Optional.empty();
          }
          List<Expr> cases = new ArrayList<>();
          part.arg(0).items().forEach(piece -> cases.addAll(List.of(piece.arg(1), piece.arg(0))));
          cases.addAll(List.of(Exprs.TRUE, part.args().size() > 1 ? part.arg(1) : Rational.ZERO));
          return Optional.of(asFunctions(call("Which", cases)));
        });
  }

  private static Optional<Expr> choice(Expr test, Expr yes, Expr no) {
    if (test.equals(Exprs.TRUE) || test.equals(Exprs.FALSE)) {
      return Optional.of(test.equals(Exprs.TRUE) ? yes : no);
    }
    if (test.is("Not", 1)) return choice(test.arg(0), no, yes);
    if ((test.is("And") || test.is("Or")) && test.args().size() > 1) {
      Expr others =
          test.args().size() == 2
              ? test.arg(1)
              : call(test.name(), test.args().subList(1, test.args().size()));
      return choice(others, yes, no)
          .flatMap(
              inner ->
                  test.is("And")
                      ? choice(test.arg(0), inner, no)
                      : choice(test.arg(0), yes, inner));
    }
    if (test.args().size() != 2) return Optional.empty();
    Expr difference = asFunctions(plus(test.arg(0), negate(test.arg(1))));
    // |x| − x is exactly zero if x ≥ 0, and |x| + x if x ≤ 0.
    Expr notBelow = plus(call("Abs", difference), negate(difference));
    Expr notAbove = plus(call("Abs", difference), difference);
    return Optional.ofNullable(
        switch (test.headName()) {
          case "Equal" -> call("cond", difference, yes, no);
          case "Unequal" -> call("cond", difference, no, yes);
          case "GreaterEqual" -> call("cond", notBelow, yes, no);
          case "Less" -> call("cond", notBelow, no, yes);
          case "LessEqual" -> call("cond", notAbove, yes, no);
          case "Greater" -> call("cond", notAbove, no, yes);
          default -> null;
        });
  }
}
