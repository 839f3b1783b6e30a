package org.feynix.api.spectrum;

import java.util.List;
import java.util.function.Function;
import org.feynix.api.Session;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.model.Model;
import org.osgi.annotation.versioning.ProviderType;

/** Extracts and diagonalises the mass matrices of a model's mixing declarations. */
@ProviderType
public interface SpectrumService {
  /**
   * The matrices with an unknown rotation. It is a fault if there are none.
   *
   * @param labels the mixings wanted; none means all
   */
  List<MassMatrix> massMatrices(Session session, Expr lagrangian, List<String> labels);

  /**
   * Diagonalises matrices. It is safe for concurrent use if {@code values} is.
   *
   * @param values evaluates a formula in variables, as {@link Model#value} does at the model's
   *     inputs
   */
  Spectrum solve(Model model, List<MassMatrix> matrices, Function<Expr, Complex> values);
}
