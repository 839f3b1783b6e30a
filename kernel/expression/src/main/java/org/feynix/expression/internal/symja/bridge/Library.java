package org.feynix.expression.internal.symja.bridge;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.feynix.api.FeynixException;
import org.feynix.expression.internal.sandbox.Forbidden;
import org.feynix.expression.internal.terms.Numbers;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.eval.interfaces.AbstractFunctionEvaluator;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IBuiltInSymbol;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.reflection.system.Integrate;
import org.matheclipse.parser.client.ParserConfig;

/** What all sessions share of Symja: its settings and its rules. */
final class Library {
  private static final long STACK_BYTES = 1 << 26;

  /** What no code may call, and what the session has its own, sandboxed version of. */
  private static final String FORBIDDEN =
      Forbidden.NAMES
          + """
          Import Export Put PutAppend Save Get Needs ToExpression Symbol Pause Exit Quit
          FileExistsQ DirectoryQ CreateDirectory DeleteFile DeleteDirectory StringTemplate
          ImportString OpenRead OpenWrite OpenAppend InputStream OutputStream Read ReadList
          ReadLine ReadString BinaryRead BinaryReadList BinaryWrite Write WriteString WriteLine
          FilePrint FileNames CreateFile CopyFile CopyDirectory RenameFile RenameDirectory
          TemplateApply $HomeDirectory $UserBaseDirectory $BaseDirectory $TemporaryDirectory
          $RootDirectory $UserName $Path $ScriptCommandLine $RecursionLimit $IterationLimit
          """;

  /** What has an effect or looks at a session. Symja's own rules may use these; we never do. */
  private static final String STATEFUL =
      """
      Print Echo EchoFunction Information Definition Names NameQ Unique Begin End BeginPackage
      EndPackage Close Options SetOptions SetSystemOptions SystemOptions Default Messages On Off
      In Out Share SeedRandom Sow Throw Return Break Continue Abort Interrupt Goto Stack Now Today
      MemoryInUse MaxMemoryUsed MemoryAvailable ParallelMap
      """;

  private static final Set<String> IMPURE = new HashSet<>(names(FORBIDDEN + STATEFUL));
  private static boolean started;
  private static volatile boolean integrals;

  private Library() {}

  private static List<String> names(String text) {
    return List.of(text.split("\\s+"));
  }

  /** Whether we must never hand Symja its own symbol of this name. */
  static boolean isImpure(String name) {
    return name.startsWith("$") || IMPURE.contains(name);
  }

  /** These settings must precede Symja's first use. */
  static synchronized void start() {
    if (started) return;
    apart(
        () -> {
          Logging.silence();
          ParserConfig.PARSER_USE_LOWERCASE_SYMBOLS = false;
          // Otherwise a thread of Symja's spends seconds loading rules of integration.
          Config.JAS_NO_THREADS = true;
          Config.TIMECONSTRAINED_NO_THREAD = true;
          Config.FILESYSTEM_ENABLED = false;
          Objects.requireNonNull(F.C0);
          Config.MAX_BIT_LENGTH = Numbers.LONGEST_BITS;
          for (String name : names(FORBIDDEN)) {
            if (org.matheclipse.core.expression.Context.SYSTEM.get(name)
                instanceof IBuiltInSymbol symbol) {
              symbol.setEvaluator(new Refusal(name));
            }
          }
        });
    started = true;
  }

  /** Loads the rules of integration, which takes seconds. */
  static void loadIntegrals() {
    if (integrals) return;
    apart(
        () -> {
          PrintStream nowhere =
              new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
          EvalEngine.set(new EvalEngine("", 256, 1000, nowhere, nowhere, false));
          Config.MAX_AST_SIZE = Integer.MAX_VALUE;
          new Integrate.IntegrateInitializer().run();
        });
    integrals = true;
  }

  /** Symja loads its rules only once, so no session's interrupt or depth may cut that short. */
  private static void apart(Runnable loading) {
    CompletableFuture.runAsync(
            loading,
            task -> {
              Thread thread = new Thread(null, task, "Symja's rules", STACK_BYTES);
              thread.setDaemon(true);
              thread.setContextClassLoader(Library.class.getClassLoader());
              thread.start();
            })
        .join();
  }

  /** We never hand out a forbidden symbol; this holds if one of Symja's functions does. */
  private static final class Refusal extends AbstractFunctionEvaluator {
    private final String name;

    Refusal(String name) {
      this.name = name;
    }

    @Override
    public IExpr evaluate(IAST call, EvalEngine engine) {
      throw new Unwind(new FeynixException(name + " is not available within Symja"));
    }
  }
}
