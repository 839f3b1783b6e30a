package org.feynix.model.internal.fields;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.IndexType;
import org.feynix.model.internal.declarations.Declaration;
import org.feynix.model.internal.declarations.IndexTypes;

/**
 * The indices of classes. An unphysical one may have an index of an undeclared type, if its
 * definitions pass that on to other fields, and always to an index of the same type.
 */
record PassedIndices(IndexTypes types, List<Declaration> classes) {
  List<IndexType> of(Declaration owner) {
    List<Expr> written = owner.items("Indices");
    List<IndexType> indices = new ArrayList<>();
    for (int slot = 0; slot < written.size(); slot++) {
      Expr index = written.get(slot);
      Optional<IndexType> borrowed =
          types.find(index).isEmpty() && owner.flag("Unphysical", false)
              ? borrowed(owner, written.size() - slot)
              : Optional.empty();
      borrowed.ifPresent(
          type ->
              owner.departure(
                  "Indices",
                  "the index %s is not declared; it is passed on as %s, but as in FeynRules, DC"
                          .formatted(IndexTypes.name(index), type.name())
                      + " gives it no gauge coupling"));
      indices.add(borrowed.orElseGet(() -> types.get(index, owner, "Indices")));
    }
    return indices;
  }

  /** The type for the index that is {@code last} from the end, counting from 1. */
  private Optional<IndexType> borrowed(Declaration owner, int last) {
    Set<IndexType> found = new HashSet<>();
    for (Expr rule : owner.rules("Definitions")) {
      List<Expr> slots = rule.arg(0).args();
      if (slots.size() < last || !slots.get(slots.size() - last).is("Pattern", 2)) {
        return Optional.empty();
      }
      collect(rule.arg(1), slots.get(slots.size() - last).arg(0), found);
    }
    // A second index of one type could not be told from the gauged one.
    return found.stream()
        .findFirst()
        .filter(
            type -> found.size() == 1 && !owner.require("Indices").symbols().contains(type.name()));
  }

  private void collect(Expr formula, Expr variable, Set<IndexType> found) {
    formula.args().forEach(part -> collect(part, variable, found));
    if (!formula.args().contains(variable)) return;
    int last = formula.args().size() - formula.args().indexOf(variable);
    for (Declaration target : classes) {
      List<Expr> indices = new ArrayList<>(target.items("Indices"));
      if (!names(target, "ClassName", formula)) {
        if (!names(target, "ClassMembers", formula)) continue;
        for (Expr flavour : target.items("FlavorIndex")) {
          indices.removeIf(index -> IndexTypes.name(index).equals(IndexTypes.name(flavour)));
        }
      }
      if (last <= indices.size()) {
        types.find(indices.get(indices.size() - last)).ifPresent(found::add);
      }
    }
  }

  private static boolean names(Declaration target, String option, Expr field) {
    return target.items(option).stream()
        .anyMatch(name -> field.is(name.name()) || field.is(name.name() + "bar"));
  }
}
