package org.feynix.superspace.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.lagrangian.LagrangianService;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Superfield;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The script functions of superspace. */
@Component
public final class SuperspaceFunctions implements LanguageFunction {
  /** In the order of {@code SF2Components}. */
  private static final List<String> COMPONENTS =
      List.of(
          "ScalarComponent",
          "ThetaComponent",
          "ThetabarComponent",
          "ThetaThetabarComponent",
          "Theta2Component",
          "Thetabar2Component",
          "Theta2ThetabarComponent",
          "Thetabar2ThetaComponent",
          "Theta2Thetabar2Component");

  private static final int[][] DEGREES = {
    {0, 0}, {1, 0}, {0, 1}, {1, 1}, {2, 0}, {0, 2}, {2, 1}, {1, 2}, {2, 2}
  };
  private static final Set<String> NAMES =
      Stream.concat(
              COMPONENTS.stream(),
              Stream.of(
                  "SF2Components",
                  "GrassmannExpand",
                  "ToGrassmannBasis",
                  "CSFKineticTerms",
                  "VSFKineticTerms",
                  "SuperfieldStrengthL",
                  "SuperfieldStrengthR",
                  "SolveEqMotionD",
                  "SolveEqMotionF",
                  "SolveEqMotionFD",
                  "QSUSY",
                  "QSUSYBar",
                  "DSUSY",
                  "DSUSYBar",
                  "DeltaSUSY"))
          .collect(Collectors.toUnmodifiableSet());

  private final LagrangianService lagrangians;

  @Activate
  public SuperspaceFunctions(@Reference LagrangianService lagrangians) {
    this.lagrangians = lagrangians;
  }

  @Override
  public Set<String> names() {
    return NAMES;
  }

  @Override
  public boolean isPure(String name) {
    return true;
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    Session session = call.session();
    String name = call.name();
    // A field strength stays as it is until its components are asked for, and everything until the
    // model is loaded.
    if (name.startsWith("SuperfieldStrength") || ModelService.find(session).isEmpty()) {
      return Optional.empty();
    }
    Superspace superspace = new Superspace(session);
    if (COMPONENTS.indexOf(name) > 0 || name.equals("SF2Components")) {
      superspace.checkConstantTerms(call.argument(0));
    }
    return Optional.of(
        switch (name) {
          case "CSFKineticTerms", "VSFKineticTerms" ->
              new KineticTerms(session, superspace).of(call.arguments(), name.startsWith("V"));
          case "SolveEqMotionD", "SolveEqMotionF" ->
              solve(call, superspace, call.argument(0), name.endsWith("D"));
          case "SolveEqMotionFD" ->
              solve(call, superspace, solve(call, superspace, call.argument(0), true), false);
          case "QSUSY", "QSUSYBar", "DSUSY", "DSUSYBar" ->
              differentiate(call, superspace.read(call.argument(0)));
          case "DeltaSUSY" ->
              readable(
                  session,
                  new Variation(session, superspace, call.argument(1)).of(call.argument(0)));
          case "GrassmannExpand" -> readable(session, superspace.read(call.argument(0)).series());
          case "ToGrassmannBasis" ->
              lagrangians.inWeylBasis(
                  session, session.evaluate(superspace.read(call.argument(0)).series()), true);
          case "SF2Components" -> {
            Superfunction function = superspace.read(call.argument(0));
            yield list(
                readable(session, function.series()),
                list(
                    Arrays.stream(DEGREES)
                        .map(degrees -> component(session, function, degrees, Optional.empty()))
                        .toList()));
          }
          default ->
              component(
                  session,
                  superspace.read(call.argument(0)),
                  DEGREES[COMPONENTS.indexOf(name)],
                  call.arguments().stream().skip(1).findFirst());
        });
  }

  private static Expr differentiate(Invocation call, Superfunction function) {
    boolean dotted = call.name().endsWith("Bar");
    Superfunction result =
        call.name().startsWith("Q")
            ? function.supercharge(dotted, call.argument(1))
            : function.superderivative(dotted, call.argument(1));
    return call("Tonc", result.series());
  }

  private Expr solve(Invocation call, Superspace superspace, Expr lagrangian, boolean vectors) {
    return readable(
        call.session(),
        new AuxiliaryFields(call.session(), superspace)
            .eliminate(lagrangian, field -> (field.kind() == Superfield.Kind.VECTOR) == vectors));
  }

  private Expr readable(Session session, Expr expression) {
    return lagrangians.inWeylBasis(session, session.evaluate(expression), false);
  }

  /**
   * The lower-index χ, ξ-bar or v in θχ, θ-bar ξ-bar or θσ^μθ-bar v_μ, which θθ and θ-bar θ-bar may
   * multiply.
   */
  private Expr component(
      Session session, Superfunction function, int[] degrees, Optional<Expr> index) {
    if (degrees[0] == 1 && degrees[1] == 1) {
      Expr alpha = session.unique("a");
      Expr dot = session.unique("a");
      return readable(
          session,
          times(
              Rational.HALF,
              call("sibar", index.orElse(symbol("mu")), dot, alpha),
              function.coefficient(1, 1, alpha, dot)));
    }
    return readable(
        session,
        times(
            integer(degrees[1] == 1 ? -1 : 1),
            function.coefficient(
                degrees[0],
                degrees[1],
                index.orElse(symbol("alpha")),
                index.orElse(symbol("alphadot")))));
  }
}
