package org.feynix.api.export;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A service by which a bundle offers exporters a further kind of result, such as counterterms. They
 * ask for it with {@link ExportRequest#result}.
 *
 * @param <T> the result, a type that the bundle shares with the exporters
 */
@ConsumerType
public interface ResultProvider<T> {
  Class<T> type();

  /** The result for the request's model and Lagrangian. It may ask the request for others. */
  T compute(ExportRequest request);
}
