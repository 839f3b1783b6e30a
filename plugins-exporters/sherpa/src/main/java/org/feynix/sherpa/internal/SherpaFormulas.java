package org.feynix.sherpa.internal;

import java.util.stream.Collectors;
import org.feynix.api.export.Names;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.FormulaPrinter;
import org.feynix.api.expr.Real;

/** How Sherpa's files spell formulas, numbers and comments. */
final class SherpaFormulas extends FormulaPrinter {
  /**
   * How a file of formulas starts. Sherpa begins to read after the first exclamation mark, and
   * would take the rest of that line for data.
   */
  static final String HEADER = "!\n! Written by Feynix\n";

  private static final SherpaFormulas INSTANCE = new SherpaFormulas();

  private SherpaFormulas() {}

  /** A formula in Sherpa's names and functions, as one word. */
  static String word(Expr translated) {
    return INSTANCE.print(translated).replace(" ", "");
  }

  static String decimal(double value) {
    return Double.toString(value).replaceFirst("E(?!-)", "e+").replace('E', 'e');
  }

  /** Even in a comment, Sherpa acts on an "if" that follows a semicolon or a brace. */
  static String comment(String text) {
    return Names.ascii(text).replaceAll("[\\p{Cntrl};{}\\\\]", " ").strip();
  }

  @Override
  protected String atom(Expr expression) {
    return expression.args().isEmpty()
        ? expression.name()
        : expression.args().stream()
            .map(this::print)
            .collect(Collectors.joining(",", expression.name() + "(", ")"));
  }

  @Override
  protected String number(Expr number) {
    return number instanceof Real real ? decimal(real.value()) : number + ".";
  }

  @Override
  protected String imaginaryUnit() {
    return "(0,1)";
  }

  @Override
  protected String squareRoot(String argument) {
    return "sqrt(" + argument + ")";
  }

  @Override
  protected String powerOperator() {
    throw new IllegalStateException("Sherpa has no power operator, only the function pow");
  }
}
