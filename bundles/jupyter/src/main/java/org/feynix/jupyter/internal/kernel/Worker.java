package org.feynix.jupyter.internal.kernel;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The thread of the session. It uses no socket, which an interrupt would close. */
final class Worker {
  /** Both the evaluator and the algebra recurse over deep expressions. */
  private static final long STACK_BYTES = 512L << 20;

  private final ExecutorService executor =
      Executors.newSingleThreadExecutor(task -> new Thread(null, task, "cells", STACK_BYTES));
  private @Nullable Thread running;
  private boolean cancelled;

  /** Starts a task, after the one before has ended. */
  synchronized <T> CompletableFuture<T> start(Supplier<T> task) {
    cancelled = false;
    return CompletableFuture.supplyAsync(
        () -> {
          mark(Thread.currentThread());
          try {
            return task.get();
          } finally {
            mark(null);
          }
        },
        executor);
  }

  private synchronized void mark(@Nullable Thread thread) {
    running = thread;
    Thread.interrupted();
    if (cancelled) interrupt();
  }

  synchronized void interrupt() {
    cancelled = true;
    if (running != null) running.interrupt();
  }
}
