package org.feynix.rge.internal.running;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.Model;
import org.feynix.api.model.ModelService;
import org.feynix.api.model.Variable;
import org.feynix.api.rge.Coupling;
import org.feynix.api.rge.Trajectory;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Finds the inputs for which a model's couplings have their values at the end of a trajectory.
 * Where no inputs give all, the couplings of lower dimension have their way first, and then the
 * larger.
 */
public final class InputFit {
  private static final double SOLVED = 1e-10;
  private static final double NOTICEABLE = 1e-7;
  private static final int MOST_ITERATIONS = 60;

  /** A formula that is to have a value, up to a small part of {@code scale}. */
  private record Goal(Trajectory.Track track, Expr formula, double scale, Set<Expr> inputs) {}

  private final Session session;
  private final Model model;
  private final Map<Expr, Set<Expr>> dependencies = new HashMap<>();

  private InputFit(Session session) {
    this.session = session;
    this.model = ModelService.current(session);
  }

  /** The inputs that change. The values that they do not give are reported. */
  public static Map<Expr, Double> of(Session session, Trajectory trajectory) {
    if (trajectory.pole().isPresent()) {
      throw new FeynixException("a Landau pole comes before the new scale, which so has no inputs");
    }
    return new InputFit(session).fit(trajectory);
  }

  private Map<Expr, Double> fit(Trajectory trajectory) {
    Map<Symbol, Double> scales = new HashMap<>();
    for (Trajectory.Track track : trajectory.tracks()) {
      scales.merge(track.coupling().symbol(), track.last().abs(), Math::max);
    }
    List<Goal> goals = new ArrayList<>();
    for (Trajectory.Track track : trajectory.tracks()) {
      Coupling coupling = track.coupling();
      Expr formula =
          coupling.generated().isPresent() ? Rational.ZERO : coupling.entries().get(track.entry());
      double largest = scales.getOrDefault(coupling.symbol(), 0.0);
      double scale = Math.max(track.last().abs(), 1e-4 * largest);
      goals.add(new Goal(track, formula, scale > 0 ? scale : 1, inputs(formula)));
    }
    goals.sort(
        Comparator.comparingInt((Goal goal) -> goal.track().coupling().kind().dimension())
            .thenComparingDouble(goal -> -goal.track().last().abs()));
    Map<Expr, Double> point = new LinkedHashMap<>();
    List<Goal> met = new ArrayList<>();
    for (Goal goal : goals) {
      // Inputs that nothing has claimed yet are tried alone, which cannot upset what is met.
      List<Expr> own = goal.inputs().stream().filter(input -> !point.containsKey(input)).toList();
      List<Goal> linked = linked(goal, met);
      List<Expr> all = linked.stream().flatMap(one -> one.inputs().stream()).distinct().toList();
      Optional<Map<Expr, Double>> solved =
          solve(List.of(goal), own, point).or(() -> solve(linked, all, point));
      solved.ifPresent(point::putAll);
      if (solved.isPresent()) met.add(goal);
    }
    Formulas values = at(point);
    List<String> missed =
        goals.stream()
            .filter(
                goal ->
                    !(values.evaluate(goal.formula()).minus(goal.track().last()).abs()
                        <= NOTICEABLE * goal.scale()))
            .map(goal -> goal.track().name())
            .toList();
    if (!missed.isEmpty()) {
      session
          .reporter()
          .departure(
              null,
              "no inputs of the model give the new values of "
                  + String.join(", ", missed)
                  + ", so the card does not have these");
    }
    return point;
  }

  /** A goal, with those that share inputs with it, however indirectly. */
  private static List<Goal> linked(Goal goal, List<Goal> met) {
    List<Goal> linked = new ArrayList<>(List.of(goal));
    List<Goal> others = new ArrayList<>(met);
    for (int i = 0; i < linked.size(); i++) {
      Set<Expr> inputs = linked.get(i).inputs();
      Predicate<Goal> shares = other -> !Collections.disjoint(inputs, other.inputs());
      others.stream().filter(shares).forEach(linked::add);
      others.removeIf(shares);
    }
    return linked;
  }

  /** What a leaf of a formula stands for; an input stands for itself. */
  private Expr meaning(Expr leaf) {
    Variable variable = model.variables().get(leaf);
    if (variable == null) return model.resolve(leaf).orElseGet(() -> model.value(leaf).toExpr());
    return variable.isInput() ? leaf : variable.value();
  }

