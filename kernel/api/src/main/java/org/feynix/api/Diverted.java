package org.feynix.api;

import java.util.Optional;
import java.util.function.Consumer;
import org.feynix.api.expr.Expr;
import org.jspecify.annotations.Nullable;

/** See {@link Reporter#diverted}. */
record Diverted(Reporter target, Consumer<Diagnostic> receiver) implements Reporter {
  @Override
  public void warn(@Nullable Location location, String message) {
    report(new Diagnostic(Diagnostic.Kind.WARNING, Optional.ofNullable(location), message));
  }

  @Override
  public void report(Diagnostic diagnostic) {
    receiver.accept(diagnostic);
  }

  @Override
  public void print(String text) {
    target.print(text);
  }

  @Override
  public boolean error(FeynixException fault) {
    return target.error(fault);
  }

  @Override
  public void note(String message) {
    target.note(message);
  }

  @Override
  public boolean confirm(String question) {
    return target.confirm(question);
  }

  @Override
  public void progress(String stage, int done, int total) {
    target.progress(stage, done, total);
  }

  @Override
  public boolean show(Object exhibit) {
    return target.show(exhibit);
  }

  @Override
  public void explain(Expr value, Object exhibit) {
    target.explain(value, exhibit);
  }
}
