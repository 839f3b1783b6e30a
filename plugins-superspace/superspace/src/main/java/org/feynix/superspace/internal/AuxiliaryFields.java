package org.feynix.superspace.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.Superfield;

/**
 * Eliminates auxiliary fields by their equations of motion: c F†F + F J + F†J' becomes −J J'/c, and
 * c D² + D J becomes −J²/4c.
 */
final class AuxiliaryFields {
  private final Session session;
  private final Superspace superspace;

  AuxiliaryFields(Session session, Superspace superspace) {
    this.session = session;
    this.superspace = superspace;
  }

  /** The factors of one term: the auxiliary fields, and the others. */
  private record Split(List<Expr> auxiliaries, Expr rest) {}

  Expr eliminate(Expr lagrangian, Predicate<Superfield> chosen) {
    List<Superfield> superfields =
        superspace.model().superfields().values().stream().filter(chosen).toList();
    Set<String> names =
        superfields.stream()
            .flatMap(field -> Stream.of(field.auxiliary(), conjugate(field)))
            .collect(Collectors.toSet());
    Expr expanded = session.evaluate(call("OptimizeIndex", lagrangian));
    Map<List<String>, List<Split>> terms = new LinkedHashMap<>();
    for (Expr term : expanded.is("Plus") ? expanded.args() : List.of(expanded)) {
      Split split = split(term, names);
      terms
          .computeIfAbsent(
              split.auxiliaries().stream().map(Expr::name).sorted().toList(),
              key -> new ArrayList<>())
          .add(split);
    }
    List<Expr> result = new ArrayList<>(take(terms).stream().map(Split::rest).toList());
    for (Superfield field : superfields) {
      List<Split> sources = take(terms, field.auxiliary());
      List<Split> conjugateSources =
          field.kind() == Superfield.Kind.VECTOR ? sources : take(terms, conjugate(field));
      List<Split> squares = take(terms, field.auxiliary(), conjugate(field));
      if (sources.isEmpty() && conjugateSources.isEmpty()) continue;
      if (squares.isEmpty() || squares.stream().anyMatch(square -> !isDiagonal(square))) {
        throw unsolvable(field.auxiliary());
      }
      List<Expr> indices =
          field.indices().stream()
              .<Expr>map(type -> call("Index", symbol(type.name()), session.unique(type.style())))
              .toList();
      result.add(
          times(
              Rational.of(-1, field.kind() == Superfield.Kind.VECTOR ? 4 : 1),
              power(plus(squares.stream().map(Split::rest).toList()), Rational.MINUS_ONE),
              source(sources, indices),
              source(conjugateSources, indices)));
    }
    for (List<String> left : terms.keySet()) throw unsolvable(String.join(" ", left));
    return plus(result);
  }

  private static String conjugate(Superfield field) {
    return field.kind() == Superfield.Kind.VECTOR
        ? field.auxiliary()
        : field.auxiliary().endsWith("bar")
                && field.kind() == Superfield.Kind.RIGHT
                && !field.auxiliary().startsWith("FTerm")
            ? field.auxiliary().replaceFirst("bar$", "")
            : field.auxiliary() + "bar";
  }

  private static List<Split> take(Map<List<String>, List<Split>> terms, String... names) {
    return Objects.requireNonNullElse(terms.remove(Stream.of(names).sorted().toList()), List.of());
  }

  private static Split split(Expr term, Set<String> names) {
    List<Expr> auxiliaries = new ArrayList<>();
    List<Expr> rest = new ArrayList<>();
    for (Expr factor : term.is("Times") ? term.args() : List.of(term)) {
      int count = factor.is("Power", 2) ? factor.arg(1).intValue().orElse(0) : 1;
      Expr base = factor.is("Power", 2) ? factor.arg(0) : factor;
      if (names.contains(base.name()) && count > 0) {
        auxiliaries.addAll(Collections.nCopies(count, base));
      } else if (factor.contains(part -> names.contains(part.name()))) {
        throw unsolvable(factor.toString());
      } else {
        rest.add(factor);
      }
    }
    return new Split(auxiliaries, times(rest));
  }

  /** Whether all indices are summed between the two fields, and their coefficient has none. */
  private static boolean isDiagonal(Split square) {
    List<Expr> indices = square.auxiliaries().get(0).args();
    return indices.equals(square.auxiliaries().get(1).args())
        && indices.stream().allMatch(index -> index.is("Index"))
        && !square.rest().contains(part -> part.is("Index"));
  }

  /** The derivative of the linear terms by the field with the given indices. */
  private Expr source(List<Split> terms, List<Expr> indices) {
    Map<Expr, Expr> fresh = new HashMap<>();
    return plus(
        terms.stream()
            .map(
                term -> {
                  List<Expr> own = term.auxiliaries().get(0).args();
                  Expr product =
                      times(
                          term.rest(),
                          times(
                              IntStream.range(0, own.size())
                                  .mapToObj(
                                      slot -> call("IndexDelta", indices.get(slot), own.get(slot)))
                                  .toList()));
                  // OptimizeIndex gives all terms the same summed indices, which end in $0 and a
                  // number.
                  return product.replace(
                      part ->
                          part instanceof Symbol name && name.name().contains("$0")
                              ? Optional.of(
                                  fresh.computeIfAbsent(name, key -> session.unique(name.stem())))
                              : Optional.empty());
                })
            .toList());
  }

  private static FeynixException unsolvable(String fields) {
    return new FeynixException(
        "cannot solve for the auxiliary field in "
            + fields
            + ": it must enter without derivatives, at most quadratically, and its square must be"
            + " diagonal");
  }
}
