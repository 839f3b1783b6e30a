package org.feynix.loops.internal.stages;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Text;

/**
 * The notation of a {@link Companion}: named lists of expressions in their full form. What cannot
 * be read is an {@link IllegalArgumentException}.
 */
final class Stored {
  private Stored() {}

  static String text(Map<String, List<? extends Expr>> sections) {
    StringJoiner text = new StringJoiner(",\n", "{\n", "\n}\n");
    sections.forEach(
        (name, entries) -> {
          StringJoiner section = new StringJoiner(",\n  ", new Text(name) + " -> {\n  ", "}");
          entries.forEach(entry -> section.add(print(entry, new StringBuilder())));
          text.add(section.toString());
        });
    return text.toString();
  }

  private static StringBuilder print(Expr expression, StringBuilder text) {
    if (expression instanceof Rational number && !number.isInteger()) {
      return text.append("Rational[" + number.numerator() + "," + number.denominator() + "]");
    }
    if (!(expression instanceof Call call)) return text.append(expression);
    boolean list = call.is("List");
    (list ? text : print(call.head(), text)).append(list ? '{' : '[');
    for (int i = 0; i < call.size(); i++) print(call.arg(i), i == 0 ? text : text.append(','));
    return text.append(list ? '}' : ']');
  }

  static Map<String, List<Expr>> sections(Session session, String text) {
    Expr held;
    try {
      held =
          session.evaluate(
              call("ToExpression", new Text(text), symbol("InputForm"), symbol("HoldComplete")));
    } catch (FeynixException e) {
      session.checkpoint();
      throw new IllegalArgumentException(e);
    }
    if (!held.is("HoldComplete", 1)) throw new IllegalArgumentException("no list");
    return map(exact(held.arg(0)), Expr::text, Expr::args);
  }

  private static Expr exact(Expr parsed) {
    if (!(parsed instanceof Call call)) return parsed;
    if (call.is("Rational", 2)) {
      Rational below = rational(call.arg(1));
      if (below.signum() == 0) throw new IllegalArgumentException(call + " is no number");
      return rational(call.arg(0)).times(below.pow(-1));
    }
    return call.map(Stored::exact);
  }

  static <K, V> V required(Map<K, V> known, K key) {
    V value = known.get(key);
    if (value == null) throw new IllegalArgumentException(key + " is missing");
    return value;
  }

  static <K, V> Expr pairs(Map<K, V> map, Function<K, Expr> keys, Function<V, Expr> values) {
    return all(
        map.entrySet(), entry -> list(keys.apply(entry.getKey()), values.apply(entry.getValue())));
  }

  static <K, V> Map<K, V> map(Expr pairs, Function<Expr, K> keys, Function<Expr, V> values) {
    Map<K, V> map = new LinkedHashMap<>();
    pairs.args().forEach(pair -> map.put(keys.apply(pair.arg(0)), values.apply(pair.arg(1))));
    return map;
  }

  static <T> Expr all(Collection<T> items, Function<T, Expr> writer) {
    return list(items.stream().map(writer).toList());
  }

  static <T> List<T> each(Expr list, Function<Expr, T> reader) {
    return list.args().stream().map(reader).toList();
  }

  static boolean flag(Expr value) {
    if (!value.equals(Exprs.TRUE) && !value.equals(Exprs.FALSE)) {
      throw new IllegalArgumentException(value + " is neither True nor False");
    }
    return value.equals(Exprs.TRUE);
  }

  static int number(Expr value) {
    return value.intValue().orElseThrow(() -> new IllegalArgumentException("no integer"));
  }

  static Rational rational(Expr value) {
    if (value instanceof Rational number) return number;
    throw new IllegalArgumentException(value + " is no number");
  }
}
