package org.feynix.loops.internal.notation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;

/** The particles of a model, by the names that scripts give them. */
public final class Particles {
  private final Model model;
  private final Map<String, Leg> legs = new HashMap<>();

  public Particles(Model model) {
    this.model = model;
    for (Leg leg : Leg.particlesOf(model)) {
      legs.put(leg.symbol() + "bar", leg.conjugate());
    }
    Leg.particlesOf(model).forEach(leg -> legs.put(leg.symbol(), leg));
  }

  /** The members that a name stands for: one, or those of a class; none if it is unknown. */
  public List<Leg> all(Expr name) {
    if (name.is("anti", 1)) return all(name.arg(0)).stream().map(Leg::conjugate).toList();
    Leg leg = legs.get(name.name());
    if (leg != null) return List.of(leg);
    for (FieldClass field : model.classes().values()) {
      boolean anti = name.name().equals(field.conjugateName(field.name()));
      if (!field.physical() || !(anti || name.name().equals(field.name()))) continue;
      int flavour = flavour(name, field);
      return Leg.membersOf(field).stream()
          .filter(member -> flavour == 0 || member.member() == flavour)
          .map(member -> anti ? member.conjugate() : member)
          .toList();
    }
    return List.of();
  }

  /** The value of the flavour index among those that were kept, or 0. */
  private static int flavour(Expr name, FieldClass field) {
    if (field.flavourSlot() < 0) return 0;
    String type = field.indices().get(field.flavourSlot()).name();
    return name.args().stream()
        .flatMap(indices -> indices.items().stream())
        .map(index -> index.is("Index", 2) && index.arg(0).isSymbol(type) ? index.arg(1) : index)
        .mapToInt(index -> index.intValue().orElse(0))
        .filter(value -> value > 0)
        .findFirst()
        .orElse(0);
  }

  /** The particle of this name, if the model has it. */
  public Optional<Leg> one(Expr name) {
    List<Leg> found = all(name);
    if (found.size() > 1) {
      throw new FeynixException(name + " is a whole class, where one particle is needed");
    }
    return found.stream().findFirst();
  }
}
