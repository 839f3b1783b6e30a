package org.feynix.algebra.sample;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.feynix.algebra.term.Indices;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Formulas;
import org.feynix.api.vertex.ColourStructure;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.api.vertex.Scalar;

/**
 * Turns tensors into numbers, by contracting them exactly with fixed random integers. The numbers
 * obey every identity of the Dirac and colour algebras. Momenta are conserved but off shell.
 *
 * <p>Wave functions belong to places, which count from 0; {@code places} has that of each leg. So a
 * vertex gives the same number in any order of its legs. Threads may share a sampler.
 */
public final class Sampler {
  private static final int LARGEST = 500;
  private static final Formulas NUMBERS = new Formulas(leaf -> Complex.of(Double.NaN), 0);

  private static final int COLOUR = 0;
  private static final int POLARISATION = 1;
  private static final int MOMENTUM = 2;
  private static final int SPINOR = 3;

  private final Map<List<Integer>, List<Scalar>> vectors = new ConcurrentHashMap<>();
  private final Map<Integer, LorentzStructure.Wavefunctions> waves = new ConcurrentHashMap<>();
  private final Map<List<Object>, Complex> known = new ConcurrentHashMap<>();

  /** The places of legs that stay in their order. */
  public static List<Integer> inOrder(int legs) {
    return IntStream.range(0, legs).boxed().toList();
  }

  /** The value of a colour structure on legs whose representations have the given sizes. */
  public Complex colour(ColourStructure structure, List<Integer> sizes, List<Integer> places) {
    return known.computeIfAbsent(
        List.of(structure, sizes, places),
        key ->
            number(
                structure.contract(
                    IntStream.range(0, sizes.size())
                        .mapToObj(leg -> random(COLOUR, places.get(leg), sizes.get(leg)))
                        .toList())));
  }

  /** The value of a Lorentz structure, with the sign of taking the fermions into its chains. */
  public Complex lorentz(LorentzStructure structure, List<Integer> places) {
    return known.computeIfAbsent(
        List.of(structure, places), key -> number(exactly(structure, places)));
  }

  /** As {@link #lorentz}, without rounding. */
  public Scalar exactly(LorentzStructure structure, List<Integer> places) {
    Scalar value =
        structure.contract(new Placed(waves.computeIfAbsent(places.size(), this::waves), places));
    int[] fermions =
        structure.chains().stream()
            .flatMapToInt(chain -> IntStream.of(chain.row(), chain.column()))
            .map(leg -> places.get(leg - 1))
            .toArray();
    return Indices.parity(fermions) < 0 ? value.negate() : value;
  }

  private static Complex number(Scalar exact) {
    return NUMBERS.evaluate(exact.toExpr());
  }

  private LorentzStructure.Wavefunctions waves(int legs) {
    return LorentzStructure.wavefunctions(
        legs,
        leg -> random(POLARISATION, leg - 1, 4),
        leg -> random(MOMENTUM, leg - 1, 4),
        leg -> random(SPINOR, leg - 1, 4));
  }

  /** Odd integers, and so none that is zero. */
  private List<Scalar> random(int purpose, int place, int size) {
    return vectors.computeIfAbsent(
        List.of(purpose, place, size),
        key ->
            new SplittableRandom(1000L * place + purpose)
                .longs(size, -LARGEST, LARGEST)
                .mapToObj(value -> Scalar.of(2 * value + 1))
                .toList());
  }

  private record Placed(LorentzStructure.Wavefunctions waves, List<Integer> places)
      implements LorentzStructure.Wavefunctions {
    @Override
    public List<Scalar> vector(LorentzIndex index) {
      return waves.vector(new LorentzIndex(index.kind(), places.get(index.number() - 1) + 1));
    }

    @Override
    public List<Scalar> column(int leg) {
      return waves.column(places.get(leg - 1) + 1);
    }

    @Override
    public List<Scalar> row(int leg) {
      return waves.row(places.get(leg - 1) + 1);
    }
  }
}
