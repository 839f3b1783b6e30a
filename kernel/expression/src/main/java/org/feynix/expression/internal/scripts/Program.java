package org.feynix.expression.internal.scripts;

import java.util.List;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.expression.internal.syntax.Statement;

/** Runs the statements of a model or script up to the first that fails. */
public final class Program {
  private Program() {}

  /**
   * Returns the last value.
   *
   * @param outermost whether no other statement is being evaluated
   * @param shown whether the last value goes to the user
   */
  public static Expr run(
      Playback.Context context,
      List<Statement> statements,
      String origin,
      boolean outermost,
      boolean shown) {
    Stage stage = context.stage();
    Expr value = Exprs.NULL;
    for (int i = 0; i < statements.size() && stage.exitStatus().isEmpty(); i++) {
      Statement next = statements.get(i);
      boolean last = i == statements.size() - 1;
      if (outermost) {
        context.beginStatement().run();
        context.failures().begin();
        if (i == 0 || next.startsLine()) context.history().beginLine();
      }
      long uses = context.model().uses();
      try {
        value = stage.execute(next, next.silent() || !last || !shown || origin.endsWith(".fr"));
      } catch (FeynixException e) {
        context.failures().leftOut(statements.subList(i, statements.size()));
        throw e;
      } catch (Quit e) {
        if (outermost && !last && next.expression().args().isEmpty()) {
          stage
              .reporter()
              .warn(
                  next.location(), "the script ends here; with --keep-going, Quit[] is a restart");
        }
        throw e;
      } finally {
        context.model().after(next.expression(), uses);
      }
      if (outermost) context.history().add(value);
      if (next.silent()) value = Exprs.NULL;
    }
    return value;
  }
}
