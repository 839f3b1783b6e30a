package org.feynix.validation.internal.diff;

import java.nio.file.Path;
import java.util.Set;
import org.feynix.api.Session;
import org.feynix.api.validation.DiffService;
import org.feynix.validation.internal.ufo.Ufo;
import org.osgi.service.component.annotations.Component;

/** The service that compares models. */
@Component
public final class Diffs implements DiffService {
  @Override
  public Comparison compare(Session session, Path first, Path second, Set<String> fixed) {
    return new Diff(session, new Ufo(session, first, true), new Ufo(session, second, true))
        .run(fixed);
  }
}
