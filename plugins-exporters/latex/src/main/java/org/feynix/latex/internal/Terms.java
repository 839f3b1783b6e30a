package org.feynix.latex.internal;

import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;

/**
 * The terms of an evaluated sum, under keys that do not depend on how its local symbols were
 * numbered. Two evaluations of one definition give equal keys.
 */
final class Terms {
  private Terms() {}

  static List<Expr> list(Expr sum) {
    return sum.is("Plus") ? sum.args() : sum.equals(Rational.ZERO) ? List.of() : List.of(sum);
  }

  /** The keys, sorted. */
  static List<String> of(Expr sum) {
    return list(sum).stream().map(Terms::key).sorted().toList();
  }

  static String key(Expr term) {
    List<String> locals =
        term.symbols().stream()
            .filter(name -> !symbol(name).stem().equals(name))
            .sorted(
                Comparator.comparing((String name) -> symbol(name).stem())
                    .thenComparing(String::length)
                    .thenComparing(Comparator.naturalOrder()))
            .toList();
    Map<String, String> renamed = new HashMap<>();
    locals.forEach(name -> renamed.put(name, "$" + renamed.size()));
    return key(term, renamed);
  }

  private static String key(Expr part, Map<String, String> renamed) {
    if (!(part instanceof Call call)) return renamed.getOrDefault(part.name(), part.toString());
    List<String> keys = new ArrayList<>();
    call.args().forEach(argument -> keys.add(key(argument, renamed)));
    if (call.is("Plus") || call.is("Times")) Collections.sort(keys);
    return key(call.head(), renamed) + keys;
  }
}
