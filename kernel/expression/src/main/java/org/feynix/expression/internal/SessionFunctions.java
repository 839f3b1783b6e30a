package org.feynix.expression.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Session;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.expression.internal.terms.Numbers;
import org.jspecify.annotations.Nullable;

/** The functions that are not the evaluator's: those of a session itself, and then of bundles. */
record SessionFunctions(
    Session session,
    List<LanguageFunction> own,
    Function<String, Optional<LanguageFunction>> contributed) {
  Optional<LanguageFunction> lookUp(String name) {
    for (LanguageFunction function : own) {
      if (function.names().contains(name)) return Optional.of(function);
    }
    return contributed.apply(name);
  }

  /** The function of a name as the evaluator applies it; null if there is none. */
  @Nullable UnaryOperator<Expr> operator(String name) {
    LanguageFunction function = lookUp(name).orElse(null);
    if (function == null) return null;
    // Bundles know no floats of high precision, but Print and Put do.
    boolean precise = own.contains(function);
    return call -> {
      Call given = (Call) (precise ? call : Numbers.withMachineFloats(call));
      Expr value = function.apply(new Invocation(session, name, given)).orElse(given);
      return value.equals(given) ? call : value;
    };
  }
}
