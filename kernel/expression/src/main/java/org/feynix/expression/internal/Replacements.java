package org.feynix.expression.internal;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IASTAppendable;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.ISymbol;

/**
 * Built-in functions that we supply ourselves, because Symja's differ from what model files expect.
 */
final class Replacements {
  /**
   * C, K and O are free for use as names of particles and parameters. TableForm is only a wrapper.
   */
  static final Set<String> NAMES =
      Set.of(
          "Dot",
          "Module",
          "Sum",
          "While",
          "For",
          "Simplify",
          "FullSimplify",
          "Timing",
          "AbsoluteTiming",
          "AbsoluteTime",
          "SessionTime",
          "TimeUsed",
          "TableForm",
          "C",
          "K",
          "O");

  private static final int LARGEST_SIMPLIFIED = 60;

  /** The seconds from 1900, where AbsoluteTime starts, to 1970. */
  private static final double EPOCH = 2_208_988_800.0;

  private final long opened = System.nanoTime();
  private final Converter converter;
  private final Engine engine;

  Replacements(Converter converter, Engine engine) {
    this.converter = converter;
    this.engine = engine;
    converter.named("Dot").setAttributes(ISymbol.FLAT | ISymbol.ONEIDENTITY);
    for (String name : List.of("Module", "Sum", "While", "For", "Timing", "AbsoluteTiming")) {
      converter.named(name).setAttributes(ISymbol.HOLDALL);
    }
  }

  IExpr apply(String name, IAST call) {
    if (!call.head().isSymbol()) return F.NIL;
    if (call.argSize() == 0) return clock(name);
    return switch (name) {
      case "Timing", "AbsoluteTiming" -> {
        long start = System.nanoTime();
        IExpr value = engine.evaluate(call.arg1());
        yield F.List(secondsSince(start), value);
      }
      case "Dot" -> dot(call);
      case "While", "For" -> new Loops(engine).apply(name, call);
      case "Module" ->
          call.argSize() == 2 && call.arg1().isList()
              ? module((IAST) call.arg1(), call.arg2())
              : F.NIL;
      case "Sum" -> call.argSize() > 1 ? sum(call) : F.NIL;
      case "Simplify" -> simplify(call, S.Simplify);
      case "FullSimplify" -> simplify(call, S.FullSimplify);
      default -> F.NIL;
    };
  }

  private IExpr clock(String name) {
    engine.changed();
    return switch (name) {
      case "AbsoluteTime" -> F.num(EPOCH + System.currentTimeMillis() / 1e3);
      case "SessionTime", "TimeUsed" -> secondsSince(opened);
      default -> F.NIL;
    };
  }

  private static IExpr secondsSince(long start) {
    return F.num((System.nanoTime() - start) / 1e9);
  }

  /**
   * Multiplies neighbouring arrays without reordering or factoring, and takes out plain numbers.
   */
  private static IExpr dot(IAST product) {
    if (product.argSize() == 1) return product.arg1();
    for (int i = 1; i < product.size(); i++) {
      IExpr factor = product.get(i);
      if (factor.isNumber()) return F.Times(factor, product.removeAtCopy(i));
      if (factor.isTimes() && factor.first().isNumber()) {
        return F.Times(factor.first(), product.setAtCopy(i, factor.rest().oneIdentity1()));
      }
      if (i > 1 && factor.isList() && product.get(i - 1).isList()) {
        return product
            .setAtCopy(i - 1, inner((IAST) product.get(i - 1), (IAST) factor))
            .removeAtCopy(i);
      }
    }
    return F.NIL;
  }

  private static IExpr inner(IAST left, IAST right) {
    if (left.argSize() > 0 && left.forAll(row -> row.isList())) {
      return left.map(row -> inner((IAST) row, right), 1);
    }
    if (left.size() != right.size()) {
      throw new FeynixException(
          "Dot of arrays with the lengths " + left.argSize() + " and " + right.argSize());
    }
    IASTAppendable sum = F.PlusAlloc(left.size());
    for (int i = 1; i < left.size(); i++) sum.append(F.Times(left.get(i), right.get(i)));
    return sum;
  }

  /** The locals have private names already, so plain substitution is safe. */
  private IExpr module(IAST locals, IExpr body) {
    engine.changed();
    if (locals.argSize() == 0) return engine.evaluate(body);
    IdentityHashMap<IExpr, IExpr> fresh = new IdentityHashMap<>();
    for (IExpr local : locals) {
      IExpr name = local.isAST(S.Set, 3) || local.isAST(S.SetDelayed, 3) ? local.first() : local;
      if (!(name instanceof ISymbol old)) {
        throw new FeynixException(
            "Module needs a list of symbols, but has " + converter.fromSymja(local));
      }
      ISymbol symbol = converter.named(converter.unique(symbol(old.getSymbolName()).stem()).name());
      if (local.isAST()) {
        symbol.assignValue(
            local.isAST(S.Set) ? engine.evaluate(local.second()) : local.second(), false);
      }
      fresh.put(old, symbol);
    }
    return engine.evaluate(
        body.accept(
                new org.matheclipse.core.visit.VisitorReplaceAll(
                    part -> fresh.getOrDefault(part, F.NIL)))
            .orElse(body));
  }

  /** Term by term: Symja first tries the summand with a symbolic index. */
  private IExpr sum(IAST sum) {
    IExpr summand = sum.argSize() == 2 ? sum.arg1() : sum.removeAtCopy(2);
    IExpr terms = engine.evaluate(F.binaryAST2(S.Table, summand, sum.arg2()));
    return terms.isList() ? ((IAST) terms).setAtCopy(0, S.Plus) : F.NIL;
  }

  /**
   * Simplification never changes a value, and Lagrangians are brought to a canonical form later, so
   * only small formulas that a user asks for outright are worth Symja's time.
   */
  private IExpr simplify(IAST call, ISymbol original) {
    boolean wanted =
        call.arg1().leafCount() <= LARGEST_SIMPLIFIED && engine.getRecursionCounter() <= 3;
    return wanted ? call.setAtCopy(0, original) : call.arg1();
  }
}
