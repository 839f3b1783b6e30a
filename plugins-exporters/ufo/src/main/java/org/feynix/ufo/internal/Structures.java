package org.feynix.ufo.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.FieldKind;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;
import org.feynix.api.vertex.Vertex;

/**
 * Writes the colour and Lorentz structures of one vertex in UFO's notation. Herwig and GoSam read
 * the texts by pattern, so they have the customary order of factors and of indices.
 */
final class Structures {
  /**
   * MadGraph joins its propagator for spin 3/2 to a structure without renaming the summed spinor
   * indices of either, and takes the lowest for itself. Herwig needs the Lorentz indices to be low.
   */
  private static final int PROPAGATOR_INDICES = 50;

  /** GoSam loses a chain at a summed index outside it, and Herwig any ε that is not first. */
  private static final List<String> FACTORS =
      List.of("Epsilon(", "P(", "Gamma(", "Identity(", "Metric(", "Proj");

  /** The texts of a block, and the coupling that goes with them. */
  record Entry(String colour, String lorentz, Scalar coupling) {}

  private final LegOrder order;
  private final ColourStrings colours;
  private final boolean spinThreeHalves;
  private final boolean spinTwo;
  private int summed;
  private int summedSpinors;

  Structures(LegOrder order) {
    this.order = order;
    this.colours = new ColourStrings(order);
    this.spinTwo =
        order.outgoing().stream().anyMatch(leg -> leg.field().kind() == FieldKind.TENSOR);
    this.spinThreeHalves =
        order.outgoing().stream().anyMatch(leg -> leg.field().kind().twiceSpin() == 3);
  }

  /** Empty if the block's Lorentz structures cancel. */
  Optional<Entry> entry(Vertex.Block block) {
    // In a fixed order and with a fixed sign, equal structures get one name.
    SortedMap<String, Rational> products = new TreeMap<>();
    block
        .lorentz()
        .forEach(
            (structure, weight) -> {
              List<LorentzIndex> slots = new ArrayList<>(structure.epsilon());
              int sign = sign(structure) * sort(slots, Comparator.comparingInt(this::rank));
              for (List<FermionChain> chains : spelt(structure.chains())) {
                products.merge(
                    lorentz(new LorentzStructure(structure.metrics(), slots, chains)),
                    weight.times(Rational.of(sign)),
                    Rational::plus);
              }
            });
    products.values().removeIf(weight -> weight.signum() == 0);
    if (products.isEmpty()) return Optional.empty();
    int overall = products.values().iterator().next().signum();
    StringBuilder sum = new StringBuilder();
    products.forEach(
        (product, weight) -> {
          if (!sum.isEmpty()) sum.append(weight.signum() == overall ? " + " : " - ");
          sum.append(weight.abs().equals(Rational.ONE) ? "" : weight.abs() + "*").append(product);
        });
    ColourStrings.Written colour = colours.of(block.colour());
    return Optional.of(
        new Entry(
            colour.text(),
            sum.toString(),
            block.coupling().times(Rational.of(overall == colour.sign() ? 1 : -1))));
  }

  /** Herwig knows the mass term of a fermion with spin 2 only as a sum of two projectors. */
  private List<List<FermionChain>> spelt(List<FermionChain> chains) {
    if (!spinTwo || chains.size() != 1) return List.of(chains);
    FermionChain chain = chains.get(0);
    if (!chain.gammas().isEmpty() || chain.projector() != FermionChain.Projector.NONE) {
      return List.of(chains);
    }
    return Stream.of(FermionChain.Projector.LEFT, FermionChain.Projector.RIGHT)
        .map(side -> List.of(new FermionChain(chain.row(), chain.column(), List.of(), side)))
        .toList();
  }

  /** The slots of ε hold polarisations, then momenta, each in the order of the legs. */
  private int rank(LorentzIndex index) {
    return switch (index.kind()) {
      case POLARISATION -> order.place(index.number());
      case SECOND_POLARISATION -> 1000 + order.place(index.number());
      case MOMENTUM -> 2000 + order.place(index.number());
      case SUMMED -> 3000 + index.number();
    };
  }

  /** Sorts a few indices, and returns the sign of the permutation. */
  static <T> int sort(List<T> indices, Comparator<T> order) {
    int sign = 1;
    for (int i = 0; i < indices.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (order.compare(indices.get(j), indices.get(i)) > 0) sign = -sign;
      }
    }
    indices.sort(order);
    return sign;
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
    summedSpinors = PROPAGATOR_INDICES;
    summed =
        structure.chains().stream()
            .flatMap(chain -> chain.gammas().stream())
            .filter(index -> index.kind() == LorentzIndex.Kind.SUMMED)
            .mapToInt(LorentzIndex::number)
            .max()
            .orElse(0);
    List<String> factors = new ArrayList<>();
    if (!structure.epsilon().isEmpty()) {
      factors.add(
          tensor(
              "Epsilon",
              structure.epsilon().stream().mapToInt(slot -> index(slot, factors)).toArray()));
    }
    for (LorentzStructure.Metric metric : structure.metrics()) metric(metric, factors);
    for (FermionChain chain : structure.chains()) {
      chain(isReversed(chain) ? chain.reversed() : chain, factors);
    }
    List<String> sorted = new ArrayList<>();
    for (String kind : FACTORS) {
      int from = sorted.size();
      for (String factor : factors) {
        if (factor.startsWith(kind)) sorted.add(factor);
      }
      if (!kind.equals("Gamma(")) Collections.sort(sorted.subList(from, sorted.size()));
    }
    return sorted.isEmpty() ? "1" : String.join("*", sorted);
  }

  private void metric(LorentzStructure.Metric metric, List<String> factors) {
    boolean swapped = rank(metric.first()) > rank(metric.second());
    int first = index(swapped ? metric.second() : metric.first(), factors);
    LorentzIndex last = swapped ? metric.first() : metric.second();
    if (metric.first().equals(metric.second())) {
      factors.add(factors.remove(factors.size() - 1) + "**2");
    } else if (isMomentum(last)) {
      factors.add(tensor("P", first, order.place(last.number())));
    } else {
      int second = index(last, factors);
      factors.add(tensor("Metric", Math.min(first, second), Math.max(first, second)));
    }
  }

  private void chain(FermionChain chain, List<String> factors) {
    int row = order.place(chain.row());
    int column = order.place(chain.column());
    boolean projected = chain.projector() != FermionChain.Projector.NONE;
    for (int i = 0; i < chain.gammas().size(); i++) {
      int mu = index(chain.gammas().get(i), factors);
      int next = i == chain.gammas().size() - 1 && !projected ? column : spinorIndex();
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

  private int spinorIndex() {
    return spinThreeHalves ? - ++summedSpinors : - ++summed;
  }

  /** The number of an index; a momentum is added to the factors with a new summed one. */
  private int index(LorentzIndex index, List<String> factors) {
    return switch (index.kind()) {
      case SUMMED -> -index.number();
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

  static String tensor(String name, int... indices) {
    StringBuilder text = new StringBuilder(name);
    for (int i = 0; i < indices.length; i++) text.append(i == 0 ? '(' : ',').append(indices[i]);
    return text.append(')').toString();
  }
}
