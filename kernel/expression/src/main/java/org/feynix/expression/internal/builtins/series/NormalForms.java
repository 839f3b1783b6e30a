package org.feynix.expression.internal.builtins.series;

import java.util.List;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.terms.SeriesData;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/** Turns series into polynomials and associations into lists of rules. */
public final class NormalForms implements Family {
  @Override
  public String table() {
    return "Normal: 1-2";
  }

  @Override
  public @Nullable Expr apply(Call call, Evaluator evaluator) {
    if (SeriesData.waits(call)) return null;
    return normal(call.arg(0), call.size() == 1 ? null : call.arg(1).items());
  }

  /** Converts the parts with one of some heads or, for null, with any. */
  @SuppressWarnings("ReferenceEquality") // Parts that stay are shared.
  private static Expr normal(Expr expression, @Nullable List<Expr> heads) {
    if (!(expression instanceof Call call) || Terms.isAtom(call)) return expression;
    boolean wanted = heads == null || heads.contains(call.head());
    if (call.is("Association")) return wanted ? Exprs.list(call.args()) : call;
    Expr[] parts = null;
    for (int i = 0; i < call.size(); i++) {
      Expr part = normal(call.arg(i), heads);
      if (part == call.arg(i)) continue;
      if (parts == null) parts = call.toArray();
      parts[i] = part;
    }
    Call result = parts == null ? call : Call.of(call.head(), parts);
    if (wanted && call.is("ConditionalExpression", 2)) return result.arg(0);
    return wanted && SeriesData.is(result) ? Exprs.plus(SeriesData.terms(result)) : result;
  }
}
