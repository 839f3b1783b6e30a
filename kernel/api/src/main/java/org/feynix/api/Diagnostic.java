package org.feynix.api;

import java.util.Optional;

/** Something that a user should know of, though the work went on. */
public record Diagnostic(Kind kind, Optional<Location> location, String message) {
  /** What became of the input. */
  public enum Kind {
    /** It was taken as it is written, but may not be meant so. */
    WARNING,
    /** A part of it was dropped, merged or overridden, or a missing one made up. */
    DEPARTURE,
    /** It says two things that cannot both hold, and one of them was taken. */
    CONTRADICTION,
    /** It concerns one result and not the model. Whoever asked for the result does the counting. */
    OF_OUTPUT
  }

  /** Whether the result is not what was written. An export counts these; a strict one fails. */
  public boolean departs() {
    return kind == Kind.DEPARTURE || kind == Kind.CONTRADICTION;
  }

  /** The same words, to be shown but not to be held against later results. */
  public Diagnostic ofOutput() {
    return new Diagnostic(Kind.OF_OUTPUT, location, message);
  }
}
