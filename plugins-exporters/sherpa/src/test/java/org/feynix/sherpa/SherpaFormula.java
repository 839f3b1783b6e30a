package org.feynix.sherpa;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.feynix.api.expr.Complex;
import org.feynix.lab.Elementary;

/**
 * Evaluates a formula by the rules of the interpreter in Sherpa 2.1.1, where a value is either real
 * or complex by type. What would stop Sherpa fails the test.
 */
final class SherpaFormula {
  /** A value with its type. */
  public record Typed(Complex value, boolean complex) {
    double real() {
      assertFalse(complex, "this function takes only the type R");
      return value.re();
    }
  }

  private static final Pattern TOKEN =
      Pattern.compile("\\(0,[01]\\)|[\\d.]+(?:[eE][-+]\\d+)?|\\w+|.");
  private static final Pattern BRACKET = Pattern.compile("(?<!\\w)\\(");

  private final Deque<String> tokens = new ArrayDeque<>();
  private final Map<String, Typed> names;
  private final boolean strict;

  private SherpaFormula(Map<String, Typed> names, boolean strict) {
    this.names = names;
    this.strict = strict;
  }

  /**
   * The value of a formula.
   *
   * @param strict if not, it also takes what FeynRules writes but Sherpa refuses
   */
  static Typed evaluate(String text, Map<String, Typed> names, boolean strict) {
    SherpaFormula parser = new SherpaFormula(names, strict);
    TOKEN.matcher(text).results().forEach(token -> parser.tokens.add(token.group()));
    if (strict) {
      assertTrue(BRACKET.matcher(text).results().count() < 100, "too many brackets");
      assertTrue(text.replaceAll("[^-+*/(]", "").length() < 1000, "too many operators");
      // A name on its own is only passed on, whatever its sign.
      if (names.containsKey(text)) return names.get(text);
    }
    Typed value = parser.sum();
    assertTrue(parser.tokens.isEmpty(), text);
    return value;
  }

  private boolean takes(String token) {
    return token.equals(tokens.peek()) && tokens.poll() != null;
  }

  private Typed sum() {
    Typed sum = product();
    while ("+".equals(tokens.peek()) || "-".equals(tokens.peek())) {
      double sign = tokens.poll().equals("+") ? 1 : -1;
      Typed next = product();
      sum = new Typed(sum.value.plus(next.value.times(sign)), sum.complex || next.complex);
    }
    return sum;
  }

  private Typed product() {
    Typed product = factor();
    while ("*".equals(tokens.peek()) || "/".equals(tokens.peek())) {
      boolean divide = tokens.poll().equals("/");
      Typed next = factor();
      product =
          new Typed(
              product.value.times(divide ? next.value.inverse() : next.value),
              product.complex || next.complex);
    }
    return product;
  }

  private Typed factor() {
    String token = tokens.poll();
    if (token.equals("-")) {
      Typed value = factor();
      return new Typed(value.value.times(-1), value.complex);
    }
    if (token.equals("(")) return arguments().get(0);
    if (token.startsWith("(")) return new Typed(new Complex(0, token.charAt(3) - '0'), true);
    if (token.matches("[\\d.].*")) return real(Double.parseDouble(token));
    if (takes("(")) return function(token, arguments());
    if (token.equals("M_PI")) return real(Math.PI);
    if (token.equals("M_E") || (!strict && token.equals("E"))) return real(Math.E);
    Typed value = Objects.requireNonNull(names.get(token), token);
    assertFalse(strict && !value.complex && value.value.re() < 0, token + " is a negative R");
    return value;
  }

  private List<Typed> arguments() {
    List<Typed> arguments = new ArrayList<>(List.of(sum()));
    while (takes(",")) arguments.add(sum());
    assertEquals(")", tokens.poll());
    return arguments;
  }

  private Typed function(String name, List<Typed> arguments) {
    Typed x = arguments.get(0);
    Typed y = arguments.get(arguments.size() - 1);
    Complex z = x.value;
    assertTrue(x.complex || !strict || !name.matches("Real|Imag|Conj"), name + " takes only C");
    return switch (!strict && name.equals("Power") ? "pow" : name) {
      case "Real" -> real(z.re());
      case "Imag" -> real(z.im());
      case "sgn" -> real(x.real() < 0 ? -1 : 1);
      case "asin" -> real(Math.asin(x.real()));
      case "acos" -> real(Math.acos(x.real()));
      case "atan" -> real(Math.atan(x.real()));
      case "min" -> real(Math.min(x.real(), y.real()));
      case "max" -> real(Math.max(x.real(), y.real()));
      case "pow" -> typed(z.pow(y.value), x.complex || y.complex);
      default -> typed(ofEitherType(name, z), x.complex);
    };
  }

  private static Complex ofEitherType(String name, Complex z) {
    return switch (name) {
      case "Conj" -> z.conjugate();
      case "abs" -> Complex.of(z.abs());
      case "sqrt" -> z.sqrt();
      default -> Elementary.of(name, z);
    };
  }

  /** A real function outside its domain gives no number. */
  private static Typed typed(Complex value, boolean complex) {
    return complex ? new Typed(value, true) : real(value.im() == 0 ? value.re() : Double.NaN);
  }

  static Typed real(double value) {
    return new Typed(Complex.of(value), false);
  }
}
