package org.feynix.rules.internal.validity;

import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.algebra.term.WeylChain;
import org.feynix.api.FeynixException;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.lagrangian.Algebra;
import org.feynix.rules.internal.lagrangian.Culprits;
import org.feynix.rules.internal.lagrangian.Expansion;
import org.feynix.rules.internal.lagrangian.TermFaults;
import org.feynix.rules.internal.notation.Notation;
import org.feynix.rules.internal.notation.Vocabulary;
import org.feynix.rules.internal.validity.UnknownNames.Use;

/** Refuses terms that do not mean one definite thing. */
public final class Validation {
  /** What stays of a formula that has gone wrong. No declaration would mend these. */
  private static final Set<String> MISUSED =
      Set.of(
          "DirectedInfinity",
          "Indeterminate",
          "List",
          "If",
          "SeriesData",
          "Pattern",
          "Null",
          "$Failed");

  private final Algebra algebra;
  private final TermFaults faults = new TermFaults();

  /** The names whose terms were found to be no interactions. */
  private final Set<Expr> excused = new HashSet<>();

  private final boolean dropping;
  private final Culprits departures;
  private boolean toldOfQuadratic;

  /** With {@code dropping}, a term with an unknown name is left out rather than refused. */
  public Validation(Algebra algebra, boolean dropping, Culprits departures) {
    this.departures = departures;
    this.algebra = algebra;
    this.dropping = dropping;
  }

  /**
   * Checks the symbols of every term, and the indices of those with at least {@code legs} fields.
   * All faults are raised together.
   *
   * @return the sum without the terms that are dropped
   */
  public Sum check(Sum sum, int legs) {
    List<Use> uses = new ArrayList<>();
    sum.terms()
        .forEach(
            (term, coefficient) -> {
              if (algebra.coefficients().unknowns(coefficient).isEmpty()) {
                // A misspelt field leaves the indices of its partners loose.
                if (term.fields().size() >= legs) {
                  checkIndices(term, coefficient, faults);
                } else if (!toldOfQuadratic) {
                  checkQuadratic(term, coefficient);
                }
                return;
              }
              for (Scalar monomial : coefficient.terms()) {
                List<Expr> unknowns = algebra.coefficients().unknowns(monomial);
                if (!unknowns.isEmpty()) uses.add(new Use(term, monomial, unknowns));
              }
            });
    Set<Use> dropped = uses.isEmpty() ? Set.of() : judge(sum, uses, legs);
    faults.raise();
    if (dropped.isEmpty()) return sum;
    Sum.Builder rest = algebra.sum();
    sum.terms().forEach(rest::addCanonical);
    dropped.forEach(use -> rest.addCanonical(use.term(), use.coefficient().negate()));
    return check(rest.build(), legs);
  }

  /** Excuses, refuses or drops the terms of each unknown, and returns those to drop. */
  private Set<Use> judge(Sum sum, List<Use> uses, int legs) {
    Map<Expr, List<Use>> byUnknown = new LinkedHashMap<>();
    for (Use use : uses) {
      for (Expr unknown : new LinkedHashSet<>(use.unknowns())) {
        byUnknown.computeIfAbsent(unknown, key -> new ArrayList<>()).add(use);
      }
    }
    UnknownNames names = new UnknownNames(algebra, sum.terms(), uses, legs);
    Map<Expr, Set<Use>> dropped = new LinkedHashMap<>();
    byUnknown.forEach(
        (unknown, all) -> {
          Use longest =
              Collections.max(all, Comparator.comparingInt(use -> use.term().fields().size()));
          if (longest.term().fields().size() < legs && excused.contains(unknown)) return;
          Optional<String> excuse = names.excuse(unknown, all);
          if (excuse.isPresent()) {
            excused.add(unknown);
            Expr name = UnknownNames.unconjugated(unknown);
            departures.departure(name, context(name, longest), excuse.get());
          } else if (dropping && undeclared(unknown).isPresent()) {
            dropped
                .computeIfAbsent(undeclared(unknown).get(), key -> new LinkedHashSet<>())
                .addAll(all);
          } else {
            faults.add(mistake(unknown), () -> unknown(unknown, context(unknown, longest)));
          }
        });
    Set<Use> all = new LinkedHashSet<>();
    dropped.forEach(
        (name, terms) -> {
          terms.removeAll(all);
          all.addAll(terms);
          if (!terms.isEmpty()) reportDropped(name, terms);
        });
    return all;
  }

  /** The same for all that one declaration or one more file would mend, such as X and Xbar. */
  private Object mistake(Expr unknown) {
    return undeclared(unknown)
        .map(name -> name.name().replaceFirst("(?<=.)bar$", ""))
        .<Object>map(
            name ->
                Optional.of(algebra.model().adviceOn(name))
                    .filter(advice -> !advice.isEmpty())
                    .orElse(name))
        .orElse(Culprits.asWritten(unknown));
  }

