package org.feynix.whizard.internal.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.formula.Lowering;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;

/** The variables of a model as WHIZARD sees them: real inputs, and formulas in them. */
public final class Parameters {
  /**
   * A number that the user may set.
   *
   * @param imaginary the name of the imaginary part, if the input is complex
   */
  public record Input(
      Expr symbol, String name, Optional<String> imaginary, Complex value, String description) {}

  /** No model can have a variable of this shape. */
  private static final Expr ADDED_XI = Exprs.call("Gauge", Exprs.symbol("Parameter"));

  private final Model model;
  private final Vocabulary vocabulary;
  private final Map<Expr, Input> inputs = new LinkedHashMap<>();
  private final Formulas values;

  public Parameters(Model model, Vocabulary vocabulary) {
    this.model = model;
    this.vocabulary = vocabulary;
    this.values = new Formulas(leaf -> leaf.equals(ADDED_XI) ? Complex.ONE : model.value(leaf), 0);
    for (Variable variable : model.variables().values()) {
      if (!variable.isInput()) continue;
      String name = vocabulary.identifier(variable.name());
      inputs.put(
          variable.symbol(),
          new Input(
              variable.symbol(),
              name,
              variable.complex()
                  ? Optional.of(vocabulary.identifier(name + "_im"))
                  : Optional.empty(),
              model.value(variable.symbol()),
              variable.description()));
    }
  }

  /** The inputs, in the order of the array that WHIZARD hands to the Fortran code. */
  public List<Input> inputs() {
    return List.copyOf(inputs.values());
  }

  /** The inputs that could not keep their names, as {@code old -> new}. */
  public List<String> renamed() {
    List<String> renamed = new ArrayList<>();
    for (Variable variable : model.variables().values()) {
      Input input = inputs.get(variable.symbol());
      if (input != null && !input.name().equals(variable.name())) {
        renamed.add(variable.name() + " -> " + input.name());
      }
    }
    return renamed;
  }

  /** The other variables, each after those that it depends on. */
  public List<Variable> derived() {
    return model.variables().values().stream().filter(variable -> !variable.isInput()).toList();
  }

  /** The value of a formula in variables at the present inputs. */
  public Complex value(Expr formula) {
    return values.evaluate(formula);
  }

  /** A lowering for a language that takes the calls which pass the test. */
  public Lowering lowering(Predicate<Expr> has) {
    return new Lowering(model, has);
  }

  /** The gauge parameter ξ: the model's, or else a new input with the value 1. */
  Expr gaugeParameter(Settings settings) {
    String name = settings.gaugeParameter();
    Optional<Expr> declared = called(name).map(Variable::symbol).findFirst();
    if (declared.isPresent()) {
      Complex value = value(declared.get());
      if (value.im() != 0 || !(value.re() >= 0)) {
        throw new FeynixException("the gauge parameter " + name + " must be real and not negative");
      }
      return declared.get();
    }
    if (!settings.autoGauge()) {
      throw new FeynixException(
          "the model has no gauge parameter " + name + "; declare it, or set WOAutoGauge -> True");
    }
    inputs.put(
        ADDED_XI,
        new Input(
            ADDED_XI,
            vocabulary.identifier(name),
            Optional.empty(),
            Complex.ONE,
            "Gauge parameter"));
    return ADDED_XI;
  }

  /** The input that WHIZARD sets to the strong coupling at the scale of each event. */
  public Optional<Input> strongCoupling() {
    return called("aS").flatMap(v -> Stream.ofNullable(inputs.get(v.symbol()))).findFirst();
  }

  private Stream<Variable> called(String name) {
    return model.variables().values().stream()
        .filter(
            variable -> variable.name().equals(name) || variable.symbol().toString().equals(name));
  }

  /** The variables that formulas need, directly or through others. */
  public Set<Expr> neededBy(Collection<Expr> formulas) {
    Set<Expr> needed = new HashSet<>();
    formulas.forEach(formula -> needed.addAll(Formulas.leaves(formula)));
    List<Variable> derived = derived();
    for (int i = derived.size() - 1; i >= 0; i--) {
      Variable variable = derived.get(i);
      if (needed.contains(variable.symbol())) needed.addAll(Formulas.leaves(variable.value()));
    }
    return needed;
  }

  /**
   * The strong coupling, the listed variables, and what depends on them.
   *
   * @param fixed variables that run only if they are listed
   */
  public Set<Expr> running(List<Expr> listed, Set<Expr> fixed) {
    Set<Expr> running = new HashSet<>();
    strongCoupling().ifPresent(input -> running.add(input.symbol()));
    for (Expr item : listed) {
      String name = item.text();
      List<Variable> found = new ArrayList<>(called(name).toList());
      model.variables().values().stream().filter(v -> v.symbol().is(name)).forEach(found::add);
      boolean known = model.parameters().containsKey(name) || Set.of("aS", "G").contains(name);
      if (found.isEmpty() && !known) {
        throw new FeynixException(
            "WORunParameters names "
                + name
                + ", which is not a parameter"
                + Spelling.hint(name, model.parameters().keySet()));
      }
      found.forEach(variable -> running.add(variable.symbol()));
    }
    for (Variable variable : derived()) {
      if (!fixed.contains(variable.symbol())
          && Formulas.leaves(variable.value()).stream().anyMatch(running::contains)) {
        running.add(variable.symbol());
      }
    }
    return running;
  }

  /** A line {@code name = value} for each real number among the inputs. */
  public String assignments(String prefix) {
    StringBuilder text = new StringBuilder();
    for (Input input : inputs.values()) {
      String comment = Vocabulary.comment(input.description());
      text.append(prefix + input.name() + " = " + input.value().re())
          .append(comment.isEmpty() ? "\n" : "  # " + comment + "\n");
      input
          .imaginary()
          .ifPresent(name -> text.append(prefix + name + " = " + input.value().im() + "\n"));
    }
    return text.toString();
  }
}
