package org.feynix.expression.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.feynix.api.ExpressionService;
import org.feynix.api.LanguageFunction;
import org.feynix.api.Limit;
import org.feynix.api.NotebookCell;
import org.feynix.api.Reporter;
import org.feynix.api.Session;
import org.feynix.expression.internal.syntax.Notebook;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Opens sessions, and keeps the table of the functions that bundles contribute. */
@Component
public final class Sessions implements ExpressionService {

  private final List<LanguageFunction> functions = new CopyOnWriteArrayList<>();
  private final LanguageFunction absent = new AbsentFunctions();

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addFunction(LanguageFunction function) {
    functions.add(function);
  }

  void removeFunction(LanguageFunction function) {
    functions.remove(function);
  }

  @Override
  public Session open(Path directory, Reporter reporter, int threads) {
    return new EvaluatingSession(directory, reporter, threads, this::find);
  }

  private Optional<LanguageFunction> find(String name) {
    for (LanguageFunction function : functions) {
      if (names(function).contains(name)) return Optional.of(function);
    }
    return absent.names().contains(name) ? Optional.of(absent) : Optional.empty();
  }

  /** A plugin that cannot name its functions has none; {@code feynix plugins} tells why. */
  private static Set<String> names(LanguageFunction function) {
    try {
      return Objects.requireNonNull(function.names());
    } catch (RuntimeException | LinkageError | AssertionError e) {
      return Set.of();
    }
  }

  @Override
  public SortedSet<String> functionNames() {
    return functions.stream()
        .flatMap(function -> names(function).stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  @Override
  public List<NotebookCell> cells(String notebook, String file) {
    return Notebook.cells(notebook, file, Limit.NESTING.defaultValue());
  }
}