  private Expr context(Expr unknown, Use use) {
    return times(unknown, algebra.writer().write(use.term()));
  }

  /** The name that the model lacks, unless the expression has another fault. */
  private Optional<Expr> undeclared(Expr unknown) {
    if (algebra.model().undefined().containsKey(unknown)) {
      return Optional.of(symbol(unknown.name()));
    }
    Expr culprit = culprit(unknown);
    String name = symbol(culprit.name()).stem();
    boolean misused =
        name.isEmpty()
            || MISUSED.contains(name)
            || Formulas.isOperation(culprit)
            || algebra.vocabulary().names().contains(name)
            || Notation.FUNCTIONS.contains(name);
    return misused ? Optional.empty() : Optional.of(symbol(name));
  }

  private void reportDropped(Expr name, Set<Use> uses) {
    List<Expr> terms =
        uses.stream()
            .map(
                use ->
                    Culprits.asWritten(
                        times(use.coefficient().toExpr(), algebra.writer().write(use.term()))))
            .toList();
    departures.departure(
        name,
        writtenProduct(name, terms.get(0)),
        name
            + (algebra.model().parameters().containsKey(name.name())
                ? " has no value"
                : " is not declared")
            + (terms.size() == 1
                ? ", so this term is dropped:"
                : ", so these " + terms.size() + " terms are dropped:")
            + terms.stream().map(term -> "\n  " + term).collect(Collectors.joining()));
  }

  /** The part of an unknown expression that is to blame. */
  private Expr culprit(Expr expression) {
    Expr culprit = expression;
    while (Notation.FUNCTIONS.contains(culprit.name()) && !culprit.args().isEmpty()) {
      Optional<Expr> inner = firstUnknown(culprit.arg(0));
      if (inner.isEmpty()) return culprit;
      culprit = inner.get();
    }
    return innermost(culprit);
  }

  private FeynixException unknown(Expr expression, Expr context) {
    FeynixException undefined = algebra.model().undefined().get(expression);
    if (undefined != null) return undefined;
    Vocabulary vocabulary = algebra.vocabulary();
    Expr culprit = culprit(expression);
    if (Notation.FUNCTIONS.contains(culprit.name()) && !culprit.args().isEmpty()) {
      return algebra
          .culprits()
          .fault(
              culprit,
              context,
              culprit.name() + " cannot be applied as in " + Culprits.asWritten(culprit));
    }
    String name = symbol(culprit.name()).stem();
    String message;
    if (culprit.is("DirectedInfinity") || culprit.isSymbol("Indeterminate")) {
      message = "the Lagrangian divides by zero";
    } else if (culprit.is("List")) {
      message = "the Lagrangian contains a list or matrix where a number is needed";
    } else if (culprit.is("If")) {
      message = "the condition of " + Culprits.asWritten(culprit) + " is neither True nor False";
    } else if (culprit.is("SeriesData")) {
      message = "the Lagrangian contains a Series; apply Normal to it";
    } else if (culprit.is("Pattern")) {
      message = "names cannot have underscores; the language reads this as a pattern";
    } else if (vocabulary.names().contains(name) && !name.equals(culprit.name())) {
      message = name + " is a local name of a Module here, which hides the model's " + name;
    } else if (culprit instanceof Symbol
        && (Notation.FUNCTIONS.contains(name) || Formulas.isOperation(Exprs.call(name, culprit)))) {
      message = name + " is a function, and takes its arguments in square brackets";
    } else if (Formulas.isOperation(culprit) || vocabulary.names().contains(name)) {
      message =
          "the Lagrangian must be a polynomial in fields with the right indices, but contains "
              + Culprits.asWritten(culprit);
    } else if (culprit instanceof Text) {
      message = "the Lagrangian contains the string " + culprit;
    } else {
      message =
          (culprit instanceof Symbol ? "unknown symbol " : "unknown field or function ")
              + (name.isEmpty() ? culprit : name)
              + " in the Lagrangian"
              + advice(name);
    }
    return algebra
        .culprits()
        .fault(culprit, writtenProduct(Culprits.asWritten(culprit), context), message);
  }

  private String advice(String unknown) {
    String elsewhere = algebra.model().adviceOn(unknown);
    if (!elsewhere.isEmpty()) return elsewhere;
    Set<String> known = new HashSet<>(algebra.vocabulary().names());
    known.addAll(algebra.session().assignments().keySet());
    return Spelling.hint(unknown, known);
  }

