package org.feynix.latex.internal.lagrangian;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.rule;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.feynix.api.expr.Text;
import org.feynix.api.vertex.VertexService;
import org.feynix.latex.internal.labels.Glossary;

/** The definitions of a session, as they were written and as they evaluate. */
public final class WrittenDefinitions {
  private static final Set<String> IMPLIED_FIELDS = Set.of("CSFKineticTerms", "VSFKineticTerms");
  private static final Pattern COMMAND =
      Pattern.compile(
          "FeynmanRules|(Merge|Select)Vertices|FlavorExpansion|Export|Put"
              + "|(Write|Read|Compute|Check|Update|Load|Run)[A-Z].*");

  private final Session session;
  private final Glossary glossary;
  private final VertexService vertices;
  private final Map<String, List<Expr>> assignments;
  private final Map<String, List<Expr>> rules = new HashMap<>();
  private final Map<String, Boolean> tables = new HashMap<>();
  private final Map<String, Set<String>> uses = new HashMap<>();
  private final Map<String, Optional<Expr>> values = new HashMap<>();
  private final Map<String, Optional<Expr>> sources = new HashMap<>();

  public WrittenDefinitions(Session session, Glossary glossary, VertexService vertices) {
    this.vertices = vertices;
    this.session = session;
    this.glossary = glossary;
    this.assignments = session.assignments();
  }

  public Session session() {
    return session;
  }

