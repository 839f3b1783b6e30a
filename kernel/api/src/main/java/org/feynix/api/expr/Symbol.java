package org.feynix.api.expr;

/** A symbol. Those made by {@code Module} end in a dollar sign and a number. */
public record Symbol(String name) implements Expr {
  /** The name as the user wrote it, without the suffix of a local symbol. */
  public String stem() {
    int end = name.length();
    while (end > 0 && Character.isDigit(name.charAt(end - 1))) end--;
    return end > 1 && end < name.length() && name.charAt(end - 1) == '$'
        ? name.substring(0, end - 1)
        : name;
  }

  @Override
  public String toString() {
    return name;
  }
}
