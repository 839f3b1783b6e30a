package org.feynix.algebra.colour;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.feynix.api.expr.Rational;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.ColourStructure.Kind;
import org.feynix.api.vertex.ColourStructure.Tensor;
import org.feynix.api.vertex.Scalar;

/** Carries out the sums in a colour structure by the identities of SU(3). Those of sextets stay. */
public final class ColourIdentities {
  private static final int FIRST_FRESH = -1000;

  /**
   * A tensor, or several that are joined. Positive indices are legs and negative ones are summed.
   *
   * <p>A product of generators is one {@code T} with all their gluons and then its two ends, which
   * in a trace are 0. An {@code F} with four gluons is f<sub>abe</sub> f<sub>cde</sub>.
   */
  public record Chain(Kind kind, List<Integer> indices) {
    /** The number of values of the summed index in a slot. */
    public int size(int slot) {
      return switch (kind) {
        case F, D -> 8;
        case T -> slot < indices.size() - 2 ? 8 : 3;
        case T6 -> slot == 0 ? 8 : 6;
        case K6, K6BAR -> slot == 0 ? 6 : 3;
        case DELTA, EPSILON -> 3;
      };
    }
  }

  /** One term of a result. */
  public record Product(Scalar weight, List<Chain> chains) {}

  private final List<Product> products = new ArrayList<>();
  private final boolean traces;
  private int fresh = FIRST_FRESH;

  private ColourIdentities(boolean traces) {
    this.traces = traces;
  }

  /**
   * The products that the structure is a sum of. Equal ones are not merged.
   *
   * @param traces whether generators are joined, and d and a summed f become traces of them
   */
  public static List<Product> reduce(ColourStructure structure, boolean traces) {
    ColourIdentities identities = new ColourIdentities(traces);
    identities.reduce(structure.tensors(), Scalar.ONE);
    return List.copyOf(identities.products);
  }

  /** Applies the first identity that removes a sum, until none does. */
  private void reduce(List<Tensor> tensors, Scalar weight) {
    for (int first = 0; first < tensors.size(); first++) {
      Tensor tensor = tensors.get(first);
      List<Tensor> rest = new ArrayList<>(tensors);
      rest.remove(first);
      BiConsumer<Scalar, List<Tensor>> next =
          (factor, made) ->
              reduce(Stream.concat(rest.stream(), made.stream()).toList(), weight.times(factor));
      if (delta(tensor, rest, next)
          || (traces && traces(tensor, rest, next))
          || pair(tensor, rest, next)) {
        return;
      }
    }
    join(tensors, weight);
  }

  /** Only triplet deltas get a summed index, from the identities of {@link #pair}. */
  private static boolean delta(
      Tensor tensor, List<Tensor> rest, BiConsumer<Scalar, List<Tensor>> next) {
    if (tensor.kind() != Kind.DELTA || !isSummed(tensor)) return false;
    int gone = Collections.min(tensor.indices());
    int kept = Collections.max(tensor.indices());
    rest.replaceAll(
        other ->
            new Tensor(
                other.kind(),
                other.indices().stream().map(index -> index == gone ? kept : index).toList()));
    next.accept(Scalar.of(gone == kept ? 3 : 1), List.of());
    return true;
  }

  /** Tr(TᵃTᵇTᶜ) = (d + i f)/4. */
  private boolean traces(Tensor tensor, List<Tensor> rest, BiConsumer<Scalar, List<Tensor>> next) {
    boolean antisymmetric = tensor.kind() == Kind.F;
    if (antisymmetric
        ? !isSummed(tensor) || mate(tensor, rest).isPresent()
        : tensor.kind() != Kind.D) {
      return false;
    }
    Scalar factor = antisymmetric ? Scalar.I.times(Rational.of(-2)) : Scalar.of(2);
    List<Integer> gluons = tensor.indices();
    next.accept(factor, trace(gluons));
    next.accept(
        antisymmetric ? factor.negate() : factor,
        trace(List.of(gluons.get(2), gluons.get(1), gluons.get(0))));
    return true;
  }

  private List<Tensor> trace(List<Integer> gluons) {
    fresh -= 3;
    return IntStream.range(0, 3)
        .mapToObj(i -> new Tensor(Kind.T, List.of(gluons.get(i), fresh + i, fresh + (i + 1) % 3)))
        .toList();
  }

  /** The f with which this f makes a chain of four gluons. */
  private static Optional<Tensor> mate(Tensor tensor, List<Tensor> others) {
    List<Integer> summed = summed(tensor);
    return others.stream()
        .filter(
            other -> other.kind() == Kind.F && summed.size() == 1 && summed(other).equals(summed))
        .findFirst();
  }

