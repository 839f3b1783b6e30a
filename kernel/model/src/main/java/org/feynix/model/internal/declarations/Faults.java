package org.feynix.model.internal.declarations;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.feynix.api.FeynixException;
import org.feynix.api.Session;

/**
 * Collects the faults of declarations that do not depend on each other, to report them together.
 */
public final class Faults {
  private final Session session;
  private final Map<String, FeynixException> found = new LinkedHashMap<>();

  public Faults(Session session) {
    this.session = session;
  }

  /** Does the work for each item, whatever becomes of the others. */
  public <T> void each(Iterable<T> items, Consumer<T> work) {
    for (T item : items) {
      try {
        work.accept(item);
      } catch (FeynixException e) {
        session.checkpoint();
        e.faults()
            .forEach(fault -> found.putIfAbsent(fault.location() + fault.getMessage(), fault));
      }
    }
  }

  /**
   * Ends the reading if there are faults, since those of the next stage might only follow from
   * them.
   */
  public void raise() {
    if (!found.isEmpty()) throw FeynixException.of(List.copyOf(found.values()));
  }
}