  private Set<Expr> inputs(Expr formula) {
    Set<Expr> inputs = dependencies.get(formula);
    if (inputs != null) return inputs;
    inputs = new LinkedHashSet<>();
    for (Expr leaf : Formulas.leaves(formula)) {
      Expr meaning = meaning(leaf);
      inputs.addAll(meaning.equals(leaf) ? Set.of(leaf) : inputs(meaning));
    }
    dependencies.put(formula, inputs);
    return inputs;
  }

  private Formulas at(Map<Expr, Double> point) {
    Map<Expr, Complex> known = new HashMap<>();
    return new Formulas(leaf -> value(leaf, point, known), 0);
  }

  private Complex value(Expr leaf, Map<Expr, Double> point, Map<Expr, Complex> known) {
    Double given = point.get(leaf);
    Complex value = given == null ? known.get(leaf) : Complex.of(given);
    if (value == null) {
      Expr meaning = meaning(leaf);
      value =
          meaning.equals(leaf)
              ? model.value(leaf)
              : new Formulas(inner -> value(inner, point, known), 0).evaluate(meaning);
      // A real parameter has no imaginary value, even where its square would do.
      Variable variable = model.variables().get(leaf);
      if (variable != null && !variable.complex() && Math.abs(value.im()) > SOLVED * value.abs()) {
        value = Complex.of(Double.NaN);
      }
      known.put(leaf, value);
    }
    return value;
  }

  private double[] residuals(List<Goal> goals, Map<Expr, Double> point) {
    Formulas values = at(point);
    double[] residuals = new double[2 * goals.size()];
    for (int i = 0; i < goals.size(); i++) {
      Goal goal = goals.get(i);
      Complex miss = values.evaluate(goal.formula()).minus(goal.track().last());
      residuals[2 * i] = miss.re() / goal.scale();
      residuals[2 * i + 1] = miss.im() / goal.scale();
    }
    return residuals;
  }

  private static double norm(double[] vector) {
    return MatrixUtils.createRealVector(vector).getNorm();
  }

  /** Damped steps of Gauss and Newton, each with the least relative change of the inputs. */
  private Optional<Map<Expr, Double>> solve(
      List<Goal> goals, List<Expr> inputs, Map<Expr, Double> start) {
    Map<Expr, Double> point = new LinkedHashMap<>(start);
    inputs.forEach(input -> point.putIfAbsent(input, model.value(input).re()));
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      session.checkpoint();
      double[] residuals = residuals(goals, point);
      double miss = norm(residuals);
      if (miss < SOLVED) return Optional.of(point);
      double[] step = step(goals, inputs, point, residuals);
      boolean improved = false;
      for (double length = 1; step.length > 0 && !improved && length > 1e-4; length /= 2) {
        Map<Expr, Double> trial = new LinkedHashMap<>(point);
        for (int k = 0; k < step.length; k++) {
          trial.merge(inputs.get(k), -length * step[k], Double::sum);
        }
        improved = norm(residuals(goals, trial)) < miss * (1 - length / 10);
        if (improved) point.putAll(trial);
      }
      if (!improved) break;
    }
    return Optional.empty();
  }

  /** None where the derivatives are not finite. */
  private double[] step(
      List<Goal> goals, List<Expr> inputs, Map<Expr, Double> point, double[] residuals) {
    double[][] jacobian = new double[residuals.length][inputs.size()];
    double[] units = new double[inputs.size()];
    for (int k = 0; k < units.length; k++) {
      Expr input = inputs.get(k);
      double present = point.getOrDefault(input, 0.0);
      double natural =
          goals.stream()
              .filter(goal -> goal.inputs().contains(input))
              .mapToDouble(Goal::scale)
              .min()
              .orElseThrow();
      units[k] = Math.abs(present) > 1e-6 * natural ? Math.abs(present) : natural;
      Map<Expr, Double> moved = new HashMap<>(point);
      double shift = 1e-5 * units[k];
      moved.put(input, present + shift);
      double[] above = residuals(goals, moved);
      moved.put(input, present - shift);
      double[] below = residuals(goals, moved);
      for (int row = 0; row < residuals.length; row++) {
        jacobian[row][k] = (above[row] - below[row]) / 2e-5;
        if (!Double.isFinite(jacobian[row][k])) return new double[0];
      }
    }
    if (inputs.isEmpty()) return units;
    // What is singular up to the error of the differences is taken to be so.
    SingularValueDecomposition svd =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(jacobian));
    double[] along = svd.getUT().operate(residuals);
    double[] singular = svd.getSingularValues();
    for (int i = 0; i < along.length; i++) {
      along[i] = singular[i] > 1e-8 * singular[0] ? along[i] / singular[i] : 0;
    }
    double[] step = svd.getV().operate(along);
    for (int k = 0; k < step.length; k++) step[k] *= units[k];
    return step;
  }
}
