package org.feynix.expression.internal.builtins.calculus;

import static org.feynix.api.expr.Exprs.call;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.expression.internal.evaluation.Definition;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.symja.bridge.Symja;
import org.feynix.expression.internal.terms.Attribute;
import org.feynix.expression.internal.terms.Numbers;
import org.jspecify.annotations.Nullable;

/** {@code Derivative[n][f]}, which is a pure function if f is known. */
public final class DerivedFunctions implements Family {
  /** Functions without a complex derivative, and those whose derivative has no other name. */
  private static final String WITHOUT =
      " Abs Sign Arg Re Im Conjugate Round Mod Quotient IntegerPart FractionalPart Max Min Zeta ";

  @Override
  public String table() {
    return "Derivative: operator Unprotected NHoldAll";
  }

  @Override
  public @Nullable Expr apply(Call call, Evaluator evaluator) {
    return null;
  }

  @Override
  public @Nullable Expr applyOperator(Call call, Evaluator evaluator) {
    if (!(call.head() instanceof Call head)) return null;
    if (head.is("Derivative")) {
      return call.size() == 1 ? derived(head, call.arg(0), evaluator) : null;
    }
    return head.size() == 1 && head.head().is("Derivative", call.size())
        ? throughLower(call, (Call) head.head(), head.arg(0), evaluator)
        : null;
  }

  private static @Nullable Expr derived(Call orders, Expr function, Evaluator evaluator) {
    if (isZero(Exprs.list(orders.args()))) return function;
    if (function instanceof Call inner
        && inner.size() == 1
        && inner.head().is("Derivative", orders.size())) {
      List<Expr> sums = new ArrayList<>();
      for (int i = 0; i < orders.size(); i++) {
        sums.add(Exprs.plus(orders.arg(i), inner.head().arg(i)));
      }
      return Call.of(new Call(orders.head(), sums), inner.arg(0));
    }
    if (Numbers.isNumber(function)) return call("Function", Rational.ZERO);
    List<Expr> variables = new ArrayList<>();
    for (Expr order : orders.args()) {
      if (!Numbers.isInteger(order)) return null;
      variables.add(evaluator.symbols().unique("x"));
    }
    Call plain = new Call(function, variables);
    Expr value = evaluator.messages().quietly(() -> evaluator.evaluate(plain));
    if (value.equals(plain)
        && !plain.is("List")
        && !plain.is("Plus")
        && !plain.is("Times")
        && !plain.is("Power")) {
      value = ofBuiltin(plain, orders, evaluator);
    } else {
      value = differentiated(value, variables, orders.args(), evaluator);
    }
    if (value == null || value.equals(new Call(Call.of(orders, function), variables))) return null;
    boolean named =
        function.is("Function") && function.args().size() > 1 && !function.arg(0).isSymbol("Null");
    List<Expr> names = new ArrayList<>(named ? function.arg(0).items() : List.of());
    if (named && names.size() != variables.size()) return null;
    while (names.size() < variables.size()) names.add(call("Slot", Rational.of(names.size() + 1L)));
    Expr body = renamed(value, variables, names);
    return named ? call("Function", function.arg(0), body) : call("Function", body);
  }

  private static boolean isZero(Expr order) {
    return order.is("List")
        ? order.args().stream().allMatch(DerivedFunctions::isZero)
        : order.equals(Rational.ZERO);
  }

  private static Expr differentiated(
      Expr start, List<Expr> variables, List<Expr> orders, Evaluator evaluator) {
    Expr value = start;
    for (int i = 0; i < orders.size(); i++) {
      int order = Misuse.integer(orders.get(i));
      for (; order > 0; order--) value = PartialDerivatives.of(value, variables.get(i), evaluator);
      for (; order < 0; order++) value = evaluator.apply("Integrate", value, variables.get(i));
    }
    return value;
  }

  /**
   * Only a function whose first derivative by each of the wanted arguments is known has a value.
   */
  private static @Nullable Expr ofBuiltin(Call plain, Call orders, Evaluator evaluator) {
    String name = plain.headName();
    if (name.isEmpty() || !evaluator.symbols().get(name).isBuiltin()) return null;
    Expr value = null;
    List<Expr> left = new ArrayList<>(orders.args());
    for (int i = 0; i < orders.size(); i++) {
      if (Numbers.signum(orders.arg(i)) < 0) {
        return differentiated(plain, plain.args(), left, evaluator);
      }
      if (orders.arg(i).equals(Rational.ZERO)) continue;
      Expr first = Identities.partial(plain, i, evaluator);
      if (first == null
          && (evaluator.attributes(name) & Attribute.NUMERIC_FUNCTION) != 0
          && !WITHOUT.contains(" " + name + " ")) {
        first = Symja.evaluate(call("D", plain, plain.arg(i)), evaluator);
      }
      if (first == null || first.contains(part -> part.isSymbol("Derivative") || part.is("D"))) {
        return null;
      }
      if (value == null) {
        value = evaluator.evaluate(first);
        left.set(i, Numbers.add(left.get(i), Rational.MINUS_ONE));
      }
    }
    return value == null ? null : differentiated(value, plain.args(), left, evaluator);
  }

  /** A higher derivative follows from the user's definition of a lower one. */
  private static @Nullable Expr throughLower(
      Call call, Call orders, Expr function, Evaluator evaluator) {
    if (evaluator.symbols().get("Derivative").rules(Definition.Kind.SUB) == null) return null;
    List<Expr> variables = new ArrayList<>();
    for (int i = 0; i < call.size(); i++) variables.add(evaluator.symbols().unique("x"));
    for (int i = 0; i < orders.size(); i++) {
      if (!Numbers.isInteger(orders.arg(i)) || Numbers.signum(orders.arg(i)) <= 0) continue;
      Call fewer = orders.with(i, Numbers.add(orders.arg(i), Rational.MINUS_ONE));
      if (isZero(Exprs.list(fewer.args()))) return null;
      Call lower = new Call(Call.of(fewer, function), variables);
      Expr value = evaluator.evaluate(lower);
      if (!value.equals(lower)) {
        return renamed(
            PartialDerivatives.of(value, variables.get(i), evaluator), variables, call.args());
      }
    }
    return null;
  }

  private static Expr renamed(Expr expression, List<Expr> variables, List<Expr> values) {
    return expression.replace(
        part ->
            variables.contains(part)
                ? Optional.of(values.get(variables.indexOf(part)))
                : Optional.empty());
  }
}
