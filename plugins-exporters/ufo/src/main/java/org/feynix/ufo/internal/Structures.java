package org.feynix.ufo.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.ColourStructure.Kind;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;

/** Writes the colour and Lorentz structures of one vertex in UFO's notation. */
final class Structures {
  /**
   * MadGraph joins its propagator for spin 3/2 to a structure without renaming the summed indices
   * of either, and takes the lowest for itself.
   */
  private static final int PROPAGATOR_INDICES = 50;

  private final LegOrder order;
  private final int reserved;
  private int summed;

  Structures(LegOrder order) {
    this.order = order;
    boolean spinThreeHalves =
        order.outgoing().stream().anyMatch(leg -> leg.field().kind().twiceSpin() == 3);
    this.reserved = spinThreeHalves ? PROPAGATOR_INDICES : 0;
  }

  String colour(ColourStructure structure) {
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
  int sign(LorentzStructure structure) {
    long momenta =
        Stream.of(
                structure.metrics().stream()
                    .flatMap(metric -> Stream.of(metric.first(), metric.second())),
                structure.epsilon().stream(),
                structure.chains().stream().flatMap(chain -> chain.gammas().stream()))
            .flatMap(Function.identity())
            .filter(Structures::isMomentum)
            .count();
    return structure.chains().stream()
        .filter(this::isReversed)
        .mapToInt(FermionChain::reversalSign)
        .reduce(momenta % 2 == 0 ? 1 : -1, (a, b) -> a * b);
  }

  private boolean isReversed(FermionChain chain) {
    return order.place(chain.row()) % 2 == 1 && order.place(chain.column()) % 2 == 0;
  }

  /** The product of tensors, without its {@link #sign}. */
  String lorentz(LorentzStructure structure) {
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
    return Arrays.stream(indices)
        .mapToObj(String::valueOf)
        .collect(Collectors.joining(",", name + "(", ")"));
  }
}
