package org.feynix.checks.internal;

import java.util.Optional;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;

/**
 * Some terms of a Lagrangian, as they were written.
 *
 * @param definition the assignment that has them, if any
 */
record Part(Expr source, Optional<Expr> definition) {
  String name() {
    return definition.map(assignment -> assignment.arg(0).name()).orElse("the Lagrangian");
  }

  Optional<Location> location(Session session) {
    return definition.flatMap(assignment -> session.locate(assignment, assignment));
  }
}
