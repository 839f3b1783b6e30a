package org.feynix.expression.internal.builtins.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.evaluation.Options;
import org.feynix.expression.internal.terms.Infinities;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Order;
import org.feynix.expression.internal.terms.Powers;
import org.feynix.expression.internal.terms.Products;
import org.feynix.expression.internal.terms.SeriesData;
import org.feynix.expression.internal.terms.Sums;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/** The variables of a polynomial, and its monomials in an order. */
public final class Monomials implements Family {
  @Override
  public String table() {
    return """
    CoefficientRules MonomialList: 1-3 options
    FromCoefficientRules: 2
    Variables: 1 options
    PolynomialQ: 1-2
    """;
  }

  @Override
  public Expr apply(Call call, Evaluator evaluator) {
    if (call.is("FromCoefficientRules")) return fromRules(call.arg(0), Variable.all(call.arg(1)));
    if (!call.is("PolynomialQ")) Options.of(call, 1);
    if (call.is("Variables")) {
      List<Expr> sorted = new ArrayList<>(variables(call.arg(0), evaluator));
      sorted.sort(Order.CANONICAL);
      return Exprs.list(sorted);
    }
    if (!call.is("PolynomialQ") && call.arg(0) instanceof Call list && list.is("List")) {
      Expr shared = given(call, evaluator);
      return list.map(
          item ->
              call.size() == 1
                  ? Call.of(call.head(), item, shared)
                  : call.with(0, item).with(1, shared));
    }
    List<Variable> variables = Variable.all(given(call, evaluator));
    if (call.is("PolynomialQ")) {
      return Exprs.bool(isPolynomial(call.arg(0), variables));
    }
    Map<List<Integer>, Expr> coefficients = of(call.arg(0), variables, evaluator);
    List<List<Integer>> sorted = new ArrayList<>(coefficients.keySet());
    List<int[]> weights = weights(call.size() == 3 ? call.arg(2) : null, variables.size());
    sorted.sort((a, b) -> compare(b, a, weights));
    List<Expr> items = new ArrayList<>();
    for (List<Integer> degrees : sorted) {
      Expr coefficient = coefficients.getOrDefault(degrees, Rational.ZERO);
      List<Expr> vector = new ArrayList<>();
      for (int degree : degrees) vector.add(Rational.of(degree));
      items.add(
          call.is("MonomialList")
              ? monomial(coefficient, vector, variables)
              : Exprs.rule(Exprs.list(vector), coefficient));
    }
    if (items.isEmpty() && call.is("MonomialList")) items.add(Rational.ZERO);
    return Exprs.list(items);
  }

  private static Expr given(Call call, Evaluator evaluator) {
    return call.size() > 1 && !call.arg(1).isSymbol("All")
        ? call.arg(1)
        : Exprs.list(new ArrayList<>(variables(call.arg(0), evaluator)));
  }

  /** The coefficients by degrees. What is no positive whole power stays in the coefficient. */
  static Map<List<Integer>, Expr> of(
      Expr expression, List<Variable> variables, Evaluator evaluator) {
    for (Variable variable : variables) {
      if (Numbers.isNumber(variable.whole())) {
        throw Misuse.isNot(variable.whole(), "a valid variable");
      }
    }
    Map<List<Integer>, List<Expr>> groups = new HashMap<>();
    for (Expr term : Variable.terms(expression, variables, evaluator)) {
      List<Integer> degrees = new ArrayList<>(variables.size());
      Expr rest = term;
      for (Variable variable : variables) {
        Variable.Split split = variable.split(rest, false);
        boolean counts = Numbers.isInteger(split.degree()) && Numbers.signum(split.degree()) > 0;
        degrees.add(counts ? Misuse.integer(split.degree()) : 0);
        if (counts) rest = split.rest();
      }
      groups.computeIfAbsent(degrees, key -> new ArrayList<>()).add(rest);
    }
    Map<List<Integer>, Expr> coefficients = new HashMap<>();
    for (Map.Entry<List<Integer>, List<Expr>> group : groups.entrySet()) {
      Expr sum = Sums.plus(group.getValue());
      if (!sum.equals(Rational.ZERO)) coefficients.put(group.getKey(), sum);
    }
    return coefficients;
  }

  private static Expr monomial(Expr coefficient, List<Expr> degrees, List<Variable> variables) {
    List<Expr> factors = new ArrayList<>(List.of(coefficient));
    for (int i = 0; i < degrees.size(); i++) factors.add(variables.get(i).power(degrees.get(i)));
    return Products.times(factors);
  }

