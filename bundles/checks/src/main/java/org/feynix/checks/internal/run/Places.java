package org.feynix.checks.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.check.CheckRequest;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.expr.Rational;
import org.feynix.api.lagrangian.Part;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.Vertex;

/**
 * Leads from an expanded term back to the source. Its part is found by derivation. Within the part,
 * we take the product whose fields and parameters are most like the term's.
 */
public final class Places {
  /** The functions that give terms with derivatives. */
  public static final Set<String> DERIVATIVES =
      Set.of("del", "DC", "FS", "CSFKineticTerms", "VSFKineticTerms");

  private final CheckRequest request;
  private final Ancestry ancestry;
  private final Map<String, List<Expr>> assignments;
  private final Set<String> entered = new HashSet<>();
  private final Map<Part, Expr> values = new HashMap<>();
  private final Map<Part, List<Product>> products = new HashMap<>();
  private final Map<List<Object>, Set<List<Leg>>> legs = new HashMap<>();
  private final Map<Product, Optional<Location>> located = new HashMap<>();

  /**
   * A product in a definition, with the fields and parameters that it names, and its number of
   * fields.
   */
  private record Product(Expr written, Expr definition, Set<String> names, int fields) {}

  Places(CheckRequest request, Ancestry ancestry) {
    this.request = request;
    this.ancestry = ancestry;
    this.assignments = request.session().assignments();
  }

  /** The source of a vertex of the Lagrangian, or of its difference from its conjugate. */
  public Optional<Location> of(Vertex vertex, boolean antihermitian) {
    List<Part> parts = request.parts();
    if (parts.size() > 1) {
      parts =
          parts.stream()
              .filter(
                  part ->
                      legs.computeIfAbsent(
                              List.of(part, antihermitian),
                              key ->
                                  verticesOf(part, antihermitian).stream()
                                      .map(Vertex::legs)
                                      .collect(Collectors.toSet()))
                          .contains(vertex.legs()))
              .toList();
    }
    return among(parts, vertex);
  }

  /** The vertices of one part, or of its difference from its conjugate. */
  private List<Vertex> verticesOf(Part part, boolean antihermitian) {
    try {
      Expr value =
          values.computeIfAbsent(part, key -> Exprs.plus(key.value(request.session()).items()));
      return request.vertices(antihermitian ? Lagrangian.lessConjugate(value) : value);
    } catch (FeynixException e) {
      // Only the sum of the parts need make sense.
      request.session().checkpoint();
      return List.of();
    }
  }

  /** The source of a vertex without deriving anything, which is good enough for a warning. */
  public Optional<Location> guess(Vertex vertex) {
    return among(request.parts(), vertex);
  }

  private Optional<Location> among(List<Part> parts, Vertex vertex) {
    Set<String> parameters = new HashSet<>();
    vertex
        .terms()
        .forEach(
            term -> term.coupling().atoms().forEach(atom -> parameters.addAll(atom.symbols())));
    boolean derivatives = vertex.terms().stream().allMatch(term -> term.lorentz().momenta() > 0);
    if (derivatives) parameters.addAll(DERIVATIVES);
    return among(parts, vertex.legs().stream().map(leg -> leg.field().name()).toList(), parameters);
  }

  /** The product with these classes and other symbols, or else the first part's definition. */
  public Optional<Location> among(List<Part> parts, List<String> classes, Set<String> symbols) {
    List<Set<String>> fields = classes.stream().distinct().map(ancestry::aliases).toList();
    Product best = null;
    double highest = 0;
    for (Part part : parts) {
      for (Product product : products.computeIfAbsent(part, this::productsOf)) {
        double score =
            likeness(product.names(), fields, symbols)
                - 0.05 * Math.abs(product.fields() - classes.size());
        if (score > highest) {
          highest = score;
          best = product;
        }
      }
    }
    return Optional.ofNullable(best)
        .flatMap(
            product ->
                located.computeIfAbsent(
                    product, key -> request.session().locate(key.written(), key.definition())))
        .or(
            () ->
                parts.stream()
                    .flatMap(part -> part.location(request.session()).stream())
                    .findFirst());
  }

  private static double likeness(Set<String> names, List<Set<String>> fields, Set<String> symbols) {
    long present = fields.stream().filter(aliases -> !Collections.disjoint(aliases, names)).count();
    if (present == 0) return 0;
    double score = 4.0 * present;
    for (String name : names) {
      score +=
          symbols.contains(name)
              ? 1
              : fields.stream().anyMatch(aliases -> aliases.contains(name)) ? -0.01 : -0.25;
    }
    return score;
  }

  private List<Product> productsOf(Part part) {
    List<Product> found = new ArrayList<>();
    // An evaluated part has no place, unless it was typed as it is.
    if (part.source().args().size() < 100) {
      collect(part.source(), part.definition().orElse(part.source()), found);
    }
    part.uses().forEach(assignment -> collect(assignment.arg(1), assignment, found));
    return found;
  }

  /** Inner products come first, so that of two that are equally alike the smaller is taken. */
  private void collect(Expr written, Expr definition, List<Product> found) {
    boolean negated = written.is("Times", 2) && written.arg(0).equals(Rational.MINUS_ONE);
    written.args().forEach(argument -> collect(argument, definition, found));
    boolean product = Stream.of("Times", "Dot", "Power").anyMatch(written::is);
    if (negated
        || !(product || isHelper(written) || written.headName().endsWith("SFKineticTerms"))) {
      return;
    }
    Set<String> names = new HashSet<>();
    collectNames(written, names);
    found.add(new Product(written, definition, names, degree(written)));
  }

  /** Whether this calls a function of the model's own that brings its fields along. */
  private boolean isHelper(Expr written) {
    return assignments.containsKey(written.headName())
        && written.args().stream()
            .allMatch(argument -> degree(argument) == 0 && !(argument instanceof Call));
  }

  private int degree(Expr written) {
    String name = ancestry.plain(written.name());
    if (request.model().classes().containsKey(name)
        || request.model().superfields().containsKey(name)
        || DERIVATIVES.contains(name)) {
      return 1;
    }
    if (written.is("Power", 2)) return degree(written.arg(0)) * written.arg(1).intValue().orElse(1);
    if (written.is("Times") || written.is("Dot")) {
      return written.args().stream().mapToInt(this::degree).sum();
    }
    return written.is("Plus") || written.args().size() == 1
        ? written.args().stream()
            .filter(argument -> !written.is("Ga"))
            .mapToInt(this::degree)
            .max()
            .orElse(0)
        : 0;
  }

  /** The arguments of fields and parameters are indices, whatever they are called. */
  private void collectNames(Expr written, Set<String> names) {
    Model model = request.model();
    String name = ancestry.plain(written.name());
    if (model.classes().containsKey(name)
        || model.superfields().containsKey(name)
        || model.parameters().containsKey(name)) {
      names.add(name);
    } else if (DERIVATIVES.contains(name)) {
      names.add(name);
      written.args().stream().limit(1).forEach(field -> collectNames(field, names));
    } else if (!Set.of("Ga", "Eps", "T", "ME").contains(name)) {
      if (isHelper(written) && entered.add(name)) {
        assignments
            .getOrDefault(name, List.of())
            .forEach(assignment -> collectNames(assignment.arg(1), names));
        entered.remove(name);
      }
      written.args().forEach(argument -> collectNames(argument, names));
    }
  }
}
