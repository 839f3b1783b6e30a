package org.feynix.api.model;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.feynix.api.Diagnostic;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Formulas;
import org.feynix.api.expr.Rational;
import org.osgi.annotation.versioning.ProviderType;

/** A loaded model with its restrictions and present inputs. It never changes. */
@ProviderType
public interface Model {
  String name();

  /** The entries of {@code M$Information}. */
  Map<String, List<String>> information();

  /**
   * The sentence "Authors: A, B." on one line and without accents, for a comment in the output;
   * empty without any.
   */
  default String credit() {
    String authors = String.join(", ", information().getOrDefault("Authors", List.of()));
    if (authors.isBlank()) return "";
    StringBuilder plain = new StringBuilder("Authors: ");
    authors
        .replaceAll("[\\s\\p{Cntrl}]+", " ")
        .replaceAll("\\p{InCombiningDiacriticalMarks}", "")
        .replace("ß", "ss")
        .codePoints()
        .forEach(c -> plain.append(unaccented(c)));
    return plain + ".";
  }

  /** Unicode's names, unlike its decompositions, also know the letters with a stroke. */
  private static String unaccented(int c) {
    if (c < 128 || !Character.isLetter(c)) return Character.toString(c);
    String letters =
        Character.getName(c)
            .replaceFirst(
                "^LATIN \\w+ (?:LETTER|LIGATURE) (?:DOTLESS )?(\\w\\w?)( WITH .*)?$", "$1");
    if (letters.length() > 2) return Character.toString(c);
    return Character.isUpperCase(c) ? letters : letters.toLowerCase(Locale.ROOT);
  }

  /** The index types by name, with the predefined ones. */
  Map<String, IndexType> indexTypes();

  /** The classes by name, in the order of declaration. */
  Map<String, FieldClass> classes();

  /** The parameters by name, with masses and widths. */
  Map<String, Parameter> parameters();

  List<GaugeGroup> gaugeGroups();

  /**
   * The superfields by name. Auxiliary fields that the model does not declare are among the
   * classes.
   */
  Map<String, Superfield> superfields();

  /** The entries of {@code M$MixingsDescription}. */
  List<Mixing> mixings();

  List<InteractionOrder> interactionOrders();

  /** The variables by symbol: inputs first, and each of the others after all that it depends on. */
  Map<Expr, Variable> variables();

  /**
   * What stands in a Lagrangian for a scalar parameter or component: a formula in variables, after
   * definitions and restrictions. Empty if the model has no such parameter.
   *
   * @throws FeynixException if its value is written in terms of something unknown
   */
  Optional<Expr> resolve(Expr component);

  /** The components for which {@link #resolve} fails, each with its fault. */
  Map<Expr, FeynixException> undefined();

  /**
   * The values that are missing and that a card or restriction could still give: inputs that are
   * taken as 1, and parameters that are left out. Whoever derives results reports these.
   */
  List<Diagnostic> gaps();

  /** The widths of particles that no declaration, card or update gives a value, and that are 1. */
  List<Expr> defaultWidths();

  /** Advice to append to a message about an unknown name, if a bundled model declares it. */
  String adviceOn(String unknown);

  /** The form factors by their symbols. */
  Map<Expr, FormFactor> formFactors();

  /** The restrictions, then all {@code Definitions}, as replacement rules. */
  List<Expr> definitions();

  /** The value of a formula in parameters at the present inputs. */
  Complex value(Expr formula);

  /**
   * Whether a formula in variables is zero for all inputs, not only for the present ones. It is
   * tested at several fixed points.
   */
  boolean vanishes(Expr formula);

  /** Evaluators at the points that {@link #vanishes} uses. They are safe for concurrent use. */
  List<Formulas> testPoints();

  /**
   * Further test points for a formula that depends on steps or conditions: one for each way that
   * these can go, whether or not any inputs lead there. Empty for other formulas.
   */
  default List<Formulas> branchPoints(Expr formula) {
    return List.of();
  }

  /** The powers of the interaction orders in a formula; for a sum, those of its leading term. */
  Map<String, Rational> orders(Expr formula);

  /**
   * This model with further variables, which are no {@link #parameters}.
   *
   * @param further each after those that it depends on
   */
  default Model with(List<Variable> further) {
    throw new UnsupportedOperationException("this model takes no further variables");
  }
}
