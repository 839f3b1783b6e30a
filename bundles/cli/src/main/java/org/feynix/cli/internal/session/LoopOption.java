package org.feynix.cli.internal.session;

import java.util.Map;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.loop.CountertermService;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --nlo}. */
public final class LoopOption {
  /** Its values. */
  public enum Corrections {
    QCD,
    ALL
  }

  @Option(
      names = "--nlo",
      paramLabel = "qcd|all",
      description = "Add the one-loop counterterms of QCD, or of all interactions.")
  public @Nullable Corrections corrections;

  /** Adds the option that a script would give. */
  public void addTo(Map<String, Expr> options, SessionOptions common) {
    if (corrections == null) return;
    Expr value = Exprs.symbol(corrections == Corrections.QCD ? "QCD" : "All");
    if (options.put(CountertermService.NLO, value) != null) {
      throw common.usage("Give either --nlo or the option NLO");
    }
  }
}
