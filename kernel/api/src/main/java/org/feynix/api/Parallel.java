package org.feynix.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Shares work among the {@link Session#threads} of a session, so that the outcome does not depend
 * on their number: results keep the order of the items, and of several faults the first in that
 * order is thrown. The calling thread is one of the threads, and no work outlasts the call.
 */
public final class Parallel {
  private Parallel() {}

  /** What each item gives. */
  public static <A, B> List<B> map(int threads, List<A> items, Function<A, B> work) {
    List<B> results = new ArrayList<>(items.size());
    map(threads, items, work, results::add);
    return results;
  }

  /** Hands each result to {@code collector} on the calling thread, while the work goes on. */
  public static <A, B> void map(
      int threads, List<A> items, Function<A, B> work, Consumer<B> collector) {
    Job<A, B> job = new Job<>(items, work);
    List<Thread> helpers = new ArrayList<>();
    try {
      while (helpers.size() + 1 < Math.min(threads, items.size())) {
        Thread helper = new Thread(job, "feynix-worker");
        helper.setDaemon(true);
        helper.start();
        helpers.add(helper);
      }
      for (int i = 0; i < items.size(); i++) collector.accept(job.take(i));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new FeynixException(null, "cancelled", e);
    } finally {
      job.stop();
      helpers.forEach(Parallel::await);
    }
  }

  private static void await(Thread helper) {
    boolean interrupted = false;
    while (helper.isAlive()) {
      try {
        helper.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) Thread.currentThread().interrupt();
  }

  /** Items are begun in their order, so all those before a fault get an outcome. */
  private static final class Job<A, B> implements Runnable {
    private final List<A> items;
    private final Function<A, B> work;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicReferenceArray<B> results;
    private final AtomicReferenceArray<Throwable> faults;

    Job(List<A> items, Function<A, B> work) {
      this.items = items;
      this.work = work;
      this.results = new AtomicReferenceArray<>(items.size());
      this.faults = new AtomicReferenceArray<>(items.size());
    }

    @Override
    public void run() {
      boolean more = true;
      while (more) more = step();
      synchronized (this) {
        notifyAll();
      }
    }

    void stop() {
      next.set(items.size());
    }

    /** Does the next item, if one is left. */
    private boolean step() {
      int index = next.getAndIncrement();
      if (index >= items.size()) return false;
      try {
        results.set(index, Objects.requireNonNull(work.apply(items.get(index))));
      } catch (RuntimeException | Error fault) {
        // Nothing is allocated here, since the fault may be a lack of memory.
        stop();
        faults.set(index, fault);
      }
      return true;
    }

    private boolean isOpen(int index) {
      return results.get(index) == null && faults.get(index) == null;
    }

    /** The outcome of an item. Until it is there, the caller works on later ones. */
    B take(int index) throws InterruptedException {
      do {
        if (Thread.interrupted()) throw new InterruptedException();
      } while (isOpen(index) && step());
      if (isOpen(index)) {
        // No item is left to begin, so the thread that has this one ends with it.
        synchronized (this) {
          while (isOpen(index)) wait();
        }
      }
      if (faults.get(index) instanceof RuntimeException fault) throw fault;
      if (faults.get(index) instanceof Error error) throw error;
      return results.getAndSet(index, null);
    }
  }
}
