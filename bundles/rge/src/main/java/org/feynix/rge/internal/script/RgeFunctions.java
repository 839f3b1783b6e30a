package org.feynix.rge.internal.script;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.feynix.api.FeynixException;
import org.feynix.api.Invocation;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Session;
import org.feynix.api.display.Exhibit;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.lagrangian.LagrangianService;
import org.feynix.api.model.ModelService;
import org.feynix.api.rge.BetaFunction;
import org.feynix.api.rge.Coupling;
import org.feynix.api.rge.Equations;
import org.feynix.api.rge.RgeService;
import org.feynix.rge.internal.susy.SusyEquations;
import org.feynix.rge.internal.susy.reading.SusyTheory;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** {@code RGE} and the functions for its parts, each of which gives a list of equations. */
@Component
public final class RgeFunctions implements LanguageFunction {
  private static final String LOOPS = "NLoop";

  /** The arguments of each function in a superfield model, with W for the superpotential. */
  private static final Map<String, List<String>> ARGUMENTS =
      Map.of(
          "RGE", List.of("LSoft", "W"),
          "GaugeCouplingsRGE", List.of("W"),
          "GauginoMassesRGE", List.of("W", "LSoft"),
          "SuperpotentialRGE", List.of("W"),
          "ScaSoftRGE", List.of("LSoft", "W"));

  private final RgeService rges;
  private final LagrangianService lagrangians;

  @Activate
  public RgeFunctions(@Reference RgeService rges, @Reference LagrangianService lagrangians) {
    this.rges = rges;
    this.lagrangians = lagrangians;
  }

  @Override
  public Set<String> names() {
    return ARGUMENTS.keySet();
  }

  @Override
  public boolean isPure(String name) {
    return true;
  }

  @Override
  public Map<String, Expr> defaults(String name) {
    return Map.of(LOOPS, integer(2));
  }

  @Override
  public Optional<Expr> apply(Invocation call) {
    Session session = call.session();
    Expr option = call.options(Set.of(LOOPS)).getOrDefault(LOOPS, integer(2));
    int loops = option.intValue().orElse(0);
    if (loops != 1 && loops != 2) {
      {
        throw new FeynixException("NLoop must be 1 or 2, but is " + option);
      }
    }
    Equations equations;
    Predicate<Coupling> wanted;
    if (call.name().equals("RGE") && call.arguments().size() == 1) {
      equations = rges.derive(session, call.argument(0), loops);
      wanted = coupling -> true;
    } else {
      SusyEquations susy = new SusyEquations(session, theory(call), loops);
      equations = susy.equations();
      wanted =
          coupling ->
              call.name().equals("RGE")
                  || call.name()
                      .equals(
                          susy.sector(coupling.symbol())
                              .map(RgeFunctions::owner)
                              .orElse("GaugeCouplingsRGE"));
    }
    IndexNotation notation = new IndexNotation(session, equations);
    List<BetaFunction> chosen =
        equations.functions().stream()
            .filter(function -> function.coupling().kind() != Coupling.Kind.ROTATION)
            .filter(function -> wanted.test(function.coupling()))
            .toList();
    Expr result = list(chosen.stream().map(notation::equation).toList());
    session.reporter().explain(result, new Exhibit.BetaFunctions(equations, chosen));
    return Optional.of(result);
  }

  private static String owner(SusyTheory.Sector sector) {
    return switch (sector) {
      case GAUGINO_MASSES -> "GauginoMassesRGE";
      case SUPERPOTENTIAL -> "SuperpotentialRGE";
      case SOFT_COUPLINGS, SCALAR_MASSES -> "ScaSoftRGE";
    };
  }

  private SusyTheory theory(Invocation call) {
    if (ModelService.current(call.session()).superfields().isEmpty()) {
      throw new FeynixException(
          call.name() + " with these arguments needs superfields; call RGE[L] with the Lagrangian");
    }
    List<String> expected = ARGUMENTS.getOrDefault(call.name(), List.of());
    if (call.arguments().size() != expected.size()) {
      throw new FeynixException(
          "the call is %s%s, with the superpotential W".formatted(call.name(), expected));
    }
    int soft = expected.indexOf("LSoft");
    return SusyTheory.of(
        call.session(),
        lagrangians,
        call.argument(expected.indexOf("W")),
        soft < 0 ? Rational.ZERO : call.argument(soft));
  }
}
