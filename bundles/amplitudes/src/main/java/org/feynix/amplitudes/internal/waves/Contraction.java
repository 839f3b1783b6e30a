package org.feynix.amplitudes.internal.waves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;

/**
 * A Lorentz structure, compiled for given numbers of states, that gives its values for all
 * combinations of them at once. Each scalar product, ε and fermion chain is tabulated over the few
 * wave functions that it involves, and the tables are multiplied.
 *
 * <p>Leg n, from 0, has the slots 2n and 2n + 1 for the two factors of its {@link Wave}. Summed
 * indices have further slots. The first slot varies slowest in the result.
 */
final class Contraction {
  /** One tensor, whose value at the given states of the slots goes into a table. */
  private interface Tensor {
    void store(Wave[] waves, int[] states, double[] table, int at);
  }

  /** A tensor with its slots, and the place in its table of each combination of all slots. */
  private static final class Factor {
    final Tensor tensor;
    final int[] slots;
    final int entries;
    final int[] places;

    Factor(Tensor tensor, int[] slots, int[] sizes) {
      this.tensor = tensor;
      this.slots = slots;
      entries = count(Arrays.stream(slots).map(slot -> sizes[slot]).toArray());
      places = new int[count(sizes)];
      int[] all = IntStream.range(0, sizes.length).toArray();
      int[] states = new int[sizes.length];
      for (int i = 0; i < places.length; i++) {
        for (int slot : slots) places[i] = places[i] * sizes[slot] + states[slot];
        advance(states, all, sizes);
      }
    }
  }

  private final int legSlots;
  private final List<LorentzIndex> summed;
  private final int[] sizes;
  private final List<Factor> factors = new ArrayList<>();
  private final double[] metricSigns;

  Contraction(LorentzStructure structure, Wave[] waves) {
    legSlots = 2 * waves.length;
    summed =
        indices(structure)
            .filter(index -> index.kind() == LorentzIndex.Kind.SUMMED)
            .distinct()
            .toList();
    sizes = new int[legSlots + summed.size()];
    Arrays.fill(sizes, 4);
    for (int leg = 0; leg < waves.length; leg++) {
      sizes[2 * leg] = waves[leg].first.length;
      sizes[2 * leg + 1] = waves[leg].second.length;
    }
    metricSigns = new double[1 << (2 * summed.size())];
    for (int i = 0; i < metricSigns.length; i++) {
      metricSigns[i] = 1;
      for (int rest = i; rest > 0; rest /= 4) metricSigns[i] *= rest % 4 == 0 ? 1 : -1;
    }
    for (LorentzStructure.Metric metric : structure.metrics()) {
      int[] pair = sources(List.of(metric.first(), metric.second()));
      add(
          (legs, states, table, at) ->
              Spinors.dot(vector(pair[0], legs, states), vector(pair[1], legs, states), table, at),
          Arrays.stream(pair));
    }
    if (!structure.epsilon().isEmpty()) {
      int[] four = sources(structure.epsilon());
      add(
          (legs, states, table, at) -> {
            double[][] rows = new double[4][];
            for (int i = 0; i < 4; i++) rows[i] = vector(four[i], legs, states);
            Spinors.epsilon(rows, table, at);
          },
          Arrays.stream(four));
    }
    structure.chains().forEach(this::addChain);
  }

  static Stream<LorentzIndex> indices(LorentzStructure structure) {
    return Stream.of(
            structure.metrics().stream().flatMap(pair -> Stream.of(pair.first(), pair.second())),
            structure.epsilon().stream(),
            structure.chains().stream().flatMap(chain -> chain.gammas().stream()))
        .flatMap(Function.identity());
  }

  private void addChain(FermionChain chain) {
    int[] gammas = sources(chain.gammas());
    int row = 2 * chain.row() - 1;
    int column = 2 * chain.column() - 1;
    FermionChain.Projector projector = chain.projector();
    add(
        (legs, states, table, at) -> {
          double[] spinor = vector(column, legs, states);
          if (projector != FermionChain.Projector.NONE) {
            spinor = spinor.clone();
            int from = projector == FermionChain.Projector.LEFT ? 4 : 0;
            Arrays.fill(spinor, from, from + 4, 0);
          }
          for (int i = gammas.length - 1; i >= 0; i--) {
            spinor = Spinors.slash(vector(gammas[i], legs, states), spinor);
          }
          Spinors.bilinear(vector(row, legs, states), spinor, table, at);
        },
        IntStream.concat(Arrays.stream(gammas), IntStream.of(row, column)));
  }

  private void add(Tensor tensor, IntStream sources) {
    factors.add(new Factor(tensor, sources.filter(slot -> slot >= 0).distinct().toArray(), sizes));
  }

  /** The slot of each index, or minus the number of the leg whose momentum it is. */
  private int[] sources(List<LorentzIndex> indices) {
    return indices.stream()
        .mapToInt(
            index ->
                switch (index.kind()) {
                  case MOMENTUM -> -index.number();
                  case POLARISATION -> 2 * index.number() - 2;
                  case SECOND_POLARISATION -> 2 * index.number() - 1;
                  case SUMMED -> legSlots + summed.indexOf(index);
                })
        .toArray();
  }

  private double[] vector(int source, Wave[] waves, int[] states) {
    if (source < 0) return waves[-source - 1].momentum;
    if (source >= legSlots) return Spinors.UNITS[states[source]];
    Wave wave = waves[source / 2];
    return (source % 2 == 0 ? wave.first : wave.second)[states[source]];
  }

  private static int count(int[] sizes) {
    return Arrays.stream(sizes).reduce(1, Math::multiplyExact);
  }

  private static void advance(int[] states, int[] slots, int[] sizes) {
    for (int i = slots.length - 1; i >= 0 && ++states[slots[i]] == sizes[slots[i]]; i--) {
      states[slots[i]] = 0;
    }
  }

  double[] evaluate(Wave[] waves) {
    if (factors.isEmpty()) return new double[] {1, 0};
    double[] product = new double[2 * factors.get(0).places.length];
    for (int i = 0; i < product.length; i += 2) product[i] = 1;
    int[] states = new int[sizes.length];
    for (Factor factor : factors) {
      double[] table = new double[2 * factor.entries];
      for (int at = 0; at < table.length; at += 2) {
        factor.tensor.store(waves, states, table, at);
        advance(states, factor.slots, sizes);
      }
      for (int i = 0; i < product.length; i += 2) {
        int at = 2 * factor.places[i / 2];
        double re = product[i] * table[at] - product[i + 1] * table[at + 1];
        product[i + 1] = product[i] * table[at + 1] + product[i + 1] * table[at];
        product[i] = re;
      }
    }
    if (summed.isEmpty()) return product;
    double[] sums = new double[product.length / metricSigns.length];
    for (int i = 0; i < product.length; i++) {
      sums[2 * (i / 2 / metricSigns.length) + i % 2] +=
          metricSigns[i / 2 % metricSigns.length] * product[i];
    }
    return sums;
  }
}
