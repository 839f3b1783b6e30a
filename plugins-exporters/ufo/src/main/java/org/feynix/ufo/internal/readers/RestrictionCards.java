package org.feynix.ufo.internal.readers;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Reporter;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.feynix.api.expr.Symbol;
import org.feynix.api.loop.Counterterms;
import org.feynix.api.model.CardEntry;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;

/**
 * The cards behind MadGraph's {@code import model Mine-massless}. MadGraph evaluates the model with
 * {@code restrict_massless.dat} and takes every coincidence there for a rule: it fixes what is 0 or
 * 1, and merges what is equal. So the free inputs are shifted until no accident is left, and {@code
 * param_massless.dat} gives them their own values back.
 */
public final class RestrictionCards {
  /** MadGraph takes a coupling below this for zero. */
  private static final double NEGLIGIBLE = 1e-13;

  /** Ten times the relative distance at which MadGraph merges couplings. */
  private static final double RESOLUTION = 1e-9;

  private static final double CANCELLATION = 1e-11;

  /** MadGraph's sign for a zero that stays free. No coupling depends on a width. */
  private static final double FREE_ZERO = 0.000001e-99;

  /** The last is large enough to count as generic. */
  private static final double[] SHIFTS = {3e-8, 1e-6, 1e-4, 1e-2, 1e-1};

  /** Loop functions of masses that are closer than this are mostly rounding errors. */
  private static final double LEAST_SHIFT_IN_LOOPS = 1e-4;

  private final Model model;
  private final List<Expr> couplings;
  private final Function<Variable, String> blocks;
  private final Function<Variable, String> names;
  private final Reporter reporter;

  /** Cards for a UFO, given its couplings, and the block and the name of each input in it. */
  public RestrictionCards(
      Model model,
      List<Expr> couplings,
      Function<Variable, String> blocks,
      Function<Variable, String> names,
      Reporter reporter) {
    this.model = model;
    this.couplings = couplings;
    this.blocks = blocks;
    this.names = names;
    this.reporter = reporter;
  }

  /** The two cards by file name; a fault if the restriction does more than a card can. */
  public Map<String, String> of(String name, Model restricted) {
    refuseFields(restricted);
    Formulas generic = card(restricted, SHIFTS[SHIFTS.length - 1]);
    Formulas wanted = point(restricted, shifted(restricted, SHIFTS[SHIFTS.length - 1]));
    for (Variable variable : model.variables().values()) {
      Complex value = generic.evaluate(variable.symbol());
      Complex right = wanted.evaluate(formula(restricted, variable));
      if (!Double.isFinite(value.abs())) {
        throw new FeynixException("with its inputs " + variable.name() + " has no value");
      } else if (!(value.minus(right).abs()
          <= RESOLUTION * right.abs() + NEGLIGIBLE * NEGLIGIBLE)) {
        throw new FeynixException(
            "a card holds only inputs, and those do not give "
                + variable.name()
                + " its restricted value; restrict the inputs that it comes from");
      }
    }
    warnOfLosses(name, restricted, generic);
    int distinct = distinct(generic);
    Formulas chosen =
        Arrays.stream(SHIFTS)
            .filter(
                shift ->
                    shift >= LEAST_SHIFT_IN_LOOPS
                        || !model.variables().containsKey(Counterterms.SCALE))
            .mapToObj(shift -> card(restricted, shift))
            .filter(point -> distinct(point) >= distinct)
            .findFirst()
            .orElse(generic);
    Formulas own = point(model, input -> restricted.value(formula(restricted, input)).re());
    warnOfSteps(name, chosen, own);
    return Map.of(
        "restrict_" + name + ".dat",
        text("Free inputs are shifted here; param_" + name + ".dat has their values", chosen),
        "param_" + name + ".dat",
        text("The inputs under the restriction " + name, own));
  }

  /** An input that stands on a step or a condition leaves it by any shift. */
  private void warnOfSteps(String name, Formulas card, Formulas own) {
    for (Expr coupling : couplings) {
      if (card.evaluate(coupling).abs() == 0 && own.evaluate(coupling).abs() >= NEGLIGIBLE) {
        reporter.warn(
            null,
            "with the restriction "
                + name
                + ", MadGraph drops the coupling "
                + coupling
                + ", which is 0 once the free inputs are shifted; move the input that switches it"
                + " off its step, or restrict that input too");
        return;
      }
    }
  }

