package org.feynix.latex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.feynix.api.expr.Complex;

/** The value of a printed formula: sums, products by juxtaposition, fractions, roots and powers. */
final class TexValue {
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?");

  private final String tex;
  private final Map<String, Complex> symbols;
  private int at;

  private TexValue(String tex, Map<String, Complex> symbols) {
    this.tex = tex;
    this.symbols = symbols;
  }

  static Complex of(String tex, Map<String, Complex> symbols) {
    TexValue reader = new TexValue(tex, symbols);
    Complex value = reader.sum();
    assertEquals("", tex.substring(reader.at), tex);
    return value;
  }

  private boolean skip(String text) {
    while (tex.startsWith(" ", at)) at++;
    boolean found = tex.startsWith(text, at);
    if (found) at += text.length();
    return found;
  }

  private Complex sum() {
    Complex sum = Complex.ZERO;
    int sign = skip("-") ? -1 : 1;
    while (sign != 0) {
      Complex product = Complex.of(sign);
      while (skip("") && at < tex.length() && "+-)]}".indexOf(tex.charAt(at)) < 0) {
        product = product.times(raised());
      }
      sum = sum.plus(product);
      sign = skip("+") ? 1 : skip("-") ? -1 : 0;
    }
    return sum;
  }

  private Complex until(String end) {
    Complex value = sum();
    assertTrue(skip(end), () -> "expected " + end + " at " + at + " in " + tex);
    return value;
  }

  private Complex raised() {
    Complex base = factor();
    if (skip("^{*}")) return base.conjugate();
    return skip("^{") ? base.pow((int) Math.round(until("}").re())) : base;
  }

  private Complex factor() {
    Optional<String> symbol =
        symbols.keySet().stream()
            .filter(one -> tex.startsWith(one, at))
            .max(Comparator.comparingInt(String::length));
    if (symbol.isPresent()) {
      at += symbol.get().length();
      return symbols.get(symbol.get());
    }
    if (skip("\\frac{")) return until("}{").times(until("}").inverse());
    if (skip("\\sqrt{")) return until("}").sqrt();
    if (skip("(")) return until(")");
    if (skip("[")) return until("]");
    if (skip("\\pi")) return Complex.of(Math.PI);
    if (skip("i")) return Complex.I;
    Matcher number = NUMBER.matcher(tex).region(at, tex.length());
    assertTrue(number.lookingAt(), () -> "cannot read " + tex.substring(at));
    at = number.end();
    return Complex.of(Double.parseDouble(number.group()));
  }
}
