package org.feynix.expression.internal.scripts;

import java.util.ArrayDeque;
import java.util.Deque;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.jspecify.annotations.Nullable;

/** The values of a script's last lines, for {@code %}, {@code %%} and so on. */
public final class History {
  static final int LONGEST = 5;

  private final Deque<Expr> lines = new ArrayDeque<>();
  private @Nullable Expr latest;

  /** A line has the value of its last statement, which counts once the next line begins. */
  public void beginLine() {
    if (latest != null) lines.push(latest);
    if (lines.size() > LONGEST) lines.removeLast();
    latest = null;
  }

  public void add(Expr value) {
    latest = value;
  }

  public void clear() {
    lines.clear();
    latest = null;
  }

  /** {@code Out[number]}. A number from 0 up would refer to a notebook's own session. */
  public Expr value(int number) {
    if (number >= 0 || number < -lines.size()) {
      throw new FeynixException(
          "there is no such earlier result: % reaches back "
              + LONGEST
              + " lines, and results have no numbers; assign it to a name");
    }
    return lines.stream().skip(-1L - number).findFirst().orElseThrow();
  }
}
