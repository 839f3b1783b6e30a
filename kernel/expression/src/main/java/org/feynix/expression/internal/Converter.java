package org.feynix.expression.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.feynix.api.Limit;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Real;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.syntax.Parser;
import org.jspecify.annotations.Nullable;
import org.matheclipse.core.expression.Context;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IASTAppendable;
import org.matheclipse.core.interfaces.IComplex;
import org.matheclipse.core.interfaces.IComplexNum;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.INum;
import org.matheclipse.core.interfaces.IRational;
import org.matheclipse.core.interfaces.ISymbol;

/** Converts between our expressions and Symja's, and owns a session's symbols. */
final class Converter {
  private static final int MOST_LEAVES = 1 << 16;

  private final Context global;
  private final Predicate<String> replaced;
  private final Map<String, ISymbol> symbols = new HashMap<>();
  private final Map<Expr, IExpr> leavesToSymja = new HashMap<>();
  private final IdentityHashMap<IExpr, Expr> leavesFromSymja = new IdentityHashMap<>();
  private int serial;

  /** {@code replaced} tells the names for which Symja's own symbol must not be used. */
  Converter(Context global, Predicate<String> replaced) {
    this.global = global;
    this.replaced = replaced;
  }

  Symbol unique(String stem) {
    return symbol(stem + "$" + ++serial);
  }

  ISymbol named(String name) {
    ISymbol symbol = symbols.get(name);
    if (symbol == null) {
      symbol = replaced.test(name) ? null : Context.SYSTEM.get(name);
      if (symbol == null) {
        symbol = global.computeIfAbsent(name, key -> new WatchedSymbol(key, global));
      }
      symbols.put(name, symbol);
    }
    return symbol;
  }

  IExpr toSymja(Expr expression) {
    return toSymja(expression, new HashMap<>());
  }

  /**
   * Equal parts become one object, which is then evaluated once.
   *
   * @param known the calls that have been converted, either way
   */
  IExpr toSymja(Expr expression, Map<Expr, IExpr> known) {
    if (expression instanceof Symbol symbol) return named(symbol.name());
    if (expression instanceof Rational number) {
      OptionalInt small = number.intValue();
      if (small.isPresent()) return F.ZZ(small.getAsInt());
      return number.isInteger()
          ? F.ZZ(number.numerator())
          : F.QQ(F.ZZ(number.numerator()), F.ZZ(number.denominator()));
    }
    if (expression instanceof Real number) return F.num(number.value());
    if (!(expression instanceof Call given)) return F.stringx(expression.text());
    IExpr earlier = leavesToSymja.get(given);
    // Attributes that its head has got since may have reordered it in place.
    if (earlier != null && earlier.topHead().getAttributes() != ISymbol.NOATTRIBUTE) earlier = null;
    if (earlier == null && !known.isEmpty()) earlier = known.get(given);
    if (earlier != null) return earlier;
    IExpr pattern = pattern(given);
    if (pattern != null) return pattern;
    Call call = given.is("Module", 2) ? withPrivateLocals(given) : given;
    IASTAppendable ast = F.ast(toSymja(call.head(), known), call.args().size());
    for (Expr argument : call.args()) ast.append(toSymja(argument, known));
    if (isLeaf(ast)) keep(given, ast);
    return ast;
  }

  /** A field or tensor with its indices. The same ones come and go thousands of times. */
  private boolean isLeaf(IAST call) {
    if (!(call.head() instanceof WatchedSymbol head)
        || head.getAttributes() != ISymbol.NOATTRIBUTE) {
      return false;
    }
    for (int i = 1; i < call.size(); i++) {
      IExpr part = call.get(i);
      if (!(part instanceof WatchedSymbol)
          && !part.isInteger()
          && !leavesFromSymja.containsKey(part)) {
        return false;
      }
    }
    return true;
  }

  private void keep(Expr ours, IAST theirs) {
    if (leavesFromSymja.size() == MOST_LEAVES) {
      leavesToSymja.clear();
      leavesFromSymja.clear();
    }
    leavesToSymja.put(ours, theirs);
    leavesFromSymja.put(theirs, ours);
  }

