package org.feynix.api.vertex;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.feynix.api.Diagnostic;
import org.feynix.api.Session;
import org.feynix.api.expr.Expr;
import org.osgi.annotation.versioning.ProviderType;

/** Derives Feynman rules in the model of a session. */
@ProviderType
public interface VertexService {
  /** The variable of a session that is the default of the option {@code DropUndefined}. */
  String DROP_UNDEFINED = "Feynix$DropUndefined";

  /** The options of {@code FeynmanRules} that choose among the vertices. */
  List<String> SELECTIONS =
      List.of(
          "MinParticles",
          "MaxParticles",
          "MinCanonicalDimension",
          "MaxCanonicalDimension",
          "SelectParticles",
          "Contains",
          "Free",
          "Exclude4Scalars");

  /** The names of the options of {@code FeynmanRules}. */
  Set<String> optionNames();

  /**
   * The vertices of a Lagrangian that do not vanish identically, in a fixed order.
   *
   * @param lagrangian an evaluated expression
   * @param options options of {@code FeynmanRules}, by name
   */
  List<Vertex> derive(Session session, Expr lagrangian, Map<String, Expr> options);

  /**
   * The same, for a caller who answers for what this derivation drops or warns of. That is shown as
   * ever, but goes to {@code keeper} at every call, and the session does not hold it against other
   * Lagrangians.
   */
  default List<Vertex> derive(
      Session session, Expr lagrangian, Map<String, Expr> options, Consumer<Diagnostic> keeper) {
    return derive(session, lagrangian, options);
  }

  /** A Lagrangian whose Feynman rules are the given list, as {@code FeynmanRules} returns it. */
  Expr lagrangianOf(Session session, Expr vertices);

  /**
   * A vertex's formula as a physicist would write it, with the signs of all fermion permutations.
   */
  String describe(Vertex vertex);

  /**
   * The names of the definitions that make up the whole Lagrangian: those that contain fields and
   * that no other definition uses. It is a fault if there are none, or if they overlap.
   */
  List<String> lagrangianParts(Session session);

  /**
   * The value of an option as a user types it, in the model language. In a list of particles, names
   * such as t~, W+ and Z' get quotes, since they are no symbols.
   */
  static String optionCode(String option, String typed) {
    return Set.of("SelectParticles", "Contains", "Free").contains(option)
        ? typed.replaceAll(
            "(?<=^|[{,])\\s*((?![\\p{L}$][\\p{L}\\d$]*\\s*(?:$|[},]))[^\\s\\[\\]{},\"]+)\\s*(?=$|[},])",
            "\"$1\"")
        : typed;
  }

  /** A vertex's formula as it stands in the list that {@code FeynmanRules} returns. */
  default Expr formula(Vertex vertex) {
    throw new UnsupportedOperationException("this service writes no formulas");
  }

  /** The defaults of the {@link #optionNames}, by name in alphabetical order. */
  default Map<String, Expr> defaults() {
    return Map.of();
  }

  /**
   * Whether options of {@code FeynmanRules} would choose a vertex, which may have any number of
   * legs.
   */
  default Predicate<Vertex> selection(Session session, Map<String, Expr> options) {
    return vertex -> true;
  }
}
