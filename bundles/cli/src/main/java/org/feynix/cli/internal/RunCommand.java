package org.feynix.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code feynix run}. */
@Command(name = "run", description = "Run a script of FeynRules commands.")
final class RunCommand implements Callable<Integer> {
  private final Services services;

  @Parameters(
      arity = "0..1",
      paramLabel = "SCRIPT",
      description = "The script. Its relative paths start at the working directory.")
  @Nullable String script;

  @Option(
      names = {"-e", "--eval"},
      paramLabel = "CODE",
      description = "Code to run, after the script if there is one. Its last value is printed.")
  List<String> code = new ArrayList<>();

  @Mixin SessionOptions common = new SessionOptions();

  RunCommand(Services services) {
    this.services = services;
  }

  @Override
  public Integer call() {
    if (script == null && code.isEmpty()) throw common.usage("Give a script, or code with -e");
    Session session = services.open(common);
    if (script != null) session.files().allowScript(session.resolve(script));
    session.reporter().progress("Evaluating the script", 0, 1);
    if (script != null) session.load(session.resolve(script));
    for (String text : code) {
      Expr value = session.evaluate(text, "-e");
      if (!value.equals(Exprs.NULL)) session.reporter().print(value.text());
    }
    session.reporter().progress("Evaluating the script", 1, 1);
    return session.exitStatus().orElse(0);
  }
}
