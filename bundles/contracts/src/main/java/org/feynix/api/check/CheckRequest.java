package org.feynix.api.check;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.feynix.api.FeynixException;
import org.feynix.api.Location;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.lagrangian.Part;
import org.feynix.api.lagrangian.Variation;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Vertex;
import org.osgi.annotation.versioning.ProviderType;

/** What a {@link Check} looks at, and where it reports. */
@ProviderType
public interface CheckRequest {
  Session session();

  Model model();

  /** The evaluated Lagrangian; zero if it cannot be evaluated. */
  Expr lagrangian();

  /** The definitions that the Lagrangian is the sum of. */
  default List<Part> parts() {
    return List.of(new Part(lagrangian(), Optional.empty(), List.of()));
  }

  /** L − L†, in a form whose vertices can be derived. */
  default Expr antihermitianPart() {
    return Exprs.plus(lagrangian(), Exprs.negate(Exprs.call("HC", lagrangian())));
  }

  /**
   * How the Lagrangian changes under the gauge groups. It is not varied if it has {@link #faults}.
   */
  default Variation variation() {
    return Variation.NONE;
  }

  /** What keeps the interactions from being derived. */
  default List<FeynixException> faults() {
    return List.of();
  }

  /** What keeps only the terms with one or two fields from being derived. */
  default List<FeynixException> quadraticFaults() {
    return List.of();
  }

  /** Whether this is meant to be all of the model's Lagrangian, so that what it lacks matters. */
  default boolean isWhole() {
    return true;
  }

  /**
   * Whether {@link #vertices()} has all those with at most so many legs, despite faults and
   * options.
   */
  default boolean hasTermsUpTo(int legs) {
    return true;
  }

  /**
   * The vertices with definite flavours, including those of one and two legs. They are derived once
   * for all checks. Those that a fault in the Lagrangian keeps from being derived are missing.
   */
  List<Vertex> vertices();

  /**
   * The vertices of other terms, such as a part's value, with the same options. A fault is thrown.
   */
  default List<Vertex> vertices(Expr lagrangian) {
    throw new UnsupportedOperationException("this request derives no other vertices");
  }

  /** The term that gives a vertex, or else its definition. This takes a further derivation. */
  Optional<Location> locate(Vertex vertex);

  /** The declaration of a parameter, class, particle or gauge group. */
  Optional<Location> locate(String name);

  /** An option of a declaration, or else the declaration. */
  default Optional<Location> locate(String name, String option) {
    return locate(name);
  }

  /** The checks of this run, in their order. */
  default List<Check> checks() {
    return List.of();
  }

  /** What has been reported so far. */
  default List<Finding> findings() {
    return List.of();
  }

  /** A value that checks share. It is made once in a run, by the first that asks for its type. */
  default <T> T shared(Class<T> type, Function<CheckRequest, T> make) {
    return make.apply(this);
  }

  void report(Finding.Severity severity, Optional<Location> location, String message);
}
