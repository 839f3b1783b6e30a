package org.feynix.rge.internal.running;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Complex;
import org.feynix.api.rge.Coupling;
import org.feynix.api.rge.Equations;
import org.feynix.api.rge.Trajectory;
import org.feynix.rge.internal.formula.Flow;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/** Integrates equations in t = ln μ, by the method of Dormand and Prince of order 8. */
public final class Integration {
  private static final double RELATIVE_ERROR = 1e-11;
  private static final double ABSOLUTE_ERROR = 1e-14;
  private static final int SCALES_IN_A_DECADE = 10;
  private static final int FEWEST_INTERVALS = 50;
  private static final int MOST_EVALUATIONS = 200_000;

  /** From a g², y² or λ of this size, the pole is less than 0.1% further. */
  private static final double DIVERGENT = 1e6;

  /**
   * The change of ln x with ln μ by the two-loop term alone that counts as large, for x above 1.
   * The Higgs boson's λ has it at 4.5, a third of the fixed point that hides its Landau pole.
   */
  private static final double LARGE_RATE = 0.25;

  private static final double TWO_LOOPS = Math.pow(4 * Math.PI, 4);

  /** An entry of a coupling, whose real part is at this place of a state. */
  private record Entry(Coupling coupling, int number, int at) {
    boolean isDimensionless() {
      return coupling.kind().dimension() == 0;
    }

    double size(double[] state) {
      return Math.hypot(state[at], state[at + 1]);
    }

    double strength(double[] state) {
      return Math.pow(size(state), coupling.kind() == Coupling.Kind.QUARTIC ? 1 : 2);
    }

    Trajectory.Event event(Trajectory.Kind kind, double time) {
      return new Trajectory.Event(kind, coupling.entryName(number), Math.exp(time));
    }
  }

  private final Session session;
  private final Flow flow;
  private final int loops;
  private final List<Entry> entries = new ArrayList<>();
  private final List<ODEStateInterpolator> steps = new ArrayList<>();

  private Integration(Session session, Equations equations) {
    this.session = session;
    this.flow = new Flow(equations);
    this.loops = equations.loops();
    for (int i = 0; i < equations.functions().size(); i++) {
      Coupling coupling = equations.functions().get(i).coupling();
      for (int entry = 0; entry < coupling.values().size(); entry++) {
        if (!coupling.values().get(entry).isFinite()) {
          throw new FeynixException(coupling.entryName(entry) + " is not finite at the inputs");
        }
        entries.add(new Entry(coupling, entry, flow.offset(i) + 2 * entry));
      }
    }
  }

  /** The trajectory that has the values of the inputs at the scale {@code from}. */
  public static Trajectory of(Session session, Equations equations, double from, double to) {
    if (!(from > 0 && to > 0 && Double.isFinite(from) && Double.isFinite(to))) {
      throw new FeynixException("the scales must be positive, but are " + from + " and " + to);
    }
    return new Integration(session, equations).run(from, to);
  }

  private Trajectory run(double from, double to) {
    double start = Math.log(from);
    double end = Math.log(to);
    if (!entries.isEmpty() && Math.abs(end - start) > RELATIVE_ERROR) solve(start, end);
    List<Trajectory.Event> events = new ArrayList<>();
    double reached =
        steps.isEmpty() ? end : steps.get(steps.size() - 1).getCurrentState().getTime();
    for (Entry entry : entries) {
      if (entry.isDimensionless()) events.addAll(events(entry));
    }
    if (loops > 1) largeTwoLoopTerm().ifPresent(events::add);
    events.sort(Comparator.comparingDouble(event -> Math.abs(Math.log(event.scale()) - start)));
    Optional<Entry> pole = divergent(stateAt(reached));
    pole.ifPresent(entry -> events.add(entry.event(Trajectory.Kind.LANDAU_POLE, reached)));
    int intervals =
        steps.isEmpty()
            ? 0
            : Math.max(
                FEWEST_INTERVALS,
                (int) Math.ceil(SCALES_IN_A_DECADE * Math.abs(reached - start) / Math.log(10)));
    List<Double> scales = new ArrayList<>(List.of(from));
    List<double[]> states = new ArrayList<>(List.of(flow.initial()));
    for (int i = 1; i <= (pole.isPresent() ? intervals - 1 : intervals); i++) {
      double time = start + (reached - start) * i / intervals;
      scales.add(i == intervals ? to : Math.exp(time));
      states.add(stateAt(time));
    }
    return new Trajectory(
        List.copyOf(scales),
        entries.stream()
            .map(
                entry ->
                    new Trajectory.Track(
                        entry.coupling(),
                        entry.number(),
                        states.stream()
                            .map(state -> new Complex(state[entry.at()], state[entry.at() + 1]))
                            .toList()))
            .toList(),
        List.copyOf(events));
  }

  private Optional<Entry> divergent(double[] state) {
    return entries.stream()
        .filter(entry -> entry.isDimensionless() && entry.strength(state) > DIVERGENT)
        .max(Comparator.comparingDouble(entry -> entry.strength(state)));
  }

