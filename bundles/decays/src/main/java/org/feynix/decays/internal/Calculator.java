package org.feynix.decays.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.feynix.api.FeynixException;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.api.amplitude.ThreeBodyService;
import org.feynix.api.decay.DecayTable;
import org.feynix.api.decay.WidthCalculator;
import org.feynix.api.decay.WidthOptions;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;
import org.feynix.decays.internal.loops.Loops;

/** Joins the kinds of decays into tables. */
final class Calculator implements WidthCalculator {
  /** The change of a width from which an option matters. */
  private static final double MATTERS = 0.01;

  /** The width, in units of the mass, below which a particle is searched for contact vertices. */
  private static final double NARROW = 1e-8;

  private final Session session;
  private final Model model;
  private final List<Vertex> vertices;
  private final List<Decay> formulas;
  private final WidthOptions options;
  private final Optional<ThreeBody> threeBody;
  private final Optional<Induced> induced;
  private final TwoBody present;
  private final Function<List<FieldClass>, List<Vertex>> contacts;

  /** The loops, and all two-body channels with them. */
  private record Induced(Loops loops, List<Decay> decays) {}

  /** {@code contacts} gives the four-leg vertices that the others lack, without some fields. */
  Calculator(
      Session session,
      List<Vertex> vertices,
      List<Decay> formulas,
      WidthOptions options,
      Optional<ThreeBodyService> amplitudes,
      Function<List<FieldClass>, List<Vertex>> contacts) {
    this.contacts = contacts;
    this.session = session;
    this.model = ModelService.current(session);
    this.vertices = vertices;
    this.formulas = formulas;
    this.options = options;
    induced = options.loops() ? Optional.of(induce()) : Optional.empty();
    induced.ifPresent(found -> found.loops().report(session.reporter()));
    present = point(induced, model::value);
    threeBody =
        amplitudes.map(service -> new ThreeBody(session, service, vertices, options.bound()));
  }

  private Induced induce() {
    Loops loops = new Loops(model, vertices);
    Widths widths = new Widths(model);
    return new Induced(
        loops, loops.decays(formulas, vertex -> widths.of(vertex, leg -> !leg.anti())));
  }

  private TwoBody point(Optional<Induced> added, Function<Expr, Complex> values) {
    TwoBody tree = new TwoBody(model, formulas, values);
    return added
        .map(found -> new TwoBody(model, found.decays(), found.loops().at(values), tree))
        .orElse(tree);
  }

  @Override
  public List<Decay> formulas() {
    return formulas;
  }

  @Override
  public String formatCard(List<DecayTable> tables) {
    return DecayBlocks.format(tables, options.threeBody(), options.loops());
  }

  @Override
  public List<DecayTable> tables(Predicate<Leg> parents) {
    List<DecayTable> tables = compute(parents);
    advise(parents, "--three-body", "--loops");
    return tables;
  }

  /** Whether the channel is one of the {@link #formulas}. */
  boolean hasFormula(Leg parent, DecayTable.Channel channel) {
    return channel.products().size() == 2
        && induced.filter(found -> found.loops().changes(parent, channel.products())).isEmpty();
  }

  List<DecayTable> compute(Predicate<Leg> parents) {
    return tables(present, parents, session.reporter(), session.threads());
  }

  @Override
  public List<DecayTable> tablesAt(
      Function<Expr, Complex> values, Predicate<Leg> parents, Reporter reporter) {
    return tables(point(induced, values), parents, reporter, 1);
  }

  private List<Leg> particles(Predicate<Leg> parents) {
    return Leg.particlesOf(model).stream().filter(Widths::isObservable).filter(parents).toList();
  }

  private List<DecayTable> tables(
      TwoBody point, Predicate<Leg> parents, Reporter reporter, int threads) {
    List<Leg> particles = particles(parents);
    Map<Leg, List<DecayTable.Channel>> channels = new LinkedHashMap<>();
    particles.forEach(leg -> channels.put(leg, new ArrayList<>(point.table(leg).channels())));
    threeBody.ifPresent(decays -> decays.addTo(channels, point, reporter, threads));
    Set<Leg> listed = Set.copyOf(point.parents());
    List<DecayTable> tables =
        channels.entrySet().stream()
            .filter(entry -> !entry.getValue().isEmpty() || listed.contains(entry.getKey()))
            .map(
                entry ->
                    new DecayTable(
                        entry.getKey(), point.table(entry.getKey()).mass(), entry.getValue()))
            .toList();
    Hadrons.warn(tables, point, reporter);
    return tables;
  }

  /** Names the particles for which the options that are off would matter, with these names. */
  void advise(Predicate<Leg> parents, String threeBodyName, String loopsName) {
    if (!options.threeBody()) {
      note("Three-body decays (" + threeBodyName + ")", parents, changeByThreeBodies(parents));
    }
    if (!options.loops()) {
      note("Loop-induced decays (" + loopsName + ")", parents, changeByLoops());
    }
  }

  /** Contact vertices take long to derive, so only those are that a narrow particle could use. */
  private ToDoubleFunction<Leg> changeByThreeBodies(Predicate<Leg> parents) {
    try {
      Prospects exchanges = new Prospects(model, vertices, present);
      double heaviest =
          particles(parents).stream()
              .filter(leg -> matters(leg, any -> MATTERS * NARROW * present.mass(leg)))
              .filter(leg -> !matters(leg, exchanges::width))
              .mapToDouble(present::mass)
              .max()
              .orElse(0);
      if (heaviest == 0) return exchanges::width;
      List<FieldClass> absent =
          model.classes().values().stream()
              .filter(FieldClass::physical)
              .filter(
                  field ->
                      Leg.membersOf(field).stream()
                          .allMatch(
                              leg -> !Widths.isObservable(leg) || present.mass(leg) > heaviest))
              .toList();
      Prospects direct = new Prospects(model, contacts.apply(absent), present);
      return parent -> exchanges.width(parent) + direct.width(parent);
    } catch (FeynixException unknown) {
      // It is reported when three-body decays are asked for.
      return parent -> 0;
    }
  }

  private ToDoubleFunction<Leg> changeByLoops() {
    try {
      TwoBody with = point(Optional.of(induce()), model::value);
      return parent -> Math.abs(with.total(parent) - present.total(parent));
    } catch (FeynixException unknown) {
      // It is reported when loops are asked for.
      return parent -> 0;
    }
  }

  private boolean matters(Leg parent, ToDoubleFunction<Leg> change) {
    try {
      return change.applyAsDouble(parent) > MATTERS * present.total(parent);
    } catch (FeynixException unknown) {
      // A width without a value is reported where it is asked for.
      return false;
    }
  }

  private void note(String decays, Predicate<Leg> parents, ToDoubleFunction<Leg> change) {
    List<String> names =
        particles(parents).stream().filter(leg -> matters(leg, change)).map(Leg::name).toList();
    if (names.isEmpty()) return;
    session.reporter().note(decays + " may matter for " + String.join(", ", names));
  }
}
