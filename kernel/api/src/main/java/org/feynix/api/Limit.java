package org.feynix.api;

import java.util.Locale;

/** What ends a runaway model. Each default is far above what any published model needs. */
public enum Limit {
  /** The bytes of a file that is read. */
  FILE_SIZE(64L << 20),
  /** The depth of brackets and operators in a source. */
  NESTING(1000),
  /** The depth of an evaluation. A loop may have 256 times as many steps. */
  RECURSION(4096),
  /** The elements of one sum or list. */
  TERMS(10_000_000),
  /** The seconds that one statement, or one derivation of vertices, may take. */
  TIME(1800),
  /**
   * The warnings of one kind about one file that a statement shows. The others are only counted.
   */
  WARNINGS(20);

  private final long defaultValue;

  Limit(long defaultValue) {
    this.defaultValue = defaultValue;
  }

  public long defaultValue() {
    return defaultValue;
  }

  /** The name on the command line, such as {@code file-size}. */
  public String flag() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The fault for going past {@code value}, which tells how to raise it. */
  public FeynixException exceeded(long value, String what) {
    return new FeynixException(what + " (--limit " + flag() + "=" + value + ")");
  }
}