  private void solve(double start, double end) {
    double[] initial = flow.initial();
    double mass = 0;
    for (Entry entry : entries) {
      if (entry.isDimensionless()) continue;
      mass =
          Math.max(mass, Math.pow(entry.size(initial), 1.0 / entry.coupling().kind().dimension()));
    }
    double[] absolute = new double[initial.length];
    double[] relative = new double[initial.length];
    Arrays.fill(relative, RELATIVE_ERROR);
    for (Entry entry : entries) {
      double unit = Math.pow(mass > 0 ? mass : 1, entry.coupling().kind().dimension());
      Arrays.fill(absolute, entry.at(), entry.at() + 2, ABSOLUTE_ERROR * unit);
    }
    DormandPrince853Integrator solver = new DormandPrince853Integrator(0, 4, absolute, relative);
    solver.setMaxEvaluations(MOST_EVALUATIONS);
    solver.addStepHandler(steps::add);
    solver.addStepEndHandler(
        (state, forward) ->
            divergent(state.getPrimaryState()).isPresent() ? Action.STOP : Action.CONTINUE);
    OrdinaryDifferentialEquation system =
        new OrdinaryDifferentialEquation() {
          @Override
          public int getDimension() {
            return initial.length;
          }

          @Override
          public double[] computeDerivatives(double time, double[] state) {
            session.checkpoint();
            return flow.derivative(state);
          }
        };
    try {
      solver.integrate(system, new ODEState(start, initial), end);
    } catch (MathRuntimeException e) {
      double time =
          steps.isEmpty() ? start : steps.get(steps.size() - 1).getCurrentState().getTime();
      throw new FeynixException(
          null,
          String.format(
              Locale.ROOT,
              "the equations cannot be integrated beyond %.4g GeV, where they are stiff or"
                  + " singular",
              Math.exp(time)),
          e);
    }
  }

  private double[] stateAt(double time) {
    for (int i = 0; i < steps.size(); i++) {
      ODEStateInterpolator step = steps.get(i);
      boolean passed = (step.getCurrentState().getTime() >= time) == step.isForward();
      if (passed || i == steps.size() - 1) return step.getInterpolatedState(time).getPrimaryState();
    }
    return flow.initial();
  }

  /** Where an entry first grows beyond 4π, and until then where a real quartic changes its sign. */
  private List<Trajectory.Event> events(Entry entry) {
    List<Trajectory.Event> events = new ArrayList<>();
    DoubleUnaryOperator excess = time -> entry.size(stateAt(time)) - 4 * Math.PI;
    DoubleUnaryOperator value = time -> stateAt(time)[entry.at()];
    for (ODEStateInterpolator step : steps) {
      double from = step.getPreviousState().getTime();
      double width = step.getCurrentState().getTime() - from;
      // A step is long enough to hold two changes of sign.
      int parts = entry.coupling().kind() == Coupling.Kind.QUARTIC ? 16 : 1;
      double[] before = step.getPreviousState().getPrimaryState();
      for (int part = 1; part <= parts; part++) {
        double a = from + width * (part - 1) / parts;
        double b = from + width * part / parts;
        double[] after =
            (part == parts ? step.getCurrentState() : step.getInterpolatedState(b))
                .getPrimaryState();
        double re = after[entry.at()];
        if (parts > 1
            && before[entry.at()] * re < 0
            && Math.abs(after[entry.at() + 1]) < ABSOLUTE_ERROR
            && Math.abs(before[entry.at()] - re) > ABSOLUTE_ERROR) {
          events.add(
              entry.event(
                  re < 0 ? Trajectory.Kind.TURNS_NEGATIVE : Trajectory.Kind.TURNS_POSITIVE,
                  root(value, a, b)));
        }
        if (entry.size(after) > 4 * Math.PI) {
          double time = entry.size(before) > 4 * Math.PI ? a : root(excess, a, b);
          events.add(entry.event(Trajectory.Kind.EXCEEDS_FOUR_PI, time));
          return events;
        }
        before = after;
      }
    }
    return events;
  }

  /** Where a two-loop term first becomes large. It can hold a coupling below 4π for ever. */
  private Optional<Trajectory.Event> largeTwoLoopTerm() {
    for (ODEStateInterpolator step : steps) {
      double from = step.getPreviousState().getTime();
      double to = step.getCurrentState().getTime();
      double[] state = step.getCurrentState().getPrimaryState();
      double[] term = flow.order(2, state);
      for (Entry entry : entries) {
        if (!entry.isDimensionless() || excess(entry, state, term) <= 0) continue;
        DoubleUnaryOperator excess =
            time -> excess(entry, stateAt(time), flow.order(2, stateAt(time)));
        return Optional.of(
            entry.event(Trajectory.Kind.LARGE_TWO_LOOP_TERM, root(excess, from, to)));
      }
    }
    return Optional.empty();
  }

  private static double excess(Entry entry, double[] state, double[] term) {
    double size = entry.size(state);
    return Math.min(size - 1, entry.size(term) / TWO_LOOPS - LARGE_RATE * size);
  }

  private static double root(DoubleUnaryOperator function, double a, double b) {
    if (function.applyAsDouble(a) * function.applyAsDouble(b) >= 0) return a;
    return new BrentSolver(1e-10)
        .solve(1000, function::applyAsDouble, Math.min(a, b), Math.max(a, b));
  }
}
