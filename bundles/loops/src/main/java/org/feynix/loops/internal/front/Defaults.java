package org.feynix.loops.internal.front;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.loop.CountertermService;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.Leg;
import org.feynix.loops.internal.scheme.Constants;
import org.feynix.loops.internal.scheme.Scheme;
import org.feynix.loops.internal.scheme.Theory;
import org.feynix.loops.internal.stages.Settings;

/**
 * The customary choices for the corrections of QCD, or of all interactions.
 *
 * @param fourScalars the user's choice, if there is one
 */
record Defaults(boolean qcd, Optional<Boolean> fourScalars) {
  static final String NO_FOUR_SCALARS = "Exclude4ScalarsCT";

  static Defaults of(Function<String, Expr> options) {
    Expr wanted = options.apply(CountertermService.NLO);
    String name = wanted.text().toLowerCase(Locale.ROOT);
    if (!List.of("qcd", "all").contains(name)) {
      throw new FeynixException("NLO must be QCD, All or None, but is " + wanted);
    }
    Expr excluded = options.apply(NO_FOUR_SCALARS);
    if (excluded.isSymbol("Automatic")) return new Defaults(name.equals("qcd"), Optional.empty());
    if (!excluded.equals(Exprs.TRUE) && !excluded.equals(Exprs.FALSE)) {
      throw new FeynixException(
          NO_FOUR_SCALARS + " must be True, False or Automatic, but is " + excluded);
    }
    return new Defaults(name.equals("qcd"), Optional.of(excluded.equals(Exprs.FALSE)));
  }

  Scheme scheme(Session session, Theory theory) {
    if (qcd && fourScalars.isEmpty()) {
      Leg.particlesOf(theory.model()).stream()
          .filter(leg -> leg.field().kind() == FieldKind.SCALAR && leg.field().colour() != 1)
          .findFirst()
          .ifPresent(
              scalar ->
                  session
                      .reporter()
                      .note(
                          "Vertices of four scalars get no counterterms, although "
                              + scalar
                              + " is coloured; a process with four scalars at one loop needs "
                              + NO_FOUR_SCALARS
                              + " -> False"));
    }
    boolean four = fourScalars.orElse(!qcd);
    Constants constants =
        Settings.constants(session, theory.model(), qcd, false, four, (a, b) -> true);
    return new Scheme(constants, qcd, true, four, false, !qcd, Optional.empty(), Set.of());
  }
}