  /** The value of a piece of code, unless it cannot stand alone. */
  public Optional<Expr> evaluate(Expr code) {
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

  /**
   * The rules that are in force for a symbol or its calls. Unlike the session's assignments, they
   * include those that were made inside an {@code If}.
   */
  private List<Expr> rules(String name) {
    return rules.computeIfAbsent(
        name,
        key ->
            Stream.of("OwnValues", "DownValues")
                .filter(kind -> !isBuiltIn(key))
                .flatMap(kind -> evaluate(call(kind, symbol(key))).stream())
                .flatMap(found -> found.items().stream())
                .filter(rule -> rule.isRule() && rule.arg(0).is("HoldPattern", 1))
                .<Expr>map(rule -> rule(rule.arg(0).arg(0), rule.arg(1)))
                .toList());
  }

  private boolean isBuiltIn(String name) {
    return !assignments.containsKey(name)
        && evaluate(call("Context", symbol(name))).filter(new Text("System`")::equals).isPresent();
  }

  public boolean isDefined(String name) {
    return !rules(name).isEmpty();
  }

  /** The right side of a symbol's last assignment at the top level, if that is of this kind. */
  private Optional<Expr> last(String kind, String name) {
    return assignments.getOrDefault(name, List.of()).stream()
        .reduce((earlier, later) -> later)
        .filter(last -> last.is(kind) && last.arg(0) instanceof Symbol)
        .map(last -> last.arg(1));
  }

  private Optional<Expr> immediate(String name) {
    return last("Set", name);
  }

  /** The code of a symbol, which may be out of date if it was assigned with =. */
  private Optional<Expr> code(String name) {
    List<Expr> own = rules(name);
    if (own.size() != 1 || !(own.get(0).arg(0) instanceof Symbol)) return Optional.empty();
    Expr stored = own.get(0).arg(1);
    // The source has the author's order of terms and factors, which the session does not keep.
    return immediate(name)
        .or(
            () ->
                last("SetDelayed", name).filter(code -> unordered(code).equals(unordered(stored))))
        .or(() -> Optional.of(stored));
  }

  private static String unordered(Expr code) {
    if (!(code instanceof Call call)) {
      return code instanceof Symbol symbol ? symbol.stem() : code.toString();
    }
    boolean orderless = call.is("Plus") || call.is("Times");
    List<String> parts = new ArrayList<>();
    Deque<Expr> waiting = new ArrayDeque<>(call.args());
    while (!waiting.isEmpty()) {
      Expr part = waiting.pop();
      if (orderless && part.is(call.name())) {
        waiting.addAll(part.args());
      } else {
        parts.add(unordered(part));
      }
    }
    if (orderless) Collections.sort(parts);
    return unordered(call.head()) + parts;
  }

  /** The code of a symbol, provided that the symbol still has the value that it gives. */
  public Optional<Expr> source(String name) {
    return sources.computeIfAbsent(
        name, key -> code(key).filter(code -> immediate(key).isEmpty() || stillGives(code, key)));
  }

  private boolean stillGives(Expr code, String name) {
    if (code.symbols().contains(name) || hasCommand(code)) return false;
    Optional<Terms> present = value(name).map(this::terms);
    return present.isPresent()
        && evaluate(code).map(Terms::of).filter(present.get()::take).isPresent()
        && present.get().left().isEmpty();
  }

  Terms terms(Expr sum) {
    return new Terms(sum, glossary, this::vanishes);
  }

  private boolean vanishes(Expr lagrangian) {
    Map<String, Expr> everything =
        Map.of("MinParticles", integer(1), "ConservedQuantumNumbers", Exprs.FALSE);
    try {
      return vertices.derive(session, session.evaluate(lagrangian), everything).isEmpty();
    } catch (FeynixException e) {
      session.checkpoint();
      return false;
    }
  }

  /** The body of a function with its arguments put in, if it has one rule without conditions. */
  Optional<Expr> applied(Expr call) {
    List<Expr> all = rules(call.name());
    if (all.size() != 1) return Optional.empty();
    Expr left = all.get(0).arg(0);
    if (!left.is(call.name(), call.args().size())) return Optional.empty();
    Map<Expr, Expr> arguments = new HashMap<>();
    for (int i = 0; i < left.args().size(); i++) {
      Expr pattern = left.arg(i);
      if (!pattern.is("Pattern", 2)
          || !pattern.arg(1).is("Blank", 0)
          || arguments.put(pattern.arg(0), call.arg(i)) != null) {
        return Optional.empty();
      }
    }
    return Optional.of(Scope.substitute(all.get(0).arg(1), arguments));
  }

  /** The symbols that the definitions called by some code depend on, however indirectly. */
  Set<String> reachedFrom(Expr code) {
    return reachedFrom(code, name -> true);
  }

  /** The same without tables of rules or parameters, which say little of what a piece contains. */
  Set<String> contentOf(String piece) {
    return reachedFrom(symbol(piece), name -> !tables.computeIfAbsent(name, this::isTable));
  }

  private boolean isTable(String name) {
    return rules(name).stream()
        .map(rule -> rule.arg(1))
        .anyMatch(
            value ->
                value.items().stream().anyMatch(Expr::isRule)
                    || (value.is("List") && !leadsToFields(value)));
  }

  private Set<String> reachedFrom(Expr code, Predicate<String> through) {
    Set<String> reached = new HashSet<>();
    Deque<String> waiting = new ArrayDeque<>(Scope.freeSymbols(code));
    while (!waiting.isEmpty()) {
      for (String used : uses(waiting.pop())) {
        if (reached.add(used) && through.test(used)) waiting.add(used);
      }
    }
    return reached;
  }

  private Set<String> uses(String name) {
    return uses.computeIfAbsent(
        name,
        key -> {
          Set<String> free = new HashSet<>();
          immediate(key).ifPresent(code -> free.addAll(Scope.freeSymbols(code)));
          for (Expr rule : rules(key)) {
            Set<String> symbols = Scope.freeSymbols(rule.arg(1));
            symbols.removeAll(rule.arg(0).symbols());
            free.addAll(symbols);
          }
          return free;
        });
  }

  boolean leadsToFields(Expr code) {
    return Stream.concat(code.symbols().stream(), reachedFrom(code).stream())
        .anyMatch(name -> glossary.isField(name) || IMPLIED_FIELDS.contains(name));
  }

  /** Looking for a Lagrangian must not derive vertices or write files. */
  private boolean hasCommand(Expr code) {
    return Stream.concat(code.symbols().stream(), reachedFrom(code).stream())
        .anyMatch(name -> COMMAND.matcher(name).matches() && !isDefined(name));
  }

  /** Whether this is a symbol that may be a Lagrangian, a part of one, or a list of parts. */
  public boolean isPiece(String name) {
    return !name.matches("(M|MR|FR)\\$.*")
        && !isTable(name)
        && code(name)
            .filter(
                code -> code.items().stream().noneMatch(item -> item.isRule() || item.is("List")))
            .filter(code -> !hasCommand(code) && leadsToFields(symbol(name)))
            .isPresent();
  }

  /** The pieces that the sources define or mention, in their order. */
  List<String> pieces() {
    Set<String> names = new LinkedHashSet<>(assignments.keySet());
    names.remove("");
    for (String name : List.copyOf(names)) names.addAll(new TreeSet<>(reachedFrom(symbol(name))));
    return names.stream().filter(this::isPiece).toList();
  }
}
