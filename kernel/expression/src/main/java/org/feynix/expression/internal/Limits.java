package org.feynix.expression.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.feynix.api.FeynixException;
import org.feynix.api.Limit;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.exception.ASTElementLimitExceeded;
import org.matheclipse.core.eval.exception.BigIntegerLimitExceeded;
import org.matheclipse.core.eval.exception.LimitException;

/** A session's limits, and the faults that end an evaluation which passes one. */
final class Limits {
  /** Symja cannot be interrupted within the arithmetic of one number. */
  private static final int LONGEST_NUMBER_BITS = 1 << 20;

  private final Map<Limit, Long> values = new ConcurrentHashMap<>();
  private final Watchdog watchdog = new Watchdog();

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

  /** Begins an outermost evaluation. Symja has only one setting of sizes for all its engines. */
  void enter(Engine engine) {
    engine.setRecursionLimit(asInt(Limit.RECURSION));
    Config.MAX_AST_SIZE = asInt(Limit.TERMS);
    Config.MAX_BIT_LENGTH = LONGEST_NUMBER_BITS;
    watchdog.start(get(Limit.TIME));
  }

  void leave() {
    watchdog.stop();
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
    if (cause instanceof LimitException || cause instanceof StackOverflowError) {
      return Limit.RECURSION.exceeded(
          get(Limit.RECURSION), "the evaluation does not end: a definition refers to itself");
    }
    return new FeynixException(null, "the evaluation failed: " + cause.getMessage(), cause);
  }
}
