package org.feynix.expression.internal.scripts;

import java.util.List;
import org.feynix.api.Diagnostic;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.expression.internal.syntax.Statement;
import org.jspecify.annotations.Nullable;

/**
 * A step of a notebook or script.
 *
 * @param input the number of its cell or, in a script, of its first line
 * @param line the number of its line among all, as {@code %} counts them
 * @param code the text of its cell or script
 * @param statement null for a cell that is left out or cannot be read
 * @param fault why the cell cannot be read
 * @param warnings those that the parser has for its cell, if it is the cell's first step
 */
record Step(
    int input,
    int line,
    String code,
    @Nullable Statement statement,
    @Nullable FeynixException fault,
    List<Diagnostic> warnings) {
  /** Whether it is a bare {@code Quit[]}. */
  boolean quits() {
    if (statement == null) return false;
    Expr code = statement.expression();
    return code.args().isEmpty() && (code.name().equals("Quit") || code.name().equals("Exit"));
  }
}
