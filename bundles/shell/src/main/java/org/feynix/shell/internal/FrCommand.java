package org.feynix.shell.internal;

import java.util.List;
import org.apache.felix.gogo.runtime.Reflective;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Process;
import org.feynix.shell.internal.workspace.Failures;
import org.jspecify.annotations.Nullable;

/** A command of the scope {@code fr}: the method {@code name} of {@code group}. */
record FrCommand(Interpreter interpreter, Object group, String name) implements Function {
  @Override
  public @Nullable Object execute(CommandSession session, List<Object> arguments) throws Exception {
    Process process = Process.Utils.current();
    List<Process> stages = process.job().processes();
    boolean last = process.equals(stages.get(stages.size() - 1));
    try {
      Object value = Reflective.invoke(session, group, name, arguments);
      // Gogo would write no value into a file, and a blank line after it into a pipe.
      if (!process.isTty(1)) interpreter.show(value);
      return last ? value : null;
    } catch (Exception e) {
      if (last) throw e;
      // Gogo would print the exception's class, and neither its place nor its further faults.
      interpreter.breakPipe(Failures.explain(e));
      return null;
    }
  }
}
