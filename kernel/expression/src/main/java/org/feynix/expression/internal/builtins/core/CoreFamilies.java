package org.feynix.expression.internal.builtins.core;

import java.util.List;
import org.feynix.expression.internal.evaluation.Family;

/** The families of this package. */
public final class CoreFamilies {
  private CoreFamilies() {}

  public static List<Family> all() {
    return List.of(
        new Arithmetic(),
        new Assignments(),
        new Updates(),
        new DefinitionFunctions(),
        new Control(),
        new Scoping(),
        new Iteration(),
        new Replacing(),
        new Settings(),
        new Contexts(),
        new ShortForms(),
        new Plots());
  }
}
