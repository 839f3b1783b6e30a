package org.feynix.model.internal.fields;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.feynix.api.Spelling;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldClass;
import org.feynix.api.model.FieldKind;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Particle;
import org.feynix.api.model.Superfield;
import org.feynix.model.internal.declarations.Declaration;
import org.feynix.model.internal.declarations.IndexTypes;

/** Turns the entries of {@code M$Superfields} into superfields. */
public final class SuperfieldReader {
  private static final Set<String> OPTIONS =
      Set.of(
          "ClassName",
          "Chirality",
          "Weyl",
          "Scalar",
          "GaugeBoson",
          "Gaugino",
          "Auxiliary",
          "Indices",
          "QuantumNumbers",
          "FlavorIndex",
          "Unphysical");

  private SuperfieldReader() {}

  /** Adds to {@code classes} its auxiliary field, if that is not declared. */
  public static Superfield read(
      Declaration declaration, Map<String, FieldClass> classes, IndexTypes indexTypes) {
    declaration.warnOfUnknownOptions(OPTIONS);
    boolean vector = declaration.label().is("VSF");
    if (!vector && !declaration.label().is("CSF")) {
      throw declaration.fault(
          "", "a superfield is labelled CSF or VSF with a number, not " + declaration.label());
    }
    String name = declaration.require("ClassName").toString();
    if (vector) {
      declaration.passOver("this is a vector superfield", "Chirality", "Weyl", "Scalar");
    } else {
      declaration.passOver("this is a chiral superfield", "GaugeBoson", "Gaugino");
    }
    List<IndexType> indices = indexTypes.of(declaration);
    Map<String, Expr> charges = declaration.quantumNumbers();
    String auxiliary = (vector ? "DTerm" : "FTerm") + name;
    if (declaration.get("Auxiliary").isPresent()) {
      auxiliary = component(declaration, "Auxiliary", FieldKind.SCALAR, classes, indices);
    } else {
      Particle only =
          new Particle(
              auxiliary,
              auxiliary,
              auxiliary + "~",
              0,
              Rational.ZERO,
              Rational.ZERO,
              auxiliary,
              auxiliary);
      classes.put(
          auxiliary,
          new FieldClass(
              auxiliary,
              FieldKind.SCALAR,
              vector,
              false,
              indices,
              -1,
              List.of(only),
              charges,
              Map.of()));
    }
    Superfield.Kind kind =
        vector
            ? Superfield.Kind.VECTOR
            : declaration.isRightHanded() ? Superfield.Kind.RIGHT : Superfield.Kind.LEFT;
    return new Superfield(
        name,
        kind,
        component(
            declaration,
            vector ? "GaugeBoson" : "Scalar",
            vector ? FieldKind.VECTOR : FieldKind.SCALAR,
            classes,
            indices),
        component(declaration, vector ? "Gaugino" : "Weyl", FieldKind.WEYL, classes, indices),
        auxiliary,
        indices,
        charges);
  }

  private static String component(
      Declaration declaration,
      String option,
      FieldKind kind,
      Map<String, FieldClass> classes,
      List<IndexType> indices) {
    String name = declaration.require(option).toString();
    FieldClass field =
        classes.values().stream()
            .filter(
                other ->
                    other.kind() == kind
                        && (other.name().equals(name)
                            || other.conjugateName(other.name()).equals(name)))
            .findFirst()
            .orElseThrow(
                () ->
                    declaration.fault(
                        option,
                        "the component "
                            + name
                            + " is not declared as a class "
                            + kind.letter()
                            + Spelling.hint(name, classes.keySet())));
    if (!field.indices().stream().filter(type -> !type.isSpacetime()).toList().equals(indices)) {
      throw declaration.fault(
          option, "the component " + name + " must have the Indices of its superfield");
    }
    return name;
  }
}
