package org.feynix.latex.internal.lagrangian;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.negate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;

/**
 * Turns a {@code Module}, {@code Block} or {@code With} of plain assignments into one expression.
 */
final class Scope {
  private static final Set<String> HEADS = Set.of("Module", "Block", "With");

  private final WrittenDefinitions definitions;
  private final Function<Expr, Expr> branch;
  private final Map<Expr, Expr> bound = new HashMap<>();
  private boolean delayed;

  private Scope(WrittenDefinitions definitions, Function<Expr, Expr> branch) {
    this.definitions = definitions;
    this.branch = branch;
  }

  static boolean is(Expr code) {
    return code.is("CompoundExpression")
        || (HEADS.contains(code.headName()) && code.args().size() == 2);
  }

  static Expr substitute(Expr code, Map<Expr, Expr> values) {
    return code.replace(
        part -> part instanceof Symbol ? Optional.ofNullable(values.get(part)) : Optional.empty());
  }

  /** The symbols that the code does not declare itself. */
  static Set<String> freeSymbols(Expr code) {
    if (!(code instanceof Call call)) return code.symbols();
    Set<String> free = freeSymbols(call.head());
    call.args().forEach(argument -> free.addAll(freeSymbols(argument)));
    if (HEADS.contains(call.headName()) && call.args().size() == 2) {
      for (Expr local : call.arg(0).items()) free.remove(variable(local).name());
    }
    return free;
  }

  private static Expr variable(Expr declaration) {
    return declaration.is("Set", 2) ? declaration.arg(0) : declaration;
  }

  /**
   * The last statement, with the local variables replaced by what was assigned to them.
   *
   * @param branch gives the branch that an {@code If} takes
   */
  static Expr flattened(Expr code, WrittenDefinitions definitions, Function<Expr, Expr> branch) {
    Scope scope = new Scope(definitions, branch);
    Expr result = scope.run(code.is("CompoundExpression") ? code : scope.declare(code));
    // Other definitions see the variables of a Block, and substitution would not reach them.
    Set<String> reached = definitions.reachedFrom(result);
    if (scope.bound.keySet().stream().anyMatch(variable -> reached.contains(variable.name()))) {
      throw new Unreadable();
    }
    return result;
  }

  private Expr declare(Expr code) {
    Map<Expr, Expr> fresh = new HashMap<>();
    List<Expr> locals = code.arg(0).items();
    for (Expr local : locals) {
      if (!(variable(local) instanceof Symbol name)) throw new Unreadable();
      boolean hides = definitions.isDefined(name.name());
      if (code.is("Block") && hides && definitions.reachedFrom(code.arg(1)).contains(name.name())) {
        throw new Unreadable();
      }
      if (!code.is("Block") || hides) fresh.put(name, definitions.session().unique(name.stem()));
    }
    for (Expr local : locals) {
      if (local.is("Set", 2)) {
        bound.put(fresh.getOrDefault(local.arg(0), local.arg(0)), local.arg(1));
      }
    }
    return substitute(code.arg(1), fresh);
  }

  private Expr run(Expr statement) {
    if (statement.is("CompoundExpression")) {
      List<Expr> statements = statement.args();
      for (Expr earlier : statements.subList(0, statements.size() - 1)) execute(earlier);
      return run(statements.get(statements.size() - 1));
    }
    if (statement.is("Return", 1)) return run(statement.arg(0));
    if (statement.is("Set", 2) && statement.arg(0) instanceof Symbol) {
      execute(statement);
      return run(statement.arg(0));
    }
    return substitute(statement, bound);
  }

  private void execute(Expr statement) {
    if (statement.isSymbol("Null") || statement.is("Print")) return;
    if (statement.is("CompoundExpression")) {
      statement.args().forEach(this::execute);
    } else if (statement.is("If") && statement instanceof Call choice) {
      execute(branch.apply(choice.with(0, substitute(choice.arg(0), bound))));
    } else if (statement.args().size() == 2 && statement.arg(0) instanceof Symbol variable) {
      Expr value = statement.arg(1);
      switch (statement.headName()) {
        case "Set" -> assign(variable, value);
        case "AddTo" -> assign(variable, call("Plus", variable, value));
        case "SubtractFrom" -> assign(variable, call("Plus", variable, negate(value)));
        case "SetDelayed" -> {
          assign(variable, value);
          delayed = true;
        }
        default -> throw new Unreadable();
      }
    } else {
      throw new Unreadable();
    }
  }

  private void assign(Symbol variable, Expr code) {
    Expr value = substitute(code, bound);
    if (value.contains(variable::equals) || (delayed && bound.containsKey(variable))) {
      throw new Unreadable();
    }
    // An earlier value that mentions the variable is evaluated again when it is used.
    bound.replaceAll((other, earlier) -> substitute(earlier, Map.of(variable, value)));
    bound.put(variable, value);
  }
}
