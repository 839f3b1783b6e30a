package org.feynix.checks.internal.run;

import static org.feynix.api.expr.Exprs.negate;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.Model;
import org.feynix.api.model.Superfield;

/** What the declarations say of the gauge groups. */
public final class Charges {
  private Charges() {}

  /** The declared charge under an abelian group. A component has that of its superfield. */
  public static Optional<Expr> of(Model model, GaugeGroup group, FieldClass field) {
    String number = group.charge().orElse("");
    for (Superfield superfield : model.superfields().values()) {
      Expr charge = superfield.quantumNumbers().get(number);
      List<String> components =
          List.of(superfield.boson(), superfield.fermion(), superfield.auxiliary());
      if (charge != null && components.contains(field.name())) return Optional.of(charge);
      if (charge != null && components.contains(field.conjugateName(field.name()))) {
        return Optional.of(negate(charge));
      }
    }
    return Optional.ofNullable(field.quantumNumbers().get(number));
  }

  /** Whether the group's boson mixes with others or has a mass. */
  public static boolean isBroken(Model model, GaugeGroup group) {
    FieldClass boson = Objects.requireNonNull(model.classes().get(group.boson()));
    return !boson.physical()
        || boson.members().stream().anyMatch(member -> !member.mass().equals(Rational.ZERO));
  }
}
