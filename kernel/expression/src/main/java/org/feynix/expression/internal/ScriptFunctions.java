package org.feynix.expression.internal;

import static org.feynix.api.expr.Exprs.call;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.printing.Printer;
import org.feynix.expression.internal.scripts.Failures;

/** Functions of the language that deal with the session: its output, history and end. */
final class ScriptFunctions implements LanguageFunction {
  private static final Set<String> NAMES =
      Set.of(
          Failures.MARK,
          "Print",
          "Out",
          "Quit",
          "Exit",
          "Abort",
          "Pause",
          "Dynamic",
          "ProgressIndicator",
          "FRPalette",
          "LaunchKernels",
          "CloseKernels");

  private final EvaluatingSession session;

  ScriptFunctions(EvaluatingSession session) {
    this.session = session;
  }

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public boolean isPure(String name) {
    return !Set.of(Failures.MARK, "Print", "Quit", "Exit", "Abort").contains(name);
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    if (!call.call().is(call.name())) return Optional.empty();
    return Optional.of(
        switch (call.name()) {
          case "Out" ->
              session.earlier(
                  call.arguments().isEmpty() ? -1 : call.argument(0).intValue().orElse(0));
          case "Print" -> {
            session.print(
                call.call().args().stream()
                    .map(session::listed)
                    .map(Printer::shown)
                    .collect(Collectors.joining()));
            yield Exprs.NULL;
          }
          case "Quit", "Exit" -> {
            // A notebook begins with Quit[] to get a fresh session, which this is.
            if (session.isAtStart() && call.arguments().isEmpty()) yield Exprs.NULL;
            throw session.quit(
                call.arguments().isEmpty()
                    ? OptionalInt.empty()
                    : OptionalInt.of(call.argument(0).intValue().orElse(1)));
          }
          case Failures.MARK -> throw new FeynixException(call.argument(0).text());
          case "Abort" -> throw new FeynixException("the evaluation was stopped by Abort[]");
          case "Dynamic", "ProgressIndicator" -> new Text("");
          default -> Exprs.NULL;
        });
  }
}
