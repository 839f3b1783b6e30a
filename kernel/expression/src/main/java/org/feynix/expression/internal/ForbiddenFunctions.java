package org.feynix.expression.internal;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Limit;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Text;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.eval.interfaces.AbstractFunctionEvaluator;
import org.matheclipse.core.expression.Context;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IBuiltInSymbol;
import org.matheclipse.core.interfaces.IExpr;

/** Refuses the functions that reach processes, the network, Java, the environment or any file. */
final class ForbiddenFunctions implements LanguageFunction {
  private static final Set<String> NAMES =
      Set.of(
          """
          Run RunProcess RunThrough StartProcess SystemOpen Install LinkLaunch LinkOpen LinkConnect
          ExternalEvaluate LibraryFunctionLoad LibraryLoad Environment GetEnvironment SetEnvironment
          SocketConnect SocketOpen SocketListen URLFetch URLRead URLExecute URLDownload URLSave
          URLSubmit SendMail CloudGet CloudPut InstallJava AddToClassPath LoadJavaClass JavaNew
          JavaObject JavaShow InstanceOf Compile CompiledFunction CompilePrint BinaryDeserialize
          Uncompress ImportString Import Export Put PutAppend Save DumpSave OpenRead OpenWrite
          OpenAppend InputStream OutputStream Read ReadList ReadLine ReadString BinaryRead
          BinaryReadList BinaryWrite Write WriteString WriteLine FilePrint FileFormat FileNames
          CreateFile CopyFile CopyDirectory RenameFile RenameDirectory TestReport FunctionURL Beep
          Input InputString
          """
              .split("\\s+"));

  /** Symja's own versions of functions that we supply, which would go round the sandbox. */
  private static final List<String> SUPPLIED =
      List.of(
          "Get",
          "Needs",
          "ToExpression",
          "Symbol",
          "Pause",
          "Exit",
          "Quit",
          "FileExistsQ",
          "DirectoryQ",
          "CreateDirectory",
          "DeleteFile",
          "DeleteDirectory");

  /**
   * What stands in for the variables that tell about the machine or would lift a limit. Scripts
   * build the path of FeynRules from them.
   */
  static final Map<String, Expr> VARIABLES =
      Map.of(
          "$HomeDirectory", new Text("~"),
          "$UserBaseDirectory", new Text("~/.Mathematica"),
          "$BaseDirectory", new Text("~/.Mathematica"),
          "$TemporaryDirectory", new Text("."),
          "$UserName", new Text("user"),
          "$Path", list(),
          "$ScriptCommandLine", list(),
          "$RecursionLimit", integer(Limit.RECURSION.defaultValue()),
          "$IterationLimit", integer(Engine.ITERATION_LIMIT));

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    throw refusal(call.name());
  }

  private static FeynixException refusal(String name) {
    return new FeynixException(
        name
            + " is not available: models and scripts cannot run programs, use the network, read the"
            + " environment or open files by themselves");
  }

  /** Sessions never hand out these symbols of Symja's; this holds if one of its functions does. */
  static void disarmSymja() {
    Stream.of(NAMES, SUPPLIED, VARIABLES.keySet())
        .flatMap(Collection::stream)
        .forEach(
            name -> {
              if (Context.SYSTEM.get(name) instanceof IBuiltInSymbol symbol) {
                symbol.setEvaluator(new Refusal(name));
              }
            });
  }

  private static final class Refusal extends AbstractFunctionEvaluator {
    private final String name;

    Refusal(String name) {
      this.name = name;
    }

    @Override
    public IExpr evaluate(IAST call, EvalEngine engine) {
      throw new Engine.Unwind(refusal(name));
    }
  }
}
