package org.feynix.model.internal;

import static org.feynix.api.expr.Exprs.integer;
import static org.feynix.api.expr.Exprs.list;
import static org.feynix.api.expr.Exprs.symbol;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Text;

/** Finds where a declaration was written, also if a function of the model's own builds it. */
final class WrittenEntries {
  private WrittenEntries() {}

  /** The place of an option or other name in a declaration, or else that of the declaration. */
  static Optional<Location> locate(Declaration declaration, String name) {
    Session session = declaration.session();
    Expr wanted = name.isEmpty() ? declaration.label() : symbol(name);
    Optional<Expr> written = find(declaration);
    if (written.isEmpty()) {
      return session
          .locate(wanted, declaration.source())
          .or(() -> session.locate(declaration.label(), declaration.source()));
    }
    Expr entry = written.get();
    boolean inside = entry.is("Equal") && !name.isEmpty() && entry.contains(wanted::equals);
    return session.locate(inside ? wanted : entry, entry);
  }

  /** {@code label == ...} or {@code helper[label, ...]}; of several, the most alike. */
  private static Optional<Expr> find(Declaration declaration) {
    Map<String, List<Expr>> assignments = declaration.session().assignments();
    Expr name = declaration.get("ClassName").orElse(declaration.label());
    List<Expr> candidates = new ArrayList<>();
    for (String list : Declarations.LISTS) {
      for (Expr assignment : assignments.getOrDefault(list, List.of())) {
        assignment
            .arg(1)
            .replace(
                part -> {
                  boolean fits =
                      (part.is("Equal") || assignments.containsKey(part.headName()))
                          && !part.args().isEmpty()
                          && part.arg(0).equals(declaration.label())
                          && part.contains(name::equals);
                  if (fits) candidates.add(part);
                  return Optional.of(part).filter(any -> fits);
                });
      }
    }
    Set<String> symbols = declaration.source().symbols();
    return candidates.stream()
        .max(
            Comparator.comparingLong(
                entry -> entry.symbols().stream().filter(symbols::contains).count()));
  }

  /**
   * {@code Declared$[name, option]}, for bundles: {@code {file, line, column}} of a parameter,
   * class, particle, mass, width or gauge group, or an empty list.
   */
  static Expr declared(Session session, String name, String option) {
    Declarations source = session.state(Declarations.class).orElseThrow();
    Faults faults = new Faults(session);
    List<Declaration> all =
        Stream.of(Declarations.PARAMETERS, Declarations.GROUPS, Declarations.CLASSES)
            .flatMap(list -> source.declared(session, list, faults).stream())
            .toList();
    return Stream.of("", "ClassName", "ClassMembers", "Mass", "Width")
        .flatMap(
            key ->
                all.stream()
                    .filter(
                        entry ->
                            key.isEmpty()
                                ? entry.label().isSymbol(name)
                                : entry
                                    .get(key)
                                    .filter(value -> value.symbols().contains(name))
                                    .isPresent()))
        .findFirst()
        .flatMap(entry -> locate(entry, entry.get(option).isPresent() ? option : ""))
        .map(place -> list(new Text(place.file()), integer(place.line()), integer(place.column())))
        .orElse(list());
  }
}
