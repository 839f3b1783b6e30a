package org.feynix.calchep.internal.tables;

import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;

/** {@code funcN.mdl}: real formulas, each after all that it uses. */
public final class Constraints {
  private final Settings settings;
  private final Variables variables;
  private final RowFormula printer;
  private final Table table;
  private final Map<Expr, Symbol> known = new HashMap<>();
  private int serial;

  public Constraints(Settings settings, Variables variables) {
    this.settings = settings;
    this.variables = variables;
    printer = new RowFormula(settings);
    table =
        new Table(
            "Constraints",
            settings.compHep()
                ? List.of(" Name", "> Expression", "> Comment")
                : List.of(" Name", "> Expression"));
  }

  /** Adds a row under a name that the caller has from {@link Variables}. */
  Symbol define(String name, Expr formula, String comment) {
    return defineWhole(name, shortened(formula), comment);
  }

  /** Adds a row that is not cut, because not all of its parts may be evaluated. */
  Symbol defineWhole(String name, Expr formula, String comment) {
    String text = printer.of(formula);
    if (settings.compHep()) {
      table.add(name, text, comment);
    } else {
      table.add(name, comment.isEmpty() ? text : text + " % " + comment);
    }
    return symbol(name);
  }

  /** A variable with the formula's value. Equal formulas share one. */
  public Symbol variable(Expr formula) {
    return formula instanceof Symbol symbol ? symbol : variable(formula, () -> "x" + ++serial);
  }

  /** Likewise, with a name to use if the variable is new. */
  Symbol variable(Expr formula, Supplier<String> wanted) {
    Symbol symbol = known.get(formula);
    if (symbol == null) {
      Expr fitting = shortened(formula);
      symbol = defineWhole(variables.fresh(wanted.get()), fitting, "");
      known.put(formula, symbol);
    }
    return symbol;
  }

  private int length(Expr formula) {
    return printer.of(formula).length();
  }

  /** The same value in a formula that fits a row, with parts of it in rows of their own. */
  private Expr shortened(Expr formula) {
    if (!(formula instanceof Call call) || length(call) <= settings.longestFormula()) {
      return formula;
    }
    if (!call.is("Plus") && !call.is("Times")) {
      return call.map(argument -> argument instanceof Call ? variable(argument) : argument);
    }
    List<Expr> chunks = new ArrayList<>();
    List<Expr> chunk = new ArrayList<>();
    int used = 0;
    for (Expr argument : call.args()) {
      // Brackets and an operator may come with it.
      int needed = length(argument) + 4;
      if (!chunk.isEmpty() && used + needed > settings.longestFormula()) {
        chunks.add(variable(joined(call, chunk)));
        chunk.clear();
        used = 0;
      }
      chunk.add(argument);
      used += needed;
    }
    chunks.add(variable(joined(call, chunk)));
    return shortened(joined(call, chunks));
  }

  private static Expr joined(Call operation, List<Expr> parts) {
    return operation.is("Plus") ? plus(parts) : times(parts);
  }

  public String text(String model) {
    return table.text(model);
  }
}
