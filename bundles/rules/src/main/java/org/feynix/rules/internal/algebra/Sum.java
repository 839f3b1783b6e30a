package org.feynix.rules.internal.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.feynix.api.vertex.Scalar;

/**
 * A sum of terms in canonical form, so that equal ones merge. It keeps the order of their arrival.
 */
public final class Sum {
  private final Map<Term, Scalar> terms;

  private Sum(Map<Term, Scalar> terms) {
    this.terms = Collections.unmodifiableMap(terms);
  }

  public static Sum of(Scalar value) {
    return new Sum(value.isZero() ? Map.of() : Map.of(Term.ONE, value));
  }

  /** The coefficient of each term; none is zero. */
  public Map<Term, Scalar> terms() {
    return terms;
  }

  /** The value, if no term has a factor. */
  public Optional<Scalar> scalar() {
    return terms.isEmpty()
        ? Optional.of(Scalar.ZERO)
        : terms.size() == 1 ? Optional.ofNullable(terms.get(Term.ONE)) : Optional.empty();
  }

  public Sum filter(Predicate<Term> keep) {
    Map<Term, Scalar> kept = new LinkedHashMap<>(terms);
    kept.keySet().removeIf(keep.negate());
    return new Sum(kept);
  }

  /** Collects terms. */
  public static final class Builder {
    private final Function<Factor, Scalar> components;
    private static final int WATCHED_EVERY = 256;

    private final IntConsumer watcher;
    private final Map<Term, List<Scalar>> terms = new LinkedHashMap<>(4);
    private int added;

    /**
     * {@code components} gives the value of a parameter or formula whose indices all have values.
     */
    public Builder(Function<Factor, Scalar> components) {
      this(components, size -> {});
    }

    /** The same, with a {@code watcher} that now and then learns how many terms have been added. */
    public Builder(Function<Factor, Scalar> components, IntConsumer watcher) {
      this.components = components;
      this.watcher = watcher;
    }

    public Builder add(Term term, Scalar coefficient) {
      Contraction contracted = new Contraction(term, coefficient, components);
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
      terms.computeIfAbsent(term, key -> new ArrayList<>(1)).add(coefficient);
      if (++added % WATCHED_EVERY == 0) watcher.accept(added);
      return this;
    }

    /** As {@link #build()}, with {@code adder} to add up the coefficients of each term. */
    public Sum build(Function<List<List<Scalar>>, List<Scalar>> adder) {
      Iterator<Scalar> totals = adder.apply(List.copyOf(terms.values())).iterator();
      Map<Term, Scalar> merged = new LinkedHashMap<>(terms.size() * 4 / 3 + 1);
      for (Term term : terms.keySet()) {
        Scalar total = totals.next();
        if (!total.isZero()) merged.put(term, total);
      }
      return new Sum(merged);
    }

    public Sum build() {
      Map<Term, Scalar> merged = new LinkedHashMap<>(terms.size() * 4 / 3 + 1);
      terms.forEach(
          (term, coefficients) -> {
            Scalar total = Scalar.sum(coefficients);
            if (!total.isZero()) merged.put(term, total);
          });
      return new Sum(merged);
    }
  }
}
