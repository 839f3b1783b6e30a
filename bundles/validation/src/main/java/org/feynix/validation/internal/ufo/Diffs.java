package org.feynix.validation.internal.ufo;

import org.osgi.service.component.annotations.Component;
import org.feynix.api.validation.DiffService;
import java.nio.file.Path;
import org.feynix.api.Session;
import java.util.Set;

/** The service that compares models. */
@Component
public final class Diffs implements DiffService {
  @Override
  public Comparison compare(Session session, Path first, Path second, Set<String> fixed) {
    return new Diff(session, new Ufo(session, first, true), new Ufo(session, second, true)).run(fixed);
  }
}
