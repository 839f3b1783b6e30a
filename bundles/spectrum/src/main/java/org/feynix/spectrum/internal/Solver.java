package org.feynix.spectrum.internal;

import java.util.List;
import java.util.function.Function;
import org.feynix.api.FeynixException;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.spectrum.Spectrum;

final class Solver {
  private Solver() {}

  static Spectrum solve(Model model, List<MassMatrix> matrices, Function<Expr, Complex> values) {
    throw new FeynixException("diagonalisation is not implemented");
  }
}
