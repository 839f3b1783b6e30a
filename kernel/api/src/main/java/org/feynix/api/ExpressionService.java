package org.feynix.api;

import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import org.osgi.annotation.versioning.ProviderType;

/** Opens sessions. Each sees every {@link LanguageFunction} that is registered. */
@ProviderType
public interface ExpressionService {
  /** A new session whose relative paths start at {@code directory}. */
  Session open(Path directory, Reporter reporter, int threads);

  /** The names of the functions that bundles contribute at present. */
  SortedSet<String> functionNames();

  /** The code and prose in the text of a Mathematica notebook; messages call it {@code file}. */
  default List<NotebookCell> cells(String notebook, String file) {
    throw new FeynixException("this evaluator cannot read " + file);
  }
}
