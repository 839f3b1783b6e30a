package org.feynix.expression.internal.symja.simplifying;

import static org.feynix.api.expr.Exprs.call;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.expression.internal.builtins.algebra.Expansion;
import org.feynix.expression.internal.evaluation.Evaluator;
import org.feynix.expression.internal.evaluation.Family;
import org.feynix.expression.internal.evaluation.Options;
import org.feynix.expression.internal.symja.bridge.Bridge;
import org.feynix.expression.internal.symja.bridge.Samples;
import org.feynix.expression.internal.symja.bridge.Shield;
import org.feynix.expression.internal.symja.polynomials.Content;
import org.feynix.expression.internal.terms.Numbers;
import org.feynix.expression.internal.terms.Powers;
import org.feynix.expression.internal.terms.Products;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/** Symja's rewritings of functions, each checked to keep the value. */
public final class Rewriting implements Family {
  @Override
  public String table() {
    return """
    TrigExpand TrigReduce TrigToExp ExpToTrig: 1 Listable
    FunctionExpand: 1-2 options Listable
    """;
  }

  @Override
  public Expr apply(Call call, Evaluator evaluator) {
    if (call.size() > 1) {
      Expr assumptions =
          Options.of(call, 1, "Assumptions").getOrDefault("Assumptions", call.arg(1));
      return call(
          "Refine", call(call.headName(), call("Refine", call.arg(0), assumptions)), assumptions);
    }
    return rewrite(call.headName(), call.arg(0), evaluator);
  }

  private static Expr rewrite(String name, Expr formula, Evaluator evaluator) {
    if (Terms.isAtom(formula)) return formula;
    Call call = (Call) formula;
    boolean combines = name.equals("TrigReduce") || name.equals("TrigExpand");
    if (Sizes.isArithmetic(call) || !Shield.isMathematical(call, evaluator) || !combines) {
      if (name.equals("TrigReduce") && Sizes.isArithmetic(call)) return reduce(call, evaluator);
      if (combines && !Sizes.isArithmetic(call) && !Shield.isRelation(call)) return call;
      Expr inner = evaluator.evaluate(call.map(part -> rewrite(name, part, evaluator)));
      if (combines) return Expansion.expand(inner, evaluator);
      if (name.equals("FunctionExpand")) {
        if (inner.is("Conjugate", 1) && Sizes.isArithmetic(inner.arg(0))) {
          return evaluator.evaluate(conjugate(inner.arg(0)));
        }
        Expr gammas = Gammas.expand(inner, evaluator);
        if (gammas != null) return gammas;
        inner = Gammas.cancel(inner, evaluator);
      }
      return concerns(name, inner, evaluator) ? required(name, inner, evaluator) : inner;
    }
    return Trigonometric.is(call) ? required(name, call, evaluator) : call;
  }

  /** The conjugate of a rational function is that function of the conjugates. */
  private static Expr conjugate(Expr formula) {
    if (!Sizes.isArithmetic(formula)) return call("Conjugate", formula);
    return ((Call) formula).map(Rewriting::conjugate);
  }

  private static boolean concerns(String name, Expr part, Evaluator evaluator) {
    return switch (name) {
      case "TrigToExp" ->
          Trigonometric.is(part)
              || (part.headName().startsWith("Arc") && Shield.isMathematical(part, evaluator));
      case "ExpToTrig" ->
          part.is("Power", 2)
              && (part.arg(0).equals(Terms.E) || part.arg(0).equals(Rational.MINUS_ONE));
      default -> Shield.isMathematical(part, evaluator) && !Sizes.isArithmetic(part);
    };
  }

  /** Products of sines and cosines as sums. Symja leaves the hyperbolic ones as they are. */
  static Expr reduce(Expr formula, Evaluator evaluator) {
    Expr sum = Expansion.expand(formula, evaluator);
    for (Expr before = null; !sum.equals(before); ) {
      before = sum;
      List<Expr> terms = Terms.summands(sum).stream().map(Rewriting::reduceOnce).toList();
      sum =
          evaluator.evaluate(Expansion.expand(evaluator.evaluate(call("Plus", terms)), evaluator));
    }
    Expr number = Content.number(sum);
    return Numbers.isInteger(number) ? sum : Products.times(number, Content.divide(sum, number));
  }

  private static Expr reduceOnce(Expr term) {
    for (String suffix : List.of("", "h")) {
      List<Expr> pair = new ArrayList<>();
      for (String name : List.of("Sin" + suffix, "Cos" + suffix)) {
        for (Expr factor : Terms.factors(term)) {
          int power = Terms.exponent(factor).intValue().orElse(0);
          if (!Terms.base(factor).is(name, 1) || power < 1) continue;
          pair.addAll(Collections.nCopies(Math.min(2, power), Terms.base(factor)));
        }
      }
      if (pair.size() < 2) continue;
      Expr f = pair.get(0);
      Expr g = pair.get(1);
      String name = (f.is(g.headName()) ? "Cos" : "Sin") + suffix;
      Expr plus = call(name, call("Expand", call("Plus", f.arg(0), g.arg(0))));
      Expr minus = call(name, call("Expand", call("Subtract", f.arg(0), g.arg(0))));
      Expr sum =
          g.is("Sin")
              ? call("Subtract", minus, plus)
              : call(g.is("Sinh") ? "Subtract" : "Plus", plus, minus);
      List<Expr> rest =
          List.of(term, Powers.power(f, Rational.MINUS_ONE), Powers.power(g, Rational.MINUS_ONE));
      return call("Times", Rational.HALF, Products.times(rest), sum);
    }
    return term;
  }

  private static Expr required(String name, Expr formula, Evaluator evaluator) {
    Expr value = checked(name, formula, Long.MAX_VALUE, evaluator);
    if (value != null) return value;
    if (name.equals("FunctionExpand")) return formula;
    throw Bridge.unanswered(call(name, formula));
  }

  /** What a function of Symja's makes of a formula; null if it fails or changes the value. */
  static @Nullable Expr checked(String name, Expr formula, long steps, Evaluator evaluator) {
    Shield shield = new Shield(List.of(), evaluator);
    Expr answer = Bridge.attempt(call(name, shield.hide(formula)), steps, evaluator);
    if (answer == null || answer.contains(part -> part.is(name))) return null;
    Expr value = evaluator.messages().quietly(() -> shield.reveal(answer));
    return value.equals(formula) || Samples.agree(value, formula, evaluator) ? value : null;
  }
}
