package org.feynix.loops.internal.notation;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Scalar;

/**
 * Takes formulas to the present model, whose restrictions may have removed parameters. Conditions
 * that these decide are gone, and what is infinite now is told as such.
 */
final class Restriction {
  /** What diverges like a logarithm, so that a vanishing factor still makes it zero. */
  static final Symbol LOGARITHMIC = symbol("Feynix$Logarithmic");

  static final Symbol INFINITE = symbol("Feynix$Infinite");

  /** MadGraph sets the constant of this name in its complex-mass scheme. */
  static final Symbol COMPLEX_MASSES = symbol("CMSParam");

  private final Model model;
  private final Map<Expr, Variable> written;
  private final Map<Expr, Variable> constants = new LinkedHashMap<>();
  private final Set<String> names = new HashSet<>();
  private final Set<Expr> open = new HashSet<>();
  private final Map<Expr, Expr> known = new HashMap<>();
  private final Map<Expr, Scalar> scalars = new HashMap<>();

  /** The {@code written} constants stay constants, under their names if these are free. */
  Restriction(Model model, Map<Expr, Variable> written) {
    this.model = model;
    this.written = written;
    for (Variable variable : model.variables().values()) {
      names.add(variable.name().toLowerCase(Locale.ROOT));
      names.add(variable.symbol().name().toLowerCase(Locale.ROOT));
    }
  }

  static boolean isSingular(Expr value) {
    return value.equals(LOGARITHMIC) || value.equals(INFINITE);
  }

  /** Whether a vanishing value of this makes a product zero, whatever the other factors are. */
  boolean isSwitch(Expr factor) {
    return factor.is("Conjugate", 1)
        ? isSwitch(factor.arg(0))
        : written.containsKey(factor) || factor.is("If") || factor.is("UnitStep");
  }

  boolean isReal(Expr leaf) {
    if (leaf.equals(Counterterms.SCALE)) return true;
    if (written.containsKey(leaf)) return !written.get(leaf).complex();
    if (model.undefined().containsKey(leaf)) return false;
    return model
        .resolve(leaf)
        .map(this::scalar)
        .filter(value -> value.equals(value.conjugate()))
        .isPresent();
  }

  /** The expansion of a formula that {@link #of} has given. */
  Scalar scalar(Expr formula) {
    return scalars.computeIfAbsent(formula, key -> Scalar.of(key, this::atom));
  }

  private Scalar atom(Expr leaf) {
    Variable variable = constants.getOrDefault(leaf, model.variables().get(leaf));
    return Scalar.atom(leaf, variable == null || !variable.complex());
  }

  /** Adds a constant, and returns its symbol. */
  Symbol define(
      String wanted, boolean complex, Expr value, Map<String, Rational> orders, String about) {
    String name = wanted;
    for (int copy = 2; !names.add(name.toLowerCase(Locale.ROOT)); copy++) {
      name = wanted + "x" + copy;
    }
    Symbol symbol = symbol(name);
    constants.put(
        symbol,
        new Variable(symbol, name, complex, value, Optional.empty(), orders, symbol, about));
    return symbol;
  }

  /** The constants that these formulas need, each after those that it depends on. */
  List<Variable> constants(Collection<Expr> formulas) {
    Set<Expr> needed = new HashSet<>();
    formulas.forEach(formula -> needed.addAll(Formulas.leaves(formula)));
    List<Variable> kept = new ArrayList<>(constants.values());
    for (int i = kept.size() - 1; i >= 0; i--) {
      if (needed.contains(kept.get(i).symbol())) {
        needed.addAll(Formulas.leaves(kept.get(i).value()));
      } else {
        kept.remove(i);
      }
    }
    return List.copyOf(kept);
  }

  /** A formula in variables and constants, or one of the two symbols for infinity. */
  Expr of(Expr formula) {
    if (formula instanceof Rational) return formula;
    Expr value = known.get(formula);
    if (value == null) {
      value = restricted(formula);
      known.put(formula, value);
    }
    return value;
  }

