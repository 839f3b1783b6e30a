package org.feynix.checks.internal.run;

import org.feynix.api.check.Check;
import org.feynix.api.check.CheckRequest;

/** A check of this bundle. */
public abstract class BuiltIn implements Check {
  /**
   * A relative deviation above this is no matter of rounded inputs, or of an expansion such as
   * Wolfenstein's.
   */
  public static final double GROSS = 0.05;

  /** A relative deviation below this is not worth a word. */
  public static final double SLIGHT = 1e-5;

  private final String name;
  private final String description;

  public BuiltIn(String name, String description) {
    this.name = name;
    this.description = description;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final void run(CheckRequest request) {
    examine(Examination.of(request));
  }

  public abstract void examine(Examination exam);
}
