package org.feynix.jupyter.internal.cells;

import java.util.Optional;
import org.osgi.framework.BundleContext;

/** Looks services up when they are needed, so that a notebook does without a missing bundle. */
public record Bundles(BundleContext context) {
  <T> Optional<T> find(Class<T> type) {
    return Optional.ofNullable(context.getServiceReference(type)).map(context::getService);
  }
}
