package org.feynix.api;

import java.util.Optional;

/**
 * A cell that the author of a Mathematica notebook wrote.
 *
 * @param style {@link #INPUT}, {@link #INACTIVE}, or that of prose, such as Section or Text
 * @param text plain code or prose; if there is a fault, as much as could be read
 */
public record NotebookCell(String style, String text, Optional<FeynixException> fault) {
  /** The style of code that is evaluated. */
  public static final String INPUT = "Input";

  /** The style of code that is marked not to be evaluated. */
  public static final String INACTIVE = "Inactive";
}
