package org.feynix.api.lagrangian;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.List;
import java.util.Optional;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;

/**
 * Some terms of a Lagrangian, as they were written.
 *
 * @param source the terms, or the name of their definition; not evaluated
 * @param definition the assignment that has them, if any
 * @param uses the assignments that the source uses, however indirectly, apart from declarations
 */
public record Part(Expr source, Optional<Expr> definition, List<Expr> uses) {
  /** What to call it in a message. */
  public String name() {
    return definition.map(assignment -> assignment.arg(0).name()).orElse("the Lagrangian");
  }

  public Optional<Location> location(Session session) {
    return definition.flatMap(assignment -> session.locate(assignment, assignment));
  }

  /** The source, in which a definition {@code L := L = ...} neither stores nor recalls. */
  public Expr forgetting() {
    Expr result = source;
    for (Expr use : uses) {
      Expr name = use.arg(0);
      if (name instanceof Symbol
          && use.is("SetDelayed")
          && use.arg(1).is("Set", 2)
          && use.arg(1).arg(0).equals(name)) {
        result =
            call(
                "Block",
                list(name),
                call("CompoundExpression", call("SetDelayed", name, use.arg(1).arg(1)), result));
      }
    }
    return result;
  }

  /** Evaluates the source once more, without printing what it prints. */
  public Expr value(Session session) {
    return session.evaluate(
        call(
            "Block",
            list(symbol("Print")),
            call(
                "CompoundExpression",
                call("SetDelayed", call("Print", call("BlankNullSequence")), Exprs.NULL),
                source)));
  }
}
