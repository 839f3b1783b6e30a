package org.feynix.expression.internal.builtins.algebra;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Misuse;
import org.feynix.expression.internal.evaluation.Options;

/** The coefficients of polynomials as one array for each degree, such as a mass matrix. */
public final class CoefficientArrays implements Family {
  @Override
  public String table() {
    return "CoefficientArrays: 1-2 options\n";
  }

  @Override
  public Expr apply(Call call, Evaluator evaluator) {
    int required = call.size() > 1 && !call.arg(1).isRule() ? 2 : 1;
    boolean symmetric = Exprs.TRUE.equals(Options.of(call, required, "Symmetric").get("Symmetric"));
    List<Expr> polynomials = new ArrayList<>();
    for (Expr item : call.arg(0).items()) {
      if (item.is("List")) {
        throw new FeynixException("CoefficientArrays is not implemented for nested lists");
      }
      polynomials.add(
          item.is("Equal", 2) ? evaluator.apply("Subtract", item.arg(0), item.arg(1)) : item);
    }
    List<Expr> variables =
        (required == 2 ? call.arg(1) : evaluator.apply("Variables", list(polynomials))).items();
    List<Map<List<Integer>, Expr>> terms = new ArrayList<>();
    int degree = 0;
    for (Expr polynomial : polynomials) {
      if (!evaluator.isTrue(call("PolynomialQ", polynomial, list(variables)))) {
        throw Misuse.isNot(polynomial, "a polynomial in these variables");
      }
      Map<List<Integer>, Expr> byFactors = new HashMap<>();
      for (Expr rule : evaluator.apply("CoefficientRules", polynomial, list(variables)).args()) {
        List<Expr> powers = rule.arg(0).args();
        List<Integer> factors = new ArrayList<>();
        for (int i = 0; i < powers.size(); i++) {
          factors.addAll(Collections.nCopies(Misuse.integer(powers.get(i)), i));
        }
        degree = Math.max(degree, factors.size());
        evaluator.checkSize(Math.pow(Math.max(2, variables.size()), degree));
        byFactors.put(
            factors,
            symmetric ? call("Divide", rule.arg(1), call("Multinomial", powers)) : rule.arg(1));
      }
      terms.add(byFactors);
    }
    List<Expr> arrays = new ArrayList<>();
    for (int rank = 0; rank <= degree; rank++) {
      List<Expr> rows = new ArrayList<>();
      for (Map<List<Integer>, Expr> byFactors : terms) {
        rows.add(array(byFactors, List.of(), rank, variables.size(), symmetric));
      }
      arrays.add(call.arg(0).is("List") ? list(rows) : rows.get(0));
    }
    return list(arrays);
  }

  /** Unless it is shared symmetrically, a coefficient stands where the indices ascend. */
  private static Expr array(
      Map<List<Integer>, Expr> terms, List<Integer> place, int rank, int size, boolean symmetric) {
    if (place.size() == rank) return terms.getOrDefault(place, Rational.ZERO);
    List<Expr> elements = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      List<Integer> inner = new ArrayList<>(place);
      inner.add(i);
      if (symmetric) Collections.sort(inner);
      elements.add(array(terms, inner, rank, size, symmetric));
    }
    return list(elements);
  }
}
