package org.feynix.rules.internal;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;
import org.feynix.rules.internal.notation.Vocabulary;

/** Finds the definitions that make up a model's whole Lagrangian. */
final class LagrangianParts {
  private final Session session;
  private final Vocabulary vocabulary;
  private final Map<String, List<Expr>> assignments;
  private final Map<String, Set<String>> uses = new LinkedHashMap<>();

  LagrangianParts(Session session) {
    this.session = session;
    this.vocabulary = Vocabulary.of(session);
    this.assignments = session.assignments();
    assignments.forEach(
        (name, definitions) -> {
          if (!name.contains("$")) {
            uses.put(
                name,
                definitions.stream()
                    .flatMap(definition -> definition.arg(1).symbols().stream())
                    .filter(used -> !used.equals(name) && assignments.containsKey(used))
                    .collect(Collectors.toSet()));
          }
        });
  }

  List<String> find() {
    List<String> parts =
        uses.keySet().stream()
            .filter(
                name ->
                    uses.values().stream().noneMatch(used -> used.contains(name))
                        && isLagrangian(name))
            .toList();
    if (parts.isEmpty()) {
      throw new FeynixException("the model defines no Lagrangian; give one with -L");
    }
    for (int i = 0; i < parts.size(); i++) {
      for (String other : parts.subList(0, i)) {
        Set<String> shared = summands(parts.get(i), new TreeSet<>());
        shared.retainAll(summands(other, new TreeSet<>()));
        shared.removeIf(name -> !isLagrangian(name));
        if (!shared.isEmpty()) {
          throw new FeynixException(
              "the Lagrangian is ambiguous, because "
                  + other
                  + " and "
                  + parts.get(i)
                  + " both contain "
                  + shared.iterator().next()
                  + "; choose with -L among "
                  + String.join(", ", parts));
        }
      }
    }
    return parts;
  }

  private Set<String> summands(String name, Set<String> found) {
    for (String used : uses.getOrDefault(name, Set.of())) {
      if (found.add(used)) summands(used, found);
    }
    return found;
  }

  /** A plain symbol whose value is no list or rule, and has fields in products. */
  private boolean isLagrangian(String name) {
    if (assignments.getOrDefault(name, List.of()).stream()
        .noneMatch(assignment -> assignment.arg(0) instanceof Symbol)) {
      return false;
    }
    Expr value = session.evaluate(symbol(name));
    return !value.is("List")
        && !value.isRule()
        && vocabulary.field(value).isEmpty()
        && vocabulary.hasField(value);
  }
}