  /**
   * Renames a Module's locals to names that occur nowhere else. Otherwise a rule such as {@code
   * f[s_] :> Module[{r}, g[s, r]]}, applied to {@code f[r]}, would capture the caller's index.
   */
  private Call withPrivateLocals(Call module) {
    Map<Expr, Expr> renamed = new HashMap<>();
    List<Expr> locals = new ArrayList<>();
    if (!module.arg(0).is("List")) return module;
    for (Expr local : module.arg(0).items()) {
      boolean initialised = local.is("Set", 2) || local.is("SetDelayed", 2);
      if (!((initialised ? local.arg(0) : local) instanceof Symbol symbol)) return module;
      Expr fresh = renamed.computeIfAbsent(symbol, key -> unique(symbol.stem()));
      locals.add(initialised ? ((Call) local).with(0, fresh) : fresh);
    }
    return call(
        "Module",
        list(locals),
        module.arg(1).replace(part -> Optional.ofNullable(renamed.get(part))));
  }

  /** Symja's matcher wants blanks as objects of their own. */
  private @Nullable IExpr pattern(Call call) {
    boolean optional = call.is("Optional", 1);
    Expr inner = optional ? call.arg(0) : call;
    boolean isNamed = inner.is("Pattern", 2) && inner.arg(0) instanceof Symbol;
    Expr blank = isNamed ? inner.arg(1) : inner;
    if (!blank.is("Blank") && !blank.is("BlankSequence") && !blank.is("BlankNullSequence")) {
      return isNamed && !optional
          ? org.matheclipse.core.expression.PatternNested.valueOf(
              named(inner.arg(0).name()), toSymja(blank))
          : null;
    }
    ISymbol name = isNamed ? named(inner.arg(0).name()) : null;
    IExpr head = blank.args().isEmpty() ? null : toSymja(blank.arg(0));
    if (!blank.is("Blank")) return F.$ps(name, head, false, blank.is("BlankNullSequence"));
    return name == null ? F.$b(head, optional) : F.$p(name, head, optional);
  }

  Expr fromSymja(IExpr expression) {
    return fromSymja(expression, null);
  }

  /** Notes the settled parts in {@code known}, so that they return as the same objects. */
  Expr fromSymja(IExpr expression, @Nullable Map<Expr, IExpr> known) {
    if (expression instanceof WatchedSymbol symbol) return symbol.asExpr;
    if (expression instanceof org.matheclipse.core.expression.IntegerSym number) {
      return integer(number.intValue());
    }
    if (expression instanceof ISymbol symbol) {
      symbols.putIfAbsent(symbol.getSymbolName(), symbol);
      return symbol(symbol.getSymbolName());
    }
    if (expression instanceof IRational number) {
      return Rational.of(number.toBigNumerator(), number.toBigDenominator());
    }
    if (expression instanceof INum number) {
      return Double.isFinite(number.doubleValue())
          ? new Real(number.doubleValue())
          : symbol("Indeterminate");
    }
    if (expression instanceof IComplex number) {
      return call("Complex", fromSymja(number.re()), fromSymja(number.im()));
    }
    if (expression instanceof IComplexNum number) {
      return call("Complex", fromSymja(number.re()), fromSymja(number.im()));
    }
    if (expression.isString()) return new Text(expression.toString());
    if (expression instanceof IAST ast) {
      Expr leaf =
          ast.head() instanceof WatchedSymbol head && head.getAttributes() == ISymbol.NOATTRIBUTE
              ? leavesFromSymja.get(ast)
              : null;
      if (leaf != null) return leaf;
      List<Expr> arguments = new ArrayList<>(ast.argSize());
      for (int i = 1; i < ast.size(); i++) arguments.add(fromSymja(ast.getRule(i), known));
      Call call = new Call(fromSymja(ast.head(), known), arguments);
      if (Settled.is(ast) && isLeaf(ast)) {
        keep(call, ast);
      } else if (known != null && Settled.is(ast)) {
        known.put(call, ast);
      }
      return call;
    }
    // What is left is a blank, and Symja has its own name for a named sequence.
    Expr blank =
        Parser.parse(expression.fullFormString(), "<value>", Limit.NESTING.defaultValue())
            .get(0)
            .expression();
    return blank.is("PatternSequence", 2) ? call("Pattern", blank.args()) : blank;
  }
}
