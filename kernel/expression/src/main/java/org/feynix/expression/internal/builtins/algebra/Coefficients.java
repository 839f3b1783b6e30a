package org.feynix.expression.internal.builtins.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.evaluation.Options;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Order;
import org.feynix.expression.internal.terms.SeriesData;
import org.feynix.expression.internal.terms.Sums;
import org.feynix.expression.internal.terms.Terms;

/** The coefficients and degrees of an expression in a variable. */
public final class Coefficients implements Family {
  @Override
  public String table() {
    return """
    Coefficient Exponent: 2-3 options Listable
    CoefficientList: 2-3 options
    """;
  }

  @Override
  public Expr apply(Call call, Evaluator evaluator) {
    Options.of(call, 2);
    Expr third = call.size() > 2 ? call.arg(2) : null;
    return switch (call.headName()) {
      case "Coefficient" ->
          coefficient(call.arg(0), call.arg(1), third == null ? Rational.ONE : third, evaluator);
      case "Exponent" ->
          new Call(third == null ? new Symbol("Max") : third, degrees(call, evaluator));
      default -> array(call, evaluator);
    };
  }

  private static List<Variable> factors(Expr form) {
    return Variable.all(Exprs.list(Terms.factors(form)));
  }

  /** A term has a degree in a product of variables only if it has the same one in each. */
  private static Variable.Split split(Expr term, List<Variable> factors, boolean symbolic) {
    Variable.Split split = factors.get(0).split(term, symbolic);
    for (int i = 1; i < factors.size(); i++) {
      Variable.Split next = factors.get(i).split(split.rest(), symbolic);
      if (!next.degree().equals(split.degree())) return new Variable.Split(Rational.ZERO, term);
      split = next;
    }
    return split;
  }

  private static Expr coefficient(Expr expression, Expr form, Expr degree, Evaluator evaluator) {
    if (Numbers.isNumber(form)) throw Misuse.isNot(form, "a valid variable");
    if (SeriesData.is(expression) && !form.contains(expression.arg(0)::equals)) {
      return SeriesData.map(expression, part -> coefficient(part, form, degree, evaluator));
    }
    List<Variable> factors = factors(form);
    boolean number = Numbers.isReal(degree);
    List<Expr> found = new ArrayList<>();
    for (Expr term : Variable.terms(expression, factors, evaluator)) {
      Variable.Split split = split(term, factors, !number);
      if (number ? Numbers.compare(split.degree(), degree) == 0 : split.degree().equals(degree)) {
        found.add(split.rest());
      }
    }
    return Sums.plus(found);
  }

  private static List<Expr> degrees(Call call, Evaluator evaluator) {
    if (Numbers.isZero(call.arg(0))) return List.of();
    if (Numbers.isNumber(call.arg(1))) return List.of(Rational.ZERO);
    List<Variable> factors = factors(call.arg(1));
    Set<Expr> degrees = new TreeSet<>(Order.CANONICAL);
    for (Expr term : Variable.terms(call.arg(0), factors, evaluator)) {
      degrees.add(split(term, factors, true).degree());
    }
    return new ArrayList<>(degrees);
  }

  private static Expr array(Call call, Evaluator evaluator) {
    if (call.arg(0) instanceof Call list && list.is("List")) {
      return list.map(item -> call.with(0, item));
    }
    List<Variable> variables = Variable.all(call.arg(1));
    Map<List<Integer>, Expr> coefficients = Monomials.of(call.arg(0), variables, evaluator);
    int[] lengths = new int[variables.size()];
    if (call.size() == 3) {
      List<Expr> given = call.arg(2).items();
      if (given.size() != lengths.length) {
        throw Misuse.isNot(call.arg(2), "a list of one length for each variable");
      }
      for (int i = 0; i < lengths.length; i++) {
        lengths[i] = Misuse.integer(given.get(i));
        if (lengths[i] < 0) throw Misuse.isNot(given.get(i), "a length");
      }
    } else {
      for (List<Integer> degrees : coefficients.keySet()) {
        for (int i = 0; i < lengths.length; i++) {
          evaluator.checkSize(degrees.get(i) + 1.0);
          lengths[i] = Math.max(lengths[i], degrees.get(i) + 1);
        }
      }
    }
    double size = 1;
    for (int length : lengths) size *= Math.max(length, 1);
    evaluator.checkSize(size);
    return filled(coefficients, lengths, new ArrayList<>());
  }

  private static Expr filled(Map<List<Integer>, Expr> entries, int[] lengths, List<Integer> at) {
    int level = at.size();
    if (level == lengths.length) return entries.getOrDefault(at, Rational.ZERO);
    List<Expr> row = new ArrayList<>();
    for (int i = 0; i < lengths[level]; i++) {
      at.add(i);
      row.add(filled(entries, lengths, at));
      at.remove(level);
    }
    return Exprs.list(row);
  }
}
