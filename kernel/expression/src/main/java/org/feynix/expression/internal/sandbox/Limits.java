package org.feynix.expression.internal.sandbox;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;

/** A session's limits, and the faults that end an evaluation which passes one. */
public final class Limits {
  /** A loop may take this many steps for each level of recursion that is allowed. */
  private static final int STEPS_PER_LEVEL = 256;

  private final Map<Limit, Long> values = new ConcurrentHashMap<>();
  private final Watchdog watchdog = new Watchdog();
  private int depth;

  public long get(Limit limit) {
    return values.getOrDefault(limit, limit.defaultValue());
  }

  public int asInt(Limit limit) {
    return (int) Math.min(Integer.MAX_VALUE - 8L, get(limit));
  }

  public void set(Limit limit, long value) {
    if (value < 1) throw new FeynixException("the limit " + limit.flag() + " must be positive");
    values.put(limit, value);
  }

  public boolean isEvaluating() {
    return depth > 0;
  }

  /** Begins an evaluation, and tells whether it is the outermost. That starts the clock. */
  public boolean enter() {
    if (depth++ > 0) return false;
    watchdog.start(get(Limit.TIME));
    return true;
  }

  public void leave() {
    if (--depth == 0) watchdog.stop();
  }

  /** How many steps a loop may take whose end is not known beforehand. */
  public int steps() {
    return (int) Math.min(Integer.MAX_VALUE, (long) STEPS_PER_LEVEL * asInt(Limit.RECURSION));
  }

  /** Ends work that was cancelled or whose time is up. */
  public void checkpoint() {
    if (watchdog.hasExpired()) {
      throw Limit.TIME.exceeded(get(Limit.TIME), "the evaluation takes too long");
    }
    if (Thread.currentThread().isInterrupted()) throw new FeynixException("cancelled");
  }

  /** The fault for a sum or list with too many elements. */
  public FeynixException tooLong() {
    return Limit.TERMS.exceeded(get(Limit.TERMS), "a sum or list grows too long");
  }

  /** The fault for an evaluation that is nested too deeply. */
  public FeynixException tooDeep() {
    return tooDeep("a definition");
  }

  /** The same, for a {@code culprit} that is known. */
  public FeynixException tooDeep(String culprit) {
    return Limit.RECURSION.exceeded(
        get(Limit.RECURSION), "the evaluation does not end: " + culprit + " refers to itself");
  }

  /** The fault for more than {@link #steps} steps. */
  public FeynixException endless() {
    return Limit.RECURSION.exceeded(
        get(Limit.RECURSION),
        "the evaluation does not end: a definition refers to itself, or a loop has more than "
            + steps()
            + " steps");
  }
}
