package org.feynix.expression.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.symbol;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.syntax.Statement;

/**
 * Functions of the language that deal with the world outside: files, directories, output, leaving.
 */
final class ScriptFunctions implements LanguageFunction {
  private static final Set<String> NAMES =
      Set.of(
          "Get",
          "Needs",
          "Print",
          "Quit",
          "Exit",
          "Abort",
          "SetDirectory",
          "ResetDirectory",
          "Directory",
          "NotebookDirectory",
          "DirectoryName",
          "FileNameJoin",
          "FileExistsQ",
          "ToExpression",
          "Symbol",
          "Unique",
          "Pause",
          "Off",
          "On",
          "Dynamic",
          "ProgressIndicator",
          "LaunchKernels",
          "CloseKernels");

  private final SymjaSession session;
  private final Deque<Path> earlier = new ArrayDeque<>();

  ScriptFunctions(SymjaSession session) {
    this.session = session;
  }

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    if (!call.call().is(call.name())) return Optional.empty();
    return Optional.of(
        switch (call.name()) {
          case "Get", "Needs" -> get(call.argument(0).text());
          case "Print" -> {
            session
                .reporter()
                .print(call.call().args().stream().map(Expr::text).collect(Collectors.joining()));
            yield Exprs.NULL;
          }
          case "Quit", "Exit" -> {
            // A notebook begins with Quit[] to get a fresh session, which this is.
            if (session.isAtStart() && call.arguments().isEmpty()) yield Exprs.NULL;
            throw session.quit(
                call.arguments().isEmpty() ? 0 : call.argument(0).intValue().orElse(1));
          }
          case "Abort" -> throw new FeynixException("the evaluation was stopped by Abort[]");
          case "SetDirectory" ->
              setDirectory(call.arguments().isEmpty() ? "~" : call.argument(0).text());
          case "ResetDirectory" -> {
            if (!earlier.isEmpty()) session.disk().moveTo(earlier.pop());
            yield directory();
          }
          case "Directory" -> directory();
          case "NotebookDirectory" -> new Text(session.sourceDirectory() + "/");
          case "DirectoryName" -> new Text(call.argument(0).text().replaceFirst("[^/]*/?$", ""));
          case "FileNameJoin" ->
              new Text(
                  call.argument(0).items().stream()
                      .map(Expr::text)
                      .collect(Collectors.joining("/")));
          case "FileExistsQ" ->
              Exprs.bool(session.disk().exists(session.resolve(call.argument(0).text())));
          case "ToExpression" -> toExpression(call.argument(0));
          case "Symbol" -> symbol(call.argument(0).text());
          case "Unique" ->
              session.unique(call.arguments().isEmpty() ? "x" : call.argument(0).text());
          case "Dynamic", "ProgressIndicator" -> new Text("");
          default -> Exprs.NULL;
        });
  }

  private Expr get(String name) {
    // Scripts begin by loading FeynRules, whose functions are always there.
    if (name.matches("(.*[/\\\\])?FeynRules(`|\\.m)")) return Exprs.NULL;
    if (name.endsWith("`")) throw new FeynixException("the package " + name + " is not available");
    Path file = session.resolve(name);
    return session.load(
        session.disk().exists(file) ? file : session.sourceDirectory().resolve(name));
  }

  /** Scripts change to their author's copy of FeynRules, which need not exist here. */
  private Expr setDirectory(String name) {
    Path target = session.resolve(name);
    earlier.push(session.resolve(""));
    if (Files.isDirectory(target)) {
      session.disk().moveTo(target);
    } else {
      session.warn("there is no directory " + name + "; staying in the current one");
    }
    return directory();
  }

  private Expr directory() {
    return new Text(session.resolve("").toString());
  }

  private Expr toExpression(Expr text) {
    if (text instanceof Call list && list.is("List")) {
      return list.map(this::toExpression);
    }
    return call(
        "CompoundExpression",
        session.parse(text.text(), "<ToExpression>").stream().map(Statement::expression).toList());
  }
}
