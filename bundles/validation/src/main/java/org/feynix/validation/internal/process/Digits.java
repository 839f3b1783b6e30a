package org.feynix.validation.internal.process;

import java.util.Locale;

/** Numbers in messages. */
public final class Digits {
  private Digits() {}

  /** Up to twelve significant digits, without trailing zeros. */
  public static String of(double value) {
    return String.format(Locale.ROOT, "%.12g", value)
        .replaceFirst("(\\.\\d*?)0+(e|$)", "$1$2")
        .replaceFirst("\\.(e|$)", "$1");
  }
}
