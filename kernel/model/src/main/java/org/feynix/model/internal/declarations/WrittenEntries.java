package org.feynix.model.internal.declarations;

import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Symbol;
import org.jspecify.annotations.Nullable;

/** Finds where a declaration was written, also if a function of the model's own builds it. */
public final class WrittenEntries {
  private final Session session;
  private @Nullable Map<Expr, List<Expr>> byLabel;

  public WrittenEntries(Session session) {
    this.session = session;
  }

  Session session() {
    return session;
  }

  /** The place of an option or other name in a declaration, or else that of the declaration. */
  Optional<Location> locate(Declaration declaration, String name) {
    Expr wanted = name.isEmpty() ? declaration.label() : symbol(name);
    Optional<Expr> written = find(declaration);
    if (written.isEmpty()) {
      return session
          .locate(wanted, declaration.source())
          .or(() -> session.locate(declaration.label(), declaration.source()))
          // A product of names is sorted, and so is not found as it was written.
          .or(
              () ->
                  declaration.label().symbols().stream()
                      .filter(part -> !part.equals(declaration.label().headName()))
                      .sorted()
                      .flatMap(part -> session.locate(symbol(part), declaration.source()).stream())
                      .findFirst());
    }
    Expr entry = written.get();
    boolean inside = entry.is("Equal") && !name.isEmpty() && entry.contains(wanted::equals);
    return session.locate(inside ? wanted : entry, entry);
  }

  /** The place of an entry of a list without labels, in the last assignment that has it. */
  public static @Nullable Location inList(Session session, String list, Expr entry) {
    return session.assignments().getOrDefault(list, List.of()).stream()
        .filter(assignment -> assignment.arg(1).contains(entry::equals))
        .reduce((earlier, later) -> later)
        .flatMap(assignment -> session.locate(entry, assignment))
        .or(() -> session.locate(symbol(list), entry))
        .orElse(null);
  }

  /** Of several entries with one label, the most alike. */
  private Optional<Expr> find(Declaration declaration) {
    Expr name = declaration.get("ClassName").orElse(declaration.label());
    List<Expr> options = declaration.source().arg(1).items();
    Set<String> symbols = declaration.source().symbols();
    return byLabel().getOrDefault(declaration.label(), List.of()).stream()
        .filter(entry -> entry.contains(name::equals))
        .max(
            Comparator.<Expr>comparingLong(
                    entry ->
                        options.stream().filter(option -> entry.contains(option::equals)).count())
                .thenComparingLong(
                    entry -> entry.symbols().stream().filter(symbols::contains).count()));
  }

  /** Each {@code label == ...} and {@code helper[label, ...]} in the lists. */
  private Map<Expr, List<Expr>> byLabel() {
    if (byLabel != null) return byLabel;
    Map<Expr, List<Expr>> entries = new HashMap<>();
    Map<String, List<Expr>> assignments = session.assignments();
    for (String list : Declarations.LISTS) {
      for (Expr assignment : assignments.getOrDefault(list, List.of())) {
        assignment
            .arg(1)
            .contains(
                part -> {
                  if ((part.is("Equal") || assignments.containsKey(part.headName()))
                      && !part.args().isEmpty()) {
                    entries.computeIfAbsent(part.arg(0), label -> new ArrayList<>()).add(part);
                  }
                  return false;
                });
      }
    }
    byLabel = entries;
    return entries;
  }

  /** The declaration that brings each name into the model. */
  public record Owners(Map<String, Declaration> byName) {
    public static Owners of(List<Declaration> entries) {
      Map<String, Declaration> byName = new HashMap<>();
      for (Declaration entry : entries) {
        if (entry.label() instanceof Symbol name) byName.putIfAbsent(name.name(), entry);
      }
      for (String option : List.of("ClassName", "ClassMembers", "Mass", "Width")) {
        for (Declaration entry : entries) {
          entry
              .get(option)
              .ifPresent(value -> value.symbols().forEach(name -> byName.putIfAbsent(name, entry)));
        }
      }
      return new Owners(byName);
    }
  }
}
