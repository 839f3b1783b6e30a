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
   * Reports what it finds to the request. A {@link org.feynix.api.FeynixException} becomes an
   * error, and the other checks still run.
   */
  void run(CheckRequest request);
}
