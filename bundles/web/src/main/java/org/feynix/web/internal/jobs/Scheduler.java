package org.feynix.web.internal.jobs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.web.internal.store.Item;
import org.feynix.web.internal.store.Job;
import org.feynix.web.internal.store.Refusal;
import org.feynix.web.internal.store.Store;

/**
 * Shares the workers among users. A free one goes to the user who has the fewest, and among those
 * to the one who has waited longest. A long job works in steps, and queues again after each.
 */
public final class Scheduler {
  /** One step of a job. It returns the job in its next state. */
  interface Work {
    Job step(Job job) throws IOException, InterruptedException;
  }

  private final Store store;
  private final Work work;
  private final int slots;
  private final Map<Job, Thread> running = new HashMap<>();
  private final Map<Long, Long> lastServed = new HashMap<>();
  private final Set<Job> cancelled = new HashSet<>();
  private long clock;
  private boolean stopped;

  public Scheduler(Store store, Work work, int slots) {
    this.store = store;
    this.work = work;
    this.slots = slots;
  }

  /** Starts as many queued jobs as there are free workers. */
  public synchronized void dispatch() {
    while (!stopped && running.size() < slots) {
      Optional<Job> next =
          store.queued().stream()
              .min(
                  Comparator.<Job>comparingLong(job -> share(job.owner()))
                      .thenComparingLong(job -> lastServed.getOrDefault(job.owner(), 0L)));
      if (next.isEmpty()) return;
      Job job = next.get().with(Job.State.RUNNING, "");
      store.save(job);
      lastServed.put(job.owner(), ++clock);
      Thread thread = new Thread(() -> run(job), "job " + job.kind());
      running.put(job, thread);
      thread.start();
    }
  }

  private long share(long owner) {
    return running.keySet().stream().filter(job -> job.owner() == owner).count();
  }

  private void run(Job job) {
    Job next;
    try {
      next = work.step(job);
    } catch (InterruptedException e) {
      // Either the user has cancelled it, or the server is ending and the next one takes it up.
      synchronized (this) {
        running.remove(job);
        cancelled.remove(job);
      }
      return;
    } catch (FeynixException | Refusal e) {
      next = job.with(Job.State.FAILED, "error: " + e.getMessage());
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      next = job.with(Job.State.FAILED, "error: " + e);
    }
    finish(job, next);
  }

  private synchronized void finish(Job job, Job next) {
    running.remove(job);
    if (cancelled.remove(job) || stopped) return;
    if (next.state() == Job.State.QUEUED) {
      store.queue(job.item(), job.kind());
    } else {
      store.save(next);
    }
    dispatch();
  }

  /** When this returns, the workers of these items have been ended. */
  public void cancel(List<Item> items) {
    List<Thread> threads = new ArrayList<>();
    synchronized (this) {
      for (Item item : items) {
        for (Job job : store.jobs(item)) {
          if (!job.isOpen()) continue;
          store.save(job.with(Job.State.CANCELLED, ""));
          Thread thread = running.get(job);
          if (thread != null && cancelled.add(job)) threads.add(thread);
        }
      }
      threads.forEach(Thread::interrupt);
    }
    await(threads);
    dispatch();
  }

  /** A change to what jobs read. */
  public interface Change {
    void apply() throws IOException;
  }

  /** Ends the work on these items, and starts no job until the change is made. */
  public void exclusively(List<Item> items, Change change) throws IOException {
    cancel(items);
    synchronized (this) {
      try {
        change.apply();
      } finally {
        dispatch();
      }
    }
  }

  /**
   * Ends the workers, so that nothing writes to the data folder once the server is gone. The jobs
   * stay as they stand, for the next start.
   */
  public void stop() {
    List<Thread> threads;
    synchronized (this) {
      stopped = true;
      threads = List.copyOf(running.values());
      threads.forEach(Thread::interrupt);
    }
    await(threads);
  }

  private static void await(List<Thread> threads) {
    try {
      for (Thread thread : threads) thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
