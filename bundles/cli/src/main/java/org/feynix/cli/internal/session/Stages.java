package org.feynix.cli.internal.session;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Follows the stages of the work, which may lie within each other, and the time that each takes.
 */
final class Stages {
  private static final int BAR_WIDTH = 20;
  private static final double SHOWN_AFTER_SECONDS = 0.5;

  /** Where there are only a few steps, they are too unequal for an estimate. */
  private static final int FEWEST_STEPS_TO_ESTIMATE = 20;

  private record Stage(String name, long started, int done, int total) {}

  private final LongSupplier nanoseconds;
  private final Deque<Stage> open = new ArrayDeque<>();
  private final Map<String, Long> spent = new LinkedHashMap<>();
  private long counted;

  Stages(LongSupplier nanoseconds) {
    this.nanoseconds = nanoseconds;
    this.counted = nanoseconds.getAsLong();
  }

  synchronized void progress(String name, int done, int total) {
    count();
    long started = counted;
    // A stage that goes on ends those within it.
    while (open.stream().anyMatch(stage -> isSame(stage.name(), name))) {
      started = open.pop().started();
    }
    if (done < total) open.push(new Stage(name, started, done, total));
  }

  /** "Checking masses" is a step of the stage "Checking". */
  private static boolean isSame(String a, String b) {
    return a.equals(b) || a.split(" ", 2)[0].equals(b.split(" ", 2)[0]);
  }

  /** After a failure, no stage will report its end. */
  synchronized void abandon() {
    count();
    open.clear();
  }

  private void count() {
    long now = nanoseconds.getAsLong();
    spent.merge(open.isEmpty() ? "Other work" : open.element().name(), now - counted, Long::sum);
    counted = now;
  }

  synchronized boolean isBusy() {
    return !open.isEmpty();
  }

  /** The time since this object was made. */
  synchronized double seconds() {
    count();
    return spent.values().stream().mapToLong(Long::longValue).sum() / 1e9;
  }

  /** A line on the innermost stage; empty while the work is too young to need one. */
  synchronized String status() {
    long now = nanoseconds.getAsLong();
    if (open.isEmpty() || (now - open.getLast().started()) / 1e9 < SHOWN_AFTER_SECONDS) return "";
    Stage stage = open.element();
    double seconds = (now - stage.started()) / 1e9;
    int filled = (int) ((long) BAR_WIDTH * stage.done() / stage.total());
    String bar =
        stage.total() > 1 ? "[" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " : "";
    boolean estimated = stage.total() >= FEWEST_STEPS_TO_ESTIMATE && filled > 0 && seconds >= 1;
    return bar
        + stage.name()
        + ", "
        + (long) seconds
        + " s"
        + (estimated
            ? ", about "
                + (long) Math.ceil(seconds * (stage.total() - stage.done()) / stage.done())
                + " s left"
            : "");
  }

  /** The seconds of each stage without those within it, after {@code startUp} before the first. */
  synchronized String timings(double startUp) {
    count();
    StringBuilder table = new StringBuilder(line("Starting", startUp));
    spent.forEach((name, time) -> table.append(line(name, time / 1e9)));
    return table + line("Total", startUp + seconds()).stripTrailing();
  }

  private static String line(String name, double seconds) {
    return String.format(Locale.ROOT, "%8.2f s  %s\n", seconds, name);
  }
}
