package org.feynix.expression.internal.scripts;

import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;
import org.feynix.api.model.Model;
import org.feynix.expression.internal.evaluation.SymbolTable;
import org.feynix.expression.internal.terms.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Tells which definitions end with a model. A second {@code LoadModel} marks a place where the
 * author restarted the kernel and ran the opening lines again. So what the script set before the
 * first one stays, and so does what it has set since it last used the model, such as the switches
 * of the next. The definitions of the model's files go, and so does all work with them.
 */
public final class ModelScope {
  /** The variable that shows the definitions of a model. */
  static final String DEFINITIONS = "MR$Definitions";

  private final SymbolTable symbols;
  private SymbolTable.@Nullable Snapshot before;
  private long begun;
  private long loaded;
  private long used;
  private long uses;
  private boolean loading;

  public ModelScope(SymbolTable symbols) {
    this.symbols = symbols;
  }

  /** Whether there is a model, or the remains of one that could not be loaded. */
  public boolean isOpen() {
    return before != null;
  }

  public boolean isLoading() {
    return loading;
  }

  public <T> T load(Supplier<T> work) {
    before = symbols.snapshot();
    begun = symbols.time();
    loading = true;
    try {
      return work.get();
    } finally {
      loading = false;
      loaded = symbols.time();
      use();
    }
  }

  public @Nullable Expr definitions() {
    return symbols.get(DEFINITIONS).value();
  }

  /** Refuses an assignment to the variable of definitions, which the model would not follow. */
  public void checkDefinitions(@Nullable Expr earlier) {
    Expr now = definitions();
    if (now != null && !now.equals(earlier)) {
      throw new FeynixException(
          DEFINITIONS + " only shows the model's definitions; add one with AddDefinition");
    }
  }

  /** Takes note that the model is being used. */
  public void use() {
    uses++;
    used = symbols.time();
  }

  /** A count that changes with each use. */
  public long uses() {
    return uses;
  }

  /** Ends a statement. It has used the model also if it names a result of an earlier use. */
  public void after(Expr statement, long usesBefore) {
    if (before == null || loading) return;
    if (uses != usesBefore || statement.symbols().stream().anyMatch(this::isOfModel)) use();
  }

  private boolean isOfModel(String name) {
    long written = symbols.writtenAt(name);
    return written > begun && written <= used && !isSetting(name, written);
  }

  /** Whether the script had given a symbol a value before the model, and has changed it since. */
  private boolean isSetting(String name, long written) {
    return written > loaded && before != null && before.has(name);
  }

  /** Whether a name is that of a parameter, mass, width or field of a model. */
  public static boolean declares(@Nullable Model model, String name) {
    if (model == null) return false;
    return model.parameters().containsKey(name)
        || model.variables().containsKey(new Symbol(name))
        || model.classes().containsKey(name)
        || model.classes().values().stream()
            .flatMap(type -> type.members().stream())
            .anyMatch(member -> member.symbol().equals(name));
  }

  /** Takes back the definitions of a model, and returns a note that says so. */
  public String close(@Nullable Model model) {
    SymbolTable.Snapshot earlier = Objects.requireNonNull(before);
    SortedSet<String> switches = new TreeSet<>();
    for (String name : symbols.writtenSince(begun)) {
      if (!isOfModel(name) && !declares(model, name)) continue;
      Expr value = symbols.get(name).value();
      if (symbols.writtenAt(name) > loaded && value != null && Terms.isAtom(value)) {
        switches.add(name);
      }
      symbols.restore(name, earlier);
    }
    before = null;
    List<String> kept =
        symbols.writtenSince(0).stream()
            .filter(name -> !name.startsWith("$") && symbols.get(name).value() != null)
            .sorted()
            .toList();
    return "LoadModel starts a new model; the earlier one and all results from it are dropped"
        + (switches.isEmpty() ? "" : ". No longer set: " + String.join(", ", switches))
        + (kept.isEmpty() ? "" : ". Still set: " + String.join(", ", kept));
  }

  public void forget() {
    before = null;
  }
}
