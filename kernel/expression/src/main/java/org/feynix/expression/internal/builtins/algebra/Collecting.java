package org.feynix.expression.internal.builtins.algebra;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Options;
import org.feynix.expression.internal.patterns.Pattern;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Products;
import org.feynix.expression.internal.terms.SeriesData;
import org.feynix.expression.internal.terms.Sums;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/** Gathers the terms that have the same powers of some variables. */
public final class Collecting implements Family {
  @Override
  public String table() {
    return "Collect: 2-3 options";
  }

  @Override
  public Expr apply(Call call, Evaluator evaluator) {
    Options.of(call, 2);
    return new Work(call, evaluator).threaded(call.arg(0));
  }

  /** A power of the variable that has a place in the list of variables. */
  private record Factor(int place, Expr power) {}

  /** A coefficient, and the powers that it multiplies in the order of their variables. */
  private record Term(List<Factor> factors, Expr coefficient) {}

  private static final class Work {
    private final Evaluator evaluator;
    private final @Nullable Expr function;
    private final List<Variable> variables = new ArrayList<>();
    private final Map<Expr, List<Integer>> placesByBase = new HashMap<>();
    private final Map<Integer, Pattern> patterns = new LinkedHashMap<>();

    Work(Call call, Evaluator evaluator) {
      this.evaluator = evaluator;
      function = call.size() == 3 ? call.arg(2) : null;
      for (Variable given : Variable.all(call.arg(1))) {
        for (Expr factor : Terms.factors(given.whole())) {
          if (Numbers.isNumber(factor)) continue;
          Variable variable = new Variable(factor);
          if (Pattern.isLiteral(factor)) {
            placesByBase
                .computeIfAbsent(variable.base(), key -> new ArrayList<>())
                .add(variables.size());
          } else {
            patterns.put(variables.size(), new Pattern(factor, evaluator));
          }
          variables.add(variable);
        }
      }
    }

    Expr threaded(Expr expression) {
      if (expression instanceof Call call && Expansion.isThreaded(call)) {
        return call.is("Inequality") ? sides(call) : call.map(this::threaded);
      }
      if (SeriesData.is(expression) && !isVariable(expression.arg(0))) {
        return SeriesData.map(expression, this::threaded);
      }
      List<Term> terms = new ArrayList<>();
      for (Expr term : Variable.terms(expression, this::isVariable, evaluator)) {
        terms.add(split(term));
      }
      return terms.isEmpty() ? finished(Rational.ZERO) : gathered(terms, 0);
    }

    private Expr sides(Call inequality) {
      Expr[] parts = inequality.toArray();
      for (int i = 0; i < parts.length; i += 2) parts[i] = threaded(parts[i]);
      return Call.of(inequality.head(), parts);
    }

    private boolean isVariable(Expr part) {
      return placesByBase.containsKey(part) || patternFor(part) >= 0;
    }

    private int patternFor(Expr part) {
      if (patterns.isEmpty() || Numbers.isNumber(part)) return -1;
      for (Map.Entry<Integer, Pattern> pattern : patterns.entrySet()) {
        if (pattern.getValue().matches(part)) return pattern.getKey();
      }
      return -1;
    }

    private Term split(Expr term) {
      List<Factor> factors = new ArrayList<>(2);
      List<Expr> rest = new ArrayList<>();
      for (Expr factor : Terms.factors(term)) {
        Expr left = factor;
        for (int place : placesByBase.getOrDefault(Terms.base(factor), List.of())) {
          Variable.Split split = variables.get(place).split(left, true);
          if (split.degree().equals(Rational.ZERO)) continue;
          factors.add(new Factor(place, variables.get(place).power(split.degree())));
          left = split.rest();
        }
        int place = patternFor(left);
        if (place < 0 && left.is("Power", 2)) place = patternFor(left.arg(0));
        if (place >= 0) {
          factors.add(new Factor(place, left));
        } else {
          rest.add(left);
        }
      }
      factors.sort(Comparator.comparingInt(Factor::place));
      return new Term(factors, factors.isEmpty() ? term : Products.times(rest));
    }

    /** The sum of terms that agree in so many of their first factors, without those. */
    private Expr gathered(List<Term> terms, int shared) {
      List<Expr> plain = new ArrayList<>();
      Map<Expr, List<Term>> groups = new LinkedHashMap<>();
      for (Term term : terms) {
        if (term.factors().size() == shared) {
          plain.add(term.coefficient());
        } else {
          Expr power = term.factors().get(shared).power();
          groups.computeIfAbsent(power, key -> new ArrayList<>()).add(term);
        }
      }
      List<Expr> sum = new ArrayList<>();
      if (!plain.isEmpty()) sum.add(finished(Sums.plus(plain)));
      for (Map.Entry<Expr, List<Term>> group : groups.entrySet()) {
        sum.add(Exprs.times(group.getKey(), gathered(group.getValue(), shared + 1)));
      }
      return Exprs.plus(sum);
    }

    private Expr finished(Expr coefficient) {
      return function == null ? coefficient : Call.of(function, coefficient);
    }
  }
}
