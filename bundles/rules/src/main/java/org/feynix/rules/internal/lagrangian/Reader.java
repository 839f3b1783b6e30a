package org.feynix.rules.internal.lagrangian;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Parameter;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.notation.Conjugation;
import org.feynix.rules.internal.notation.Notation;
import org.feynix.rules.internal.notation.Squares;
import org.feynix.rules.internal.notation.Vocabulary;

/**
 * Reads an expression as a sum of typed terms. A symbol that means nothing becomes part of a
 * coefficient, because the model file may yet replace it; {@code Validation} refuses what is left.
 */
final class Reader {
  private static final Set<String> PRODUCTS = Set.of("Times", "Dot", "nc", "ncc");

  private final Algebra algebra;
  private final Vocabulary vocabulary;
  private final Notation notation;
  private final Atoms atoms;
  private final Products products;
  private final boolean allowsSummation;
  private final Map<Expr, Sum> leaves = new HashMap<>();
  private final Set<Expr> substituting = new HashSet<>();

  Reader(Algebra algebra) {
    this.algebra = algebra;
    this.vocabulary = algebra.vocabulary();
    this.notation = new Notation(algebra.session());
    this.atoms = new Atoms(algebra);
    this.products = new Products(algebra);
    this.allowsSummation =
        algebra.model().parameters().values().stream().anyMatch(Parameter::allowSummation);
  }

  Sum read(Expr expression) {
    return sum(expression.is("Plus") ? expression.args() : List.of(expression), Set.of(), true);
  }

  /** An index that is contracted within a summand belongs to that summand alone. */
  private Sum sum(List<Expr> summands, Set<Expr> open, boolean outermost) {
    Sum.Builder sum = algebra.sum();
    TermFaults faults = new TermFaults();
    for (Expr summand : summands) {
      faults
          .attempt(() -> read(summand, open))
          .terms()
          .forEach(
              (term, coefficient) -> {
                Term closed = products.close(term, open, outermost);
                if (closed.equals(term)) {
                  sum.addCanonical(term, coefficient);
                } else {
                  sum.add(closed, coefficient);
                }
              });
    }
    faults.raise();
    return sum.build();
  }

  private Sum read(Expr expression, Set<Expr> open) {
    Sum leaf = leaves.get(expression);
    if (leaf != null) return leaf;
    if (expression.is("Plus")) return sum(expression.args(), open, false);
    if (expression.is("Times")) {
      Optional<Expr> separated = Squares.separated(expression, vocabulary, algebra.session());
      if (separated.isPresent()) return read(separated.get(), open);
    }
    if (expression instanceof Call && PRODUCTS.contains(expression.headName())) {
      Set<Expr> stillOpen = allowsSummation ? new HashSet<>(open) : open;
      if (allowsSummation) {
        for (Expr factor : expression.args()) collectSummationIndices(factor, stillOpen);
      }
      List<Sum> factors = new ArrayList<>(expression.args().size());
      for (Expr factor : expression.args()) factors.add(read(factor, stillOpen));
      return expression.is("Times")
          ? products.unordered(factors, expression)
          : factors.stream().reduce(Sum.of(Scalar.ONE), (a, b) -> products.ordered(a, b, true));
    }
    if (expression.is("Power", 2)
        && expression.arg(0).is("Abs", 1)
        && expression.arg(1).intValue().orElse(1) % 2 == 0) {
      // As z z*, so that the indices of z are contracted.
      Expr z = expression.arg(0).arg(0);
      return read(
          power(
              times(z, call("Conjugate", z)), integer(expression.arg(1).intValue().getAsInt() / 2)),
          open);
    }
    if (expression.is("Power", 2) && expression.arg(1).intValue().orElse(0) > 0) {
      Sum power =
          Collections.nCopies(
                  expression.arg(1).intValue().getAsInt(), read(expression.arg(0), open))
              .stream()
              .reduce(Sum.of(Scalar.ONE), (a, b) -> products.ordered(a, b, false));
      if (leaves.containsKey(expression.arg(0))) leaves.put(expression, power);
      return power;
    }
    leaf = leaf(expression);
    leaves.put(expression, leaf);
    return leaf;
  }

  private void collectSummationIndices(Expr factor, Set<Expr> names) {
    if (Formulas.isOperation(factor)) {
      factor.args().forEach(part -> collectSummationIndices(part, names));
    } else if (factor.args().size() == 1
        && vocabulary.parameter(factor).filter(Parameter::allowSummation).isPresent()) {
      names.add(unwrapped(factor.arg(0)));
    }
  }

