package org.feynix.calchep.internal.vertices;

import static org.feynix.api.expr.Exprs.symbol;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.algebra.dirac.GammaBasis;
import org.feynix.algebra.dirac.LorentzSum;
import org.feynix.api.export.Decomposition;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.calchep.internal.tables.Constraints;
import org.feynix.calchep.internal.tables.Inexpressible;
import org.feynix.calchep.internal.tables.Parts;
import org.feynix.calchep.internal.tables.RealFormulas;
import org.feynix.calchep.internal.tables.Settings;
import org.feynix.calchep.internal.tables.Variables;

/**
 * Makes the two formulas of a row. The factor is a monomial, and the Lorentz part a polynomial with
 * integer weights; all else goes into constraints, which the program evaluates only once.
 */
public final class Rows {
  /** The programs square a diagram in integers of fixed length, so weights must stay small. */
  private static final int WEIGHT_BITS = 7;

  /** The formulas of a row. */
  record Row(String factor, String lorentz) {}

  /** A weight times factors of the Lorentz part. */
  private record Piece(Rational weight, List<String> factors) {}

  private final Settings settings;
  private final Constraints constraints;
  private final RealFormulas formulas;
  private final GammaBasis gammas;
  private final Optional<Expr> strong;
  private final Optional<Expr> electric;

  public Rows(
      Model model,
      Settings settings,
      Variables variables,
      Constraints constraints,
      RealFormulas formulas) {
    this.settings = settings;
    this.constraints = constraints;
    this.formulas = formulas;
    gammas = new GammaBasis(new Decomposition(model));
    strong = variables.strongCoupling();
    electric =
        Optional.<Expr>of(symbol("ee"))
            .filter(ee -> model.variables().containsKey(ee) && formulas.of(ee).isReal());
  }

  /** The parts of a sum by their power of the strong coupling. */
  SortedMap<Integer, LorentzSum> byStrongPower(LorentzSum sum) {
    return byPower(sum, strong);
  }

  private static SortedMap<Integer, LorentzSum> byPower(LorentzSum sum, Optional<Expr> constant) {
    SortedMap<Integer, LorentzSum> parts = new TreeMap<>();
    if (constant.isEmpty()) {
      parts.put(0, sum);
      return parts;
    }
    Scalar atom = Scalar.atom(constant.get(), true);
    sum.terms()
        .forEach(
            (structure, coupling) ->
                coupling
                    .byPowersOf(constant.get())
                    .forEach(
                        (power, rest) ->
                            parts.merge(
                                power,
                                LorentzSum.of(structure, rest.times(atom.pow(power))),
                                LorentzSum::add)));
    return parts;
  }

  LorentzSum simplified(LorentzSum sum) {
    return sum.map(
        (structure, coupling) -> LorentzSum.of(structure, formulas.simplified(coupling)));
  }

  /** Refuses a sum with a structure that no Lorentz part can hold. */
  void check(LorentzSum sum, Leg anyLeg) throws Inexpressible {
    Set<LorentzStructure> structures = plain(sum, anyLeg).terms().keySet();
    if (settings.compHep() && structures.stream().anyMatch(term -> !term.epsilon().isEmpty())) {
      throw new Inexpressible("CompHEP has no Levi-Civita tensor");
    }
  }

  /** A Lorentz part holds neither summed indices nor a chain with a Levi-Civita tensor. */
  private LorentzSum plain(LorentzSum sum, Leg anyLeg) throws Inexpressible {
    return gammas
        .plain(sum, anyLeg)
        .orElseThrow(
            () -> new Inexpressible("a chain with summed indices has more than six open ones"));
  }

  Row of(LorentzSum given, Leg anyLeg) throws Inexpressible {
    check(given, anyLeg);
    LorentzSum sum = simplified(plain(given, anyLeg));
    if (sum.isZero()) return new Row("1", "0");
    List<String> factors = new ArrayList<>();
    int running = byStrongPower(sum).firstKey();
    if (running > 0) sum = extracted(sum, strong.orElseThrow(), running, Variables.STRONG, factors);
    SortedMap<Integer, LorentzSum> byCharge = byPower(sum, electric);
    if (byCharge.size() == 1 && byCharge.firstKey() > 0) {
      Expr ee = electric.orElseThrow();
      sum = extracted(sum, ee, byCharge.firstKey(), formulas.of(ee).re().name(), factors);
    }
    Row row = row(pieces(sum), factors);
    if (row.lorentz().length() > settings.longestLorentzPart()) {
      throw new Inexpressible("the Lorentz part is longer than a row of " + settings.program());
    }
    return row;
  }

  private static LorentzSum extracted(
      LorentzSum sum, Expr constant, int power, String name, List<String> factors) {
    factors.add(power == 1 ? name : name + "^" + power);
    return sum.scaled(Scalar.atom(constant, true).pow(-power));
  }

  /** The terms by the real formula that multiplies them. */
  private Map<Expr, List<Piece>> pieces(LorentzSum sum) {
    Map<Expr, List<Piece>> pieces = new LinkedHashMap<>();
    spelt(sum)
        .forEach(
            (factors, coupling) -> {
              Rational weight = coupling.leadingCoefficient();
              if (!isSmall(weight)) weight = Rational.of(weight.signum());
              Parts parts = formulas.of(coupling.times(weight.pow(-1)).toExpr());
              add(pieces, parts.re(), weight, factors);
              add(
                  pieces,
                  parts.im(),
                  weight,
                  Stream.concat(Stream.of("i"), factors.stream()).toList());
            });
    return pieces;
  }

