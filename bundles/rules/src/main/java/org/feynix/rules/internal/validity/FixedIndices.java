package org.feynix.rules.internal.validity;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Symbol;
import org.feynix.rules.internal.lagrangian.Algebra;

/**
 * Warns of an index that is written twice in a product, as for a sum, while a global variable of
 * its name is an integer. Evaluation leaves one term of the sum and no trace of the index, so this
 * looks at the definitions as they are written.
 */
public final class FixedIndices {
  private static final Set<String> SCOPES = Set.of("Module", "Block", "With", "Function");
  private static final Set<String> LOOPS = Set.of("Sum", "Product", "Table", "Do");

  private final Session session;
  private final Set<String> indexed;

  /** For each index, the first product that has it twice. */
  private final Map<String, Expr> summed = new LinkedHashMap<>();

  private FixedIndices(Algebra algebra) {
    session = algebra.session();
    indexed = new HashSet<>(algebra.vocabulary().names());
    indexed.addAll(algebra.model().superfields().keySet());
  }

  public static void check(Algebra algebra) {
    FixedIndices search = new FixedIndices(algebra);
    Map<String, List<Expr>> assignments = algebra.session().assignments();
    assignments.forEach(
        (name, definitions) -> {
          for (Expr definition : definitions) {
            search.summed.clear();
            search.count(definition, Set.of());
            search.report(name, definition, assignments);
          }
        });
  }

  private void report(String name, Expr definition, Map<String, List<Expr>> assignments) {
    summed.forEach(
        (index, product) -> {
          Expr value = session.evaluate(Exprs.symbol(index));
          if (value.intValue().isEmpty() || isSetByUser(name, index, assignments)) return;
          session
              .reporter()
              .warn(
                  session
                      .locate(product, definition)
                      .or(() -> session.locate(Exprs.symbol(index), product))
                      .orElse(null),
                  "the index "
                      + index
                      + " is not summed, since a global "
                      + index
                      + " has the value "
                      + value
                      + "; make it local with Module, or write the number if that is meant");
        });
  }

  /** Whether a definition is used inside a block or loop that has the index as its variable. */
  private static boolean isSetByUser(
      String name, String index, Map<String, List<Expr>> assignments) {
    return assignments.values().stream()
        .flatMap(List::stream)
        .anyMatch(
            user ->
                user.contains(
                    part ->
                        (part.is("Block") || LOOPS.contains(part.headName()))
                            && bound(part).contains(index)
                            && part.symbols().contains(name)));
  }

  /** How often each name that is not local stands as an index in one term of an expression. */
  private Map<String, Integer> count(Expr written, Set<String> outer) {
    if (written.args().isEmpty()) return Map.of();
    Set<String> local = bound(written);
    if (local.isEmpty()) {
      local = outer;
    } else {
      local.addAll(outer);
    }
    boolean isIndexed = indexed.contains(written.headName());
    boolean product = isIndexed || written.is("Times") || written.is("Dot");
    Map<String, Integer> counts = new HashMap<>();
    for (Expr argument : written.args()) {
      Expr index = argument.is("Index", 2) ? argument.arg(1) : argument;
      if (isIndexed && index instanceof Symbol) {
        if (!local.contains(index.name()) && !indexed.contains(index.name())) {
          counts.merge(index.name(), 1, Integer::sum);
        }
      } else {
        count(argument, local)
            .forEach(
                (name, times) -> counts.merge(name, times, product ? Integer::sum : Math::max));
      }
    }
    counts.forEach(
        (name, times) -> {
          if (product && times > 1) summed.putIfAbsent(name, written);
        });
    return counts;
  }

  /** The variables of a scope or loop, or the patterns of a definition or rule. */
  private static Set<String> bound(Expr written) {
    Set<String> names = new HashSet<>();
    if (written.args().size() < 2) return names;
    if (SCOPES.contains(written.headName())) {
      for (Expr variable : written.arg(0).items()) {
        names.add((variable.args().isEmpty() ? variable : variable.arg(0)).name());
      }
    } else if (LOOPS.contains(written.headName())) {
      for (Expr range : written.args().subList(1, written.args().size())) {
        if (!range.args().isEmpty()) names.add(range.arg(0).name());
      }
    } else if (written.is("For")) {
      names.addAll(written.arg(0).symbols());
    } else if (written.is("SetDelayed") || written.is("RuleDelayed")) {
      collectPatterns(written.arg(0), names);
    }
    return names;
  }

  private static void collectPatterns(Expr written, Set<String> names) {
    if (written.is("Pattern", 2)) names.add(written.arg(0).name());
    written.args().forEach(part -> collectPatterns(part, names));
  }
}
