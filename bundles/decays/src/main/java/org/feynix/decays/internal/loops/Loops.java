package org.feynix.decays.internal.loops;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.plus;
import static org.feynix.api.expr.Exprs.power;
import static org.feynix.api.expr.Exprs.symbol;
import static org.feynix.api.expr.Exprs.times;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.feynix.api.Reporter;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.InteractionOrder;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.vertex.Decay;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * The vertices that one loop gives each neutral scalar with two gluons, or with a photon and a
 * neutral vector, for legs on their mass shells. Their couplings are formulas in the model's
 * variables and in further ones. Once built, it is safe for concurrent use.
 */
public final class Loops {
  private static final Expr LOOP_FACTOR =
      times(Rational.of(1, 16), power(symbol("Pi"), integer(-2)));

  private final Model model;
  private final Corners corners;
  private final Omissions omissions = new Omissions();
  private final Definitions definitions = new Definitions();
  private final List<Operators> operators = new ArrayList<>();
  private final Map<String, InteractionOrder> orders = new LinkedHashMap<>();
  private final Map<Leg, Scalar> strongCouplings = new LinkedHashMap<>();
  private final Map<Expr, Variable> variables;

  /**
   * The loops of these vertices, whose legs have definite flavours. Those of four and five legs are
   * needed only to name the loops that higher operators close.
   */
  public Loops(Model model, List<Vertex> vertices) {
    this.model = model;
    corners = new Corners(model, vertices);
    Diagrams diagrams = new Diagrams(model, vertices, corners, omissions);
    LoopFunctions functions = new LoopFunctions(model, definitions);
    for (Channel channel : channels()) {
      add(channel, diagrams.of(channel), functions);
      if (channel.isColoured()) {
        diagrams
            .strongCoupling(channel.gauge())
            .ifPresent(g -> strongCouplings.put(channel.gauge(), g));
      }
    }
    variables =
        definitions.behind(
            operators.stream()
                .flatMap(operator -> Stream.of(operator.even().toExpr(), operator.odd().toExpr()))
                .toList());
  }

  private List<Channel> channels() {
    List<Leg> neutral =
        Leg.particlesOf(model).stream()
            .filter(leg -> Corners.isPhysical(leg) && !corners.eaten().containsKey(leg))
            .flatMap(leg -> Stream.of(leg, leg.conjugate()).distinct())
            .filter(leg -> leg.field().colour() == 1 || leg.field().colour() == 8)
            .toList();
    List<Leg> vectors =
        neutral.stream().filter(leg -> leg.field().kind() == FieldKind.VECTOR).toList();
    List<Leg> gauges =
        vectors.stream()
            .filter(leg -> Corners.isMassless(leg) && leg.field().selfConjugate())
            .toList();
    List<Channel> channels = new ArrayList<>();
    for (Leg scalar : neutral) {
      if (scalar.field().kind() != FieldKind.SCALAR) continue;
      for (Leg gauge : gauges) {
        for (Leg vector : vectors) {
          Channel channel = new Channel(gauge, vector, scalar);
          if (!gauges.subList(0, gauges.indexOf(gauge)).contains(vector) && isNeutral(channel)) {
            channels.add(channel);
          }
        }
      }
    }
    return channels;
  }

  private boolean isNeutral(Channel channel) {
    if (channel.legs().stream().filter(leg -> leg.field().colour() > 1).count() == 1) return false;
    return Stream.of(channel.scalar(), channel.vector())
        .allMatch(
            leg ->
                !corners.isCharged(leg)
                    && (leg.field().selfConjugate() || !hasCharge(leg, channel.gauge())));
  }

  private boolean hasCharge(Leg leg, Leg gauge) {
    return gauge.field().colour() == 1
        && corners.columns(gauge, leg).contains(leg)
        && !corners.at(gauge, leg, leg).isRounding(model);
  }

  private void add(Channel channel, List<Diagrams.Loop> loops, LoopFunctions functions) {
    String name = channel.scalar().symbol() + channel.vector().symbol() + channel.gauge().symbol();
    List<Expr> even = new ArrayList<>();
    List<Expr> odd = new ArrayList<>();
    Optional<Scalar> charge = Optional.empty();
    for (Diagrams.Loop loop : loops) {
      Triangle triangle = new Triangle(model, functions, channel, loop.i(), loop.j(), loop.paths());
      String own =
          name
              + "_"
              + loop.i().particle().symbol()
              + (loop.i().equals(loop.j()) ? "" : "_" + loop.j().particle().symbol());
      even.add(share("lpEven" + own, triangle.even()));
      odd.add(share("lpOdd" + own, triangle.odd()));
      charge =
          charge.or(
              () ->
                  loop.paths().stream()
                      .map(Triangle.Path::charge)
                      .filter(coupling -> !coupling.isZero())
                      .findFirst());
    }
    if (plus(even).equals(Rational.ZERO) && plus(odd).equals(Rational.ZERO)) return;
    Map<String, Rational> powers = new TreeMap<>(model.orders(charge.orElseThrow().toExpr()));
    powers.replaceAll((order, power) -> power.plus(power));
    powers.put(order(channel), Rational.ONE);
    operators.add(
        new Operators(
            channel, total("loopEven" + name, even, powers), total("loopOdd" + name, odd, powers)));
  }