  /** The product around an unknown name that is most like an expanded term. */
  private Expr writtenProduct(Expr culprit, Expr term) {
    List<Expr> products = algebra.culprits().writtenProducts(culprit::equals);
    // Where a name stands alone, its uses as a function are not to blame.
    if (Notation.FUNCTIONS.contains(culprit.toString())
        || Formulas.isOperation(Exprs.call(culprit.toString(), culprit))) {
      products.removeIf(product -> !product.args().contains(culprit));
    }
    return Culprits.likest(products, term);
  }

  /** A function such as Tr stays unevaluated because of an unknown function inside it. */
  private Expr innermost(Expr unknown) {
    if (Stream.of("SeriesData", "List", "If").anyMatch(unknown::is)) return unknown;
    return unknown.args().stream()
        .map(this::firstUnknown)
        .flatMap(Optional::stream)
        .filter(inner -> inner instanceof Call && !inner.is("Index") && !inner.is("List"))
        .findFirst()
        .map(this::innermost)
        .orElse(unknown);
  }

  private Optional<Expr> firstUnknown(Expr expression) {
    if (algebra.vocabulary().isConstant(expression)
        || algebra.vocabulary().field(expression).isPresent()) {
      return Optional.empty();
    }
    if (expression.is("del", 2)) return firstUnknown(expression.arg(0));
    if (!Stream.of("Plus", "Times", "Dot", "Power", "ExpandIndices").anyMatch(expression::is)) {
      return Optional.of(expression);
    }
    return expression.args().stream().map(this::firstUnknown).flatMap(Optional::stream).findFirst();
  }

  /** A loose index there may be the trace of a field that is missing. The first one is reported. */
  private void checkQuadratic(Term term, Scalar coefficient) {
    TermFaults found = new TermFaults();
    try {
      checkIndices(term, coefficient, found);
      found.raise();
    } catch (FeynixException fault) {
      toldOfQuadratic = true;
      departures
          .reporter()
          .departure(
              fault.location().orElse(null),
              fault.getMessage() + "; the term has too few fields for a vertex");
    }
  }

  private void checkIndices(Term term, Scalar coefficient, TermFaults faults) {
    for (Factor factor : term.factors()) {
      for (int slot = 0; slot < factor.rank(); slot++) {
        int index = factor.index(slot);
        int place = slot;
        if (Indices.isFree(index)) {
          faults.add(
              algebra.names().isPort(index)
                  ? factor
                  : Culprits.asWritten(algebra.names().name(index)),
              () -> free(term, coefficient, factor, place));
          return;
        }
        if (!Indices.isSummed(index) || factor.head().meaning() instanceof WeylChain) continue;
        IndexType own = factor.head().slots().get(slot);
        IndexType other = Expansion.type(term, index);
        // On flavour indices, ε is the sign of a permutation whatever their range.
        int size =
            factor.head().meaning() instanceof Head.Epsilon && !Expansion.isFlavour(other)
                ? factor.rank()
                : own.size();
        if (size > 0
            && (size != other.size()
                || (!own.name().isEmpty()
                    && !own.equals(other)
                    && !(Expansion.isFlavour(own) && Expansion.isFlavour(other))))) {
          Expr written = algebra.writer().write(term);
          faults.add(
              List.of(own, other),
              () ->
                  algebra
                      .culprits()
                      .fault(
                          name(factor),
                          written,
                          "an index of "
                              + name(factor)
                              + (own.name().isEmpty()
                                  ? " with " + size + " values"
                                  : " of type " + own.name())
                              + " is contracted with one of type "
                              + other.name()
                              + " in "
                              + Culprits.asWritten(written)));
          return;
        }
      }
    }
  }

  private Symbol name(Factor factor) {
    Expr written = algebra.writer().write(new Term(List.of(factor)));
    while (Stream.of("del", "CC", "Conjugate", "Times").anyMatch(written::is)) {
      written = written.arg(0);
    }
    return symbol(written.name());
  }

  private FeynixException free(Term term, Scalar coefficient, Factor factor, int slot) {
    int index = factor.index(slot);
    Expr written = times(coefficient.terms().get(0).toExpr(), algebra.writer().write(term));
    String where = " in " + Culprits.asWritten(written);
    if (algebra.names().isPort(index)) {
      return algebra
          .culprits()
          .fault(
              name(factor),
              written,
              "the suppressed "
                  + factor.head().slots().get(slot).name()
                  + " index of "
                  + name(factor)
                  + " has no single partner"
                  + where
                  + "; write the indices out");
    }
    Expr name = algebra.names().name(index);
    long count = term.indices().filter(other -> other == index).count();
    return algebra
        .culprits()
        .fault(
            name,
            algebra.culprits().origin(name).orElse(written),
            "the index "
                + Culprits.asWritten(name)
                + (count == 1 ? " is not contracted" : " occurs " + count + " times")
                + where);
  }
}
