package org.feynix.model.internal.fields;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.model.internal.declarations.Declaration;
import org.feynix.model.internal.declarations.Declarations;

/** Finds names that mean two things, and references between declarations that lead nowhere. */
public final class NameClashes {
  private final Model model;
  private final Map<String, Declaration> declarations;

  /** For each name of a field or its conjugate, the class that has it first. */
  private final Map<String, FieldClass> fields = new HashMap<>();

  private final Map<String, Declaration> classEntries = new HashMap<>();

  public NameClashes(Model model, Map<String, Declaration> declarations) {
    this.model = model;
    this.declarations = declarations;
  }

  public void check(List<Declaration> classes) {
    for (Declaration entry : classes) {
      FieldClass field = model.classes().get(entry.title());
      classEntries.put(entry.title(), entry);
      if (field != null) claimNames(field, entry);
    }
    for (Declaration entry : classes) {
      for (String option : List.of("Goldstone", "Ghost", "WeylComponents")) {
        for (Expr name : entry.items(option)) {
          if (name instanceof Symbol
              && !fields.containsKey(name.name())
              && !name.equals(Exprs.FALSE)
              && !name.equals(Exprs.TRUE)) {
            entry.departure(
                option,
                option
                    + " has no effect, since "
                    + name
                    + " is not declared"
                    + Spelling.hint(name.name(), fields.keySet()));
          }
        }
      }
      checkCharges(entry);
    }
    for (String name : model.parameters().keySet()) {
      FieldClass field = fields.get(name);
      Declaration entry = declarations.get(name);
      if (field != null && entry != null) {
        String problem = name + " is already " + role(name, field);
        if (field.kind().hasSpinorIndex() && isFactor(entry.session(), name)) {
          throw entry.fault(name, problem + "; choose another name");
        }
        entry.contradiction(name, problem + ", and a Lagrangian takes it for that");
      }
    }
    for (GaugeGroup group : model.gaugeGroups()) {
      Declaration entry = declarations.get(group.name());
      String charge = group.charge().orElse(null);
      if (entry != null
          && charge != null
          && carriers(charge) == 0
          && hasCovariantDerivative(entry.session())) {
        entry.warn(
            "Charge",
            "no class has the quantum number " + charge + ", so none couples to " + group.boson());
      }
      if (entry != null && entry.get("Representations").isEmpty()) checkUngauged(group, entry);
    }
  }

  /**
   * A group needs no representations for fields in its adjoint. An index on which no group acts may
   * have been meant for it, unless that counts flavours and has not the size of its fundamental.
   */
  private void checkUngauged(GaugeGroup group, Declaration entry) {
    if (group.adjoint().isEmpty() || !group.generators().isEmpty()) return;
    Set<IndexType> explained = new HashSet<>();
    for (GaugeGroup other : model.gaugeGroups()) {
      explained.addAll(other.generators().keySet());
      other.adjoint().ifPresent(explained::add);
    }
    for (FieldClass field : model.classes().values()) {
      if (!field.physical() || field.flavourSlot() < 0) continue;
      IndexType flavour = field.indices().get(field.flavourSlot());
      if (flavour.size() * flavour.size() - 1 != group.adjoint().get().size()) {
        explained.add(flavour);
      }
    }
    List<String> ungauged =
        model.classes().values().stream()
            .flatMap(field -> field.indices().stream())
            .filter(index -> !index.isSpacetime() && !explained.contains(index))
            .map(IndexType::name)
            .distinct()
            .toList();
    if (ungauged.isEmpty()) return;
    entry.departure(
        "",
        "Representations is not given, so covariant derivatives leave this group out for the index "
            + String.join(" or ", ungauged)
            + "; write Representations -> {} if that is meant");
  }

  /** Whether a definition multiplies by this name, as none can by a fermion without indices. */
  private static boolean isFactor(Session session, String name) {
    return session.assignments().entrySet().stream()
        .filter(named -> !Declarations.LISTS.contains(named.getKey()))
        .flatMap(named -> named.getValue().stream())
        .anyMatch(
            assignment ->
                assignment.contains(
                    part ->
                        (part.is("Times") || part.is("Power"))
                            && part.args().contains(Exprs.symbol(name))));
  }

  private static boolean hasCovariantDerivative(Session session) {
    return session.assignments().values().stream()
        .flatMap(List::stream)
        .anyMatch(assignment -> assignment.contains(part -> part.is("DC")));
  }

  private void claimNames(FieldClass field, Declaration entry) {
    Set<String> own = new LinkedHashSet<>(List.of(field.name()));
    Set<String> members = new HashSet<>();
    for (Particle member : field.members()) {
      own.add(member.symbol());
      if (!members.add(member.symbol())) {
        entry.contradiction(
            "ClassMembers",
            member.symbol() + " stands twice among the members, and means the first");
      }
    }
    for (String name : own) {
      if (Formulas.isOperation(Exprs.symbol(name))) {
        entry.contradiction(
            name,
            name
                + " is a mathematical constant, and formulas may take it for that; choose another"
                + " name");
      }
      FieldClass first = fields.putIfAbsent(name, field);
      if (first != null && !first.equals(field)) {
        entry.contradiction(
            name,
            name + " is already " + role(name, first) + ", and a Lagrangian takes it for that");
      } else if (!field.selfConjugate() || field.kind().hasSpinorIndex()) {
        fields.putIfAbsent(field.conjugateName(name), field);
      }
    }
    if (!field.indices().isEmpty() && !Formulas.isOperation(Exprs.symbol(field.name()))) {
      entry.warnIfBuiltIn(field.name(), field.indices().size());
    }
  }

  private String role(String name, FieldClass field) {
    Declaration owner = classEntries.get(field.name());
    String role =
        name.equals(field.name())
            ? "a field"
            : field.members().stream().anyMatch(member -> member.symbol().equals(name))
                ? "a particle of the class " + field.name()
                : "a conjugate field of the class " + field.name();
    return role + (owner == null ? "" : owner.place(name));
  }

  /** An unphysical field is in no vertex, so its charge matters only to a gauge group. */
  private void checkCharges(Declaration entry) {
    FieldClass field = model.classes().get(entry.title());
    if (field == null || field.physical()) return;
    for (String charge : field.quantumNumbers().keySet()) {
      if (carriers(charge) == 1
          && model.gaugeGroups().stream()
              .noneMatch(group -> group.charge().filter(charge::equals).isPresent())) {
        entry.departure(
            charge,
            "the quantum number "
                + charge
                + " has no effect, since no gauge group and no other class has it");
      }
    }
  }

  private long carriers(String charge) {
    return model.classes().values().stream()
        .filter(field -> field.quantumNumbers().containsKey(charge))
        .count();
  }
}