  private static Expr fromRules(Expr rules, List<Variable> variables) {
    if (!rules.is("List")) throw Misuse.isNot(rules, "a list of rules");
    if (!rules.args().isEmpty() && rules.arg(0).is("List")) {
      return ((Call) rules).map(inner -> fromRules(inner, variables));
    }
    List<Expr> terms = new ArrayList<>();
    for (Expr rule : rules.args()) {
      if (!rule.isRule() || !rule.arg(0).is("List", variables.size())) {
        throw Misuse.isNot(rule, "a rule for one exponent of each variable");
      }
      terms.add(monomial(rule.arg(1), rule.arg(0).args(), variables));
    }
    return Exprs.plus(terms);
  }

  /** The rows of the matrix that defines an order of monomials. */
  private static List<int[]> weights(@Nullable Expr order, int count) {
    List<int[]> rows = new ArrayList<>();
    if (order != null && order.is("List")) {
      for (Expr row : order.args()) {
        if (!row.is("List", count)) throw Misuse.isNot(order, "an order of monomials");
        rows.add(row.args().stream().mapToInt(Misuse::integer).toArray());
      }
      return rows;
    }
    String name = order == null ? "Lexicographic" : order.text();
    int sign = name.startsWith("Negative") ? -1 : 1;
    String kind = sign < 0 ? name.substring("Negative".length()) : name;
    boolean reverse = kind.equals("DegreeReverseLexicographic");
    if (reverse || kind.equals("DegreeLexicographic")) {
      rows.add(new int[count]);
      Arrays.fill(rows.get(0), sign);
      sign = 1;
    } else if (!kind.equals("Lexicographic")) {
      throw new Misuse(name + " is not an order of monomials");
    }
    for (int i = 0; i < count; i++) {
      int[] row = new int[count];
      row[reverse ? count - 1 - i : i] = reverse ? -1 : sign;
      rows.add(row);
    }
    return rows;
  }

  private static int compare(List<Integer> a, List<Integer> b, List<int[]> weights) {
    for (int[] row : weights) {
      long difference = 0;
      for (int i = 0; i < row.length; i++) {
        if (row[i] != 0) difference += (long) row[i] * (a.get(i) - b.get(i));
      }
      if (difference != 0) return Long.signum(difference);
    }
    return 0;
  }

  /** The variables in the order of their first appearance. */
  private static Set<Expr> variables(Expr expression, Evaluator evaluator) {
    Set<Expr> found = new LinkedHashSet<>();
    addVariables(expression, found, evaluator);
    return found;
  }

  private static void addVariables(Expr expression, Set<Expr> found, Evaluator evaluator) {
    if (SeriesData.is(expression)) {
      for (Expr term : SeriesData.terms(expression)) addVariables(term, found, evaluator);
    } else if (expression.is("Plus") || expression.is("Times") || expression.is("List")) {
      for (Expr part : expression.args()) addVariables(part, found, evaluator);
    } else if (expression.is("Power", 2)) {
      Expr base = expression.arg(0);
      if (evaluator.isNumeric(base)) return;
      for (Expr term : Terms.summands(expression.arg(1))) {
        if (term instanceof Rational) {
          addVariables(base, found, evaluator);
        } else {
          Expr first = Terms.factors(term).get(0);
          found.add(
              Powers.power(base, first instanceof Rational ? Products.divide(term, first) : term));
        }
      }
    } else if (!evaluator.isNumeric(expression) && !Infinities.isSingular(expression)) {
      found.add(expression);
    }
  }

  private static boolean isPolynomial(Expr expression, List<Variable> variables) {
    if (expression.is("Plus") || expression.is("Times") || expression.is("List")) {
      for (Variable variable : variables) {
        if (expression.equals(variable.whole())) return true;
      }
      for (Expr part : expression.args()) {
        if (!isPolynomial(part, variables)) return false;
      }
      return true;
    }
    for (Variable variable : variables) {
      Variable.Split split = variable.split(expression, false);
      if (split.rest().equals(Rational.ONE) && isCount(split.degree())) return true;
    }
    if (expression.is("Power", 2) && isCount(expression.arg(1))) {
      if (isPolynomial(expression.arg(0), variables)) {
        return variables.stream().noneMatch(variable -> variable.whole().equals(expression.arg(1)));
      }
      return false;
    }
    for (Variable variable : variables) {
      if (expression.contains(variable.whole()::equals)) return false;
    }
    return true;
  }

  private static boolean isCount(Expr degree) {
    return Numbers.isInteger(degree) && Numbers.signum(degree) > 0;
  }
}
