package org.feynix.model.internal.fields;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.Model;
import org.feynix.api.model.Superfield;
import org.feynix.model.internal.declarations.Declaration;

/** Finds the quantum numbers that cannot hold, or that fail to give the coupling they are for. */
public final class Charges {
  private final Model model;

  /** The abelian groups by their charges. */
  private final Map<String, GaugeGroup> gauged = new HashMap<>();

  /** The electric and the gauged charges, as far as some class has them. */
  private final Set<String> meant = new HashSet<>();

  public Charges(Model model) {
    this.model = model;
    for (GaugeGroup group : model.gaugeGroups()) {
      group.charge().ifPresent(charge -> gauged.put(charge, group));
    }
    for (FieldClass field : model.classes().values()) {
      field.quantumNumbers().keySet().stream()
          .filter(name -> name.equals("Q") || gauged.containsKey(name))
          .forEach(meant::add);
    }
  }

  public void check(List<Declaration> classes, List<Declaration> superfields) {
    for (Declaration entry : classes) {
      FieldClass field = model.classes().get(entry.title());
      if (field == null) continue;
      if (field.physical()) {
        checkParticle(entry, field);
      } else {
        checkMultiplet(entry, field);
      }
    }
    Map<String, Declaration> owners = new HashMap<>();
    for (Declaration entry : superfields) {
      Superfield superfield = model.superfields().get(entry.title());
      if (superfield != null) checkComponents(entry, superfield, owners);
    }
  }

  private static Expr charge(Map<String, Expr> numbers, String name) {
    return numbers.getOrDefault(name, Rational.ZERO);
  }

  private void checkParticle(Declaration entry, FieldClass field) {
    Expr electric = charge(field.quantumNumbers(), "Q");
    if (field.selfConjugate()
        && Formulas.leaves(electric).isEmpty()
        && model.value(electric).abs() > 0) {
      entry.contradiction(
          "SelfConjugate",
          "a class with Q -> " + electric + " cannot be SelfConjugate; both are taken as written");
    }

    for (String name : field.quantumNumbers().keySet()) {
      if (meant.contains(name)) continue;
      for (String charge : meant) {
        GaugeGroup group = gauged.get(charge);
        if (!field.quantumNumbers().containsKey(charge)
            && (name.equalsIgnoreCase(charge) || (group != null && name.equals(group.name())))) {
          entry.departure(
              name,
              "the quantum number "
                  + name
                  + " is not the charge "
                  + charge
                  + ", which is taken as 0");
        }
      }
    }
  }

  /** {@code DC} takes the charge of the field that it is given, and not those of its parts. */
  private void checkMultiplet(Declaration entry, FieldClass field) {
    List<Expr> definitions = entry.rules("Definitions");
    List<FieldClass> parts =
        definitions.stream()
            .flatMap(rule -> rule.arg(1).symbols().stream())
            .flatMap(name -> Optional.ofNullable(model.classes().get(name)).stream())
            .toList();
    gauged.forEach(
        (charge, group) -> {
          if (!field.quantumNumbers().containsKey(charge)
              && !parts.isEmpty()
              && parts.stream()
                      .map(part -> charge(part.quantumNumbers(), charge))
                      .distinct()
                      .count()
                  == 1
              && !charge(parts.get(0).quantumNumbers(), charge).equals(Rational.ZERO)
              && !field.selfConjugate()
              && isInCovariantDerivative(entry, field)) {
            entry.departure(
                "",
                "its part "
                    + parts.get(0).name()
                    + " has the charge "
                    + charge
                    + ", but it has none, so DC gives it no coupling to "
                    + group.boson());
          }
        });
  }

  private static boolean isInCovariantDerivative(Declaration entry, FieldClass field) {
    return entry.session().assignments().values().stream()
        .flatMap(List::stream)
        .anyMatch(
            assignment ->
                assignment.contains(
                    part -> part.is("DC", 2) && part.arg(0).name().equals(field.name())));
  }

  private void checkComponents(
      Declaration entry, Superfield superfield, Map<String, Declaration> owners) {
    for (String option : List.of("Scalar", "Weyl", "GaugeBoson", "Gaugino")) {
      String name = entry.get(option).map(Expr::name).orElse("");
      FieldClass component = model.classes().get(name);
      if (component == null) continue;
      Declaration first = owners.putIfAbsent(name, entry);
      if (first != null) {
        entry.contradiction(
            option, name + " is already a component of " + first.title() + first.place(name));
        return;
      }
      for (String charge : gauged.keySet()) {
        Expr own = charge(superfield.quantumNumbers(), charge);
        Expr stated = component.quantumNumbers().getOrDefault(charge, own);
        if (entry.session().evaluate(Exprs.call("Equal", own, stated)).equals(Exprs.FALSE)) {
          entry.contradiction(
              "QuantumNumbers",
              "it has "
                  + charge
                  + " -> "
                  + own
                  + ", and its component "
                  + name
                  + " has "
                  + stated
                  + "; the superfield's gives the gauge couplings");
          return;
        }
      }
    }
  }
}
