package org.feynix.model.internal.parameters;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;

/**
 * Rewrites the case distinctions in a parameter's value with {@code cond}, which event generators
 * know.
 */
final class Conditions {
  private static final int DEEPEST = 64;

  private Conditions() {}

  /** The language leaves the branches alone while it cannot decide, but all of them are needed. */
  static Expr withBranchesEvaluated(Expr formula, UnaryOperator<Expr> evaluator) {
    return withBranchesEvaluated(formula, evaluator, 0);
  }

  private static Expr withBranchesEvaluated(
      Expr formula, UnaryOperator<Expr> evaluator, int depth) {
    return formula.replace(
        part -> {
          if (!(part instanceof Call cases)
              || Stream.of("If", "Which", "Piecewise").noneMatch(cases::is)) {
            return Optional.empty();
          }
          if (depth == DEEPEST) {
            throw new FeynixException(
                "a parameter's value has case distinctions without end, such as " + cases);
          }
          return Optional.of(
              cases.map(
                  branch -> withBranchesEvaluated(evaluator.apply(branch), evaluator, depth + 1)));
        });
  }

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
    List<Expr> links = links(test);
    if (links.size() > 1) return choice(call("And", links), yes, no);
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

  /** The comparisons of neighbours in a chain such as a < x <= b. */
  private static List<Expr> links(Expr test) {
    if (test.is("Inequality")) {
      return IntStream.range(0, test.args().size() / 2)
          .<Expr>mapToObj(
              i -> call(test.arg(2 * i + 1).name(), test.arg(2 * i), test.arg(2 * i + 2)))
          .toList();
    }
    if (Stream.of("Equal", "Less", "LessEqual", "Greater", "GreaterEqual").noneMatch(test::is)) {
      return List.of();
    }
    return IntStream.range(1, test.args().size())
        .<Expr>mapToObj(i -> call(test.name(), test.arg(i - 1), test.arg(i)))
        .toList();
  }
}
