package org.feynix.api;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;

/** A call of the {@link LanguageFunction} {@code name} in a session. */
public record Invocation(Session session, String name, Call call) {
  /** The arguments that are not options. */
  public List<Expr> arguments() {
    return call.args().stream().filter(argument -> !isOption(argument)).toList();
  }

  /** The arguments {@code Name -> value}, also inside lists; the first of a name counts. */
  public Map<String, Expr> options() {
    Map<String, Expr> options = new LinkedHashMap<>();
    for (Expr argument : call.args()) {
      if (!isOption(argument)) continue;
      for (Expr option : argument.items()) options.putIfAbsent(option.arg(0).text(), option.arg(1));
    }
    return options;
  }

  /** The options, refusing any name that is not among {@code known}. */
  public Map<String, Expr> options(Collection<String> known) {
    Map<String, Expr> options = options();
    for (String option : options.keySet()) {
      if (!known.contains(option)) {
        throw new FeynixException(name + " has no option " + option + Spelling.hint(option, known));
      }
    }
    return options;
  }

  /** The argument at {@code position}, counting from 0 and leaving out options. */
  public Expr argument(int position) {
    List<Expr> arguments = arguments();
    if (position >= arguments.size()) {
      throw new FeynixException(name + " needs at least " + (position + 1) + " argument(s)");
    }
    return arguments.get(position);
  }

  private static boolean isOption(Expr argument) {
    List<Expr> items = argument.items();
    for (Expr item : items) {
      if (!item.isRule() || !(item.arg(0) instanceof Symbol)) return false;
    }
    return !items.isEmpty();
  }
}
