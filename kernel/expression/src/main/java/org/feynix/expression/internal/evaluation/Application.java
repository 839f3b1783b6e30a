package org.feynix.expression.internal.evaluation;

import java.util.ArrayList;
import java.util.List;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;
import org.feynix.expression.internal.patterns.RuleTable;
import org.feynix.expression.internal.terms.Attribute;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Finds the definition for a call whose arguments are ready: an up-value of an argument, then the
 * user's rule for the head, then a bundle's function, and last the built-in one. Sums and products
 * are put into normal form before anything else.
 */
@SuppressWarnings("ReferenceEquality") // A definition is known by its identity.
final class Application {
  private final Evaluator evaluator;
  private final SymbolTable symbols;
  private int round;

  /** Whether the last value came from a rule of the user's, and so ends at a Return. */
  boolean byUser;

  Application(Evaluator evaluator) {
    this.evaluator = evaluator;
    symbols = evaluator.symbols();
  }

  void forgetFunctions() {
    round++;
  }

  /** The attributes of a head that is no symbol. Only a pure function can have any. */
  static int attributes(Expr head) {
    int attributes = 0;
    if (head.is("Function", 3)) {
      for (Expr name : head.arg(2).items()) attributes |= Attribute.named(name.name());
    }
    return attributes;
  }

  @Nullable Expr threaded(Call call, @Nullable Definition definition) {
    try {
      if (Threading.has(call, "List")) return Threading.overLists(call);
      Expr threaded = Threading.overAssociations(call);
      return threaded != null ? threaded : apply(call, definition, 0);
    } catch (Misuse misuse) {
      return warn(call, misuse);
    }
  }

  /** The next form of a call; null if it is a value. */
  @Nullable Expr apply(Call call, @Nullable Definition definition, int attributes) {
    boolean arithmetic = definition != null && definition.arithmetic;
    if (definition != null && arithmetic && call.memo() == null) {
      Expr normal = builtin(call, definition, false);
      if (normal != null) return normal;
    }
    if (symbols.upNames != 0 && (attributes & Attribute.HOLD_COMPLETE) == 0) {
      Expr value = byArguments(call);
      if (value != null) return value;
    }
    boolean operator = call.head() instanceof Call;
    Definition owner = operator ? symbols.find(Terms.root(call)) : definition;
    if (owner == null) return null;
    RuleTable rules = operator ? owner.sub : owner.down;
    Expr value = rules == null ? null : rules.apply(call);
    if (value != null && !value.equals(call)) {
      byUser = true;
      return value;
    }
    if (arithmetic || owner.blocking || value != null) return null;
    if (owner.round != round) {
      owner.contributed = evaluator.host().function(Terms.root(call));
      owner.round = round;
    }
    if (owner.contributed != null) {
      evaluator.effect();
      value = owner.contributed.apply(call);
      byUser = false;
      if (!value.equals(call)) return value;
    }
    return builtin(call, owner, operator);
  }

  private @Nullable Expr builtin(Call call, Definition definition, boolean operator) {
    Builtin builtin = definition.builtin;
    if (builtin == null || (!operator && !builtin.function)) return null;
    try {
      Expr value =
          operator ? builtin.applyOperator(call, evaluator) : builtin.apply(call, evaluator);
      byUser = false;
      return value == null || value.equals(call) ? null : value;
    } catch (Misuse misuse) {
      return warn(call, misuse);
    } catch (Jump jump) {
      return jump.returnFrom(call);
    }
  }

  private @Nullable Expr byArguments(Call call) {
    List<Definition> tried = null;
    for (int i = 0; i < call.size(); i++) {
      Expr argument = call.arg(i);
      if (!(argument instanceof Call) && !(argument instanceof Symbol)) continue;
      String name = Terms.root(argument);
      if ((symbols.upNames & (1L << name.hashCode())) == 0) continue;
      Definition definition = symbols.find(name);
      if (definition == null) continue;
      Builtin builtin =
          definition.builtin != null && definition.builtin.up ? definition.builtin : null;
      if (definition.up == null && builtin == null) continue;
      if (tried == null) tried = new ArrayList<>(2);
      if (tried.contains(definition)) continue;
      tried.add(definition);
      Expr value = definition.up == null ? null : definition.up.apply(call);
      boolean found = value != null;
      if (!found && builtin != null) {
        try {
          value = builtin.family.applyUp(name, call, evaluator);
        } catch (Misuse misuse) {
          return warn(call, misuse);
        }
      }
      byUser = found;
      if (value != null && !value.equals(call)) return value;
    }
    return null;
  }

  private @Nullable Expr warn(Call call, Misuse misuse) {
    evaluator.warn(Terms.root(call) + ": " + misuse.getMessage());
    return null;
  }
}
