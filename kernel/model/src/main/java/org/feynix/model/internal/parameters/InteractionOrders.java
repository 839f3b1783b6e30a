package org.feynix.model.internal.parameters;

import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.InteractionOrder;
import org.feynix.api.model.Variable;
import org.feynix.model.internal.declarations.Declarations;
import org.feynix.model.internal.declarations.WrittenEntries;

/** Reads the weights and limits of the interaction orders. */
public final class InteractionOrders {
  private InteractionOrders() {}

  public static List<InteractionOrder> read(
      Session session, Declarations source, Collection<Variable> variables, ParameterTable table) {
    Map<String, Integer> hierarchy = pairs(session, source, Declarations.HIERARCHY);
    Map<String, Integer> limits = pairs(session, source, Declarations.LIMITS);
    Set<String> listed = Set.copyOf(hierarchy.keySet());
    for (Variable variable : variables) {
      for (String order : variable.orders().keySet()) {
        // Without a hierarchy, all orders weigh the same.
        if (hierarchy.putIfAbsent(order, 1) == null && !listed.isEmpty()) {
          Objects.requireNonNull(table.components().get(variable.symbol()))
              .origin()
              .departure(
                  "InteractionOrder",
                  Declarations.HIERARCHY
                      + " lacks "
                      + order
                      + ", so the weight 1 is taken"
                      + Spelling.hint(order, listed));
        }
      }
    }
    limits.forEach(
        (order, limit) -> {
          if (hierarchy.containsKey(order)) return;
          session
              .reporter()
              .departure(
                  WrittenEntries.inList(
                      session, Declarations.LIMITS, list(symbol(order), Rational.of(limit))),
                  "the limit of "
                      + order
                      + " has no effect, since the model has no such order"
                      + Spelling.hint(order, hierarchy.keySet()));
        });
    return hierarchy.entrySet().stream()
        .map(
            order ->
                new InteractionOrder(
                    order.getKey(),
                    order.getValue(),
                    Stream.ofNullable(limits.get(order.getKey()))
                        .mapToInt(Integer::intValue)
                        .findFirst()))
        .toList();
  }

  private static Map<String, Integer> pairs(Session session, Declarations source, String list) {
    Map<String, Integer> pairs = new LinkedHashMap<>();
    List<Expr> entries = source.entries(list);
    for (Expr pair :
        entries.size() == 2 && entries.get(0) instanceof Symbol
            ? List.<Expr>of(list(entries))
            : entries) {
      if (!pair.is("List", 2) || pair.arg(0).is("Times") || pair.arg(1).intValue().isEmpty()) {
        throw new FeynixException(
            WrittenEntries.inList(session, list, pair),
            "an entry of " + list + " is {name, integer}, not " + pair);
      }
      int number = pair.arg(1).intValue().getAsInt();
      Integer earlier = pairs.put(pair.arg(0).text(), number);
      if (earlier != null && earlier != number) {
        session
            .reporter()
            .departure(
                WrittenEntries.inList(session, list, pair),
                list
                    + " gives "
                    + pair.arg(0)
                    + " twice; "
                    + number
                    + " counts, and not "
                    + earlier
                    + Optional.ofNullable(
                            WrittenEntries.inList(
                                session, list, list(pair.arg(0), Rational.of(earlier))))
                        .map(place -> " (" + place + ")")
                        .orElse(""));
      }
    }
    return pairs;
  }
}
