package org.feynix.amplitudes.internal;

import static org.feynix.api.expr.Exprs.integer;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.feynix.api.FeynixException;
import org.feynix.api.amplitude.AmplitudeService;
import org.feynix.api.amplitude.Amplitudes;
import org.feynix.api.expr.Call;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Text;
import org.feynix.api.model.FormFactor;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Vertex;
import org.osgi.service.component.annotations.Component;

/** The amplitude service. */
@Component
public final class TreeAmplitudes implements AmplitudeService {
  @Override
  public Amplitudes prepare(Model model, List<Vertex> vertices, Set<Option> options) {
    return new Theory(model::value, vertices, formulas(model), options, new Theory.Tensors());
  }

  /** Writes out the form factors in a coupling. */
  static BiFunction<Vertex, Expr, Expr> formulas(Model model) {
    return (vertex, coupling) ->
        model.formFactors().isEmpty()
            ? coupling
            : coupling.replace(
                part ->
                    Optional.ofNullable(model.formFactors().get(part))
                        .map(formFactor -> onLegs(formFactor, vertex)));
  }

  @Override
  public Amplitudes prepare(
      Function<Expr, Complex> values, List<Vertex> vertices, Set<Option> options) {
    return new Theory(
        values, vertices, (vertex, coupling) -> coupling, options, new Theory.Tensors());
  }

  /** The form factor's formula, with its particles numbered as the legs of the vertex. */
  private static Expr onLegs(FormFactor formFactor, Vertex vertex) {
    if (formFactor.value() instanceof Text) {
      throw new FeynixException(
          "amplitudes cannot be computed with the form factor "
              + formFactor.name()
              + ", whose value is a string; write it as a formula in SP[i, j]");
    }
    List<Integer> numbers = vertex.legsOf(formFactor);
    UnaryOperator<Expr> leg = place -> integer(numbers.get(place.intValue().orElseThrow() - 1));
    return formFactor
        .value()
        .replace(part -> part.is("SP", 2) ? Optional.of(((Call) part).map(leg)) : Optional.empty());
  }
}