  private Expr share(String name, Expr value) {
    return value.equals(Rational.ZERO) ? value : definitions.complex(name, value);
  }

  private Scalar total(String name, List<Expr> shares, Map<String, Rational> powers) {
    return plus(shares).equals(Rational.ZERO)
        ? Scalar.ZERO
        : Scalar.atom(definitions.coupling(name, times(LOOP_FACTOR, plus(shares)), powers), false);
  }

  /** The order stands for the scalar's own coupling, and weighs as much as QED. */
  private String order(Channel channel) {
    String name =
        channel.isColoured() ? "LOOPG" : Corners.isMassless(channel.vector()) ? "LOOPA" : "LOOPZ";
    List<String> declared = model.interactionOrders().stream().map(InteractionOrder::name).toList();
    while (declared.contains(name)) name += "X";
    int weight =
        declared.contains("QED")
            ? model.interactionOrders().get(declared.indexOf("QED")).hierarchy()
            : 1;
    orders.putIfAbsent(name, new InteractionOrder(name, weight, OptionalInt.empty()));
    return name;
  }

  /** The model with the further variables. */
  public Model model() {
    return model.with(List.copyOf(variables.values()));
  }

  /** An order for each kind of vertex. */
  public List<InteractionOrder> orders() {
    return List.copyOf(orders.values());
  }

  /** The values of formulas that may have the further variables, given those of the model's own. */
  public Function<Expr, Complex> at(Function<Expr, Complex> values) {
    Function<Expr, Complex> extended = Definitions.evaluator(variables, values)::evaluate;
    return formula -> (formula.contains(variables::containsKey) ? extended : values).apply(formula);
  }

  /** The cubic vertices, each with the terms that the model has for the same legs. */
  public List<Vertex> vertices() {
    return operators.stream()
        .map(
            operator -> {
              List<Vertex.Term> terms = new ArrayList<>(operator.cubic().terms());
              tree(operator.channel()).ifPresent(tree -> terms.addAll(tree.terms()));
              return new Vertex(operator.channel().legs(), terms);
            })
        .toList();
  }

  /**
   * The channels of the tree level, with those of {@link #vertices} added or put in their place.
   *
   * @param widths gives the channels of a vertex
   */
  public List<Decay> decays(List<Decay> tree, Function<Vertex, List<Decay>> widths) {
    Map<List<Object>, Decay> decays = new LinkedHashMap<>();
    Stream.concat(tree.stream(), vertices().stream().map(widths).flatMap(List::stream))
        .forEach(
            decay ->
                decays.put(
                    List.of(decay.parent(), Set.copyOf(List.of(decay.first(), decay.second()))),
                    decay));
    return List.copyOf(decays.values());
  }

  /** Whether loops contribute to a decay. */
  public boolean changes(Leg parent, List<Leg> products) {
    Set<Leg> legs = new HashSet<>(products.stream().map(Leg::conjugate).toList());
    legs.add(parent);
    return operators.stream().anyMatch(one -> Set.copyOf(one.channel().legs()).equals(legs));
  }

  private Optional<Vertex> tree(Channel channel) {
    return corners.vertex(channel.scalar(), channel.gauge(), channel.vector());
  }

  /** Numerical mixing matrices leave a trace of h V·V where gauge invariance forbids it. */
  private boolean hasOwnVertex(Channel channel) {
    return tree(channel).isPresent()
        && !corners.at(channel.scalar(), channel.gauge(), channel.vector()).isRounding(model);
  }

  /** What the loops alone add to the Feynman rules, with the gluons of gauge invariance. */
  public List<Vertex> rules(Reporter reporter) {
    List<Vertex> rules = new ArrayList<>();
    for (Operators operator : operators) {
      rules.add(operator.cubic());
      Scalar g = strongCouplings.get(operator.channel().gauge());
      if (g != null) {
        rules.addAll(operator.completion(g));
      } else if (operator.channel().isColoured()) {
        reporter.warn(
            null,
            operator.channel()
                + " gets no vertices with further gluons, as the Lagrangian has none of three"
                + " gluons");
      }
    }
    return rules;
  }

  /** Names the loops that are left out, and the vertices of the model that loops are added to. */
  public void report(Reporter reporter) {
    omissions.messages().forEach(message -> reporter.warn(null, message));
    corners
        .eaten()
        .forEach(
            (scalar, vector) -> {
              if (scalar.anti()) return;
              reporter.departure(
                  null,
                  scalar
                      + " couples as the Goldstone boson of "
                      + vector
                      + ", whose loops include it; declare it with the option Goldstone");
            });
    List<String> both =
        operators.stream()
            .map(Operators::channel)
            .filter(channel -> !channel.scalar().anti() && hasOwnVertex(channel))
            .map(Channel::toString)
            .toList();
    if (!both.isEmpty()) {
      reporter.note(
          "the loops are added to the model's own vertex of "
              + String.join(", ", both)
              + "; a loop that it stands for counts twice");
    }
  }
}
