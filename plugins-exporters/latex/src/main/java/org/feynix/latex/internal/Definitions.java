package org.feynix.latex.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;

/** The definitions of a session, as they were written and as they evaluate. */
final class Definitions {
  private final Session session;
  private final Glossary glossary;
  private final Map<String, List<Expr>> assignments;
  private final Map<String, Set<String>> uses = new HashMap<>();
  private final Map<String, Optional<Expr>> values = new HashMap<>();
  private final Map<String, Optional<Expr>> sources = new HashMap<>();

  Definitions(Session session, Glossary glossary) {
    this.session = session;
    this.glossary = glossary;
    this.assignments = session.assignments();
  }

  Session session() {
    return session;
  }

  boolean isDefined(String name) {
    return assignments.containsKey(name);
  }

  /** The value of a piece of code, unless it cannot stand alone. */
  Optional<Expr> evaluate(Expr code) {
    try {
      return Optional.of(session.evaluate(code));
    } catch (FeynixException e) {
      session.checkpoint();
      return Optional.empty();
    }
  }

  Optional<Expr> value(String name) {
    return values.computeIfAbsent(name, key -> evaluate(symbol(key)));
  }

  /** The code of a symbol, provided that the symbol still has the value that it gives. */
  Optional<Expr> source(String name) {
    return sources.computeIfAbsent(name, this::findSource);
  }

  private Optional<Expr> findSource(String name) {
    List<Expr> all = assignments.getOrDefault(name, List.of());
    if (all.isEmpty()) return Optional.empty();
    Expr last = all.get(all.size() - 1);
    if (!(last.arg(0) instanceof Symbol)) return Optional.empty();
    if (last.is("SetDelayed")) return onlyRule("OwnValues", name).map(rule -> rule.arg(1));
    Expr code = last.arg(1);
    return !code.symbols().contains(name)
            && evaluate(code).map(Terms::of).equals(value(name).map(Terms::of))
        ? Optional.of(code)
        : Optional.empty();
  }

  private Optional<Expr> onlyRule(String kind, String name) {
    return evaluate(call(kind, symbol(name)))
        .filter(rules -> rules.is("List", 1) && rules.arg(0).isRule())
        .map(rules -> rules.arg(0));
  }

  /** The body of a function with its arguments put in, if it has one rule without conditions. */
  Optional<Expr> applied(Expr call) {
    Optional<Expr> rule = onlyRule("DownValues", call.name());
    if (rule.isEmpty()) return Optional.empty();
    Expr left = rule.get().arg(0);
    List<Expr> patterns = (left.is("HoldPattern", 1) ? left.arg(0) : left).args();
    if (patterns.size() != call.args().size()) return Optional.empty();
    Map<Expr, Expr> arguments = new HashMap<>();
    for (int i = 0; i < patterns.size(); i++) {
      Expr pattern = patterns.get(i);
      if (!pattern.is("Pattern", 2)
          || !pattern.arg(1).is("Blank", 0)
          || arguments.put(pattern.arg(0), call.arg(i)) != null) {
        return Optional.empty();
      }
    }
    return Optional.of(Scope.substitute(rule.get().arg(1), arguments));
  }

  /** The symbols that the definitions called by some code depend on, however indirectly. */
  Set<String> reachedFrom(Expr code) {
    Set<String> reached = new HashSet<>();
    Deque<String> waiting = new ArrayDeque<>(code.symbols());
    while (!waiting.isEmpty()) {
      for (String used : uses(waiting.pop())) {
        if (reached.add(used)) waiting.add(used);
      }
    }
    return reached;
  }

  private Set<String> uses(String name) {
    return uses.computeIfAbsent(
        name,
        key -> {
          Set<String> free = new HashSet<>();
          for (Expr assignment : assignments.getOrDefault(key, List.of())) {
            Set<String> symbols = Scope.freeSymbols(assignment.arg(1));
            symbols.removeAll(assignment.arg(0).symbols());
            free.addAll(symbols);
          }
          return free;
        });
  }

  boolean leadsToFields(Expr code) {
    return glossary.hasField(code) || reachedFrom(code).stream().anyMatch(glossary::isField);
  }

  /** Whether this is a symbol that may be a Lagrangian, or a part of one. */
  boolean isPiece(String name) {
    List<Expr> all = assignments.getOrDefault(name, List.of());
    return !all.isEmpty()
        && !name.matches("(M|MR|FR)\\$.*")
        && all.stream().allMatch(assignment -> assignment.arg(0) instanceof Symbol)
        && all.stream().noneMatch(assignment -> isNoLagrangian(assignment.arg(1)))
        && leadsToFields(symbol(name));
  }

  /** Looking for a Lagrangian must not derive vertices or write files. */
  private static boolean isNoLagrangian(Expr code) {
    return code.is("List")
        || code.isRule()
        || code.symbols().stream()
            .anyMatch(
                name ->
                    name.matches(
                        "FeynmanRules|(Merge|Select)Vertices|FlavorExpansion|Export|Put"
                            + "|(Write|Read|Compute|Check|Update|Load|Run)[A-Z].*"));
  }

  /**
   * The pieces, each before those that it is made of, and otherwise in the order of the sources.
   */
  List<String> pieces() {
    List<String> pieces = assignments.keySet().stream().filter(this::isPiece).toList();
    Map<String, Integer> users = new HashMap<>();
    pieces.forEach(
        piece -> reachedFrom(symbol(piece)).forEach(used -> users.merge(used, 1, Integer::sum)));
    return pieces.stream()
        .sorted(Comparator.comparing(piece -> users.getOrDefault(piece, 0)))
        .toList();
  }
}
