package org.feynix.rules.internal.lagrangian;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.feynix.api.FeynixException;
import org.feynix.api.Parallel;
import org.feynix.rules.internal.limits.Freeze;

/**
 * Shares work on many terms among the session's threads.
 *
 * <p>The work may need the session, which only one thread can use, the first time that it meets a
 * factor. So threads work on batches while the algebra's tables are frozen, and a batch that misses
 * an entry is done again in its turn. The result is the same for any number of threads.
 */
public record Sharing(Algebra algebra) {
  private static final int BATCH = 64;
  private static final int MOST_AT_ONCE = 128;

  /** Fewer items are not worth a second thread. */
  static final int FEWEST = 16 * BATCH;

  /** What each item gives, in their order. */
  public <A, B> List<B> map(List<A> items, Function<A, B> work) {
    List<B> results = new ArrayList<>(items.size());
    inBatches(items, batch -> batch.stream().map(work).toList(), results::addAll);
    return results;
  }

  /** Hands what each batch gives to {@code collector}, in order and on the calling thread. */
  <A, B> void inBatches(List<A> items, Function<List<A>, B> work, Consumer<B> collector) {
    List<List<A>> batches = new ArrayList<>();
    for (int from = 0; from < items.size(); from += BATCH) {
      batches.add(items.subList(from, Math.min(items.size(), from + BATCH)));
    }
    int threads = items.size() < FEWEST ? 1 : threads();
    if (threads == 1) {
      batches.forEach(batch -> collector.accept(work.apply(batch)));
      return;
    }

    // Misses come mostly at the start, so few batches are at stake until there are none.
    for (int from = 0, atOnce = threads; from < batches.size(); ) {
      List<List<A>> some = batches.subList(from, Math.min(batches.size(), from + atOnce));
      List<Optional<B>> outcomes =
          algebra.freeze().frozen(() -> Parallel.map(threads, some, batch -> attempt(work, batch)));
      for (int i = 0; i < some.size(); i++) {
        collector.accept(
            outcomes.get(i).isPresent() ? outcomes.get(i).get() : work.apply(some.get(i)));
      }
      from += some.size();
      atOnce =
          Math.max(
              threads,
              outcomes.contains(Optional.<B>empty())
                  ? atOnce / 2
                  : Math.min(2 * atOnce, MOST_AT_ONCE));
    }
  }

  /** Asking the session is for the one thread that may use it. */
  private int threads() {
    algebra.freeze().missed();
    return algebra.session().threads();
  }

  /** A fault, too, is left to the batch's turn, so that the first one is reported. */
  private static <A, B> Optional<B> attempt(Function<List<A>, B> work, List<A> batch) {
    try {
      return Optional.of(work.apply(batch));
    } catch (Freeze.Miss | FeynixException e) {
      return Optional.empty();
    }
  }
}
