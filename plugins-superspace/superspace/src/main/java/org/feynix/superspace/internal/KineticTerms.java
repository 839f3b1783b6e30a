package org.feynix.superspace.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.negate;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Superfield;

/** The kinetic and gauge terms of superfields, as sums of products of superfields. */
final class KineticTerms {
  private final Session session;
  private final Superspace superspace;

  /** A chiral superfield on which gauge superfields have acted. */
  private interface Acted {
    Expr on(List<Expr> indices);
  }

  /** A factor times a gauge superfield times the chiral superfield with these indices. */
  record Action(Expr factor, Expr vector, List<Expr> indices) {}

  KineticTerms(Session session, Superspace superspace) {
    this.session = session;
    this.superspace = superspace;
  }

  /** The terms of the named superfields, or of all that are vectors or not. */
  Expr of(List<Expr> names, boolean vectors) {
    Map<String, Superfield> declared = superspace.model().superfields();
    List<Superfield> chosen =
        declared.values().stream()
            .filter(field -> (field.kind() == Superfield.Kind.VECTOR) == vectors)
            .toList();
    for (Expr name : names) {
      if (chosen.stream().noneMatch(field -> name.isSymbol(field.name()))) {
        throw superspace.fault(
            name, name + " is not a " + (vectors ? "vector" : "chiral") + " superfield");
      }
    }
    return call(
        "Expand",
        plus(
            chosen.stream()
                .filter(field -> names.isEmpty() || names.contains(symbol(field.name())))
                .map(field -> vectors ? vector(field) : chiral(field))
                .toList()));
  }

  private List<Expr> indices(Superfield field) {
    return field.indices().stream().<Expr>map(type -> session.unique(type.style())).toList();
  }

  private Expr vector(Superfield field) {
    Expr norm =
        superspace
            .group(field)
            .filter(group -> group.adjoint().isPresent())
            .map(group -> times(Rational.of(1, 16), power(group.coupling(), integer(-2))))
            .orElse(Rational.of(1, 4));
    List<Expr> gauge = indices(field);
    Expr a = session.unique("a");
    Expr b = session.unique("a");
    Function<String, Expr> square =
        name ->
            call(
                "nc",
                Stream.of(a, b)
                    .map(
                        spinor ->
                            Superspace.field(name, List.of(symbol(field.name()), spinor), gauge))
                    .toList());
    return times(
        norm,
        plus(
            times(call("Ueps", b, a), square.apply("SuperfieldStrengthL")),
            times(call("Ueps", a, b), square.apply("SuperfieldStrengthR"))));
  }

  /** Φ† e^{−2gV} Φ, or e^{2gV} for a right-handed Φ. The third power of V vanishes. */
  private Expr chiral(Superfield field) {
    Acted plain = indices -> Superspace.field(field.name(), List.of(), indices);
    Acted once = gauged(field, plain);
    List<Expr> indices = indices(field);
    return times(
        Superspace.field(field.name() + "bar", List.of(), indices),
        plus(
            plain.on(indices),
            once.on(indices),
            times(Rational.HALF, gauged(field, once).on(indices))));
  }

  /** −2gVΦ, or 2gVΦ for a right-handed Φ, for each gauge superfield V that acts on it. */
  List<Action> actions(Superfield field, List<Expr> indices) {
    List<Action> actions = new ArrayList<>();
    for (Superfield vector : superspace.model().superfields().values()) {
      GaugeGroup group =
          vector.kind() == Superfield.Kind.VECTOR ? superspace.group(vector).orElse(null) : null;
      if (group == null) continue;
      Expr strength =
          times(integer(field.kind() == Superfield.Kind.LEFT ? -2 : 2), group.coupling());
      group
          .charge()
          .map(field.quantumNumbers()::get)
          .ifPresent(
              charge ->
                  actions.add(new Action(times(strength, charge), symbol(vector.name()), indices)));
      for (int slot = 0; slot < indices.size(); slot++) {
        IndexType type = field.indices().get(slot);
        boolean adjoint = group.adjoint().filter(type::equals).isPresent();
        String generator =
            adjoint ? group.structureConstant().orElseThrow() : group.generators().get(type);
        if (generator == null) continue;
        Expr a = session.unique("a");
        List<Expr> rotated = new ArrayList<>(indices);
        rotated.set(slot, session.unique(type.style()));
        actions.add(
            new Action(
                times(
                    strength,
                    adjoint ? negate(Exprs.I) : Rational.ONE,
                    call(generator, a, indices.get(slot), rotated.get(slot))),
                call(vector.name(), a),
                rotated));
      }
    }
    return actions;
  }

  private Acted gauged(Superfield field, Acted inner) {
    return indices ->
        plus(
            actions(field, indices).stream()
                .map(action -> times(action.factor(), action.vector(), inner.on(action.indices())))
                .toList());
  }
}
