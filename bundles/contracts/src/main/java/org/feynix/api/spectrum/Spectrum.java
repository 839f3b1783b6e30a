package org.feynix.api.spectrum;

import java.util.List;
import java.util.Map;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;

/**
 * The result of diagonalising mass matrices at one point.
 *
 * @param inputs the new values of masses and mixing matrices, by the symbols of their variables
 * @param faults what makes the point unphysical, such as a tachyon
 * @param warnings such as a tadpole, or a mass that is no input and differs from its eigenvalue
 */
public record Spectrum(
    List<Sector> sectors, Map<Expr, Double> inputs, List<String> faults, List<String> warnings) {
  /**
   * The eigensystem of one matrix.
   *
   * @param masses one for each state; a tachyon has minus the root of minus its squared mass
   * @param rotations the unknown matrices as the model holds them, by their symbols
   */
  public record Sector(
      MassMatrix matrix, List<Double> masses, Map<String, List<List<Complex>>> rotations) {}
}
