package org.feynix.expression.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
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
import org.matheclipse.core.expression.AbstractAST;
import org.matheclipse.core.expression.Context;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IComplex;
import org.matheclipse.core.interfaces.IComplexNum;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.INum;
import org.matheclipse.core.interfaces.IRational;
import org.matheclipse.core.interfaces.ISymbol;

/** Converts between our expressions and Symja's, and owns a session's symbols. */
@SuppressWarnings("ReferenceEquality") // See Node.
final class Converter {
  private static final int MOST_LEAVES = 1 << 16;

  private final Context global;
  private final Predicate<String> replaced;
  private final Map<String, ISymbol> symbols = new HashMap<>();
  private final Map<Expr, Node> leavesToSymja = new HashMap<>();

  private final Map<String, Expr> blanks = new HashMap<>();
  private int serial;

  /** {@code replaced} tells the names for which Symja's own symbol must not be used. */
  Converter(Context global, Predicate<String> replaced) {
    this.global = global;
    this.replaced = replaced;
  }

  Symbol unique(String stem) {
    String name = stem + "$" + ++serial;
    // No function has such a name, and asking all bundles for each index would take time.
    symbols.computeIfAbsent(name, this::own);
    return symbol(name);
  }

  private ISymbol own(String name) {
    return global.computeIfAbsent(name, key -> new WatchedSymbol(key, global));
  }

  ISymbol named(String name) {
    ISymbol symbol = symbols.get(name);
    if (symbol == null) {
      symbol = replaced.test(name) ? null : Context.SYSTEM.get(name);
      if (symbol == null) symbol = own(name);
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
    Node leaf = leavesToSymja.get(given);
    // Attributes that its head has got since may have reordered it in place.
    if (leaf != null && (Settled.is(leaf) || isLeaf(leaf))) return leaf;
    IExpr earlier = known.isEmpty() ? null : known.get(given);
    if (earlier != null) return earlier;
    IExpr atom = atom(given);
    if (atom != null) return atom;
    Call call = given.is("Module", 2) ? withPrivateLocals(given) : given;
    IExpr[] parts = new IExpr[call.args().size() + 1];
    parts[0] = toSymja(call.head(), known);
    for (int i = 1; i < parts.length; i++) parts[i] = toSymja(call.arg(i - 1), known);
    Node node = new Node(parts);
    if (isLeaf(node)) keep(given, node);
    return node;
  }

  /** What is written as a call, but is no call to Symja. */
  private @Nullable IExpr atom(Call call) {
    return switch (call.headName()) {
      case "Optional", "Pattern", "Blank", "BlankSequence", "BlankNullSequence" -> pattern(call);
      case "Complex" ->
          call.args().size() == 2
                  && call.arg(0) instanceof Rational
                  && call.arg(1) instanceof Rational imaginary
                  && imaginary.signum() != 0
              ? F.complex((IRational) toSymja(call.arg(0)), (IRational) toSymja(imaginary))
              : null;
      default -> null;
    };
  }

  /** A field or tensor with its indices. The same ones come and go thousands of times. */
  private static boolean isLeaf(Node call) {
    IExpr head = call.head();
    boolean plain =
        head instanceof WatchedSymbol name
            ? name.getAttributes() == ISymbol.NOATTRIBUTE
            : head == S.Power || head == S.Conjugate;
    for (int i = 1; plain && i < call.size(); i++) {
      IExpr part = call.get(i);
      plain =
          part instanceof Node inner
              ? inner.asLeaf != null
              : part instanceof WatchedSymbol || Settled.isExactNumber(part);
    }
    return plain;
  }

  private void keep(Expr ours, Node theirs) {
    if (leavesToSymja.size() == MOST_LEAVES) leavesToSymja.clear();
    theirs.asLeaf = ours;
    leavesToSymja.put(ours, theirs);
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
    if (expression instanceof AbstractAST call) return fromCall(call, known);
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
    // What is left is a blank, and Symja has its own name for a named sequence.
    if (blanks.size() == MOST_LEAVES) blanks.clear();
    return blanks.computeIfAbsent(expression.fullFormString(), Converter::parsed);
  }

  private static Expr parsed(String text) {
    Expr blank = Parser.parse(text, "<value>", Limit.NESTING.defaultValue()).get(0).expression();
    return blank.is("PatternSequence", 2) ? call("Pattern", blank.args()) : blank;
  }

  private Expr fromCall(AbstractAST ast, @Nullable Map<Expr, IExpr> known) {
    boolean settled = Settled.is(ast);
    if (ast instanceof Node node && node.asLeaf != null && isLeaf(node)) return node.asLeaf;
    Expr[] arguments = new Expr[ast.size() - 1];
    for (int i = 1; i < ast.size(); i++) arguments[i - 1] = fromSymja(ast.getRule(i), known);
    Call call = new Call(fromSymja(ast.head(), known), Arrays.asList(arguments));
    if (settled && ast instanceof Node node && isLeaf(node)) {
      keep(call, node);
    } else if (settled && known != null) {
      known.put(call, ast);
    }
    return call;
  }
}
