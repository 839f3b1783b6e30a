package org.feynix.rge.internal.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.rge.BetaFunction;
import org.feynix.api.rge.Coupling;
import org.feynix.api.rge.Equations;
import org.jspecify.annotations.Nullable;

/**
 * The values of beta functions. A state has the real and the imaginary part of each entry of each
 * coupling, in their order. Parts that formulas share are evaluated once.
 */
public final class Flow {
  private static final double LOOP = 1 / (16 * Math.PI * Math.PI);

  /** An operation on earlier steps, whose value is a matrix in a part of the workspace. */
  private record Step(
      String head,
      List<Step> arguments,
      int rows,
      int columns,
      int at,
      @Nullable Contraction contraction) {
    int size() {
      return 2 * rows * columns;
    }
  }

  /** A tensor in a product in index notation. */
  private record Operand(Step step, List<Expr> indices, List<Integer> sizes) {}

  private final Equations equations;
  private final Map<String, Coupling> couplings = new HashMap<>();
  private final Map<List<Object>, Contraction> contractions = new HashMap<>();
  private final Map<List<Object>, Step> products = new HashMap<>();
  private final int[] offsets;
  private final Map<Expr, Step> known = new HashMap<>();
  private final List<Step> steps = new ArrayList<>();
  private final List<List<Step>> results = new ArrayList<>();
  private final Map<Step, Complex> numbers = new HashMap<>();
  private final double[] blank;
  private int used;

  public Flow(Equations equations) {
    this.equations = equations;
    offsets = new int[equations.functions().size() + 1];
    for (int i = 0; i < offsets.length - 1; i++) {
      Coupling coupling = equations.functions().get(i).coupling();
      known.put(coupling.symbol(), place("", coupling.rows(), coupling.columns()));
      couplings.put(coupling.symbol().name(), coupling);
      offsets[i + 1] = used;
    }
    equations.constants().forEach((name, value) -> known.putIfAbsent(name, number(value)));
    for (BetaFunction function : equations.functions()) {
      results.add(function.orders().stream().map(this::compile).toList());
    }
    blank = new double[used];
    numbers.forEach((step, value) -> store(blank, step.at(), value));
  }

  private Step place(String head, int rows, int columns, Step... arguments) {
    return place(new Step(head, List.of(arguments), rows, columns, used, null));
  }

  private Step place(Step step) {
    used += step.size();
    if (!step.head().isEmpty()) steps.add(step);
    return step;
  }

  private Step number(Complex value) {
    Step step = place("", 1, 1);
    numbers.put(step, value);
    return step;
  }

  private Step compile(Expr formula) {
    Step step = known.get(formula);
    if (step == null) {
      step = operation(formula);
      known.put(formula, step);
    }
    return step;
  }

  private Step operation(Expr formula) {
    String head = formula.headName();
    if (formula instanceof Rational value) return number(Complex.of(value.doubleValue()));
    if (head.equals("Indexed")) return indexed(formula.arg(0).args(), formula.arg(1));
    if (head.equals("IdentityMatrix")) {
      int size = formula.arg(0).intValue().orElseThrow();
      return place(head, size, size);
    }
    Step[] parts = new Step[formula.args().size()];
    Arrays.setAll(parts, i -> compile(formula.arg(i)));
    return switch (head) {
      case "Plus", "Conjugate" -> place(head, parts[0].rows(), parts[0].columns(), parts);
      case "Transpose", "ConjugateTranspose" ->
          place(head, parts[0].columns(), parts[0].rows(), parts);
      case "Tr", "Power" -> place(head, 1, 1, parts);
      case "Times", "Dot" -> Arrays.stream(parts).reduce(this::product).orElseThrow();
      default ->
          number(
              new Formulas(
                      leaf ->
                          Objects.requireNonNull(equations.constants().get(leaf), leaf::toString),
                      0)
                  .evaluate(formula));
    };
  }

  /** Contracts two tensors at a time, always the neighbours that leave the fewest indices. */
  private Step indexed(List<Expr> free, Expr product) {
    List<Operand> left = new ArrayList<>();
    for (Expr factor : product.is("Times") ? product.args() : List.of(product)) {
      Expr tensor = factor.is("Conjugate") ? factor.arg(0) : factor;
      Expr name = Exprs.symbol(tensor.name());
      left.add(
          new Operand(
              compile(factor.is("Conjugate") ? Exprs.call("Conjugate", name) : name),
              tensor.args(),
              Objects.requireNonNull(couplings.get(tensor.name())).shape()));
    }
    if (left.size() == 1) left.add(new Operand(compile(Rational.ONE), List.of(), List.of()));
    while (left.size() > 2) {
      int[] best = {0, 1, Integer.MAX_VALUE};
      for (int i = 0; i < left.size(); i++) {
        for (int j = i + 1; j < left.size(); j++) {
          Operand a = left.get(i);
          int open = open(a, left.get(j)).size();
          boolean joined = open < a.indices().size() + left.get(j).indices().size();
          if (joined && open < best[2]) best = new int[] {i, j, open};
        }
      }
      Operand b = left.remove(best[1]);
      left.set(best[0], contract(left.get(best[0]), b, open(left.get(best[0]), b)));
    }
    return contract(left.get(0), left.get(1), free).step();
  }