  private static boolean isSmall(Rational weight) {
    return weight.numerator().bitLength() + weight.denominator().bitLength() <= 2 * WEIGHT_BITS;
  }

  private static void add(
      Map<Expr, List<Piece>> pieces, Expr formula, Rational weight, List<String> factors) {
    if (formula.equals(Rational.ZERO)) return;
    pieces.computeIfAbsent(formula, key -> new ArrayList<>()).add(new Piece(weight, factors));
  }

  /** The couplings by the factors of their structure, with γ5 in place of the projectors. */
  private Map<List<String>, Scalar> spelt(LorentzSum sum) {
    Map<List<String>, Scalar[]> chiral = new LinkedHashMap<>();
    Map<List<String>, Scalar> spelt = new LinkedHashMap<>();
    sum.terms()
        .forEach(
            (structure, coupling) -> {
              List<String> factors = factors(structure);
              if (structure.chains().isEmpty()) {
                spelt.put(factors, coupling);
                return;
              }
              Scalar[] halves =
                  chiral.computeIfAbsent(factors, key -> new Scalar[] {Scalar.ZERO, Scalar.ZERO});
              FermionChain.Projector projector = structure.chains().get(0).projector();
              if (projector != FermionChain.Projector.RIGHT) halves[0] = halves[0].plus(coupling);
              if (projector != FermionChain.Projector.LEFT) halves[1] = halves[1].plus(coupling);
            });
    chiral.forEach(
        (factors, halves) -> {
          // CompHEP refuses open indices beside a unit matrix.
          boolean bare = settings.compHep() && factors.size() > 1 && factors.contains("");
          if (halves[0].equals(halves[1]) && !bare) {
            spelt.put(endingIn(factors, ""), halves[0]);
          } else if (halves[0].equals(halves[1].negate())) {
            spelt.put(endingIn(factors, "G5"), halves[1]);
          } else {
            spelt.put(endingIn(factors, "(1-G5)"), halves[0].times(Rational.HALF));
            spelt.put(endingIn(factors, "(1+G5)"), halves[1].times(Rational.HALF));
          }
        });
    spelt.values().removeIf(Scalar::isZero);
    return spelt;
  }

  /** The factors of a structure; if it has a chain, the gamma matrices are the last. */
  private static List<String> factors(LorentzStructure structure) {
    List<String> factors = new ArrayList<>();
    structure.metrics().forEach(g -> factors.add(slot(g.first()) + "." + slot(g.second())));
    if (!structure.epsilon().isEmpty()) {
      factors.add(
          structure.epsilon().stream()
              .map(Rows::slot)
              .collect(Collectors.joining(",", "eps(", ")")));
    }
    for (FermionChain chain : structure.chains()) {
      factors.add(
          chain.gammas().stream()
              .map(index -> "G(" + slot(index) + ")")
              .collect(Collectors.joining("*")));
    }
    return factors;
  }

  private static List<String> endingIn(List<String> factors, String matrix) {
    List<String> all = new ArrayList<>(factors);
    String chain = all.remove(all.size() - 1);
    String whole = chain.isEmpty() || matrix.isEmpty() ? chain + matrix : chain + "*" + matrix;
    if (!whole.isEmpty()) all.add(whole);
    return all;
  }

  private static String slot(LorentzIndex index) {
    return switch (index.kind()) {
      case POLARISATION -> "m" + index.number();
      case SECOND_POLARISATION -> "M" + index.number();
      case MOMENTUM -> "p" + index.number();
      case SUMMED -> throw new IllegalStateException("a row has no summed indices");
    };
  }

  private Row row(Map<Expr, List<Piece>> pieces, List<String> factors) {
    boolean imaginary =
        pieces.values().stream().flatMap(List::stream).allMatch(p -> p.factors().contains("i"));
    if (imaginary) factors.add(0, "i");
    List<Polynomial.Product> products = new ArrayList<>();
    Rational number = Rational.ONE;
    for (Map.Entry<Expr, List<Piece>> group : pieces.entrySet()) {
      Rational content = content(group.getValue());
      boolean alone = pieces.size() == 1;
      if (alone) number = content;
      Expr formula = alone ? group.getKey() : Parts.product(content.abs(), group.getKey());
      List<String> variable =
          formula.equals(Rational.ONE) ? List.of() : List.of(constraints.variable(formula).name());
      if (alone) factors.addAll(variable);
      for (Piece piece : group.getValue()) {
        Rational weight = piece.weight().times((alone ? content : content.abs()).pow(-1));
        List<String> all = new ArrayList<>(alone ? List.of() : variable);
        all.addAll(piece.factors());
        if (imaginary) all.remove("i");
        products.add(new Polynomial.Product(weight.numerator(), all));
      }
    }
    String factor = new Polynomial.Product(number.numerator(), factors).text();
    return new Row(
        number.isInteger() ? factor : factor + "/" + number.denominator(),
        products.isEmpty() ? "0" : Polynomial.text(products));
  }

  /** The largest number of which all weights are multiples, with the sign of the first. */
  private static Rational content(List<Piece> pieces) {
    BigInteger above = BigInteger.ZERO;
    BigInteger below = BigInteger.ONE;
    for (Piece piece : pieces) {
      above = above.gcd(piece.weight().numerator());
      BigInteger denominator = piece.weight().denominator();
      below = below.multiply(denominator.divide(below.gcd(denominator)));
    }
    return Rational.of(pieces.get(0).weight().signum() < 0 ? above.negate() : above, below);
  }
}
