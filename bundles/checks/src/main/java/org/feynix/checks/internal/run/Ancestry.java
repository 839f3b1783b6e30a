package org.feynix.checks.internal.run;

import static org.feynix.api.expr.Exprs.list;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Superfield;

/** Which fields are defined in terms of which. */
public final class Ancestry {
  private final Model model;
  private final Map<String, String> classOf = new HashMap<>();
  private final Map<String, Set<String>> parents = new HashMap<>();
  private final Set<String> vacuumValues = new HashSet<>();

  Ancestry(Model model) {
    this.model = model;
    model
        .classes()
        .values()
        .forEach(field -> names(field).forEach(name -> classOf.putIfAbsent(name, field.name())));
    for (Expr rule : model.definitions()) {
      for (String parent : classesIn(rule.arg(0)).stream().limit(1).toList()) {
        classesIn(rule.arg(1)).forEach(child -> link(child, parent));
        findVacuumValues(rule.arg(1));
      }
    }
    for (FieldClass field : model.classes().values()) {
      classesIn(field.options().getOrDefault("WeylComponents", list()))
          .forEach(weyl -> link(field.name(), weyl));
    }
  }

  /** The names of a class and its members, and of their conjugates. */
  static Stream<String> names(FieldClass field) {
    return Stream.concat(Stream.of(field.name()), field.members().stream().map(Particle::symbol))
        .flatMap(name -> Stream.of(name, field.conjugateName(name)));
  }

  private void link(String child, String parent) {
    if (!child.equals(parent)) parents.computeIfAbsent(child, key -> new TreeSet<>()).add(parent);
  }

  /**
   * The names of patterns and of indices may be those of fields, so a field with indices must be
   * called.
   */
  private Set<String> classesIn(Expr expression) {
    Set<String> found = new LinkedHashSet<>();
    expression.replace(
        part -> {
          FieldClass field = model.classes().get(classOf.getOrDefault(part.name(), ""));
          boolean named =
              field != null
                  && (part instanceof Call
                      || field.indices().isEmpty()
                      || !field.physical()
                      || !field.kind().hasSpinorIndex());
          if (field != null && named) found.add(field.name());
          return Optional.of(part).filter(any -> named || part.is("Pattern"));
        });
    return found;
  }

  /** What is added to fields is a vacuum value. */
  private void findVacuumValues(Expr value) {
    if (value.is("Plus") && !classesIn(value).isEmpty()) {
      value.args().stream()
          .filter(summand -> classesIn(summand).isEmpty())
          .forEach(summand -> vacuumValues.addAll(summand.symbols()));
    }
    value.args().forEach(this::findVacuumValues);
  }

  public List<String> vacuumValues() {
    return vacuumValues.stream().filter(model.parameters()::containsKey).toList();
  }

  /** Whether another class is defined in terms of this one. */
  public boolean isDerived(FieldClass field) {
    return parents.containsKey(field.name());
  }

  /** The class of a field's name; any other name stays, apart from the bar of a superfield. */
  String plain(String name) {
    String stem = name.replaceFirst("bar$", "");
    return classOf.getOrDefault(name, model.superfields().containsKey(stem) ? stem : name);
  }

  /** A class, and the classes, superfields and functions that stand for it in a Lagrangian. */
  public Set<String> aliases(String name) {
    List<String> found = new ArrayList<>(List.of(name));
    for (int i = 0; i < found.size(); i++) {
      parents.getOrDefault(found.get(i), Set.of()).stream()
          .filter(parent -> !found.contains(parent))
          .forEach(found::add);
    }
    for (Superfield superfield : model.superfields().values()) {
      if (found.contains(plain(superfield.boson()))
          || found.contains(plain(superfield.fermion()))) {
        found.add(superfield.name());
        found.add(
            superfield.kind() == Superfield.Kind.VECTOR ? "VSFKineticTerms" : "CSFKineticTerms");
      }
    }
    return new LinkedHashSet<>(found);
  }
}
