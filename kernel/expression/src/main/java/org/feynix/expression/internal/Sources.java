package org.feynix.expression.internal;

import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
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

/** The statements that a session has read, for finding where something was written. */
final class Sources {
  private static final Set<String> SURROUNDINGS =
      Set.of("Times", "Dot", "Equal", "Rule", "RuleDelayed");

  private final List<Statement> statements = new ArrayList<>();

  private final Map<String, String> texts = new HashMap<>();

  private record Hit(Location location, double score) {}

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
    Expr written = asWritten(culprit);
    Set<String> clues = asWritten(context).symbols();
    List<Hit> hits = new ArrayList<>();
    for (Statement statement : statements) {
      search(statement, statement.expression(), written, clues, new ArrayDeque<>(), hits);
    }
    return hits.stream().max(Comparator.comparingDouble(Hit::score)).map(Hit::location);
  }

  private static Expr asWritten(Expr expression) {
    return expression.replace(
        part ->
            part instanceof Symbol symbol ? Optional.of(symbol(symbol.stem())) : Optional.empty());
  }

  private static void search(
      Statement statement,
      Expr part,
      Expr culprit,
      Set<String> clues,
      Deque<Expr> around,
      List<Hit> hits) {
    if (part.equals(culprit)) {
      double score =
          around.stream().mapToDouble(outer -> likeness(outer.symbols(), clues)).max().orElse(0);
      hits.add(new Hit(statement.positions().apply(part).orElse(statement.location()), score));
    } else if (part instanceof Call call) {
      boolean counts = SURROUNDINGS.contains(call.headName());
      if (counts) around.push(call);
      search(statement, call.head(), culprit, clues, around, hits);
      for (Expr argument : call.args()) search(statement, argument, culprit, clues, around, hits);
      if (counts) around.pop();
    }
  }

  private static double likeness(Set<String> a, Set<String> b) {
    double shared = (double) a.stream().filter(b::contains).count();
    return shared / (a.size() + b.size() - shared);
  }
}
