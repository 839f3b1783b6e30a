package org.feynix.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
  private static final List<Integer> ITEMS = IntStream.range(0, 5000).boxed().toList();

  @Test
  void resultsReachTheCallerInOrder() {
    Thread caller = Thread.currentThread();
    for (int threads : List.of(1, 2, 7)) {
      List<Integer> squares = new ArrayList<>();
      Parallel.map(
          threads,
          ITEMS,
          n -> n * n,
          square -> {
            assertSame(caller, Thread.currentThread());
            squares.add(square);
          });
      assertEquals(ITEMS.stream().map(n -> n * n).toList(), squares);
      assertEquals(List.of(), Parallel.map(threads, List.of(), n -> n));
    }
  }

  @Test
  void theFirstFaultInOrderIsThrownThoughALaterOneComesFirst() {
    CompletableFuture<Boolean> later = new CompletableFuture<>();
    FeynixException fault =
        assertThrows(
            FeynixException.class,
            () ->
                Parallel.map(
                    2,
                    ITEMS,
                    n -> {
                      if (n == 0) later.join();
                      later.complete(true);
                      throw new FeynixException("item " + n);
                    }));
    assertEquals("item 0", fault.getMessage());
  }

  @Test
  void anInterruptionCancelsAndNoWorkOutlastsTheCall() {
    Thread caller = Thread.currentThread();
    AtomicInteger running = new AtomicInteger();
    FeynixException fault =
        assertThrows(
            FeynixException.class,
            () ->
                Parallel.map(
                    4,
                    ITEMS,
                    n -> {
                      running.incrementAndGet();
                      if (n == 10) caller.interrupt();
                      Thread.yield();
                      return running.decrementAndGet();
                    }));
    assertTrue(Thread.interrupted());
    assertEquals("cancelled", fault.getMessage());
    assertEquals(0, running.get());
  }
}
