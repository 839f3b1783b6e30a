package org.feynix.algebra.term;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.List;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.IndexType;

/**
 * A field as it is named in a Lagrangian.
 *
 * @param member the number of a class member, or 0 if the class is named
 * @param bar whether this is the conjugate, for fermions the Dirac adjoint
 * @param chargeConjugate whether it stands inside {@code CC}
 */
public record Field(FieldClass type, int member, boolean bar, boolean chargeConjugate) {
  /** The types of the indices that are written. */
  public List<IndexType> indices() {
    List<IndexType> indices = new ArrayList<>(type.indices());
    if (bar && type.kind().isWeyl()) {
      indices.set(
          0,
          indices.get(0).equals(IndexType.SPIN_LEFT) ? IndexType.SPIN_RIGHT : IndexType.SPIN_LEFT);
    }
    if (member > 0) indices.remove(type.flavourSlot());
    return indices;
  }

  /** Whether it annihilates the antiparticle and has the opposite charges. */
  public boolean isAnti() {
    return bar != chargeConjugate;
  }

  public String name() {
    String plain = member > 0 ? type.members().get(member - 1).symbol() : type.name();
    return bar ? type.conjugateName(plain) : plain;
  }

  /** A real boson is its own conjugate. */
  public Field conjugate() {
    return type.selfConjugate() && !type.kind().hasSpinorIndex()
        ? this
        : new Field(type, member, !bar, chargeConjugate);
  }

  public Field chargeConjugated() {
    return type.kind().hasSpinorIndex()
        ? new Field(type, member, bar, !chargeConjugate)
        : conjugate();
  }

  /** The field with the given indices; with none, its bare symbol. */
  public Expr write(List<Expr> indices) {
    Expr plain = indices.isEmpty() ? symbol(name()) : call(name(), indices);
    return chargeConjugate ? call("CC", plain) : plain;
  }
}
