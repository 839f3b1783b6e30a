package org.feynix.algebra.term;

import java.util.List;
import java.util.Set;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldClass;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.Scalar;

/**
 * A Lagrangian in the fields and parameters that it is written in, none of them replaced by its
 * definition. It has no ghosts.
 */
public interface GaugeBasis {
  /** The terms of each part, in the order in which these were given. */
  List<Sum> parts();

  /** The terms of an expression in the same basis. */
  Sum read(Expr expression);

  /** The value of a tensor that is no field and has no spacetime index, at definite indices. */
  Scalar component(Factor factor);

  /** The same for a component as it is written, such as {@code T[3, 1, 1]}. */
  Scalar component(Expr written);

  /** Whether the definition of a four-component field has a part of this chirality. */
  boolean has(FieldClass field, FermionChain.Projector chirality);

  /** The physical classes that a class is defined by. */
  Set<FieldClass> constituents(FieldClass field);

  /** A term as a user might have written it. */
  Expr written(Term term, Scalar coefficient);
}
