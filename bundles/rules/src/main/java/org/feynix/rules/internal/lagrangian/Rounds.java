package org.feynix.rules.internal.lagrangian;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import org.feynix.api.FeynixException;
import org.feynix.api.vertex.Scalar;
import org.feynix.rules.internal.algebra.Sum;
import org.feynix.rules.internal.algebra.Term;

/**
 * Applies one step of an expansion to all terms of a sum, on several threads if they are many.
 *
 * <p>A step may need the session, which only one thread can use, the first time that it meets a
 * factor. So threads work on batches of terms while the algebra's tables are frozen, and a batch
 * that misses an entry is done again in its turn. The result is the same for any number of threads.
 */
final class Rounds {
  private static final int BATCH = 64;
  private static final int BATCHES_AT_ONCE = 128;
  private static final int FEWEST_SHARED = 16 * BATCH;

  interface Step {
    /** Adds what the term becomes and returns true, or returns false if it is finished. */
    boolean apply(Term term, Scalar coefficient, Sum.Builder next);
  }

  private record Outcome(Sum next, List<Map.Entry<Term, Scalar>> finished) {}

  private final Algebra algebra;
  private final Step step;

  Rounds(Algebra algebra, Step step) {
    this.algebra = algebra;
    this.step = step;
  }

  /** What the terms become; those that are finished go to {@code finished}. */
  Sum next(Sum current, Sum.Builder finished) {
    Sum.Builder next = algebra.sum();
    if (current.terms().size() < FEWEST_SHARED) {
      current
          .terms()
          .forEach(
              (term, coefficient) -> {
                if (!step.apply(term, coefficient, next)) finished.addCanonical(term, coefficient);
              });
      return next.build();
    }
    List<Map.Entry<Term, Scalar>> terms = List.copyOf(current.terms().entrySet());
    List<List<Map.Entry<Term, Scalar>>> batches = new ArrayList<>();
    for (int from = 0; from < terms.size(); from += BATCH) {
      batches.add(terms.subList(from, Math.min(terms.size(), from + BATCH)));
    }
    int threads = algebra.session().threads();
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      for (int from = 0; from < batches.size(); from += BATCHES_AT_ONCE) {
        List<List<Map.Entry<Term, Scalar>>> some =
            batches.subList(from, Math.min(batches.size(), from + BATCHES_AT_ONCE));
        List<Optional<Outcome>> outcomes =
            threads == 1
                ? Collections.nCopies(some.size(), Optional.empty())
                : algebra.frozen(
                    () ->
                        pool.submit(() -> some.parallelStream().map(this::attempt).toList())
                            .join());
        for (int i = 0; i < some.size(); i++) {
          Outcome outcome = outcomes.get(i).isPresent() ? outcomes.get(i).get() : run(some.get(i));
          outcome.next().terms().forEach(next::addCanonical);
          outcome.finished().forEach(term -> finished.addCanonical(term.getKey(), term.getValue()));
        }
      }
      return pool.submit(next::buildInParallel).join();
    } finally {
      pool.shutdownNow();
    }
  }

  /** A fault, too, is left to the batch's turn, so that the first one is reported. */
  private Optional<Outcome> attempt(List<Map.Entry<Term, Scalar>> batch) {
    try {
      return Optional.of(run(batch));
    } catch (Algebra.Miss | FeynixException e) {
      return Optional.empty();
    }
  }

  private Outcome run(List<Map.Entry<Term, Scalar>> batch) {
    Sum.Builder next = algebra.sum();
    List<Map.Entry<Term, Scalar>> finished = new ArrayList<>();
    for (Map.Entry<Term, Scalar> term : batch) {
      if (!step.apply(term.getKey(), term.getValue(), next)) finished.add(term);
    }
    return new Outcome(next.build(), finished);
  }
}
