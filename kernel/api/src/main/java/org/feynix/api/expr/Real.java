package org.feynix.api.expr;

import java.util.OptionalInt;

/** A floating-point number. */
public record Real(double value) implements Expr {
  @Override
  public OptionalInt intValue() {
    return value == (int) value ? OptionalInt.of((int) value) : OptionalInt.empty();
  }

  @Override
  public String toString() {
    return Double.toString(value).replace("E", "*^");
  }
}
