package org.feynix.rules.internal.lagrangian;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.feynix.algebra.term.Sum;
import org.feynix.algebra.term.Term;
import org.feynix.api.vertex.Scalar;

/** Applies one step of an expansion to all terms of a sum, on several threads if they are many. */
record Rounds(Algebra algebra, Step step) {
  interface Step {
    /** Adds what the term becomes and returns true, or returns false if it is finished. */
    boolean apply(Term term, Scalar coefficient, Sum.Builder next);
  }

  private record Outcome(Sum next, List<Map.Entry<Term, Scalar>> finished) {}

  /** What the terms become; those that are finished go to {@code finished}. */
  Sum next(Sum current, Sum.Builder finished) {
    if (current.terms().size() < Sharing.FEWEST) {
      return collect(run(current.terms().entrySet()), finished);
    }
    Sum.Builder next = algebra.sum();
    Sharing sharing = new Sharing(algebra);
    sharing.inBatches(
        List.copyOf(current.terms().entrySet()),
        this::run,
        outcome -> collect(outcome, finished).terms().forEach(next::addCanonical));
    return next.build(coefficients -> sharing.map(coefficients, Scalar::sum));
  }

  private static Sum collect(Outcome outcome, Sum.Builder finished) {
    outcome.finished().forEach(term -> finished.addCanonical(term.getKey(), term.getValue()));
    return outcome.next();
  }

  private Outcome run(Collection<Map.Entry<Term, Scalar>> batch) {
    Sum.Builder next = algebra.sum();
    List<Map.Entry<Term, Scalar>> finished = new ArrayList<>();
    for (Map.Entry<Term, Scalar> term : batch) {
      if (!step.apply(term.getKey(), term.getValue(), next)) finished.add(term);
    }
    return new Outcome(next.build(), finished);
  }
}
