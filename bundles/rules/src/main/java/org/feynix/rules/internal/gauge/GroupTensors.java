package org.feynix.rules.internal.gauge;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.feynix.algebra.term.GroupTensor;
import org.feynix.api.FeynixException;
import org.feynix.api.model.IndexType;
import org.feynix.api.model.Model;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.InternalIndices;
import org.feynix.api.vertex.Scalar;

/** The entries of those tensors of gauge groups that have no definitions. */
public final class GroupTensors {
  private final InternalIndices groups;
  private final Map<ColourStructure.Kind, Map<List<Integer>, Scalar>> colours = new HashMap<>();

  public GroupTensors(Model model) {
    this.groups = new InternalIndices(model);
  }

  /**
   * The entry at indices that count from 0. A further representation of QCD with three or six
   * states is the conjugate of the usual one.
   */
  public Scalar entry(GroupTensor tensor, int[] at) {
    List<Integer> place = List.of(at[0], at[1], at[2]);
    if (tensor.indices().get(0).colour() == 1) {
      return groups.tensor(tensor.name()).getOrDefault(place, Scalar.ZERO);
    }
    List<Integer> sizes = tensor.indices().stream().map(IndexType::size).toList();
    boolean conjugate = tensor.colour().isEmpty();
    if (conjugate && sizes.get(1) != 3 && sizes.get(1) != 6) {
      throw new FeynixException("the tensor " + tensor.name() + " has no Definitions");
    }
    ColourStructure.Kind kind =
        tensor
            .colour()
            .orElse(sizes.get(1) == 3 ? ColourStructure.Kind.T : ColourStructure.Kind.T6);
    Scalar exact =
        colours
            .computeIfAbsent(
                kind,
                key ->
                    new ColourStructure(List.of(new ColourStructure.Tensor(key, List.of(1, 2, 3))))
                        .components(sizes))
            .getOrDefault(place, Scalar.ZERO);
    return conjugate ? exact.conjugate().negate() : exact;
  }
}