  private Expr restricted(Expr formula) {
    if (formula.is("If", 3)) {
      return of(Conditions.choice(formula.arg(0), formula.arg(1), formula.arg(2)));
    }
    if (formula.is(Expansion.ZERO, 1) || formula.is(Expansion.NOT_ZERO, 1)) {
      int yes = formula.is(Expansion.ZERO) ? 1 : 0;
      return of(call("cond", formula.arg(0), integer(yes), integer(1 - yes)));
    }
    if (!Formulas.isOperation(formula)) return leaf(formula);
    if (!(formula instanceof Call operation)) return formula;
    if (operation.is("cond")) return choice(operation);
    if (operation.is("Times")) return product(operation);
    Call inner = operation.map(this::of);
    Expr first = inner.arg(0);
    if (inner.is("Log", 1) && (first.equals(Rational.ZERO) || isSingular(first))) {
      return LOGARITHMIC;
    }
    if (inner.args().contains(INFINITE)) return INFINITE;
    if (inner.args().contains(LOGARITHMIC)) return LOGARITHMIC;
    if (inner.is("Plus")) {
      Expr sum = plus(inner.args());
      return !inner.equals(operation) && isPolynomial(sum) && scalar(sum).isZero()
          ? Rational.ZERO
          : sum;
    }
    if (inner.is("UnitStep") && Formulas.leaves(first).isEmpty()) {
      return integer(model.value(first).re() >= 0 ? 1 : 0);
    }
    if (inner.is("Power") && first instanceof Rational base && base.signum() != 0) {
      return inner.arg(1).equals(Rational.MINUS_ONE) ? base.pow(-1) : inner;
    }
    if (!first.equals(Rational.ZERO)) return inner;
    return switch (inner.headName()) {
      case "Power" -> model.value(inner.arg(1)).re() > 0 ? first : INFINITE;
      case "Sqrt", "Conjugate", "Re", "Im", "Abs" -> first;
      default -> inner;
    };
  }

  private static boolean isPolynomial(Expr formula) {
    return !formula.contains(part -> part.is("Log") || part.is("cond"));
  }

  private Expr choice(Call choice) {
    Expr test = of(choice.arg(0));
    if (isSingular(test)) return of(choice.arg(2));
    if (Formulas.leaves(test).isEmpty()) {
      return of(choice.arg(model.value(test).abs() == 0 ? 1 : 2));
    }
    Expr yes = of(choice.arg(1));
    Expr no = of(choice.arg(2));
    if (yes.equals(no) || isSingular(no)) return no;
    // Masses are equal only by chance, and the limit at that point has no value left.
    return isSingular(yes) ? no : call("cond", test, yes, no);
  }

  private Expr product(Call product) {
    for (Expr factor : product.args()) {
      if (isSwitch(factor) && of(factor).equals(Rational.ZERO)) return Rational.ZERO;
    }
    List<Expr> factors = product.map(this::of).args();
    if (factors.contains(INFINITE)) return INFINITE;
    if (factors.contains(Rational.ZERO)) return Rational.ZERO;
    if (factors.contains(LOGARITHMIC)) return LOGARITHMIC;
    // In a formula that was not evaluated, a fraction is a product.
    Rational weight = Rational.ONE;
    List<Expr> rest = new ArrayList<>();
    for (Expr factor : factors) {
      if (factor instanceof Rational number) {
        weight = weight.times(number);
      } else {
        rest.add(factor);
      }
    }
    return times(weight, times(rest));
  }

  private Expr leaf(Expr leaf) {
    if (leaf.isSymbol("I")) return Exprs.I;
    if (leaf.equals(Counterterms.SCALE)) return leaf;
    Variable constant = written.get(leaf);
    if (constant != null) {
      if (!open.add(leaf)) throw new FeynixException(leaf + " is defined in terms of itself");
      Expr value = of(constant.value());
      // What is left of a condition may cancel against the terms beside it.
      boolean plain =
          value.equals(Rational.ZERO)
              || isSingular(value)
              || (constant.value().is("If")
                  && isPolynomial(value)
                  && scalar(value).terms().size() == 1);
      return plain && !COMPLEX_MASSES.isSymbol(constant.name())
          ? value
          : define(
              constant.name(),
              constant.complex(),
              value,
              constant.orders(),
              constant.description());
    }
    Optional<Expr> resolved = model.resolve(leaf);
    if (resolved.isPresent()) {
      return resolved.get().intValue().orElse(1) == 0 ? Rational.ZERO : resolved.get();
    }
    if (leaf.equals(COMPLEX_MASSES)) {
      return define(leaf.name(), false, Rational.ZERO, Map.of(), "");
    }
    throw new FeynixException(
        leaf
            + " is neither a parameter of the model nor in FR$CTparam"
            + Spelling.hint(leaf.name(), model.parameters().keySet()));
  }
}
