package org.feynix.rules.internal.origin;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Symbol;
import org.feynix.rules.internal.notation.Vocabulary;

/** Finds the definitions that make up a model's whole Lagrangian. */
public final class LagrangianParts {
  private final Session session;
  private final Vocabulary vocabulary;
  private final Map<String, List<Expr>> assignments;
  private final Map<String, Set<String>> uses = new LinkedHashMap<>();

  public LagrangianParts(Session session) {
    this.session = session;
    this.vocabulary = Vocabulary.of(session);
    this.assignments = session.assignments();
    assignments.forEach(
        (name, definitions) -> {
          if (!name.contains("$")) uses.put(name, usedBy(name, definitions));
        });
  }

  private Set<String> usedBy(String name, List<Expr> definitions) {
    return definitions.stream()
        .flatMap(definition -> definition.arg(1).symbols().stream())
        .filter(used -> !used.equals(name) && assignments.containsKey(used))
        .collect(Collectors.toSet());
  }

  public List<String> find() {
    Set<String> used = uses.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
    List<String> parts =
        uses.keySet().stream().filter(name -> !used.contains(name) && isLagrangian(name)).toList();
    reportLeftOut(parts);
    if (parts.isEmpty()) {
      throw new FeynixException("the model defines no Lagrangian; give one with -L");
    }
    List<Set<String>> summands =
        parts.stream().map(part -> summands(part, new TreeSet<>())).toList();
    for (int i = 0; i < parts.size(); i++) {
      for (int j = 0; j < i; j++) {
        Optional<String> shared =
            summands.get(i).stream()
                .filter(summands.get(j)::contains)
                .filter(this::isLagrangian)
                .findFirst();
        if (shared.isPresent()) {
          throw new FeynixException(
              "the Lagrangian is ambiguous, because "
                  + parts.get(j)
                  + " and "
                  + parts.get(i)
                  + " both contain "
                  + shared.get()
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
    List<Expr> definitions = definitions(name);
    return definitions.stream().anyMatch(assignment -> assignment.arg(0) instanceof Symbol)
        && hasTerms(valueOf(symbol(name), definitions.get(definitions.size() - 1)));
  }

  private boolean hasTerms(Expr value) {
    return !value.is("List")
        && !value.isRule()
        && vocabulary.field(value).isEmpty()
        && vocabulary.hasField(value);
  }

  private Expr valueOf(Expr defined, Expr assignment) {
    try {
      return session.evaluate(defined);
    } catch (FeynixException e) {
      throw e.orAt(session.locate(assignment, assignment).orElse(null));
    }
  }

  /** The assignments to a name, without those that a later one has replaced. */
  private List<Expr> definitions(String name) {
    List<Expr> live = new ArrayList<>();
    for (Expr assignment : assignments.getOrDefault(name, List.of())) {
      if (!assignment.arg(1).symbols().contains(name)
          && !assignment.contains(part -> part.is("Condition"))) {
        live.removeIf(earlier -> earlier.arg(0).equals(assignment.arg(0)));
      }
      live.add(assignment);
    }
    return live;
  }

  private void reach(String name, Set<String> reached) {
    if (reached.add(name)) usedBy(name, definitions(name)).forEach(used -> reach(used, reached));
  }

  /**
   * Reports what looks like a Lagrangian, and serves neither the parts nor the declarations. Of a
   * definition and those that it uses, only it is named.
   */
  private void reportLeftOut(List<String> parts) {
    Set<String> reached = new HashSet<>();
    parts.forEach(part -> reach(part, reached));
    assignments.keySet().stream()
        .filter(name -> name.contains("$"))
        .forEach(name -> reach(name, reached));
    Map<Expr, String> leftOut = new LinkedHashMap<>();
    Set<String> covered = new HashSet<>();
    for (String name : uses.keySet()) {
      for (Expr definition : reached.contains(name) ? List.<Expr>of() : definitions(name)) {
        Optional<String> reason = reasonToName(definition);
        if (reason.isEmpty()) continue;
        leftOut.put(definition, reason.get());
        usedBy(name, List.of(definition)).forEach(used -> reach(used, covered));
      }
    }
    leftOut.forEach(
        (definition, reason) -> {
          if (covered.contains(definition.arg(0).name())) return;
          session
              .reporter()
              .departure(
                  session.locate(definition, definition).orElse(null),
                  definition.arg(0) + " is left out of the Lagrangian, since " + reason);
        });
  }

  private Optional<String> reasonToName(Expr definition) {
    Expr defined = definition.arg(0);
    if (defined.contains(part -> part.name().startsWith("Blank"))) return Optional.empty();
    Expr value;
    try {
      value = session.evaluate(defined);
    } catch (FeynixException e) {
      session.checkpoint();
      return Optional.of("nothing in it uses that, and it fails: " + e.getMessage());
    }
    if (value.is("List")
        && value.items().stream().anyMatch(this::hasTerms)
        && value.items().stream().noneMatch(item -> item.is("List") || item.is("Equal"))) {
      return Optional.of("it is a list; name it with -L");
    }
    // A table may refer to an entry that it lacks, as in GaugeXi[V[1]] = GaugeXi[A].
    if (value.is("Equal") || value.is(defined.name())) return Optional.empty();
    if (hasTerms(value)) {
      return Optional.of(
          (defined instanceof Symbol
                  ? "it is used, though not as a part of it"
                  : "it has arguments")
              + "; name it with -L");
    }
    if (!(defined instanceof Symbol)
        || Stream.of("Times", "Plus", "Power", "Dot").noneMatch(value::is)) {
      return Optional.empty();
    }
    return Formulas.leaves(value).stream()
        .filter(leaf -> !vocabulary.isConstant(leaf))
        .flatMap(leaf -> leaf.symbols().stream())
        .map(name -> symbol(name).stem())
        .filter(name -> !vocabulary.names().contains(name) && !name.equals("Dot"))
        .findFirst()
        .map(
            name ->
                "it has no field: "
                    + name
                    + " is not declared"
                    + Spelling.hint(name, vocabulary.names()));
  }
}
