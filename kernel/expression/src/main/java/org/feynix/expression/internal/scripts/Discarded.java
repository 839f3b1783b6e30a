package org.feynix.expression.internal.scripts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.expr.Expr;
import org.feynix.expression.internal.evaluation.Definition;
import org.feynix.expression.internal.syntax.Statement;
import org.feynix.expression.internal.terms.Terms;

/** Holds a statement whose value is thrown away to having done something. */
public final class Discarded {
  private final Stage stage;
  private final List<Location> places = new ArrayList<>();

  public Discarded(Stage stage) {
    this.stage = stage;
  }

  /** Where a model file has terms that it assigns to nothing. */
  public List<Location> places() {
    return List.copyOf(places);
  }

  public void clear() {
    places.clear();
  }

  public void check(Statement done, Expr result) {
    Expr written = done.expression();
    boolean inModel = done.location().file().endsWith(".fr");
    if (inModel
        && Stream.of("Plus", "Times", "Dot").anyMatch(written::is)
        && !Terms.isAtom(result)) {
      places.add(done.location());
      warn(
          done,
          "this expression is not assigned to anything; if it continues the line before, end"
              + " that line with an operator");
    }
    if (inModel && written.is("Equal", 2) && result.is("Equal") && Terms.isAtom(written.arg(0))) {
      warn(
          done,
          "this compares "
              + written.arg(0)
              + " and defines nothing; a definition has := or =, not ==");
    }
    String name = written.headName();
    stage.evaluator().discard(result);
    if (name.isEmpty() || !result.is(name) || stage.lookUp(name).isPresent()) return;
    Definition head = stage.evaluator().symbols().get(name);
    if (head.isBuiltin()) return;
    String message =
        head.rules(Definition.Kind.DOWN) != null
            ? "no definition of " + name + " fits these arguments"
            : "unknown function " + name;
    if (!inModel) throw new FeynixException(message);
    warn(done, message + "; the statement has no effect");
  }

  private void warn(Statement done, String message) {
    stage.reporter().departure(done.location(), message);
  }
}
