package org.feynix.expression.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.INumber;

/** Random formulas keep their values, and come out in the order that Symja gives them. */
class ShortcutTest {
  private static final List<String> NAMES = List.of("a", "A", "b", "cw", "x$1", "x$10", "Z");

  private final SplittableRandom random = new SplittableRandom(7);
  private Engine engine;
  private Converter converter;

  @BeforeAll
  static void start() {
    SymjaService.startSymja();
  }

  @BeforeEach
  void open() {
    engine = new Engine(new PrintStream(OutputStream.nullOutputStream()), (name, call) -> F.NIL);
    converter = new Converter(engine.getContext(), name -> false);
    EvalEngine.set(engine);
  }

  @AfterEach
  void close() {
    EvalEngine.remove();
  }

  private IExpr formula(int depth) {
    int kind = random.nextInt(depth == 0 ? 6 : 14);
    return switch (kind) {
      case 0 -> F.QQ(random.nextInt(-3, 4), random.nextInt(1, 3)).normalize();
      case 1 -> random.nextBoolean() ? F.CI : new Node(S.Power, F.C2, F.C1D2);
      case 2, 3, 4, 5 -> converter.named(NAMES.get(random.nextInt(NAMES.size())));
      case 6 -> new Node(S.Power, formula(depth - 1), F.ZZ(random.nextInt(2, 4)));
      case 7 -> new Node(S.Power, converter.named("cw"), F.QQ(random.nextInt(-2, 2) * 2 + 1, 2));
      case 8 -> new Node(random.nextBoolean() ? S.Conjugate : S.Cos, formula(0));
      case 9 -> new Node(converter.named(random.nextBoolean() ? "f" : "g"), formula(depth - 1));
      default -> {
        IExpr[] parts = new IExpr[random.nextInt(3, 6)];
        parts[0] = kind < 12 ? S.Plus : S.Times;
        for (int i = 1; i < parts.length; i++) parts[i] = formula(depth - 1);
        yield new Node(parts);
      }
    };
  }

  /** The value at a point, by arithmetic that owes nothing to the evaluator. */
  private static Complex value(IExpr formula) {
    if (formula instanceof INumber number) {
      return new Complex(number.reDoubleValue(), number.imDoubleValue());
    }
    if (!(formula instanceof IAST call)) {
      return new Complex(0.4 + 0.1 * NAMES.indexOf(formula.toString()), 0.3);
    }
    List<Complex> parts = new ArrayList<>();
    for (IExpr part : call) parts.add(value(part));
    Complex first = parts.get(0);
    return switch (call.head().toString()) {
      case "Plus" -> parts.stream().reduce(Complex.ZERO, Complex::add);
      case "Times" -> parts.stream().reduce(Complex.ONE, Complex::multiply);
      case "Power" -> first.norm() == 0 ? first : first.pow(parts.get(1));
      case "Conjugate" -> first.conjugate();
      case "Cos" -> first.cos();
      case "Cosh" -> first.cosh();
      case "f" -> first.multiply(0.7).add(0.2);
      case "g" -> first.multiply(0.3).subtract(0.9);
      default -> throw new AssertionError(formula.fullFormString());
    };
  }

  @Test
  void evaluatingAndExpandingKeepTheValue() {
    for (int round = 0; round < 1500; round++) {
      IExpr formula = formula(3);
      String written = formula.fullFormString();
      Complex expected = value(formula);
      IExpr evaluated = engine.evaluate(formula);
      for (IExpr result : List.of(evaluated, engine.evaluate(new Node(S.Expand, evaluated)))) {
        assertEquals(
            0, value(result).subtract(expected).norm(), 1e-7 * (1 + expected.norm()), written);
      }
      assertEquals(
          F.C0,
          engine.evaluate(
              new Node(S.Expand, new Node(S.Plus, formula, new Node(S.Times, F.CN1, formula)))),
          written);
    }
  }

  @Test
  void theOrderIsSymjas() {
    List<IExpr> values = new ArrayList<>(List.of(S.Pi));
    for (int i = 0; i < 400; i++) values.add(engine.evaluate(formula(i % 3)));
    for (IExpr a : values) {
      for (IExpr b : values) {
        assertEquals(
            Integer.signum(a.compareTo(b)),
            Integer.signum(Order.compare(a, b)),
            () -> a.fullFormString() + " against " + b.fullFormString());
      }
    }
  }
}