  private void refuseFields(Model restricted) {
    Set<String> fields = new HashSet<>(model.classes().keySet());
    for (FieldClass field : model.classes().values()) {
      field.members().forEach(particle -> fields.add(particle.symbol()));
    }
    Set<Expr> earlier = new HashSet<>(model.definitions());
    for (Expr rule : restricted.definitions()) {
      Expr target = rule.arg(0).is("Condition", 2) ? rule.arg(0).arg(0) : rule.arg(0);
      String head = target instanceof Symbol symbol ? symbol.name() : target.headName();
      if (fields.contains(head) && !earlier.contains(rule)) {
        throw new FeynixException("a card cannot change the field " + head);
      }
    }
  }

  private void warnOfLosses(String name, Model restricted, Formulas generic) {
    for (Variable variable : model.variables().values()) {
      double value = generic.evaluate(variable.symbol()).re();
      if (variable.isInput() && !isFree(restricted, variable) && value != 0 && value != 1) {
        reporter.warn(
            null,
            "MadGraph fixes only inputs that are 0 or 1, so the restriction "
                + name
                + " merely sets "
                + variable.name());
      }
    }
    couplings.stream()
        .filter(
            coupling -> {
              double size = generic.evaluate(coupling).abs();
              return size > 0 && size < NEGLIGIBLE;
            })
        .findFirst()
        .ifPresent(
            coupling ->
                reporter.warn(
                    null,
                    "with the restriction "
                        + name
                        + ", MadGraph may take couplings below 1e-13 for zero, such as "
                        + coupling));
  }

  private static Expr formula(Model restricted, Variable variable) {
    return restricted.resolve(variable.symbol()).orElse(variable.symbol());
  }

  private static boolean isFree(Model restricted, Variable input) {
    return formula(restricted, input).equals(input.symbol());
  }

  /** The whole model at the shifted inputs of the restricted one. */
  private Formulas card(Model restricted, double shift) {
    Formulas free = point(restricted, shifted(restricted, shift));
    return point(model, input -> free.evaluate(formula(restricted, input)).re());
  }

  private static ToDoubleFunction<Variable> shifted(Model restricted, double shift) {
    Random random = new Random(20_110_601);
    return input -> {
      double value = restricted.value(input.symbol()).re();
      double change = shift * (0.2 + 0.8 * random.nextDouble());
      if (value != 0) return value * (1 - change);
      return input.entry().orElseThrow().block().equalsIgnoreCase("DECAY") ? FREE_ZERO : change;
    };
  }

  private static Formulas point(Model model, ToDoubleFunction<Variable> inputs) {
    Map<Expr, Complex> values = new HashMap<>();
    Formulas formulas =
        new Formulas(leaf -> values.getOrDefault(leaf, Complex.of(Double.NaN)), CANCELLATION);
    for (Variable variable : model.variables().values()) {
      values.put(
          variable.symbol(),
          variable.isInput()
              ? Complex.of(inputs.applyAsDouble(variable))
              : formulas.evaluate(variable.value()));
    }
    return formulas;
  }

  /** How many sizes other than 0 MadGraph can tell among 1, the parameters and the couplings. */
  private int distinct(Formulas point) {
    double[] sizes =
        Stream.of(List.<Expr>of(Rational.ONE), model.variables().keySet(), couplings)
            .flatMap(Collection::stream)
            .mapToDouble(formula -> point.evaluate(formula).abs())
            .filter(size -> size >= NEGLIGIBLE)
            .sorted()
            .toArray();
    int count = 0;
    for (int i = 0; i < sizes.length; i++) {
      if (i == 0 || sizes[i] - sizes[i - 1] > RESOLUTION * sizes[i]) count++;
    }
    return count;
  }

  private String text(String title, Formulas point) {
    Map<String, StringBuilder> lines = new TreeMap<>();
    for (Variable input : model.variables().values()) {
      if (!input.isInput()) continue;
      String block = blocks.apply(input).toUpperCase(Locale.ROOT);
      boolean width = block.equals("DECAY");
      StringBuilder text =
          lines.computeIfAbsent(
              block, key -> new StringBuilder(width ? "\n" : "\nBlock " + block + "\n"));
      text.append(width ? "DECAY" : " ");
      input.entry().orElseThrow().code().forEach(counter -> text.append(' ').append(counter));
      text.append(' ')
          .append(CardEntry.number(point.evaluate(input.symbol()).re()))
          .append(" # ")
          .append(names.apply(input))
          .append('\n');
    }
    StringBuilder widths = lines.remove("DECAY");
    return "# " + title + "\n" + String.join("", lines.values()) + (widths == null ? "" : widths);
  }
}
