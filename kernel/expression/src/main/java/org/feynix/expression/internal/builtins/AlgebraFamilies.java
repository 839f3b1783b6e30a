package org.feynix.expression.internal.builtins;

import java.util.List;
import org.feynix.expression.internal.builtins.algebra.CoefficientArrays;
import org.feynix.expression.internal.builtins.algebra.Coefficients;
import org.feynix.expression.internal.builtins.algebra.Collecting;
import org.feynix.expression.internal.builtins.algebra.Expansion;
import org.feynix.expression.internal.builtins.algebra.Fractions;
import org.feynix.expression.internal.builtins.algebra.Monomials;
import org.feynix.expression.internal.builtins.assumptions.Assumptions;
import org.feynix.expression.internal.builtins.assumptions.RealExpansions;
import org.feynix.expression.internal.builtins.calculus.DerivedFunctions;
import org.feynix.expression.internal.builtins.calculus.PartialDerivatives;
import org.feynix.expression.internal.builtins.calculus.TotalDerivatives;
import org.feynix.expression.internal.builtins.series.NormalForms;
import org.feynix.expression.internal.builtins.series.SeriesArithmetic;
import org.feynix.expression.internal.builtins.series.SeriesExpansions;
import org.feynix.expression.internal.evaluation.Family;

/** The families of this package, and those of calculus and assumptions. */
public final class AlgebraFamilies {
  private AlgebraFamilies() {}

  public static List<Family> all() {
    return List.of(
        new Expansion(),
        new Coefficients(),
        new Monomials(),
        new CoefficientArrays(),
        new Collecting(),
        new Fractions(),
        new PartialDerivatives(),
        new TotalDerivatives(),
        new DerivedFunctions(),
        new SeriesExpansions(),
        new SeriesArithmetic(),
        new NormalForms(),
        new Assumptions(),
        new RealExpansions());
  }
}
