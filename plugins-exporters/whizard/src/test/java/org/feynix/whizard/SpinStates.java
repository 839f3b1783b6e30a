package org.feynix.whizard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.feynix.api.expr.Complex;
import org.feynix.api.vertex.FermionChain;
import org.feynix.api.vertex.Leg;
import org.feynix.api.vertex.LorentzIndex;
import org.feynix.api.vertex.LorentzStructure;
import org.feynix.lab.Waves;

/**
 * Wave functions, propagators and Lorentz structures in numbers, for {@link TreeAmplitudes}.
 * Vectors have upper indices, spinors are in the chiral basis, and a tensor is its four rows.
 */
final class SpinStates {
  private static final double[] METRIC = {1, -1, -1, -1};

  private SpinStates() {}

  private static Complex[] array(int size, IntFunction<Complex> element) {
    return IntStream.range(0, size).mapToObj(element).toArray(Complex[]::new);
  }

  private static Complex sum(int size, IntFunction<Complex> term) {
    Complex sum = Complex.ZERO;
    for (int i = 0; i < size; i++) sum = sum.plus(term.apply(i));
    return sum;
  }

  private static Complex[] unit(int size, int place) {
    return array(size, i -> i == place ? Complex.ONE : Complex.ZERO);
  }

  private static Complex[] vector(double... components) {
    return array(4, mu -> Complex.of(components[mu]));
  }

  private static Complex dot(Complex[] a, Complex[] b) {
    return sum(4, mu -> a[mu].times(b[mu]).times(METRIC[mu]));
  }

  private static Complex[] slash(Complex[] v, Complex[] s) {
    Complex up = v[1].plus(v[2].times(Complex.I));
    Complex down = v[1].minus(v[2].times(Complex.I));
    return new Complex[] {
      v[0].minus(v[3]).times(s[2]).minus(down.times(s[3])),
      v[0].plus(v[3]).times(s[3]).minus(up.times(s[2])),
      v[0].plus(v[3]).times(s[0]).plus(down.times(s[1])),
      v[0].minus(v[3]).times(s[1]).plus(up.times(s[0]))
    };
  }

  /** aᵀ C b. */
  private static Complex bilinear(Complex[] a, Complex[] b) {
    return a[0].times(b[1]).minus(a[1].times(b[0])).plus(a[3].times(b[2])).minus(a[2].times(b[3]));
  }

  private static Complex[] diracNumerator(double[] q, double mass, Complex[] spinor) {
    Complex[] slashed = slash(vector(q), spinor);
    return array(4, i -> slashed[i].plus(spinor[i].times(mass)));
  }

  /** An orthonormal set of the states of a particle with the incoming momentum q. */
  static List<Complex[]> of(Leg leg, double mass, double[] q) {
    return switch (leg.field().kind()) {
      case FERMION -> spinors(mass, q);
      case VECTOR -> polarisations(Math.abs(mass), q);
      case TENSOR -> tensors(polarisations(Math.abs(mass), q));
      default -> List.<Complex[]>of(unit(1, 0));
    };
  }

  private static List<Complex[]> spinors(double mass, double[] q) {
    List<Complex[]> states = new ArrayList<>();
    double norm = 2 * Math.abs(q[0]);
    for (int place = 0; place < 4; place++) {
      Complex[] u = diracNumerator(q, mass, unit(4, place));
      for (Complex[] known : states) {
        Complex share = sum(4, i -> known[i].conjugate().times(u[i])).times(1 / norm);
        Arrays.setAll(u, i -> u[i].minus(known[i].times(share)));
      }
      double size = sum(4, i -> u[i].conjugate().times(u[i])).re();
      if (states.size() < 2 && size > 1e-3 * norm * norm) {
        states.add(array(4, i -> u[i].times(Math.sqrt(norm / size))));
      }
    }
    return states;
  }

