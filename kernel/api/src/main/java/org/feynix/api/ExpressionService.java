package org.feynix.api;

import java.nio.file.Path;
import java.util.SortedSet;
import org.osgi.annotation.versioning.ProviderType;

/** Opens sessions. Each sees every {@link LanguageFunction} that is registered. */
@ProviderType
public interface ExpressionService {
  /** A new session whose relative paths start at {@code directory}. */
  Session open(Path directory, Reporter reporter, int threads);

  /** The names of the functions that bundles contribute at present. */
  SortedSet<String> functionNames();
}
