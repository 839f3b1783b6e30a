package org.feynix.cli.internal.scan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Formulas;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;

/**
 * Evaluates a model's formulas as a few inputs vary. A formula is compiled when first asked for,
 * into steps in the order of evaluation. Equal parts share a step, and parts that do not vary need
 * none. Not for use by two threads at once.
 */
final class CompiledFormulas {
  private final Model model;
  private final List<Cell> inputs = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private final Map<Expr, Cell> cells = new HashMap<>();
  private final IdentityHashMap<Expr, Cell> asked = new IdentityHashMap<>();

  /** The present value of a part of a formula. */
  private static final class Cell {
    final boolean varies;
    Complex value;

    Cell(Complex value, boolean varies) {
      this.value = value;
      this.varies = varies;
    }
  }

  private record Step(Cell result, Supplier<Complex> operation) {}

  CompiledFormulas(Model model, List<Expr> varied) {
    this.model = model;
    for (Expr symbol : varied) {
      Cell cell = new Cell(model.value(symbol), true);
      inputs.add(cell);
      cells.put(symbol, cell);
    }
  }

  /** Gives the varied inputs new values. */
  void moveTo(double[] point) {
    for (int i = 0; i < point.length; i++) inputs.get(i).value = Complex.of(point[i]);
    for (Step step : steps) step.result().value = step.operation().get();
  }

  Complex value(Expr formula) {
    return asked.computeIfAbsent(formula, this::compile).value;
  }

  private Cell compile(Expr formula) {
    Cell cell = cells.get(formula);
    if (cell == null) {
      cell = Formulas.isOperation(formula) ? operation(formula) : leaf(formula);
      cells.put(formula, cell);
    }
    return cell;
  }

  private Cell leaf(Expr symbol) {
    Variable variable = model.variables().get(symbol);
    Expr formula = variable == null ? model.resolve(symbol).orElse(symbol) : variable.value();
    return formula.equals(symbol) || (variable != null && variable.isInput())
        ? new Cell(model.value(symbol), false)
        : compile(formula);
  }

  private Cell operation(Expr formula) {
    List<Cell> arguments = formula.args().stream().map(this::compile).toList();
    if (arguments.stream().noneMatch(argument -> argument.varies)) {
      return new Cell(model.value(formula), false);
    }
    Supplier<Complex> operation =
        switch (formula.headName()) {
          case "Plus" -> fold(arguments, Complex::plus);
          case "Times" -> fold(arguments, Complex::times);
          case "Power" -> fold(arguments, Complex::pow);
          default -> function(formula.headName(), arguments);
        };
    Cell result = new Cell(operation.get(), true);
    steps.add(new Step(result, operation));
    return result;
  }

  private static Supplier<Complex> fold(List<Cell> arguments, BinaryOperator<Complex> operator) {
    return () -> {
      Complex value = arguments.get(0).value;
      for (int i = 1; i < arguments.size(); i++) {
        value = operator.apply(value, arguments.get(i).value);
      }
      return value;
    };
  }

  private static Supplier<Complex> function(String name, List<Cell> arguments) {
    Map<Expr, Cell> slots = new HashMap<>();
    List<Expr> symbols = new ArrayList<>();
    for (Cell argument : arguments) {
      Expr slot = Exprs.symbol("slot$" + symbols.size());
      symbols.add(slot);
      slots.put(slot, argument);
    }
    Expr call = Exprs.call(name, symbols);
    Formulas formulas = new Formulas(slot -> Objects.requireNonNull(slots.get(slot)).value, 0);
    return () -> formulas.evaluate(call);
  }
}
