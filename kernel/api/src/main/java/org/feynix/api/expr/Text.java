package org.feynix.api.expr;

/** A string. */
public record Text(String text) implements Expr {
  @Override
  public String toString() {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }
}
