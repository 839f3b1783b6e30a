package org.feynix.rules.internal.origin;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.lagrangian.Part;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;
import org.feynix.api.model.Particle;

/** Splits a Lagrangian into the definitions that it is the sum of. */
public final class Parts {
  private final Session session;
  private final Map<String, List<Expr>> assignments;
  private final Set<String> fields;

  public Parts(Session session, Model model) {
    this.session = session;
    this.assignments = session.assignments();
    this.fields =
        Stream.concat(
                model.superfields().keySet().stream(),
                model.classes().values().stream().flatMap(Parts::names))
            .collect(Collectors.toSet());
  }

  private static Stream<String> names(FieldClass field) {
    return Stream.concat(Stream.of(field.name()), field.members().stream().map(Particle::symbol))
        .flatMap(name -> Stream.of(name, field.conjugateName(name)));
  }

  private Part part(Expr source, Optional<Expr> definition) {
    return new Part(source, definition, List.copyOf(usedBy(source)));
  }

  /** The assignments that an expression uses, however indirectly, apart from declarations. */
  private List<Expr> usedBy(Expr source) {
    List<Expr> used = new ArrayList<>();
    Set<String> seen = new HashSet<>(source.symbols());
    Deque<String> open = new ArrayDeque<>(source.symbols());
    while (!open.isEmpty()) {
      String name = open.remove();
      if (name.startsWith("M$")) continue;
      for (Expr assignment : assignments.getOrDefault(name, List.of())) {
        if (assignment.contains(
            part -> part.isSymbol("ParameterType") || part.isSymbol("ClassName"))) {
          continue;
        }
        used.add(assignment);
        assignment.arg(1).symbols().stream().filter(seen::add).forEach(open::add);
      }
    }
    return used;
  }

  public List<Part> of(Expr lagrangian) {
    List<Part> parts = new ArrayList<>();
    List<Expr> rest = split(lagrangian, new HashSet<>(), parts);
    if (usedBy(plus(rest)).isEmpty()) rest = recognise(rest, parts);
    if (!rest.isEmpty()) parts.add(part(plus(rest), Optional.empty()));
    return parts;
  }

  private static List<Expr> summands(Expr sum) {
    return sum.is("Plus") || sum.is("List")
        ? sum.args().stream().flatMap(summand -> summands(summand).stream()).toList()
        : sum.equals(Rational.ZERO) ? List.of() : List.of(sum);
  }

  /** Adds the parts for the summands that are names, and returns the others. */
  private List<Expr> split(Expr sum, Set<Expr> path, List<Part> parts) {
    List<Expr> rest = new ArrayList<>();
    for (Expr summand : summands(sum)) {
      List<Expr> given = summand instanceof Symbol ? definitions(summand.name()) : List.of();
      if (given.isEmpty() || !path.add(summand)) {
        rest.add(summand);
        continue;
      }
      Expr last = given.get(given.size() - 1);
      List<Expr> inner = summands(last.arg(1));
      // What = has stored need not be what its right side gives now, unless that merely names
      // others.
      boolean open =
          given.size() == 1
              && (last.is("SetDelayed") || inner.stream().allMatch(Symbol.class::isInstance));
      if (open) {
        List<Expr> own = split(last.arg(1), path, parts);
        if (!own.isEmpty()) {
          parts.add(part(own.size() == inner.size() ? summand : plus(own), Optional.of(last)));
        }
      } else {
        parts.add(part(summand, Optional.of(last)));
      }
      path.remove(summand);
    }
    return rest;
  }

  private List<Expr> definitions(String name) {
    return assignments.getOrDefault(name, List.of()).stream()
        .filter(assignment -> assignment.arg(0) instanceof Symbol)
        .toList();
  }

  /**
   * A script function gets its Lagrangian evaluated. So we look for the definitions whose terms are
   * all among the given ones, the largest first, and return the terms that none has.
   */
  private List<Expr> recognise(List<Expr> terms, List<Part> parts) {
    Map<Expr, List<Expr>> left = byShape(terms);
    Set<Expr> given = Set.copyOf(left.keySet());
    Map<String, Integer> reach = new LinkedHashMap<>();
    for (String name : assignments.keySet()) {
      List<Expr> used =
          definitions(name).isEmpty() || name.contains("$") ? List.of() : usedBy(symbol(name));
      if (used.stream()
          .anyMatch(
              assignment -> assignment.arg(1).contains(part -> fields.contains(part.name())))) {
        reach.put(name, used.size());
      }
    }
    Set<String> covered = new HashSet<>();
    for (String name :
        reach.keySet().stream()
            .sorted(Comparator.comparing(reach::get, Comparator.reverseOrder()))
            .toList()) {
      if (left.isEmpty()) break;
      if (covered.contains(name)) continue;
      Map<Expr, List<Expr>> own = byShape(termsOf(name));
      // Equal terms of two definitions have been added up, and the first has taken the sum.
      own.entrySet()
          .removeIf(
              shape ->
                  isPlain(shape.getValue().get(0))
                      && given.contains(shape.getKey())
                      && !left.containsKey(shape.getKey()));
      if (own.isEmpty()
          || own.entrySet().stream()
              .anyMatch(
                  shape ->
                      left.getOrDefault(shape.getKey(), List.of()).size()
                          < shape.getValue().size())) {
        continue;
      }
      own.forEach(
          (shape, alike) ->
              Objects.requireNonNull(left.get(shape)).subList(0, alike.size()).clear());
      left.values().removeIf(List::isEmpty);
      usedBy(symbol(name)).forEach(assignment -> covered.add(assignment.arg(0).name()));
      split(symbol(name), new HashSet<>(), parts);
    }
    return left.values().stream().flatMap(List::stream).toList();
  }

  private List<Expr> termsOf(String name) {
    try {
      Expr value = part(symbol(name), Optional.empty()).value(session);
      return value.is("List") ? List.of() : summands(value);
    } catch (FeynixException e) {
      session.checkpoint();
      return List.of();
    }
  }

  private static Map<Expr, List<Expr>> byShape(List<Expr> terms) {
    return terms.stream()
        .collect(
            Collectors.groupingBy(
                term -> shape(isPlain(term) ? withoutNumber(term) : term),
                LinkedHashMap::new,
                Collectors.toCollection(ArrayList::new)));
  }

  /** Whether a term has no local symbols, so that it merges with its like. */
  private static boolean isPlain(Expr term) {
    return !term.contains(part -> part instanceof Symbol name && !name.stem().equals(name.name()));
  }

  private static Expr withoutNumber(Expr term) {
    return term.is("Times")
        ? times(term.args().stream().filter(factor -> !(factor instanceof Rational)).toList())
        : term;
  }

  /** What two evaluations have in common, though they name their local symbols anew. */
  private static Expr shape(Expr term) {
    if (term instanceof Symbol name) return symbol(name.stem());
    if (!(term instanceof Call call)) return term;
    Stream<Expr> arguments = call.args().stream().map(Parts::shape);
    return new Call(
        call.head(),
        (call.is("Times") || call.is("Plus")
                ? arguments.sorted(Comparator.comparingInt(Expr::hashCode))
                : arguments)
            .toList());
  }
}
