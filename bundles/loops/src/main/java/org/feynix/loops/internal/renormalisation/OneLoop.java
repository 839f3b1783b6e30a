package org.feynix.loops.internal.renormalisation;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.model.InteractionOrder;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.loops.internal.diagrams.Correction;
import org.feynix.loops.internal.diagrams.Loops;
import org.feynix.loops.internal.integrals.Definitions;
import org.feynix.loops.internal.parameters.Partials;
import org.feynix.loops.internal.scheme.Constants;
import org.feynix.loops.internal.scheme.Scheme;
import org.feynix.loops.internal.scheme.Theory;
import org.feynix.loops.internal.vertices.Legs;
import org.feynix.loops.internal.vertices.NormalForms;
import org.feynix.loops.internal.vertices.VertexTable;

/** Renormalises a theory at one loop. */
public final class OneLoop {
  private OneLoop() {}

  /**
   * The UV and R2 counterterms. Poles that the Lagrangian cannot absorb are reported.
   *
   * @throws FeynixException if a loop needs more than a renormalisable theory in Feynman gauge
   */
  public static Counterterms counterterms(Session session, Theory theory, Scheme scheme) {
    Model model = theory.model();
    Constants choice = scheme.constants();
    Reporter reporter = session.reporter();
    NormalForms forms = new NormalForms();
    List<Correction> loops = Loops.of(session, theory, scheme, forms);
    FreeFields.check(theory, choice, forms, reporter);
    Partials partials = new Partials(model);
    Variation variation = new Variation(theory, forms, partials);
    Definitions names = new Definitions(model);
    OnShell onShell = new OnShell(model, scheme, variation, names);
    Map<Constant, Change> fixed = onShell.solve(loops);
    Map<Expr, Change> masses = onShell.masses();
    Map<List<Leg>, Correction> functions = functions(loops, variation, scheme);

    Parameters parameters = new Parameters(model, choice, partials, names, masses);
    if (!scheme.minimal()) {
      GaugeCouplings couplings = new GaugeCouplings(variation, parameters, names, fixed, functions);
      List<Scheme.ZeroMomentum> conditions =
          choice.massesOnly()
              ? List.of()
              : scheme.zeroMomentum().orElseGet(() -> couplings.usual(model, reporter));
      parameters.switchMasses(
          conditions.stream().map(Scheme.ZeroMomentum::input).collect(Collectors.toSet()),
          reporter);
      conditions.forEach(couplings::fix);
      parameters.reportUnequal(reporter);
      onShell.degeneracies().report(reporter);
    }

    PoleCheck check = new PoleCheck(choice, variation, fixed, masses, parameters.dependence());
    Assembly assembly =
        new Assembly(
            variation.table(),
            constant ->
                scheme.minimal()
                    ? Change.NONE
                    : constant instanceof Constant.Parameter parameter
                        ? parameters.of(parameter.variable())
                        : fixed.getOrDefault(constant, Change.NONE));
    int done = 0;
    for (Correction function : functions.values()) {
      session.checkpoint();
      List<Leg> legs = function.legs();
      boolean renormalised = choice.fourScalars() || !Legs.areFourScalars(legs);
      Map<Constant, List<Vertex.Term>> form = renormalised ? variation.of(legs) : Map.of();
      if (renormalised && (!scheme.qcdOnly() || legs.stream().anyMatch(Legs::isColoured))) {
        check.check(function, form);
      }
      if (legs.size() > 1) assembly.add(function, form);
      reporter.progress("Renormalising", ++done, functions.size());
    }
    check.report(reporter);
    return assembly.result(
        scheme.qcdOnly()
            ? List.of(Loops.STRONG)
            : model.interactionOrders().stream().map(InteractionOrder::name).toList(),
        names);
  }

  /**
   * Every function that has a loop or a constant. Those of the Lagrangian come before others with
   * as many legs, so that a contradiction is found in the term that is missing.
   */
  private static Map<List<Leg>, Correction> functions(
      List<Correction> loops, Variation variation, Scheme scheme) {
    VertexTable table = variation.table();
    Map<List<Leg>, Correction> functions =
        new TreeMap<>(
            Comparator.<List<Leg>>comparingInt(List::size)
                .thenComparing(legs -> !table.legs().contains(legs))
                .thenComparing(table::compare));
    for (List<Leg> legs : variation.vertices()) {
      if (scheme.fourScalars() || !Legs.areFourScalars(legs)) {
        functions.put(legs, Correction.none(legs));
      }
    }
    for (Correction loop : loops) functions.put(loop.legs(), loop);
    return functions;
  }

  /**
   * The first-order change of the renormalised vertices. It is linear in {@code FR$deltaZ[{bare,
   * renormalised}, {{}}]}, which for fermions has "L" or "R" too, in {@code FR$delta[{parameter},
   * {}]} and in {@code FR$deltat[field]}.
   */
  public static List<Vertex> withConstants(Theory theory, Constants constants) {
    return Placeholders.of(theory, constants);
  }
}
