package org.feynix.spectrum.internal;

import static org.feynix.spectrum.internal.ComplexArrays.adjoint;
import static org.feynix.spectrum.internal.ComplexArrays.conjugate;
import static org.feynix.spectrum.internal.ComplexArrays.largest;
import static org.feynix.spectrum.internal.ComplexArrays.matrix;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.feynix.api.expr.Complex;
import org.feynix.api.spectrum.MassMatrix.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EigensystemTest {
  private static final double[] AWKWARD = {0, 0, 1, 1, 1 + 1e-13, 1 + 1e-9, 2, 1e-7, 1e-13};

  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource(Kind.class)
  void reconstructsRandomDegenerateAndSingularMatrices(Kind kind) {
    for (int trial = 0; trial < 1500; trial++) {
      int size = 1 + random.nextInt(6);
      boolean real = random.nextBoolean();
      boolean signed = kind == Kind.HERMITIAN || (kind == Kind.SYMMETRIC && real);
      double[] values = new double[size];
      for (int i = 0; i < size; i++) {
        values[i] = trial % 3 == 0 ? random.nextDouble() : AWKWARD[random.nextInt(AWKWARD.length)];
        if (signed && random.nextInt(4) == 0) values[i] *= -1;
      }
      Complex[][] matrix = compose(kind, unitary(size, real), values, unitary(size, real));
      Eigensystem system = solve(kind, matrix);
      double[] found = new double[size];
      Arrays.setAll(found, system::value);
      assertClose(matrix, compose(kind, system.rotation(0), found, system.rotation(1)));
      for (int side = 0; side < 2; side++) {
        Complex[][] rotation = system.rotation(side);
        assertClose(identity(size), product(rotation, adjoint(rotation)));
        assertTrue(!real || ComplexArrays.isReal(rotation));
      }
      assertTrue(zeros(found) >= zeros(values), Arrays.toString(found));
      for (int i = 0; i < size; i++) {
        assertTrue(signed || found[i] >= 0);
        if (i == 0 || found[i - 1] == 0) continue;
        assertTrue(
            kind == Kind.HERMITIAN
                ? found[i - 1] <= found[i]
                : Math.abs(found[i - 1]) <= Math.abs(found[i]) * (1 + 1e-11));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void leavesAMultipleOfTheIdentityUnmixed(Kind kind) {
    Complex[][] real = unitary(4, true);
    assertClose(identity(4), solve(kind, compose(kind, real, filled(4), real)).rotation(0));
  }

  @Test
  void givesTheSeesawMassesToRelativePrecision() {
    double[] dirac = {0.01, 1, 100};
    double[] heavy = {1e12, 1e13, 1e14};
    for (int trial = 0; trial < 50; trial++) {
      Complex[][] mixing = unitary(3, trial % 2 == 0);
      Complex[][] matrix =
          matrix(
              6,
              (i, j) -> {
                int high = Math.max(i, j) - 3;
                if (high < 0) return Complex.ZERO;
                if (Math.min(i, j) < 3) return mixing[high][Math.min(i, j)].times(dirac[high]);
                return Complex.of(i == j ? heavy[high] : 0);
              });
      Eigensystem majorana = Eigensystem.symmetric(matrix);
      Eigensystem general = Eigensystem.general(matrix);
      for (int i = 0; i < 3; i++) {
        double light = dirac[i] * dirac[i] / heavy[i];
        assertEquals(trial % 2 == 0 ? -1 : 1, majorana.value(i) / light, 1e-8);
        assertEquals(1, general.value(i) / light, 1e-8);
        assertEquals(1, majorana.value(3 + i) / heavy[i], 1e-13);
      }
    }
  }

  @Test
  void keepsAGivenRotationAndItsOrder() {
    double[] masses = {3, 0, 1, 3};
    for (int side = 0; side < 2; side++) {
      Complex[][][] sides = {unitary(4, false), unitary(4, false)};
      Complex[][] matrix = compose(Kind.GENERAL, sides[0], masses, sides[1]);
      Eigensystem system = Eigensystem.general(matrix, side, sides[side]).orElseThrow();
      for (int i = 0; i < 4; i++) assertEquals(masses[i], system.value(i), 1e-13 * masses[i]);
      assertClose(sides[side], system.rotation(side));
      assertClose(matrix, compose(Kind.GENERAL, system.rotation(0), masses, system.rotation(1)));
      assertTrue(Eigensystem.general(matrix, side, identity(4)).isEmpty());
    }
  }

  private static Eigensystem solve(Kind kind, Complex[][] matrix) {
    return switch (kind) {
      case HERMITIAN -> Eigensystem.hermitian(matrix);
      case SYMMETRIC -> Eigensystem.symmetric(matrix);
      case GENERAL -> Eigensystem.general(matrix);
    };
  }

  private static Complex[][] compose(Kind kind, Complex[][] a, double[] values, Complex[][] b) {
    int size = values.length;
    Complex[][] diagonal = matrix(size, (i, j) -> Complex.of(i == j ? values[i] : 0));
    Complex[][] left = product(adjoint(kind == Kind.SYMMETRIC ? conjugate(a) : a), diagonal);
    if (kind == Kind.GENERAL) return product(left, b);
    Complex[][] rounded = product(left, a);
    Complex[][] mirror = adjoint(kind == Kind.SYMMETRIC ? conjugate(rounded) : rounded);
    return matrix(size, (i, j) -> rounded[i][j].plus(mirror[i][j]).times(0.5));
  }

  private Complex[][] unitary(int size, boolean real) {
    Complex[][] rows =
        matrix(
            size, (i, j) -> new Complex(random.nextGaussian(), real ? 0 : random.nextGaussian()));
    Basis basis = new Basis(size);
    Arrays.setAll(rows, i -> basis.add(basis.remainder(rows[i])));
    return rows;
  }

  private static Complex[][] product(Complex[][] a, Complex[][] b) {
    Complex[][] columns = adjoint(b);
    return matrix(a.length, (i, j) -> ComplexArrays.dot(columns[j], a[i]));
  }

  private static Complex[][] identity(int size) {
    return matrix(size, (i, j) -> Complex.of(i == j ? 1 : 0));
  }

  private static double[] filled(int size) {
    double[] values = new double[size];
    Arrays.fill(values, 7);
    return values;
  }

  private static long zeros(double[] values) {
    return Arrays.stream(values).filter(value -> value == 0).count();
  }

  private static void assertClose(Complex[][] expected, Complex[][] actual) {
    double error = largest(matrix(expected.length, (i, j) -> expected[i][j].minus(actual[i][j])));
    assertTrue(error <= 1e-12 * largest(expected), () -> "error " + error);
  }
}
