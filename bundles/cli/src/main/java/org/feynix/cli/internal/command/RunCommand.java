package org.feynix.cli.internal.command;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.cli.internal.session.Services;
import org.feynix.cli.internal.session.SessionOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code feynix run}. */
@Command(name = "run", description = "Run a script or notebook of FeynRules commands.")
public final class RunCommand implements Callable<Integer> {
  private static final Pattern RANGE = Pattern.compile("([1-9]\\d{0,8})(?:-(\\d{0,9}))?");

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

  @Option(
      names = {"-k", "--keep-going"},
      description =
          "Go on after a statement that fails, as in a notebook. What depends on it fails too.")
  boolean keepGoing;

  @Option(
      names = "--cells",
      paramLabel = "LIST",
      description = "Run only these inputs of a notebook, as in 3-12 or 1-4,9,20-.")
  @Nullable String cells;

  @Option(
      names = "--arg",
      paramLabel = "TEXT",
      description = "An argument for the script, which finds it in $ScriptCommandLine.")
  List<String> arguments = new ArrayList<>();

  @Mixin SessionOptions common = new SessionOptions();

  public RunCommand(Services services) {
    this.services = services;
  }

  @Override
  public Integer call() {
    if (script == null && code.isEmpty()) throw common.usage("Give a script, or code with -e");
    if (script == null && cells != null) throw common.usage("--cells needs a notebook");
    if (script == null && !arguments.isEmpty()) throw common.usage("--arg needs a script");
    IntPredicate chosen = cells == null ? null : chosen(cells);
    Session session = services.open(common);
    if (script != null) session.files().allowScript(session.resolve(script));
    if (script != null && !(script.endsWith(".nb") && arguments.isEmpty())) {
      List<Expr> line =
          Stream.concat(Stream.of(script), arguments.stream()).<Expr>map(Text::new).toList();
      session.evaluate(Exprs.call("Set", Exprs.symbol("$ScriptCommandLine"), Exprs.list(line)));
    }
    if (keepGoing) session.keepGoing();
    if (code.isEmpty()) session.expectEnd();
    session.reporter().progress("Evaluating the script", 0, 1);
    try {
      if (script != null && chosen != null) session.load(session.resolve(script), chosen);
      if (script != null && chosen == null) session.load(session.resolve(script));
      for (String text : code) {
        Expr value = session.evaluate(text, "-e");
        if (!value.equals(Exprs.NULL)) session.reporter().print(value.text());
      }
    } catch (FeynixException e) {
      if (session.exitStatus().orElse(0) == 0) throw e;
      services.console().fail(e);
    }
    session.reporter().progress("Evaluating the script", 1, 1);
    return session.exitStatus().orElse(0);
  }

  private IntPredicate chosen(String list) {
    IntPredicate chosen = number -> false;
    for (String range : list.split(",", -1)) {
      Matcher ends = RANGE.matcher(range.strip());
      if (!ends.matches()) throw common.usage("--cells takes numbers and ranges, as in 1-4,9,20-");
      int first = Integer.parseInt(ends.group(1));
      int last =
          ends.group(2) == null
              ? first
              : ends.group(2).isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(ends.group(2));
      if (last < first) throw common.usage("The range " + range + " of --cells runs backwards");
      chosen = chosen.or(number -> number >= first && number <= last);
    }
    return chosen;
  }
}
