package org.feynix.rules.internal.lagrangian;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.feynix.algebra.term.Canonical;
import org.feynix.algebra.term.Factor;
import org.feynix.algebra.term.Head;
import org.feynix.algebra.term.Indices;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.Scalar;

/**
 * Writes out index sums and applies definitions, one step at a time so that equal terms merge
 * early.
 */
public final class Expansion {
  private static final int MOST_STEPS = 200;

  private final Algebra algebra;
  private final Predicate<FieldClass> definesFields;
  private final HiddenGroups groups;

  /** Threads may add to this, as a value does not depend on who finds it. */
  private final Map<Term, Scalar> flavourSums = new ConcurrentHashMap<>();

  Expansion(Algebra algebra) {
    this(algebra, field -> true);
  }

  private Expansion(Algebra algebra, Predicate<FieldClass> definesFields) {
    this.algebra = algebra;
    this.definesFields = definesFields;
    this.groups = new HiddenGroups(algebra);
  }

  /** An expansion that applies the definitions of tensors only. */
  public static Expansion keepingFields(Algebra algebra) {
    return defining(algebra, field -> false);
  }

  /** An expansion that applies the definitions of tensors and of some fields. */
  public static Expansion defining(Algebra algebra, Predicate<FieldClass> fields) {
    return new Expansion(algebra, fields);
  }

  public static boolean isFlavour(IndexType type) {
    return !type.isSpacetime() && type.colour() == 1;
  }

  /**
   * The sum in physical fields, with the indices of {@code Unfold} types and the given ones written
   * out.
   */
  public Sum physical(Sum sum, Predicate<IndexType> unfolded) {
    return repeat(
        sum,
        (term, coefficient, next) ->
            unfold(
                    term,
                    coefficient,
                    summedIndex(term, factor -> true, type -> type.unfold() || unfolded.test(type)),
                    next)
                || define(term, coefficient, next));
  }

  /**
   * The sum with a definite flavour for every field. What is then left of the flavour sums is a
   * number, and is kept as one atom so that it can be shared between couplings.
   */
  Sum flavoured(Sum sum) {
    Sum definite =
        repeat(
            sum,
            (term, coefficient, next) ->
                sumClosedNetwork(term, coefficient, next)
                    || unfold(term, coefficient, openFlavour(term), next)
                    || define(term, coefficient, next)
                    || groups.evaluate(term, coefficient, next));
    return new Rounds(algebra, this::sumNetworks).next(definite, algebra.sum());
  }

  /** The indices of a hidden group stay, like colours, unless a parameter has them too. */
  private int openFlavour(Term term) {
    int index =
        summedIndex(
            term,
            factor -> factor.head().isField(),
            type -> isFlavour(type) && !groups.isHidden(type));
    return index != 0 || !groups.occurIn(term)
        ? index
        : summedIndex(term, factor -> !HiddenGroups.isCovariant(factor), Expansion::isFlavour);
  }

  /** The value of a sum without fields and free indices. */
  Optional<Scalar> number(Sum sum) {
    return repeat(physical(sum, Expansion::isFlavour), groups::evaluate).scalar();
  }

  private boolean sumNetworks(Term term, Scalar coefficient, Sum.Builder next) {
    if (groups.occurIn(term)) return sumBesideFields(term, coefficient, next);
    Term left = term;
    Scalar product = coefficient;
    for (int index; (index = summedIndex(left, factor -> true, Expansion::isFlavour)) != 0; ) {
      List<Factor> rest = new ArrayList<>(left.factors());
      Canonical network = Canonical.of(extract(rest, index));
      product = product.times(flavourSum(network.term())).times(Rational.of(network.sign()));
      left = new Term(rest);
    }
    next.add(left, product);
    return true;
  }

  /** Sums the networks of a term that none of its fields takes part in. */
  private boolean sumBesideFields(Term term, Scalar coefficient, Sum.Builder next) {
    List<Factor> rest = new ArrayList<>(term.factors());
    Scalar product = coefficient;
    for (int index = -1; index >= -term.summed(); index--) {
      List<Factor> others = new ArrayList<>(rest);
      Term network = extract(others, index);
      if (network.factors().isEmpty() || !network.fields().isEmpty()) continue;
      if (!isFlavour(type(network, index))) continue;
      Canonical canonical = Canonical.of(network);
      product = product.times(flavourSum(canonical.term())).times(Rational.of(canonical.sign()));
      rest = others;
    }
    next.add(new Term(rest), product);
    return true;
  }

  /**
   * Replaces a flavour sum that no field takes part in any more by its value. Most are zero, and so
   * the flavours of the other fields are never written out.
   */
  private boolean sumClosedNetwork(Term term, Scalar coefficient, Sum.Builder next) {
    long closed = closedIndices(term);
    if (closed == 0) return false;
    int index = -1 - Long.numberOfTrailingZeros(closed);
    List<Factor> rest = new ArrayList<>(term.factors());
    Canonical network = Canonical.of(extract(rest, index));
    Scalar value = flavourSum(network.term()).times(Rational.of(network.sign()));
    if (!value.isZero()) next.add(new Term(rest), coefficient.times(value));
    return true;
  }

