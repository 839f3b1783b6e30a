package org.feynix.feynarts.internal.classes;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;

import java.util.List;
import java.util.stream.IntStream;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Particle;

/**
 * A class of FeynArts, such as {@code F[3]}.
 *
 * @param member the one member of the field that it holds, or 0 if it holds them all
 */
public record ParticleClass(FieldClass field, int member, int number) {
  /** The indices beside the kinematic ones, in the order of their declaration. */
  public List<IndexType> indices() {
    return IntStream.range(0, field.indices().size())
        .filter(slot -> member == 0 || slot != field.flavourSlot())
        .mapToObj(field.indices()::get)
        .filter(type -> !type.isSpacetime())
        .toList();
  }

  /** The place in {@link #indices} of the one that labels the members, or -1. */
  int flavourPlace() {
    return member > 0 || field.flavourSlot() < 0
        ? -1
        : indices().indexOf(field.indices().get(field.flavourSlot()));
  }

  List<Particle> particles() {
    return member == 0 ? field.members() : List.of(field.members().get(member - 1));
  }

  /** The name in Lagrangians. */
  String name() {
    return member == 0 ? field.name() : particles().get(0).symbol();
  }

  /** {@code F[3]}, or {@code F[3, {indices}]} if there are any. */
  public Expr label(List<? extends Expr> indices) {
    return indices.isEmpty()
        ? call(field.kind().letter(), integer(number))
        : call(field.kind().letter(), integer(number), list(indices));
  }

  public Expr label() {
    return label(List.of());
  }
}
