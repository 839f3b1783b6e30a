package org.feynix.rge.internal.susy.reading;

import static org.feynix.api.expr.Exprs.call;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.feynix.algebra.term.GaugeBasis;
import org.feynix.algebra.term.Indices;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Exprs;
import org.feynix.api.model.GaugeGroup;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.Scalar;

/** The generators and invariant tensors of a model's groups, by the names that terms have. */
final class NamedTensors {
  private final GaugeBasis basis;
  private final Map<String, int[]> sizes = new HashMap<>();
  private final Map<Expr, Scalar> values = new HashMap<>();

  NamedTensors(Model model, GaugeBasis basis) {
    this.basis = basis;
    sizes.put("PauliSigma", new int[] {3, 2, 2});
    sizes.put("K6", new int[] {6, 3, 3});
    sizes.put("K6bar", new int[] {6, 3, 3});
    for (GaugeGroup group : model.gaugeGroups()) {
      int bosons = group.adjoint().map(IndexType::size).orElse(0);
      Stream.concat(group.structureConstant().stream(), group.symmetricTensor().stream())
          .forEach(name -> sizes.put(name, new int[] {bosons, bosons, bosons}));
      group
          .generators()
          .forEach((type, name) -> sizes.put(name, new int[] {bosons, type.size(), type.size()}));
    }
    sizes.remove("Eps");
  }

  /** The ranges of the indices of a tensor, unless it is none or has no fixed ones. */
  Optional<int[]> sizes(String name) {
    return Optional.ofNullable(sizes.get(name));
  }

  /** A component, with indices that count from 1. */
  Scalar value(String name, int... indices) {
    if (name.equals("Eps")) return Scalar.of(Indices.parity(indices));
    if (name.equals("IndexDelta")) return Scalar.of(indices[0] == indices[1] ? 1 : 0);
    return values.computeIfAbsent(
        call(name, Arrays.stream(indices).mapToObj(Exprs::integer).toList()), basis::component);
  }
}
