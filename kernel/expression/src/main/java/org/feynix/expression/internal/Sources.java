package org.feynix.expression.internal;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.Location;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;
import org.feynix.expression.internal.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** The statements that a session has read, for finding where something was written. */
final class Sources {
  private static final Set<String> SURROUNDINGS =
      Set.of("Times", "Dot", "Equal", "Rule", "RuleDelayed");

  private final List<Statement> statements = new ArrayList<>();

  private final Map<String, String> texts = new HashMap<>();

  /** Where each part stands, in the first {@code indexed} statements. It is made when needed. */
  private final Map<Expr, List<Occurrence>> index = new HashMap<>();

  private int indexed;

  /** A part as it stands in a statement, with the nearest of the surroundings that count. */
  private record Occurrence(Statement statement, Expr part, @Nullable Occurrence around) {
    Location location() {
      return statement.positions().apply(part).orElse(statement.location());
    }
  }

  void add(Statement statement) {
    statements.add(statement);
  }

  /** Keeps a source's text; of several with one name, such as lines typed in turn, the last. */
  void add(String origin, String text) {
    texts.put(origin, text);
  }

  Optional<String> line(Location location) {
    return Optional.ofNullable(texts.get(location.file()))
        .flatMap(text -> text.lines().skip(Math.max(0, location.line() - 1L)).findFirst());
  }

  /** Forgets the statements from a number on. */
  void truncate(int size) {
    statements.subList(Math.min(size, statements.size()), statements.size()).clear();
  }

  int size() {
    return statements.size();
  }

  Map<String, List<Expr>> assignments() {
    Map<String, List<Expr>> assignments = new LinkedHashMap<>();
    for (Statement statement : statements) {
      Expr assignment = statement.expression();
      if (assignment.is("Set", 2) || assignment.is("SetDelayed", 2)) {
        assignments
            .computeIfAbsent(assignment.arg(0).name(), name -> new ArrayList<>())
            .add(assignment);
      }
    }
    return assignments;
  }

  Optional<Location> locate(Expr culprit, Expr context) {
    for (; indexed < statements.size(); indexed++) {
      Statement statement = statements.get(indexed);
      enter(statement, statement.expression(), null, index);
    }
    Expr written = asWritten(culprit);
    Expr around = asWritten(context);
    List<Occurrence> exact = index.get(around);
    if (exact != null && (SURROUNDINGS.contains(around.headName()) || around.is("Set"))) {
      Map<Expr, List<Occurrence>> parts = new HashMap<>();
      enter(exact.get(0).statement(), exact.get(0).part(), null, parts);
      if (parts.containsKey(written)) return Optional.of(parts.get(written).get(0).location());
    }
    Set<String> clues = around.symbols();
    Occurrence best = null;
    double bestScore = -1;
    for (Occurrence hit : index.getOrDefault(written, List.of())) {
      double score = 0;
      for (Occurrence outer = hit.around(); outer != null; outer = outer.around()) {
        score = Math.max(score, likeness(outer.part().symbols(), clues));
      }
      if (score > bestScore) {
        best = hit;
        bestScore = score;
      }
    }
    return Optional.ofNullable(best).map(Occurrence::location);
  }

  private static Expr asWritten(Expr expression) {
    return expression.replace(
        part ->
            part instanceof Symbol symbol ? Optional.of(symbol(symbol.stem())) : Optional.empty());
  }

  private static void enter(
      Statement statement,
      Expr part,
      @Nullable Occurrence around,
      Map<Expr, List<Occurrence>> into) {
    Occurrence here = new Occurrence(statement, part, around);
    into.computeIfAbsent(part, key -> new ArrayList<>(1)).add(here);
    if (part instanceof Call call) {
      Occurrence inner = SURROUNDINGS.contains(call.headName()) ? here : around;
      enter(statement, call.head(), inner, into);
      for (Expr argument : call.args()) enter(statement, argument, inner, into);
    }
  }

  private static double likeness(Set<String> a, Set<String> b) {
    double shared = (double) a.stream().filter(b::contains).count();
    return shared / (a.size() + b.size() - shared);
  }
}
