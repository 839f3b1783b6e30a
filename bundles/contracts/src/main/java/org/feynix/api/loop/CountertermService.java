package org.feynix.api.loop;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.export.ExportOption;
import org.feynix.api.export.ExportRequest;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.osgi.annotation.versioning.ProviderType;

/** Gives the counterterms of the model of a session. */
@ProviderType
public interface CountertermService {
  /** The option that names the corrections. */
  String NLO = "NLO";

  /**
   * The counterterms of a Lagrangian. The options of {@code FeynmanRules} choose among them, and
   * not among the vertices in their loops.
   *
   * @param options some of the {@link #options}, and of those of {@code FeynmanRules}
   */
  Counterterms compute(Session session, Expr lagrangian, Map<String, Expr> options);

  /** The options that an exporter declares if it writes counterterms. */
  static List<ExportOption> options() {
    return List.of(
        new ExportOption(NLO, Exprs.symbol("None"), "QCD or All: compute counterterms"),
        new ExportOption(
            "Exclude4ScalarsCT",
            Exprs.symbol("Automatic"),
            "with NLO: none for four scalars, the default for QCD"),
        new ExportOption("UVCounterterms", Exprs.list(), "UV$vertlist of an .nlo file"),
        new ExportOption("R2Vertices", Exprs.list(), "R2$vertlist of an .nlo file"),
        new ExportOption("CTParameters", Exprs.list(), "FR$CTparam of an .nlo file"));
  }

  /** Whether options, which may be of any kind, ask for counterterms. */
  static boolean areWanted(Map<String, Expr> given) {
    return options().stream()
        .anyMatch(
            own -> !given.getOrDefault(own.name(), own.defaultValue()).equals(own.defaultValue()));
  }

  /** Whether a name is that of one of the {@link #options}. */
  static boolean isOption(String name) {
    return options().stream().anyMatch(own -> own.name().equals(name));
  }

  /** The counterterms that the {@link #options} of an export ask for, if they ask for any. */
  static Optional<Counterterms> wanted(ExportRequest request) {
    if (options().stream().allMatch(own -> request.option(own.name()).equals(own.defaultValue()))) {
      return Optional.empty();
    }
    return Optional.of(
        request
            .result(Counterterms.class)
            .orElseThrow(
                () ->
                    new FeynixException(
                        "counterterms need the bundle org.feynix.loops, which is not installed")));
  }
}