  private static List<Expr> open(Operand a, Operand b) {
    List<Expr> all = new ArrayList<>(a.indices());
    all.addAll(b.indices());
    List<Expr> open = new ArrayList<>(all);
    open.removeIf(index -> all.indexOf(index) != all.lastIndexOf(index));
    return open;
  }

  private Operand contract(Operand a, Operand b, List<Expr> open) {
    List<Expr> all = new ArrayList<>(a.indices());
    all.addAll(b.indices());
    List<Integer> ranges = new ArrayList<>(a.sizes().subList(0, a.indices().size()));
    ranges.addAll(b.sizes());
    List<List<Integer>> labels = new ArrayList<>();
    for (List<Expr> indices : List.of(a.indices(), b.indices(), open)) {
      labels.add(indices.stream().map(all::indexOf).toList());
    }
    List<Integer> sizes = labels.get(2).stream().map(ranges::get).toList();
    Contraction contraction =
        contractions.computeIfAbsent(
            List.of(labels, ranges), key -> new Contraction(labels, ranges));
    int columns = sizes.size() < 2 ? 1 : sizes.get(sizes.size() - 1);
    int rows = sizes.stream().reduce(1, Math::multiplyExact) / columns;
    List<Step> parts = List.of(a.step(), b.step());
    Step step =
        products.computeIfAbsent(
            List.of(a.step().at(), b.step().at(), contraction),
            key -> place(new Step("Indexed", parts, rows, columns, used, contraction)));
    return new Operand(step, open, sizes);
  }

  private Step product(Step a, Step b) {
    if (a.size() == 2) return place("Times", b.rows(), b.columns(), a, b);
    return b.size() == 2 ? product(b, a) : place("Dot", a.rows(), b.columns(), a, b);
  }

  /** Where a coupling, by its number from 0, starts in a state. */
  public int offset(int coupling) {
    return offsets[coupling];
  }

  /** The state at the model's inputs. */
  public double[] initial() {
    double[] state = new double[offsets[offsets.length - 1]];
    int at = 0;
    for (BetaFunction function : equations.functions()) {
      for (Complex value : function.coupling().values()) {
        store(state, at, value);
        at += 2;
      }
    }
    return state;
  }

  /** The coefficient of 1/(16π²) to the power {@code loop} in the derivative. */
  public double[] order(int loop, double[] state) {
    double[] order = new double[state.length];
    collect(run(state), loop, 1, order);
    return order;
  }

  /** The derivative by ln μ. */
  public double[] derivative(double[] state) {
    double[] work = run(state);
    double[] derivative = new double[state.length];
    for (int loop = 1; loop <= equations.loops(); loop++) {
      collect(work, loop, Math.pow(LOOP, loop), derivative);
    }
    return derivative;
  }

  private void collect(double[] work, int loop, double weight, double[] sum) {
    for (int i = 0; i < results.size(); i++) {
      // The formula 0 is smaller than the matrix that it stands for.
      Step result = results.get(i).get(loop - 1);
      for (int k = 0; k < result.size(); k++) sum[offsets[i] + k] += weight * work[result.at() + k];
    }
  }

  private double[] run(double[] state) {
    double[] work = blank.clone();
    System.arraycopy(state, 0, work, 0, state.length);
    for (Step step : steps) {
      Contraction contraction = step.contraction();
      if (contraction != null) {
        contraction.apply(
            work, step.arguments().get(0).at(), step.arguments().get(1).at(), step.at());
        continue;
      }
      for (int row = 0, to = step.at(); row < step.rows(); row++) {
        for (int column = 0; column < step.columns(); column++, to += 2) {
          store(work, to, entry(step, row, column, work));
        }
      }
    }
    return work;
  }

  private static Complex entry(Step step, int row, int column, double[] work) {
    List<Step> parts = step.arguments();
    Complex sum = Complex.ZERO;
    switch (step.head()) {
      case "Times" ->
          sum = load(work, parts.get(0), 0, 0).times(load(work, parts.get(1), row, column));
      case "Power" -> sum = load(work, parts.get(0), 0, 0).pow(load(work, parts.get(1), 0, 0));
      case "Conjugate" -> sum = load(work, parts.get(0), row, column).conjugate();
      case "Transpose" -> sum = load(work, parts.get(0), column, row);
      case "ConjugateTranspose" -> sum = load(work, parts.get(0), column, row).conjugate();
      case "Plus" -> {
        for (Step part : parts) sum = sum.plus(load(work, part, row, column));
      }
      case "Dot" -> {
        for (int k = 0; k < parts.get(0).columns(); k++) {
          sum =
              sum.plus(load(work, parts.get(0), row, k).times(load(work, parts.get(1), k, column)));
        }
      }
      case "Tr" -> {
        for (int k = 0; k < parts.get(0).rows(); k++) {
          sum = sum.plus(load(work, parts.get(0), k, k));
        }
      }
      default -> sum = row == column ? Complex.ONE : Complex.ZERO;
    }
    return sum;
  }

  private static Complex load(double[] work, Step matrix, int down, int across) {
    int at = matrix.at() + 2 * (down * matrix.columns() + across);
    return new Complex(work[at], work[at + 1]);
  }

  private static void store(double[] work, int at, Complex value) {
    work[at] = value.re();
    work[at + 1] = value.im();
  }
}