  private Sum leaf(Expr expression) {
    // An unphysical field may have components that only its definitions know.
    Optional<Expr> defined =
        vocabulary
            .field(expression)
            .filter(found -> found.indices().size() > found.field().indices().size())
            .flatMap(found -> algebra.definitions().apply(expression));
    if (defined.isPresent()) return substituted(expression, defined.get());
    Optional<Sum> atom = atoms.read(expression);
    if (atom.isPresent()) return atom.get();
    Optional<Expr> resolved =
        algebra
            .coefficients()
            .resolve(expression)
            .or(() -> Optional.of(expression).filter(algebra.coefficients()::isVariable));
    if (resolved.isPresent()) {
      return resolved.get().equals(expression)
          ? Sum.of(algebra.coefficients().variable(expression))
          : substituted(expression, resolved.get());
    }
    if (expression instanceof Call call) {
      Optional<Expr> rewritten = notation.apply(call).or(() -> rewritten(call));
      if (rewritten.isPresent()) return sum(List.of(rewritten.get()), Set.of(), false);
      if (call.is("del", 2)) return derivative(call);
    }
    if (Formulas.isOperation(expression)) return function(expression);
    return algebra
        .definitions()
        .apply(expression)
        .map(value -> substituted(expression, value))
        .orElseGet(() -> unknown(expression));
  }

  private Sum substituted(Expr original, Expr value) {
    if (!substituting.add(original)) {
      throw algebra
          .culprits()
          .fault(original, value, "the definition of " + original + " refers to itself");
    }
    try {
      return read(value);
    } finally {
      substituting.remove(original);
    }
  }

  private Optional<Expr> rewritten(Call call) {
    Optional<Expr> element = Atoms.element(call);
    if (element.isPresent()) return element;
    for (GaugeGroup group : vocabulary.gaugeGroups()) {
      // The generator of the adjoint representation, which FeynRules names after the group.
      if (call.is("F" + group.name()) && group.structureConstant().isPresent()) {
        return Optional.of(
            times(negate(Exprs.I), call(group.structureConstant().get(), call.args())));
      }
    }
    if (call.head().is("TensDot2") && call.args().size() == 3) return Optional.of(openLine(call));
    // These were written before the model was loaded.
    if (Stream.of("ExpandIndices", "OptimizeIndex", "Tonc").anyMatch(call::is)
        && !call.args().isEmpty()) {
      return Optional.of(call.arg(0));
    }
    if (Notation.FUNCTIONS.contains(call.headName()) && !call.args().isEmpty()) {
      Expr inner =
          call.arg(0)
              .replace(
                  part ->
                      part instanceof Call nested
                          ? notation.apply(nested).or(() -> rewritten(nested))
                          : Optional.empty());
      if (!inner.equals(call.arg(0))) return Optional.of(call.with(0, inner));
    }
    if (call.head() instanceof Call head) {
      return notation.apply(head).map(simpler -> new Call(simpler, call.args()));
    }
    if (!call.is("Conjugate", 1) || algebra.coefficients().resolve(call.arg(0)).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(Conjugation.COMPLEX.of(call.arg(0), vocabulary))
        .filter(conjugate -> !conjugate.equals(call));
  }

  /** {@code TensDot2[matrices, spinor][up or down, chirality, index]}. */
  private Expr openLine(Call line) {
    Expr product = call("nc", line.head().args());
    boolean upper = line.arg(0).isSymbol("up");
    if (upper == line.head().arg(0).is("sibar")) return product;
    Expr inner = algebra.session().unique("a");
    return times(
        call(upper ? "Ueps" : "Deps", line.arg(2), inner),
        product.replace(part -> Optional.of(inner).filter(name -> part.equals(line.arg(2)))));
  }

  /** Notation has moved the derivative onto a single factor. */
  private Sum derivative(Call call) {
    Sum inner = read(call.arg(0), Set.of());
    if (inner.terms().values().stream()
        .anyMatch(coefficient -> !algebra.coefficients().unknowns(coefficient).isEmpty())) {
      return unknown(call);
    }
    return algebra.derivative(inner, atoms.index(call, call.arg(1), IndexType.LORENTZ));
  }

  private Sum function(Expr function) {
    if (vocabulary.hasField(function)) return unknown(function);
    Map<Expr, IndexType> open = new LinkedHashMap<>();
    Expr formula =
        function.replace(
            part ->
                vocabulary
                    .parameter(part)
                    .filter(
                        parameter ->
                            part instanceof Call
                                && parameter.indices().size() == part.args().size())
                    .map(
                        parameter -> {
                          List<Expr> slots = new ArrayList<>();
                          for (Expr written : part.args()) {
                            Expr index = unwrapped(written);
                            if (index.intValue().isEmpty()) {
                              open.putIfAbsent(index, parameter.indices().get(slots.size()));
                            }
                            slots.add(
                                index.intValue().isPresent()
                                    ? index
                                    : call(
                                        "Slot",
                                        integer(List.copyOf(open.keySet()).indexOf(index) + 1L)));
                          }
                          return call(part.name(), slots);
                        }));
    if (open.isEmpty()) return Sum.of(Scalar.of(formula, leaf -> algebra.scalar(leaf)));
    Factor factor =
        new Factor(
            Head.formula(formula, List.copyOf(open.values())),
            open.keySet().stream().mapToInt(algebra.names()::of).toArray());
    return algebra.sum().add(new Term(List.of(factor)), Scalar.ONE).build();
  }

  private static Sum unknown(Expr expression) {
    return Sum.of(Scalar.atom(expression, false));
  }

  private static Expr unwrapped(Expr index) {
    return index.is("Index", 2) && !index.arg(1).is("Ext") ? index.arg(1) : index;
  }
}
