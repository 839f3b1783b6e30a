package org.feynix.cli.internal.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.feynix.api.Limit;
import org.feynix.api.Session;
import org.feynix.api.expr.Exprs;
import org.feynix.api.vertex.VertexService;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of every command that evaluates a model or script. */
public final class SessionOptions {
  @Spec(Spec.Target.MIXEE)
  public @Nullable CommandSpec command;

  @Option(
      names = {"-j", "--threads"},
      paramLabel = "N",
      description =
          "Threads to use (default: one for each core). The output does not depend on it.")
  int count = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--allow-path",
      paramLabel = "PATH",
      description = "Let models and scripts read and write there too.")
  List<Path> allowed = new ArrayList<>();

  @Option(
      names = "--narrow-sandbox",
      description = "Keep models and scripts out of the git repository and neighbouring folders.")
  boolean narrow;

  @Option(
      names = "--limit",
      paramLabel = "NAME=N",
      description =
          "Change a limit: file-size (bytes), nesting, recursion, terms, time (seconds) or"
              + " warnings.")
  Map<String, Long> limits = new LinkedHashMap<>();

  @Option(
      names = "--drop-undefined",
      description = "Leave out the terms with undefined names, and list them.")
  boolean dropUndefined;

  @Option(names = "--timings", description = "At the end, print the time of each stage.")
  boolean timings;

  public void applyTo(Session session) {
    allowed.forEach(session::allow);
    if (narrow) session.files().narrowSandbox();
    if (dropUndefined) session.preset(VertexService.DROP_UNDEFINED, Exprs.TRUE);
    Map<String, Limit> known = new LinkedHashMap<>();
    for (Limit limit : Limit.values()) known.put(limit.flag(), limit);
    limits.forEach(
        (name, value) -> {
          Limit limit = known.get(name);
          if (limit == null) {
            throw usage(
                "Unknown limit '"
                    + name
                    + "'; the limits are "
                    + String.join(", ", known.keySet()));
          }
          if (value < 1) throw usage("--limit needs a positive number");
          session.setLimit(limit, value);
        });
  }

  boolean concernsSession() {
    return narrow || dropUndefined || !allowed.isEmpty() || !limits.isEmpty();
  }

  public int threads() {
    if (count < 1) throw usage("-j needs a positive number");
    return count;
  }

  /** An error for wrong usage of the command. */
  public ParameterException usage(String message) {
    return new ParameterException(Objects.requireNonNull(command).commandLine(), message);
  }
}
