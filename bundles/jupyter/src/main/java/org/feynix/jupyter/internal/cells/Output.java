package org.feynix.jupyter.internal.cells;

import org.feynix.jupyter.internal.display.Shown;

/** Something that appears below a cell. */
public record Output(Kind kind, Shown shown) {
  /** How it appears. */
  public enum Kind {
    PRINTED,
    WARNING,
    DISPLAY,
    VALUE
  }
}
