package org.feynix.expression.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Text;
import org.feynix.expression.internal.sandbox.SessionFiles;
import org.feynix.expression.internal.terms.Terms;

/** The functions of the language that deal with files and directories, within the sandbox. */
final class FileFunctions implements LanguageFunction {
  /** Where scripts are told that FeynRules is. Its stock files are found by their names. */
  private static final String FEYNRULES = "/FeynRules";

  private static final Set<String> NAMES =
      Set.of(
          "Get",
          "Needs",
          "NotebookEvaluate",
          "SetDirectory",
          "ResetDirectory",
          "Directory",
          "NotebookDirectory",
          "NotebookFileName",
          "NotebookSave",
          "ParentDirectory",
          "FindFile",
          "FileExistsQ",
          "DirectoryQ",
          "CreateDirectory");

  private final EvaluatingSession session;
  private final Deque<Path> earlier = new ArrayDeque<>();

  FileFunctions(EvaluatingSession session) {
    this.session = session;
  }

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public Set<String> assigns(String name) {
    return name.equals("Get") || name.equals("NotebookEvaluate") ? Set.of(MODEL) : Set.of();
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    if (!call.call().is(call.name())) return Optional.empty();
    SessionFiles disk = session.disk();
    return Optional.of(
        switch (call.name()) {
          case "SetDirectory" ->
              setDirectory(call.arguments().isEmpty() ? "~" : call.argument(0).text());
          case "ResetDirectory" -> {
            if (!earlier.isEmpty()) disk.moveTo(earlier.pop());
            session.whereabouts().arrived();
            yield text(session.resolve(""));
          }
          case "Directory" -> text(session.resolve(""));
          case "NotebookDirectory" -> new Text(session.sourceDirectory() + "/");
          case "NotebookFileName" -> session.evaluate(Exprs.symbol("$InputFileName"));
          case "NotebookSave" -> {
            // A run changes no cell, so the file is as it would be saved.
            if (call.arguments().size() > 1) {
              throw new FeynixException("NotebookSave under another name is not implemented");
            }
            yield Exprs.NULL;
          }
          case "ParentDirectory" ->
              text(
                  session.resolve(
                      call.arguments().isEmpty() ? ".." : call.argument(0).text() + "/.."));
          case "FindFile" ->
              isFeynRules(call.argument(0).text())
                  ? new Text(FEYNRULES + "/FeynRules.m")
                  : disk.exists(path(call)) ? text(path(call)) : Terms.FAILED;
          case "FileExistsQ" -> Exprs.bool(disk.exists(path(call)));
          case "DirectoryQ" -> Exprs.bool(disk.isDirectory(path(call)));
          case "CreateDirectory" -> {
            disk.changes().createDirectory(path(call));
            yield text(path(call));
          }

          case "Needs" -> needs(call);
          default -> get(call.argument(0).text());
        });
  }

  private Path path(Invocation call) {
    return session.resolve(call.argument(0).text());
  }

  private static Expr text(Path path) {
    return new Text(path.toString());
  }

  private static boolean isFeynRules(String name) {
    return name.matches("(.*[/\\\\])?FeynRules(`|\\.m)");
  }

  /** These are loaded for WriteCT, which is always there. Their other functions are refused. */
  private static boolean isForLoops(String name) {
    return name.matches("(.*[/\\\\])?(FeynArts|NLOCT)(`|\\.m)");
  }

  /** A second argument is the file that holds the package. */
  private Expr needs(Invocation call) {
    String context = call.argument(0).text();
    boolean builtIn = isFeynRules(context) || isForLoops(context);
    get(call.arguments().size() < 2 || builtIn ? context : call.argument(1).text());
    return Exprs.NULL;
  }

  private Expr get(String name) {
    // Scripts begin by loading FeynRules, whose functions are always there.
    if (isFeynRules(name)) {
      Expr path = Exprs.symbol("$FeynRulesPath");
      if (session.evaluate(path).equals(path)) {
        session.evaluate(Exprs.call("Set", path, new Text(FEYNRULES)));
      }
      return Exprs.NULL;
    }
    if (isForLoops(name)) return Exprs.NULL;
    if (name.endsWith("`")) throw new FeynixException("the package " + name + " is not available");
    return session.load(session.find(name));
  }

  /** Scripts change to their author's copy of FeynRules, which need not exist here. */
  private Expr setDirectory(String name) {
    Path target = session.disk().resolve(name);
    earlier.push(session.resolve(""));
    if (Files.isDirectory(target) || session.disk().isDirectory(target)) {
      session.disk().moveTo(target);
      session.whereabouts().arrived();
    } else {
      session.disk().standInFor(target);
      session.whereabouts().missed(name);
      session.warn("there is no directory " + name + "; staying in the current one");
    }
    return text(session.resolve(""));
  }
}