  /** A bit for each summed index that is connected to flavour components of parameters only. */
  private static long closedIndices(Term term) {
    if (term.summed() > Long.SIZE) return 0;
    long all = 0;
    long open = 0;
    long before;
    do {
      before = open;
      for (Factor factor : term.factors()) {
        long own = 0;
        boolean plain = factor.head().meaning() instanceof Head.Component;
        for (int slot = 0; slot < factor.rank(); slot++) {
          int index = factor.index(slot);
          if (Indices.isSummed(index)) own |= 1L << (-index - 1);
          plain = plain && !Indices.isFree(index) && isFlavour(factor.head().slots().get(slot));
        }
        all |= own;
        if (!plain || (own & open) != 0) open |= own;
      }
    } while (open != before && open != all);
    return all & ~open;
  }

  /** Removes and returns the factors that are connected to an index. */
  private static Term extract(List<Factor> factors, int index) {
    List<Factor> network = new ArrayList<>();
    BitSet reached = new BitSet();
    reached.set(-index);
    for (int i = 0; i < factors.size(); i++) {
      Factor factor = factors.get(i);
      boolean touches = false;
      for (int slot = 0; slot < factor.rank(); slot++) {
        touches |= Indices.isSummed(factor.index(slot)) && reached.get(-factor.index(slot));
      }
      if (!touches) continue;
      for (int slot = 0; slot < factor.rank(); slot++) {
        if (Indices.isSummed(factor.index(slot))) reached.set(-factor.index(slot));
      }
      network.add(factors.remove(i));
      i = -1;
    }
    return new Term(network);
  }

  private Scalar flavourSum(Term network) {
    Scalar value = flavourSums.get(network);
    if (value == null) {
      value =
          algebra.scalar(
              algebra.sum().add(network, Scalar.ONE).build(), algebra.writer().write(network));
      boolean oneOrder =
          value.terms().stream()
                  .map(term -> algebra.model().orders(term.toExpr()))
                  .distinct()
                  .count()
              == 1;
      if (oneOrder
          && !value.atoms().isEmpty()
          && algebra.coefficients().unknowns(value).isEmpty()) {
        value = value.sealed();
      }
      flavourSums.put(network, value);
    }
    return value;
  }

  private Sum repeat(Sum start, Rounds.Step step) {
    Rounds rounds = new Rounds(algebra, step);
    Sum.Builder finished = algebra.sum();
    Sum current = start;
    for (int round = 0; !current.terms().isEmpty(); round++) {
      if (round == MOST_STEPS) throw endless(current.terms().keySet().iterator().next());
      current = rounds.next(current, finished);
    }
    return finished.build();
  }

  private FeynixException endless(Term term) {
    Expr written = algebra.writer().write(term);
    return algebra
        .culprits()
        .fault(
            symbol("Definitions"),
            written,
            "the definitions never come to an end for " + Culprits.asWritten(written));
  }

  /** The first summed index on one of the given factors whose type qualifies, or 0. */
  private static int summedIndex(Term term, Predicate<Factor> on, Predicate<IndexType> qualifies) {
    for (Factor factor : term.factors()) {
      if (!on.test(factor)) continue;
      for (int slot = 0; slot < factor.rank(); slot++) {
        if (!Indices.isSummed(factor.index(slot))) continue;
        IndexType declared = factor.head().slots().get(slot);
        if (qualifies.test(declared.size() > 0 ? declared : type(term, factor.index(slot)))) {
          return factor.index(slot);
        }
      }
    }
    return 0;
  }

  /**
   * An index that only ε tensors carry is a Lorentz index if they have four, else it runs to their
   * rank.
   */
  public static IndexType type(Term term, int index) {
    IndexType type = term.typeOf(index);
    if (type.size() > 0) return type;
    int rank =
        term.factors().stream()
            .filter(
                factor ->
                    factor.head().meaning() instanceof Head.Epsilon
                        && factor.indices().anyMatch(other -> other == index))
            .mapToInt(Factor::rank)
            .findFirst()
            .orElse(0);
    return rank == 4 ? IndexType.LORENTZ : new IndexType("", rank, true, "i");
  }

  private static boolean unfold(Term term, Scalar coefficient, int index, Sum.Builder next) {
    if (index == 0) return false;
    int size = type(term, index).size();
    for (int value = 1; value <= size; value++) {
      int given = value;
      next.add(term.map(other -> other == index ? given : other), coefficient);
    }
    return true;
  }

  private boolean define(Term term, Scalar coefficient, Sum.Builder next) {
    Definitions definitions = algebra.definitions();
    for (int position = 0; position < term.factors().size(); position++) {
      Factor factor = term.factors().get(position);
      if (factor.head().isField() && !definesFields.test(factor.head().asField().type())) continue;
      // A parameter's components are looked up once its indices have values, so it can wait.
      if (!(factor.head().meaning() instanceof Head.Component)) {
        BitSet inspected = definitions.inspectedSlots(factor.head());
        for (int slot = inspected.nextSetBit(0); slot >= 0; slot = inspected.nextSetBit(slot + 1)) {
          if (Indices.isSummed(factor.index(slot))) {
            return unfold(term, coefficient, factor.index(slot), next);
          }
        }
      }
      Optional<Sum> template = definitions.template(factor);
      if (template.isEmpty()) continue;

      for (Map.Entry<Term, Scalar> part : template.get().terms().entrySet()) {
        Term filled =
            part.getKey()
                .map(
                    index ->
                        Indices.isSummed(index)
                            ? index - term.summed()
                            : FreeIndices.isPlaceholder(index)
                                ? factor.index(Indices.numberOfFree(index))
                                : index);
        next.add(term.replaced(position, filled.factors()), coefficient.times(part.getValue()));
      }
      return true;
    }
    return false;
  }
}
