package org.feynix.expression.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.exception.ASTElementLimitExceeded;
import org.matheclipse.core.eval.exception.BigIntegerLimitExceeded;
import org.matheclipse.core.eval.exception.IterationLimitExceeded;
import org.matheclipse.core.eval.exception.LimitException;

/** A session's limits, and the faults that end an evaluation which passes one. */
final class Limits {
  /** Symja cannot be interrupted within the arithmetic of one number. */
  private static final int LONGEST_NUMBER_BITS = 1 << 20;

  /** A loop may take this many steps for each level of recursion that is allowed. */
  private static final int STEPS_PER_LEVEL = 256;

  private final Map<Limit, Long> values = new ConcurrentHashMap<>();
  private final Watchdog watchdog = new Watchdog();
  private int depth;

  long get(Limit limit) {
    return values.getOrDefault(limit, limit.defaultValue());
  }

  int asInt(Limit limit) {
    return (int) Math.min(Integer.MAX_VALUE - 8L, get(limit));
  }

  void set(Limit limit, long value) {
    if (value < 1) throw new FeynixException("the limit " + limit.flag() + " must be positive");
    values.put(limit, value);
  }

  boolean isEvaluating() {
    return depth > 0;
  }

  /** Begins an evaluation. Symja has only one setting of sizes for all its engines. */
  void enter(Engine engine) {
    if (depth++ > 0) return;
    engine.setRecursionLimit(asInt(Limit.RECURSION));
    engine.setIterationLimit(steps());
    Config.MAX_AST_SIZE = asInt(Limit.TERMS);
    Config.MAX_BIT_LENGTH = LONGEST_NUMBER_BITS;
    watchdog.start(get(Limit.TIME));
  }

  private int steps() {
    return (int) Math.min(Integer.MAX_VALUE, (long) STEPS_PER_LEVEL * asInt(Limit.RECURSION));
  }

  void leave() {
    if (--depth == 0) watchdog.stop();
  }

  void checkpoint() {
    if (watchdog.hasExpired()) {
      throw Limit.TIME.exceeded(get(Limit.TIME), "the evaluation takes too long");
    }
    if (Thread.currentThread().isInterrupted()) throw new FeynixException("cancelled");
  }

  /** What the user is told of a failure within Symja. */
  FeynixException explain(Throwable cause) {
    if (cause instanceof ASTElementLimitExceeded) {
      return Limit.TERMS.exceeded(get(Limit.TERMS), "a sum or list grows too long");
    }
    if (cause instanceof BigIntegerLimitExceeded) {
      return new FeynixException("a number grows beyond " + LONGEST_NUMBER_BITS + " bits");
    }
    if (cause instanceof IterationLimitExceeded) {
      return Limit.RECURSION.exceeded(
          get(Limit.RECURSION),
          "the evaluation does not end: a definition refers to itself, or a loop has more than "
              + steps()
              + " steps");
    }
    if (cause instanceof org.matheclipse.core.eval.exception.RuleCreationError) {
      return new FeynixException(
          null, "this cannot be assigned to: its name is built in, or has a value already", cause);
    }
    if (cause instanceof NoClassDefFoundError) {
      return new FeynixException(
          null, "this needs a part of Symja that Feynix leaves out: " + cause.getMessage(), cause);
    }
    if (cause instanceof LimitException || cause instanceof StackOverflowError) {
      return Limit.RECURSION.exceeded(
          get(Limit.RECURSION), "the evaluation does not end: a definition refers to itself");
    }
    return new FeynixException(null, "the evaluation failed: " + cause.getMessage(), cause);
  }
}
