package org.feynix.loops.internal.notation;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;

import java.util.ArrayList;
import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;

/** Translates between {@code If}, which lists have, and {@code cond}, which formulas have. */
final class Conditions {
  private Conditions() {}

  /** {@code If[condition, yes, no]} in terms of {@code cond} and {@code UnitStep}. */
  static Expr choice(Expr condition, Expr yes, Expr no) {
    if (condition.equals(Exprs.TRUE)) return yes;
    if (condition.equals(Exprs.FALSE)) return no;
    if (condition.is("Not", 1)) return choice(condition.arg(0), no, yes);
    List<Expr> parts = condition.args();
    if (condition.is("And") || condition.is("Or")) {
      boolean all = condition.is("And");
      Expr rest = all ? yes : no;
      for (int i = parts.size() - 1; i >= 0; i--) {
        rest = choice(parts.get(i), all ? rest : yes, all ? no : rest);
      }
      return rest;
    }
    if (parts.size() > 2) return choice(call("And", links(condition)), yes, no);
    if (parts.size() < 2) throw unreadable(condition);
    Expr excess = difference(parts.get(0), parts.get(1));
    Expr lack = difference(parts.get(1), parts.get(0));
    return switch (condition.headName()) {
      case "Equal" -> call("cond", excess, yes, no);
      case "Unequal" -> call("cond", excess, no, yes);
      case "Less" -> call("cond", call("UnitStep", excess), yes, no);
      case "GreaterEqual" -> call("cond", call("UnitStep", excess), no, yes);
      case "Greater" -> call("cond", call("UnitStep", lack), yes, no);
      case "LessEqual" -> call("cond", call("UnitStep", lack), no, yes);
      default -> throw unreadable(condition);
    };
  }

  /** The comparisons of neighbours in a chain such as a < b <= c. */
  private static List<Expr> links(Expr chain) {
    if (chain.is("Unequal")) throw unreadable(chain);
    int step = chain.is("Inequality") ? 2 : 1;
    List<Expr> links = new ArrayList<>();
    for (int i = 0; i + step < chain.args().size(); i += step) {
      String relation = step == 2 ? chain.arg(i + 1).name() : chain.headName();
      links.add(call(relation, chain.arg(i), chain.arg(i + step)));
    }
    return links;
  }

  private static Expr difference(Expr a, Expr b) {
    return plus(a, negate(b));
  }

  private static FeynixException unreadable(Expr condition) {
    return new FeynixException(condition + " is no comparison of parameters");
  }

  /** A formula with {@code If} in place of each {@code cond}. */
  static Expr written(Expr formula) {
    if (!(formula instanceof Call call)) return formula;
    Call inner = call.map(Conditions::written);
    return inner.is("cond", 3)
        ? call("If", call("Equal", inner.arg(0), Rational.ZERO), inner.arg(1), inner.arg(2))
        : inner;
  }
}
