package org.feynix.algebra.term;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.feynix.api.model.IndexType;
import org.feynix.api.vertex.Scalar;
import org.jspecify.annotations.Nullable;

/**
 * A sum of terms in canonical form, so that equal ones merge. It keeps the order of their arrival.
 */
public final class Sum {
  public static final Sum ONE = of(Scalar.ONE);

  private final TermTable terms;

  private Sum(TermTable terms) {
    this.terms = terms;
  }

  public static Sum of(Scalar value) {
    TermTable terms = new TermTable(1);
    if (!value.isZero()) terms.append(Term.ONE, value);
    return new Sum(terms);
  }

  /** The coefficient of each term; none is zero. */
  public Map<Term, Scalar> terms() {
    return terms;
  }

  /** The number of terms. */
  public int size() {
    return terms.size();
  }

  public Term term(int position) {
    return terms.term(position);
  }

  public Scalar coefficient(int position) {
    return terms.coefficient(position);
  }

  /** The value, if no term has a factor. */
  public Optional<Scalar> scalar() {
    if (size() == 0) return Optional.of(Scalar.ZERO);
    return size() == 1 && term(0).size() == 0 ? Optional.of(coefficient(0)) : Optional.empty();
  }

  public Sum filter(Predicate<Term> keep) {
    TermTable kept = new TermTable(size());
    for (int i = 0; i < size(); i++) {
      if (keep.test(term(i))) kept.append(term(i), coefficient(i));
    }
    return new Sum(kept);
  }

  /** Collects terms, until its sum is built. */
  public static final class Builder {
    private static final int WATCHED_EVERY = 256;

    private final Function<Factor, Scalar> components;
    private final Function<IndexType, Scalar> dimensions;

    private final IntConsumer watcher;
    private final TermTable terms = new TermTable(1);

    /** All coefficients of the terms that have come more than once, by their positions. */
    private @Nullable List<@Nullable List<Scalar>> repeated;

    private boolean anyZero;
    private boolean built;
    private int added;

    /**
     * {@code components} gives the value of a parameter or formula whose indices all have values.
     */
    public Builder(Function<Factor, Scalar> components) {
      this(components, size -> {});
    }

    /** The same, with a {@code watcher} that now and then learns how many terms have been added. */
    public Builder(Function<Factor, Scalar> components, IntConsumer watcher) {
      this(components, watcher, type -> Scalar.of(type.size()));
    }

    /**
     * The same, with the trace of a δ or metric given by {@code dimensions} instead of the size of
     * its type, so that it can be d. Two-component spinors stay in four dimensions.
     */
    public Builder(
        Function<Factor, Scalar> components,
        IntConsumer watcher,
        Function<IndexType, Scalar> dimensions) {
      this.components = components;
      this.dimensions = dimensions;
      this.watcher = watcher;
    }

    public Builder add(Term term, Scalar coefficient) {
      Contraction contracted = new Contraction(term, coefficient, components, dimensions);
      if (contracted.coefficient().isZero()) return this;
      Term simplified = contracted.term();
      int trace = WeylChain.findTrace(simplified);
      if (trace >= 0) {
        WeylChain.trace(simplified, trace, contracted.coefficient(), this);
        return this;
      }
      Canonical canonical = Canonical.of(simplified);
      return canonical.sign() == 0
          ? this
          : addCanonical(
              canonical.term(),
              canonical.sign() > 0 ? contracted.coefficient() : contracted.coefficient().negate());
    }

    /** Adds a term that comes from another sum. */
    public Builder addCanonical(Term term, Scalar coefficient) {
      if (built) throw new IllegalStateException("the sum has been built");
      int position = terms.find(term);
      if (position < 0) {
        terms.append(term, coefficient);
        anyZero |= coefficient.isZero();
      } else {
        coefficients(position).add(coefficient);
      }
      if (++added % WATCHED_EVERY == 0) watcher.accept(added);
      return this;
    }

    private List<Scalar> coefficients(int position) {
      if (repeated == null) repeated = new ArrayList<>(terms.size());
      while (repeated.size() <= position) repeated.add(null);
      List<Scalar> all = repeated.get(position);
      if (all == null) {
        all = new ArrayList<>(4);
        all.add(terms.coefficient(position));
        repeated.set(position, all);
      }
      return all;
    }

    /** As {@link #build()}, with {@code adder} to add up the coefficients of repeated terms. */
    public Sum build(Function<List<List<Scalar>>, List<Scalar>> adder) {
      built = true;
      if (repeated == null && !anyZero) {
        terms.dropSlots();
        return new Sum(terms);
      }
      List<@Nullable List<Scalar>> several = repeated == null ? List.of() : repeated;
      List<List<Scalar>> summands = new ArrayList<>();
      for (List<Scalar> all : several) {
        if (all != null) summands.add(all);
      }
      Iterator<Scalar> totals = adder.apply(summands).iterator();
      TermTable merged = new TermTable(terms.size());
      for (int i = 0; i < terms.size(); i++) {
        Scalar total =
            i < several.size() && several.get(i) != null ? totals.next() : terms.coefficient(i);
        if (!total.isZero()) merged.append(terms.term(i), total);
      }
      return new Sum(merged);
    }

    public Sum build() {
      return build(Builder::totals);
    }

    private static List<Scalar> totals(List<List<Scalar>> summands) {
      List<Scalar> totals = new ArrayList<>(summands.size());
      for (List<Scalar> all : summands) totals.add(Scalar.sum(all));
      return totals;
    }
  }
}
