package org.feynix.rules.internal.vertex;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.Reporter;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.lagrangian.Algebra;
import org.feynix.rules.internal.lagrangian.Culprits;

/**
 * A Lagrangian for output that needs no numbers. It keeps the mark {@code FR$CT} of counterterms,
 * gauge parameters, and the undeclared names that can be shown to be couplings.
 *
 * @param algebra one in which these symbols count as variables
 */
record Symbolic(Algebra algebra, Sum sum) {
  private static final Symbol COUNTERTERM = symbol("FR$CT");

  /** Unless {@code undeclared}, it keeps only the marks. */
  static Symbolic read(Algebra plain, Expr written, boolean undeclared, Reporter reporter) {
    Map<Expr, Boolean> real = new LinkedHashMap<>();
    Expr lagrangian = withMarks(plain, written, real);
    if (plain.model().definitions().stream().anyMatch(rule -> rule.contains(COUNTERTERM::equals))) {
      real.put(COUNTERTERM, true);
    }
    Symbolic first = read(plain, lagrangian, real);
    if (!undeclared) return first;
    Set<Expr> couplings = new UndeclaredCouplings(first.algebra(), first.sum()).shown();
    if (couplings.isEmpty()) return first;
    for (Expr name : couplings) {
      real.put(name, false);
      reporter.warn(
          plain.session().locate(name, name).orElse(null),
          Culprits.asWritten(name)
              + " is not declared, and stays a symbol"
              + Spelling.hint(name.name(), plain.vocabulary().names()));
    }
    return read(plain, lagrangian, real);
  }

  private static Symbolic read(Algebra plain, Expr lagrangian, Map<Expr, Boolean> real) {
    if (real.isEmpty()) {
      return new Symbolic(plain, plain.coefficients().withRealUnknowns(plain.read(lagrangian)));
    }
    Algebra algebra = plain.withSymbols(real);
    // HC waits on an unknown name, which might have become a field.
    Expr conjugated =
        lagrangian.replace(
            part ->
                part.is("HC", 1) && isFormulaOf(real.keySet(), part.arg(0), plain)
                    ? Optional.of(call("Conjugate", part.arg(0)))
                    : Optional.empty());
    return new Symbolic(algebra, algebra.coefficients().withRealUnknowns(algebra.read(conjugated)));
  }

  private static boolean isFormulaOf(Set<Expr> symbols, Expr formula, Algebra algebra) {
    Set<Expr> leaves = Formulas.leaves(formula);
    return leaves.removeAll(symbols)
        && leaves.stream().allMatch(leaf -> algebra.model().resolve(leaf).isPresent());
  }

  /** Notes the marks, and takes a function of {@code FR$CT} to first order. */
  private static Expr withMarks(Algebra algebra, Expr lagrangian, Map<Expr, Boolean> marks) {
    return lagrangian.replace(
        part -> {
          if (part.equals(COUNTERTERM) || part.is("GaugeXi", 1)) {
            // A constant must not have a field inside.
            Expr mark =
                algebra.vocabulary().hasField(part)
                    ? call("GaugeXi", new Text(part.arg(0).text()))
                    : part;
            marks.put(mark, true);
            return Optional.of(mark);
          }
          boolean polynomial =
              part.is("Plus")
                  || part.is("Times")
                  || part.is("Conjugate")
                  || (part.is("Power", 2) && part.arg(1).intValue().orElse(0) > 0);
          if (polynomial || !Formulas.isOperation(part) || !part.contains(COUNTERTERM::equals)) {
            return Optional.empty();
          }
          Expr series = call("Series", part, list(COUNTERTERM, Rational.ZERO, Rational.ONE));
          marks.put(COUNTERTERM, true);
          return Optional.of(algebra.session().evaluate(call("Normal", series)));
        });
  }

  /** The terms without {@code FR$CT}, and those with its first power. */
  static List<Sum> byOrder(Algebra algebra, Sum sum, Culprits departures) {
    if (!algebra.coefficients().symbols().containsKey(COUNTERTERM)) {
      return List.of(sum, Sum.of(Scalar.ZERO));
    }
    Sum.Builder tree = algebra.sum();
    Sum.Builder counterterms = algebra.sum();
    for (Map.Entry<Term, Scalar> entry : sum.terms().entrySet()) {
      SortedMap<Integer, Scalar> powers = entry.getValue().byPowersOf(COUNTERTERM);
      if (powers.firstKey() < 0
          || entry.getValue().atoms().stream()
              .anyMatch(atom -> !atom.equals(COUNTERTERM) && atom.contains(COUNTERTERM::equals))) {
        throw algebra
            .culprits()
            .fault(COUNTERTERM, COUNTERTERM, "the Lagrangian must be a polynomial in FR$CT");
      }
      if (powers.lastKey() > 1) {
        departures.departure(
            COUNTERTERM, COUNTERTERM, "terms beyond the first order in FR$CT are left out");
      }
      tree.addCanonical(entry.getKey(), powers.getOrDefault(0, Scalar.ZERO));
      counterterms.addCanonical(
          entry.getKey(),
          powers.getOrDefault(1, Scalar.ZERO).times(Scalar.atom(COUNTERTERM, true)));
    }
    return List.of(tree.build(), counterterms.build());
  }
}
