package org.feynix.decays.internal;

import static org.feynix.api.expr.Exprs.integer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.amplitude.ThreeBodyService;
import org.feynix.api.decay.WidthCalculator;
import org.feynix.api.decay.WidthOptions;
import org.feynix.api.decay.WidthService;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.DecayService;
import org.feynix.api.vertex.Vertex;
import org.feynix.api.vertex.VertexService;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The width service. */
@Component
public final class Calculators implements WidthService {
  private final BundleContext context;
  private final DecayService decays;
  private final VertexService rules;

  @Activate
  public Calculators(
      BundleContext context, @Reference DecayService decays, @Reference VertexService rules) {
    this.context = context;
    this.decays = decays;
    this.rules = rules;
  }

  @Override
  public WidthCalculator prepare(Session session, Expr lagrangian, WidthOptions options) {
    return prepare(session, lagrangian, options, Map.of());
  }

  /** {@code further} has options of {@code FeynmanRules}. */
  Calculator prepare(
      Session session, Expr lagrangian, WidthOptions options, Map<String, Expr> further) {

    Model model = ModelService.current(session);
    Map<String, Expr> selection = new HashMap<>(further);
    selection.put("FlavorExpand", Exprs.TRUE);
    // Vertices of up to five legs close loops, which must at least be named.
    selection.put("MaxParticles", integer(options.loops() ? 5 : options.threeBody() ? 4 : 3));
    List<Vertex> vertices = rules.derive(session, lagrangian, selection);
    return new Calculator(
        session,
        vertices,
        decays.decays(model, vertices, session.reporter()),
        options,
        options.threeBody() ? Optional.of(amplitudes()) : Optional.empty(),
        absent -> options.loops() ? List.of() : contacts(session, lagrangian, absent));
  }

  /** The vertices of four legs that have none of these fields. */
  private List<Vertex> contacts(Session session, Expr lagrangian, List<FieldClass> absent) {
    return rules.derive(
        session,
        lagrangian,
        Map.of(
            "FlavorExpand", Exprs.TRUE,
            "MinParticles", integer(4),
            "MaxParticles", integer(4),
            "ConservedQuantumNumbers", Exprs.FALSE,
            "Free", Exprs.list(absent.stream().map(field -> Exprs.symbol(field.name())).toList())));
  }

  /** Looked up late, so that two-body widths neither need nor start that bundle. */
  private ThreeBodyService amplitudes() {
    return Optional.ofNullable(context.getServiceReference(ThreeBodyService.class))
        .map(context::getService)
        .orElseThrow(
            () ->
                new FeynixException(
                    "three-body widths need the bundle org.feynix.amplitudes, which is not"
                        + " installed"));
  }
}