  /** Tᵃ_ij Tᵃ_kl = δ_il δ_kj/2 − δ_ij δ_kl/6, and ε_mij ε_mkl = δ_ik δ_jl − δ_il δ_jk. */
  private static boolean pair(
      Tensor tensor, List<Tensor> rest, BiConsumer<Scalar, List<Tensor>> next) {
    boolean generator = tensor.kind() == Kind.T;
    if (!generator && tensor.kind() != Kind.EPSILON) return false;
    for (int index : summed(tensor)) {
      if (generator && index != tensor.indices().get(0)) continue;
      Optional<Tensor> other =
          rest.stream()
              .filter(one -> one.kind() == tensor.kind() && one.indices().contains(index))
              .findFirst();
      if (other.isEmpty()) continue;
      rest.remove(other.get());
      List<Integer> a = after(tensor, index);
      List<Integer> b = after(other.get(), index);
      next.accept(
          Scalar.of(generator ? Rational.HALF : Rational.MINUS_ONE),
          deltas(a.get(0), b.get(1), a.get(1), b.get(0)));
      next.accept(
          Scalar.of(generator ? Rational.of(-1, 6) : Rational.ONE),
          generator
              ? deltas(a.get(0), a.get(1), b.get(0), b.get(1))
              : deltas(a.get(0), b.get(0), a.get(1), b.get(1)));
      return true;
    }
    return false;
  }

  private static List<Tensor> deltas(int i, int j, int k, int l) {
    return List.of(new Tensor(Kind.DELTA, List.of(i, j)), new Tensor(Kind.DELTA, List.of(k, l)));
  }

  /** The two indices that follow one in cyclic order. */
  private static List<Integer> after(Tensor tensor, int index) {
    int place = tensor.indices().indexOf(index);
    return List.of(tensor.indices().get((place + 1) % 3), tensor.indices().get((place + 2) % 3));
  }

  private static List<Integer> summed(Tensor tensor) {
    return tensor.indices().stream().filter(index -> index < 0).toList();
  }

  private static boolean isSummed(Tensor tensor) {
    return !summed(tensor).isEmpty();
  }

  /** Adds the tensors as chains, with Tr Tᵃ = 0 and Tr(TᵃTᵇ) = δᵃᵇ/2. */
  private void join(List<Tensor> tensors, Scalar weight) {
    List<Tensor> left = new ArrayList<>(tensors);
    List<Chain> chains = new ArrayList<>();
    Scalar factor = weight;
    while (!left.isEmpty()) {
      Tensor tensor = left.remove(0);
      List<Integer> indices = new ArrayList<>(tensor.indices());
      Kind kind = tensor.kind();
      if (kind == Kind.T && traces) {
        indices = line(tensor, left);
        boolean trace = indices.get(indices.size() - 1) == 0;
        if (trace && indices.size() == 3) return;
        if (trace && indices.size() == 4 && indices.get(0) > 0) {
          kind = Kind.DELTA;
          indices = indices.subList(0, 2);
          factor = factor.times(Rational.HALF);
        }
      } else if (kind == Kind.F && mate(tensor, left).isPresent()) {
        Tensor mate = mate(tensor, left).orElseThrow();
        left.remove(mate);
        int shared = summed(tensor).get(0);
        indices = new ArrayList<>(after(tensor, shared));
        indices.addAll(after(mate, shared));
      }
      if (kind == Kind.DELTA) Collections.sort(indices);
      chains.add(new Chain(kind, List.copyOf(indices)));
    }
    products.add(new Product(factor, List.copyOf(chains)));
  }

  /** Takes out the generators that multiply this one; gives their gluons and the two ends. */
  private static List<Integer> line(Tensor start, List<Tensor> left) {
    List<Integer> gluons = new ArrayList<>(List.of(start.indices().get(0)));
    int row = start.indices().get(1);
    int column = start.indices().get(2);
    for (int i = 0; i < left.size(); i++) {
      List<Integer> other = left.get(i).indices();
      if (left.get(i).kind() != Kind.T) continue;
      if (other.get(1) == column) {
        gluons.add(other.get(0));
        column = other.get(2);
      } else if (other.get(2) == row) {
        gluons.add(0, other.get(0));
        row = other.get(1);
      } else {
        continue;
      }
      left.remove(i);
      i = -1;
    }
    if (row == column) Collections.rotate(gluons, -gluons.indexOf(Collections.min(gluons)));
    gluons.addAll(row == column ? List.of(0, 0) : List.of(row, column));
    return gluons;
  }
}
