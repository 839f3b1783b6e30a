package org.feynix.lab;

import org.feynix.api.expr.Complex;

/** Complex functions for the readers of formats, written apart from the product's. */
public final class Elementary {
  private Elementary() {}

  /** The functions that have the same name and meaning in C++. */
  public static Complex of(String name, Complex z) {
    double x = z.re();
    double y = z.im();
    return switch (name) {
      case "exp" -> z.exp();
      case "log" -> z.log();
      case "sin" -> new Complex(Math.sin(x) * Math.cosh(y), Math.cos(x) * Math.sinh(y));
      case "cos" -> new Complex(Math.cos(x) * Math.cosh(y), -Math.sin(x) * Math.sinh(y));
      case "tan" -> of("sin", z).times(of("cos", z).inverse());
      case "sinh" -> new Complex(Math.sinh(x) * Math.cos(y), Math.cosh(x) * Math.sin(y));
      case "cosh" -> new Complex(Math.cosh(x) * Math.cos(y), Math.sinh(x) * Math.sin(y));
      case "tanh" ->
          Math.abs(x) > 20
              ? Complex.of(Math.signum(x))
              : of("sinh", z).times(of("cosh", z).inverse());
      default -> throw new AssertionError("no function " + name);
    };
  }
}
