package org.feynix.api.check;

import org.osgi.annotation.versioning.ConsumerType;

/** A diagnosis of a model. Register an implementation as a service, and every run includes it. */
@ConsumerType
public interface Check {
  /** The name in findings: lower-case words joined by hyphens. */
  String name();

  /** What is checked, in one line. */
  String description();

  /**
   * Whether it looks only at the declarations, and so costs next to nothing. Every export runs such
   * checks, with a Lagrangian of zero, and warns of their errors.
   */
  default boolean isQuick() {
    return false;
  }

  /**
   * Reports what it finds to the request. A {@link org.feynix.api.FeynixException} becomes an
   * error, and the other checks still run.
   */
  void run(CheckRequest request);

  /** Whether it waits for the other checks, so as to read their {@link CheckRequest#findings}. */
  default boolean runsLast() {
    return false;
  }
}
