package org.feynix.latex.internal.notation;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.times;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.regex.Pattern;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.FieldClass;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;
import org.feynix.latex.internal.labels.Formula;
import org.feynix.latex.internal.labels.Glossary;
import org.feynix.latex.internal.labels.NameLabels;
import org.feynix.latex.internal.labels.Scripts;

/** A coupling as a monomial that all its terms share, times the sum of what is left. */
final class Coupling {
  private static final Pattern SUMMED = Pattern.compile("f\\$0(\\d+)");

  private final Glossary glossary;
  private final Vertex vertex;

  Coupling(Glossary glossary, Vertex vertex) {
    this.glossary = glossary;
    this.vertex = vertex;
  }

  /** The powers in a monomial: of its atoms, of i and of the roots of integers. */
  private static Map<Expr, Integer> powers(Scalar monomial) {
    Map<Expr, Integer> powers = new LinkedHashMap<>();
    Scalar rest = monomial;
    for (Expr atom : monomial.atoms()) {
      SortedMap<Integer, Scalar> split = rest.byPowersOf(atom);
      powers.put(atom, split.firstKey());
      rest = Objects.requireNonNull(split.get(split.firstKey()));
    }
    Expr number = rest.toExpr();
    for (Expr factor : number.is("Times") ? number.args() : List.of(number)) {
      if (!(factor instanceof Rational)) powers.put(factor, 1);
    }
    return powers;
  }

  /** A rational number times powers. */
  record Monomial(Rational number, Map<Expr, Integer> powers) {
    Monomial over(Monomial divisor) {
      Map<Expr, Integer> left = new LinkedHashMap<>(powers);
      divisor.powers.forEach((atom, exponent) -> left.merge(atom, -exponent, Integer::sum));
      left.values().removeIf(exponent -> exponent == 0);
      return new Monomial(number.times(divisor.number.pow(-1)), left);
    }
  }

  static List<Monomial> terms(Scalar coupling) {
    return coupling.terms().stream()
        .map(term -> new Monomial(term.leadingCoefficient(), powers(term)))
        .toList();
  }

  /** The largest monomial that leaves polynomials with integer coefficients, the first positive. */
  static Monomial common(List<Monomial> terms) {
    BigInteger above = BigInteger.ZERO;
    BigInteger below = BigInteger.ONE;
    Map<Expr, Integer> powers = new LinkedHashMap<>();
    for (Monomial term : terms) {
      above = above.gcd(term.number().numerator());
      BigInteger denominator = term.number().denominator();
      below = below.multiply(denominator).divide(below.gcd(denominator));
      powers.putAll(term.powers());
    }
    for (Monomial term : terms) {
      powers.replaceAll((atom, least) -> Math.min(least, term.powers().getOrDefault(atom, 0)));
    }
    powers.values().removeIf(exponent -> exponent == 0);
    // Floats have no useful common divisor.
    Rational size = below.bitLength() > 12 ? Rational.ONE : Rational.of(above, below);
    return new Monomial(size.times(Rational.of(terms.get(0).number().signum())), powers);
  }

  Expr typeset(Monomial monomial) {
    Rational number = monomial.number();
    List<Expr> factors = new ArrayList<>();
    List<Map.Entry<Expr, Integer>> powers = new ArrayList<>(monomial.powers().entrySet());
    powers.sort(Comparator.comparing(entry -> entry.getKey() instanceof Call));
    for (Map.Entry<Expr, Integer> entry : powers) {
      Expr atom = entry.getKey();
      int exponent = entry.getValue();
      // √2/2 is written 1/√2.
      if (exponent == 1
          && atom.is("Power", 2)
          && atom.arg(1).equals(Rational.HALF)
          && atom.arg(0) instanceof Rational square
          && square.isInteger()
          && square.signum() > 0
          && number.denominator().mod(square.numerator()).signum() == 0) {
        number = number.times(square);
        exponent = -1;
      }
      factors.add(power(atom(atom), integer(exponent)));
    }
    factors.add(0, number);
    return times(factors);
  }

  /** An atom holds all the tensors that share a summed flavour index. */
  private Expr atom(Expr atom) {
    List<String> summed =
        atom.symbols().stream().filter(SUMMED.asMatchPredicate()).map(Coupling::summed).toList();
    Expr typeset = leaves(atom);
    return summed.isEmpty()
        ? typeset
        : Formula.bracket(
            times(Formula.tex("{\\textstyle\\sum_{" + String.join(",", summed) + "}}"), typeset),
            "");
  }

  private static String summed(String name) {
    return "n_{" + SUMMED.matcher(name).replaceFirst("$1") + "}";
  }

  private Expr leaves(Expr formula) {
    if (Formulas.isOperation(formula)) {
      return formula instanceof Call call ? call.map(this::leaves) : formula;
    }
    List<String> indices = formula.args().stream().map(this::index).toList();
    String name = formula.name();
    if (name.equals("Index")) return Formula.tex(index(formula));
    if (glossary.parameters().has(name)) {
      return Formula.tex(glossary.parameters().of(name, indices));
    }
    if (indices.isEmpty()) return Formula.tex(NameLabels.given(formula));
    String label = name.equals("IndexDelta") ? "\\delta" : Glossary.tensorLabel(name);
    return Formula.tex(Scripts.below(label, String.join(" ", indices)));
  }

  /** A leg's flavour is f, and any other index that is not colour has the name of its type. */
  private String index(Expr index) {
    if (!index.is("Index", 2)) return NameLabels.given(index);
    Expr name = index.arg(1);
    if (!name.is("Ext")) return name instanceof Symbol ? summed(name.name()) : index(name);
    int leg = name.arg(0).intValue().orElseThrow();
    FieldClass field = vertex.legs().get(leg - 1).field();
    String type = index.arg(0).name();
    boolean flavour =
        field.flavourSlot() >= 0 && field.indices().get(field.flavourSlot()).name().equals(type);
    return flavour ? "f_{" + leg + "}" : "k_{" + leg + "}^{" + NameLabels.upright(type) + "}";
  }
}
