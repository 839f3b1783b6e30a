package org.feynix.expression.internal;

import java.util.Optional;
import java.util.Set;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.expression.internal.files.Caller;
import org.feynix.expression.internal.files.Folders;
import org.feynix.expression.internal.files.Streams;
import org.feynix.expression.internal.files.Transfers;
import org.jspecify.annotations.Nullable;

/** Hands out the functions for data, streams and folders, whose classes few sessions need. */
final class DataFunctions implements LanguageFunction {
  private static final Set<String> NAMES =
      Set.of((Transfers.NAMES + Streams.NAMES + Folders.NAMES).split(" "));

  private final EvaluatingSession session;
  private @Nullable Streams streams;

  DataFunctions(EvaluatingSession session) {
    this.session = session;
  }

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public Optional<Expr> apply(Invocation invocation) {
    Call call = invocation.call();
    if (!call.is(invocation.name())) return Optional.empty();
    if (streams == null) streams = new Streams();
    Caller caller = new Caller(call, session, session.disk(), session.evaluator(), session::listed);
    String name = " " + call.headName() + " ";
    if ((" " + Streams.NAMES).contains(name)) return streams.apply(caller);
    return Optional.of(
        (" " + Folders.NAMES).contains(name)
            ? new Folders(caller).apply()
            : new Transfers(caller, streams).apply());
  }

  /** What was written to standard output since its last line break. */
  String takeLine() {
    return streams == null ? "" : streams.takeLine();
  }

  void endLine() {
    String rest = takeLine();
    if (!rest.isEmpty()) session.reporter().print(rest);
  }
}
