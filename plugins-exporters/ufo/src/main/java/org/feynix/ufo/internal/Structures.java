package org.feynix.ufo.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.ColourStructure.Kind;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/** Writes the colour and Lorentz structures of one vertex in UFO's notation. */
final class Structures {
  /**
   * MadGraph joins its propagator for spin 3/2 to a structure without renaming the summed indices
   * of either, and takes the lowest for itself.
   */
  private static final int PROPAGATOR_INDICES = 50;

  /** The texts of a block, and the coupling that goes with them. */
  record Entry(String colour, String lorentz, Scalar coupling) {}

  private final LegOrder order;
  private final int reserved;
  private int summed;

  Structures(LegOrder order) {
    this.order = order;
    boolean spinThreeHalves =
        order.outgoing().stream().anyMatch(leg -> leg.field().kind().twiceSpin() == 3);
    this.reserved = spinThreeHalves ? PROPAGATOR_INDICES : 0;
  }

  /** Empty if the block's Lorentz structures cancel. */
  Optional<Entry> entry(Vertex.Block block) {
    // In a fixed order and with a fixed sign, equal structures get one name.
    SortedMap<String, Rational> products = new TreeMap<>();
    block
        .lorentz()
        .forEach(
            (product, weight) ->
                products.merge(
                    lorentz(product), weight.times(Rational.of(sign(product))), Rational::plus));
    products.values().removeIf(weight -> weight.signum() == 0);
    if (products.isEmpty()) return Optional.empty();
    int overall = products.values().iterator().next().signum();
    StringBuilder sum = new StringBuilder();
    products.forEach(
        (product, weight) -> {
          if (!sum.isEmpty()) sum.append(weight.signum() == overall ? " + " : " - ");
          sum.append(weight.abs().equals(Rational.ONE) ? "" : weight.abs() + "*").append(product);
        });
    return Optional.of(
        new Entry(
            colour(block.colour()), sum.toString(), block.coupling().times(Rational.of(overall))));
  }

  private String colour(ColourStructure structure) {
    if (structure.tensors().isEmpty()) return "1";
    return structure.tensors().stream()
        .map(
            tensor ->
                name(tensor, structure)
                    + tensor.indices().stream()
                        .map(index -> String.valueOf(index > 0 ? order.place(index) : index))
                        .collect(Collectors.joining(",", "(", ")")))
        .collect(Collectors.joining("*"));
  }

  /**
   * ε and K6 are real, so only the representations of their neighbours tell them from their
   * conjugates.
   */
  private String name(ColourStructure.Tensor tensor, ColourStructure structure) {
    return switch (tensor.kind()) {
      case DELTA -> "Identity";
      case T, T6 -> tensor.kind().name();
      case F -> "f";
      case D -> "d";
      case EPSILON -> takesTriplets(tensor, structure).orElse(false) ? "EpsilonBar" : "Epsilon";
      case K6, K6BAR ->
          takesTriplets(tensor, structure).orElse(tensor.kind() == Kind.K6) ? "K6" : "K6Bar";
    };
  }

  /** Whether the tensor's triplet slots take incoming triplets, rather than antitriplets. */
  private Optional<Boolean> takesTriplets(
      ColourStructure.Tensor tensor, ColourStructure structure) {
    for (int index : tensor.indices()) {
      if (index > 0) {
        return Optional.of(order.leg(index).anti() == (order.leg(index).field().colour() == 6));
      }
    }
    for (int index : tensor.indices()) {
      for (ColourStructure.Tensor other : structure.tensors()) {
        int slot = other.indices().indexOf(index);
        if (slot > 0 && (other.kind() == Kind.T || other.kind() == Kind.T6)) {
          return Optional.of((slot == 1) == (other.kind() == Kind.T));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * The sign that a structure gets in UFO, where momenta are outgoing and chains may be reversed.
   */
  private int sign(LorentzStructure structure) {
    int sign = 1;
    for (LorentzStructure.Metric metric : structure.metrics()) {
      if (isMomentum(metric.first()) != isMomentum(metric.second())) sign = -sign;
    }
    sign *= sign(structure.epsilon());
    for (FermionChain chain : structure.chains()) {
      sign *= sign(chain.gammas()) * (isReversed(chain) ? chain.reversalSign() : 1);
    }
    return sign;
  }

  private static int sign(List<LorentzIndex> slots) {
    int sign = 1;
    for (LorentzIndex slot : slots) sign *= isMomentum(slot) ? -1 : 1;
    return sign;
  }

  private boolean isReversed(FermionChain chain) {
    return order.place(chain.row()) % 2 == 1 && order.place(chain.column()) % 2 == 0;
  }

  /** The product of tensors, without its {@link #sign}. */
  private String lorentz(LorentzStructure structure) {
    summed =
        reserved
            + structure.chains().stream()
                .flatMap(chain -> chain.gammas().stream())
                .filter(index -> index.kind() == LorentzIndex.Kind.SUMMED)
                .mapToInt(LorentzIndex::number)
                .max()
                .orElse(0);
    List<String> factors = new ArrayList<>();
    for (LorentzStructure.Metric metric : structure.metrics()) {
      int first = index(metric.first(), factors);
      if (metric.first().equals(metric.second())) {
        factors.add(factors.remove(factors.size() - 1) + "**2");
      } else {
        factors.add(
            isMomentum(metric.second())
                ? tensor("P", first, order.place(metric.second().number()))
                : tensor("Metric", first, index(metric.second(), factors)));
      }
    }
    if (!structure.epsilon().isEmpty()) {
      factors.add(
          tensor(
              "Epsilon",
              structure.epsilon().stream().mapToInt(slot -> index(slot, factors)).toArray()));
    }
    for (FermionChain chain : structure.chains()) {
      chain(isReversed(chain) ? chain.reversed() : chain, factors);
    }
    return factors.isEmpty() ? "1" : String.join("*", factors);
  }

  private void chain(FermionChain chain, List<String> factors) {
    int row = order.place(chain.row());
    int column = order.place(chain.column());
    boolean projected = chain.projector() != FermionChain.Projector.NONE;
    for (int i = 0; i < chain.gammas().size(); i++) {
      int mu = index(chain.gammas().get(i), factors);
      int next = i == chain.gammas().size() - 1 && !projected ? column : - ++summed;
      factors.add(tensor("Gamma", mu, row, next));
      row = next;
    }
    if (projected || chain.gammas().isEmpty()) {
      factors.add(
          tensor(
              !projected
                  ? "Identity"
                  : chain.projector() == FermionChain.Projector.LEFT ? "ProjM" : "ProjP",
              row,
              column));
    }
  }

  /** The number of an index; a momentum is added to the factors with a new summed one. */
  private int index(LorentzIndex index, List<String> factors) {
    return switch (index.kind()) {
      case SUMMED -> -reserved - index.number();
      case POLARISATION ->
          order.place(index.number())
              + (order.leg(index.number()).field().kind() == FieldKind.TENSOR ? 1000 : 0);
      case SECOND_POLARISATION -> order.place(index.number()) + 2000;
      case MOMENTUM -> {
        factors.add(tensor("P", - ++summed, order.place(index.number())));
        yield -summed;
      }
    };
  }

  private static boolean isMomentum(LorentzIndex index) {
    return index.kind() == LorentzIndex.Kind.MOMENTUM;
  }

  private static String tensor(String name, int... indices) {
    StringBuilder text = new StringBuilder(name);
    for (int i = 0; i < indices.length; i++) text.append(i == 0 ? '(' : ',').append(indices[i]);
    return text.append(')').toString();
  }
}