  private static List<Complex[]> polarisations(double mass, double[] q) {
    double theta = Math.atan2(Math.hypot(q[1], q[2]), q[3]);
    double phi = Math.atan2(q[2], q[1]);
    List<Complex[]> states = new ArrayList<>();
    double c = Math.cos(theta);
    states.add(vector(0, c * Math.cos(phi), c * Math.sin(phi), -Math.sin(theta)));
    states.add(vector(0, -Math.sin(phi), Math.cos(phi), 0));
    if (mass > 0) {
      double length = Math.sqrt(q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
      double boost = q[0] / (mass * length);
      states.add(vector(length / mass, boost * q[1], boost * q[2], boost * q[3]));
    }
    return states;
  }

  private static List<Complex[]> tensors(List<Complex[]> e) {
    double half = Math.sqrt(0.5);
    double sixth = Math.sqrt(1.0 / 6);
    double[][] matrices = {
      {0, half, 0, half, 0, 0, 0, 0, 0},
      {0, 0, half, 0, 0, 0, half, 0, 0},
      {0, 0, 0, 0, 0, half, 0, half, 0},
      {half, 0, 0, 0, -half, 0, 0, 0, 0},
      {sixth, 0, 0, 0, sixth, 0, 0, 0, -2 * sixth}
    };
    return Arrays.stream(matrices)
        .map(
            m ->
                array(
                    16,
                    i -> sum(9, n -> e.get(n / 3)[i / 4].times(e.get(n % 3)[i % 4]).times(m[n]))))
        .toList();
  }

  /** The field that a source makes; the source is a linear function of a wave function. */
  static Complex[] propagated(
      Leg leg, double mass, double width, double[] q, Function<Complex[], Complex> source) {
    Complex pole =
        Complex.I.times(
            new Complex(Waves.dot(q, q) - mass * mass, Math.abs(mass) * width).inverse());
    // The columns of −g + q q / m², whose indices are up.
    Complex[][] sum = new Complex[4][];
    Arrays.setAll(
        sum,
        mu ->
            array(
                4,
                nu ->
                    Complex.of(
                        (mu == nu ? -METRIC[mu] : 0)
                            + (mass == 0 ? 0 : q[mu] * q[nu] / (mass * mass)))));
    Complex[] field =
        switch (leg.field().kind()) {
          case FERMION -> {
            Complex[] v = array(4, i -> source.apply(unit(4, i)));
            yield diracNumerator(
                q, mass, new Complex[] {v[1].times(-1), v[0], v[3], v[2].times(-1)});
          }
          case VECTOR -> array(4, mu -> source.apply(sum[mu]));
          case TENSOR -> array(16, i -> source.apply(fierzPauli(sum, i / 4, i % 4)));
          default -> array(1, i -> source.apply(unit(1, 0)));
        };
    return array(field.length, i -> field[i].times(pole));
  }

  private static Complex[] fierzPauli(Complex[][] p, int mu, int nu) {
    return array(
        16,
        i ->
            p[mu][i / 4]
                .times(p[nu][i % 4])
                .plus(p[nu][i / 4].times(p[mu][i % 4]))
                .times(0.5)
                .minus(p[mu][nu].times(p[i / 4][i % 4]).times(1.0 / 3)));
  }

  /** The value of a structure with at most one chain, no summed index and one leg of spin 2. */
  static Complex contract(LorentzStructure structure, Complex[][] waves, double[][] momenta) {
    boolean tensor = Arrays.stream(waves).anyMatch(wave -> wave.length == 16);
    return sum(
        tensor ? 4 : 1,
        row ->
            product(
                structure,
                waves,
                index -> {
                  Complex[] wave = waves[index.number() - 1];
                  return switch (index.kind()) {
                    case MOMENTUM -> vector(momenta[index.number() - 1]);
                    case POLARISATION -> wave.length == 16 ? unit(4, row) : wave;
                    case SECOND_POLARISATION -> Arrays.copyOfRange(wave, 4 * row, 4 * row + 4);
                    case SUMMED -> throw new IllegalArgumentException(structure.toString());
                  };
                }));
  }

  private static Complex product(
      LorentzStructure structure, Complex[][] waves, Function<LorentzIndex, Complex[]> slot) {
    Complex value =
        determinant(structure.epsilon().stream().map(slot).toList(), List.of(0, 1, 2, 3));
    for (Complex[] wave : waves) value = wave.length == 1 ? value.times(wave[0]) : value;
    for (LorentzStructure.Metric metric : structure.metrics()) {
      value = value.times(dot(slot.apply(metric.first()), slot.apply(metric.second())));
    }
    for (FermionChain chain : structure.chains()) {
      Complex[] column = waves[chain.column() - 1];
      FermionChain.Projector projector = chain.projector();
      Complex[] state =
          array(
              4,
              i ->
                  projector == (i < 2 ? FermionChain.Projector.RIGHT : FermionChain.Projector.LEFT)
                      ? Complex.ZERO
                      : column[i]);
      for (int n = chain.gammas().size() - 1; n >= 0; n--) {
        state = slash(slot.apply(chain.gammas().get(n)), state);
      }
      value = value.times(bilinear(waves[chain.row() - 1], state));
    }
    return value;
  }

  private static Complex determinant(List<Complex[]> rows, List<Integer> columns) {
    if (rows.isEmpty()) return Complex.ONE;
    return sum(
        columns.size(),
        n -> {
          List<Integer> rest = new ArrayList<>(columns);
          int column = rest.remove(n);
          return rows.get(0)[column]
              .times(determinant(rows.subList(1, rows.size()), rest))
              .times(n % 2 == 0 ? 1 : -1);
        });
  }
}
