package org.feynix.spectrum.internal;

import static org.feynix.api.expr.Exprs.call;
import static org.feynix.api.expr.Exprs.integer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.feynix.api.expr.Complex;
import org.feynix.api.expr.Expr;
import org.feynix.api.expr.Rational;
import org.feynix.api.model.Model;
import org.feynix.api.model.Variable;
import org.feynix.api.spectrum.MassMatrix;
import org.feynix.api.spectrum.MassMatrix.Kind;
import org.feynix.api.spectrum.MassMatrix.Rotation;
import org.feynix.api.spectrum.MassMatrix.State;
import org.feynix.api.spectrum.Spectrum;

/**
 * Evaluates and diagonalises mass matrices at one point. A matrix that cannot be diagonalised gives
 * a fault and no sector.
 */
final class Solver {
  /** The allowed asymmetry, relative to the largest entry. */
  private static final double ASYMMETRY = 1e-10;

  /** The squared mass, relative to the largest entry, that a boson declared massless may have. */
  private static final double MASSLESS = 1e-10;

  /** The negligible tadpole, relative to the cube of the matrix's mass scale. */
  private static final double TADPOLE = 1e-8;

  /** The relative precision to which a mass that is not set must agree with its eigenvalue. */
  private static final double AGREEMENT = 1e-6;

  /** A neglected mixing above this part of the largest entry spoils that agreement. */
  private static final double NEGLIGIBLE = 1e-3;

  private final Map<Expr, Variable> variables;
  private final Function<Expr, Complex> values;
  private final List<Spectrum.Sector> sectors = new ArrayList<>();
  private final Map<Expr, Double> inputs = new LinkedHashMap<>();
  private final List<String> faults = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private Solver(Map<Expr, Variable> variables, Function<Expr, Complex> values) {
    this.variables = variables;
    this.values = values;
  }

  static Spectrum solve(Model model, List<MassMatrix> matrices, Function<Expr, Complex> values) {
    return solve(model.variables(), matrices, values);
  }

  static Spectrum solve(
      Map<Expr, Variable> variables, List<MassMatrix> matrices, Function<Expr, Complex> values) {
    Solver solver = new Solver(variables, values);
    matrices.forEach(solver::add);
    return new Spectrum(
        List.copyOf(solver.sectors),
        Collections.unmodifiableMap(solver.inputs),
        List.copyOf(solver.faults),
        List.copyOf(solver.warnings));
  }

  private void add(MassMatrix matrix) {
    Complex[][] entries = evaluate(matrix.entries());
    double scale = ComplexArrays.largest(entries);
    if (!Double.isFinite(scale)) {
      faults.add(about(matrix, "an entry is not finite"));
      return;
    }
    warnOfTadpoles(matrix, matrix.kind() == Kind.HERMITIAN ? Math.sqrt(scale) : scale);
    if (!isComplete(matrix, scale)) return;
    List<Complex[][]> normalisations = normalisations(matrix, entries);
    if (normalisations.size() < matrix.kinetic().size()) return;
    if (!normalisations.isEmpty()) {
      Complex[][] left = normalisations.get(0);
      entries =
          cleaned(
              ComplexArrays.product(
                  ComplexArrays.product(
                      matrix.kind() == Kind.SYMMETRIC ? ComplexArrays.conjugate(left) : left,
                      entries),
                  ComplexArrays.adjoint(normalisations.get(normalisations.size() - 1))));
      scale = ComplexArrays.largest(entries);
    }
    Optional<Eigensystem> solution =
        matrix.kind() == Kind.GENERAL ? general(matrix, entries) : single(matrix, entries, scale);
    if (solution.isEmpty()) return;
    List<Double> masses = new ArrayList<>();
    for (State state : matrix.states()) {
      double value = solution.get().value(masses.size());
      double mass = matrix.kind() == Kind.HERMITIAN ? root(matrix, state, value, scale) : value;
      masses.add(mass);
      if (!state.borrowed()) assign(matrix, state, mass);
    }
    Map<String, List<List<Complex>>> rotations = new LinkedHashMap<>();
    for (int side = 0; side < matrix.rotations().size(); side++) {
      Rotation rotation = matrix.rotations().get(side);
      if (!rotation.known().isEmpty()) continue;
      Complex[][] found = solution.get().rotation(side);
      Complex[][] held =
          held(
              rotation,
              normalisations.isEmpty()
                  ? found
                  : ComplexArrays.product(found, normalisations.get(side)));
      rotations.put(rotation.symbol(), Arrays.stream(held).map(row -> List.of(row)).toList());
      assign(rotation.symbol(), held);
    }
    sectors.add(
        new Spectrum.Sector(matrix, List.copyOf(masses), Collections.unmodifiableMap(rotations)));
  }

  /** One for each kinetic matrix, up to the first that is at fault. */
  private List<Complex[][]> normalisations(MassMatrix matrix, Complex[][] entries) {
    List<Complex[][]> found = new ArrayList<>();
    for (int side = 0; side < matrix.kinetic().size(); side++) {
      Complex[][] kinetic = evaluate(matrix.kinetic().get(side));
      Complex[][] unit = ComplexArrays.matrix(kinetic.length, (i, j) -> Complex.of(i == j ? 1 : 0));
      boolean given = !matrix.rotations().get(side).known().isEmpty();
      Optional<Complex[][]> normalisation =
          Normalisation.of(kinetic, side == 0 ? entries : ComplexArrays.adjoint(entries));
      double scale = ComplexArrays.largest(kinetic);
      String defect = "";
      if (!Double.isFinite(scale)) {
        defect = "are not finite";
      } else if (distance(kinetic, ComplexArrays.adjoint(kinetic)) > ASYMMETRY * scale) {
        defect = "are not Hermitian";
      } else if (normalisation.isEmpty()) {
        defect = "are not positive definite, so a state has a negative norm or none";
      } else if (given && distance(kinetic, unit) > AGREEMENT) {
        defect = "are not canonical with the rotation that is given";
      }
      if (!defect.isEmpty()) {
        faults.add(about(matrix, "the kinetic terms " + defect));
        break;
      }
      found.add(given ? unit : normalisation.orElseThrow());
    }
    return found;
  }

  private static double distance(Complex[][] first, Complex[][] second) {
    return ComplexArrays.largest(
        ComplexArrays.matrix(first.length, (i, j) -> first[i][j].minus(second[i][j])));
  }

  /** Whether the terms that are left out are negligible. Only the largest is named. */
  private boolean isComplete(MassMatrix matrix, double scale) {
    double most = RealEigensystem.ROUNDING;
    String message = "";
    for (MassMatrix.Neglected term : matrix.neglected()) {
      double size = values.apply(term.coefficient()).abs();
      double share = size / Math.pow(scale, term.dimension());
      if (size == 0 || share <= most) continue;
      most = share;
      message = term.description() + " has the size " + number(size) + " and is left out";
    }
    if (!message.isEmpty()) (most <= NEGLIGIBLE ? warnings : faults).add(about(matrix, message));
    return most <= NEGLIGIBLE;
  }

  private Complex[][] evaluate(List<List<Expr>> formulas) {
    return cleaned(
        ComplexArrays.matrix(
            formulas.size(),
            (i, j) -> {
              Expr formula = formulas.get(i).get(j);
              return formula.equals(Rational.ZERO) ? Complex.ZERO : values.apply(formula);
            }));
  }

  /** An imaginary part that is only rounding is dropped, so that a real matrix is seen as such. */
  private static Complex[][] cleaned(Complex[][] matrix) {
    return ComplexArrays.matrix(
        matrix.length,
        (i, j) -> {
          Complex z = matrix[i][j];
          return Math.abs(z.im()) <= RealEigensystem.ROUNDING * Math.abs(z.re())
              ? Complex.of(z.re())
              : z;
        });
  }

  private Optional<Eigensystem> single(MassMatrix matrix, Complex[][] entries, double scale) {
    boolean hermitian = matrix.kind() == Kind.HERMITIAN;
    for (int i = 0; i < entries.length; i++) {
      for (int j = i; j < entries.length; j++) {
        Complex mirrored = hermitian ? entries[j][i].conjugate() : entries[j][i];
        if (entries[i][j].minus(mirrored).abs() > ASYMMETRY * scale) {
          String kind = hermitian ? "Hermitian" : "symmetric";
          faults.add(
              about(matrix, "it is not " + kind + " in row " + (i + 1) + ", column " + (j + 1)));
          return Optional.empty();
        }
        entries[i][j] = entries[i][j].times(0.5).plus(mirrored.times(0.5));
        entries[j][i] = hermitian ? entries[i][j].conjugate() : entries[i][j];
      }
    }
    return Optional.of(hermitian ? Eigensystem.hermitian(entries) : Eigensystem.symmetric(entries));
  }

  private Optional<Eigensystem> general(MassMatrix matrix, Complex[][] entries) {
    for (int side = 0; side < 2; side++) {
      Rotation rotation = matrix.rotations().get(side);
      if (rotation.known().isEmpty()) continue;
      Complex[][] known = held(rotation, evaluate(rotation.known()));
      Optional<Eigensystem> solution =
          Double.isFinite(ComplexArrays.largest(known))
              ? Eigensystem.general(entries, side, known)
              : Optional.empty();
      if (solution.isEmpty()) {
        faults.add(about(matrix, "it cannot be made diagonal with the rotation that is given"));
      }
      return solution;
    }
    return Optional.of(Eigensystem.general(entries));
  }

  /** Turns a rotation into the model's matrix, and back. */
  private static Complex[][] held(Rotation rotation, Complex[][] matrix) {
    Complex[][] held = rotation.conjugate() ? ComplexArrays.conjugate(matrix) : matrix;
    return rotation.inverse() ? ComplexArrays.adjoint(held) : held;
  }

  private double root(MassMatrix matrix, State state, double square, double scale) {
    boolean massless = state.borrowed() || state.mass().equals(Rational.ZERO);
    if (massless && Math.abs(square) <= MASSLESS * scale) return 0;
    if (square >= 0) return Math.sqrt(square);
    faults.add(
        about(matrix, state.name() + " is a tachyon, with the squared mass " + number(square)));
    return -Math.sqrt(-square);
  }

  private void assign(MassMatrix matrix, State state, double mass) {
    Double fixed =
        isInput(state.mass())
            ? inputs.putIfAbsent(state.mass(), mass)
            : Double.valueOf(values.apply(state.mass()).re());
    if (fixed != null && !(Math.abs(fixed - mass) <= AGREEMENT * Math.abs(mass))) {
      warnings.add(
          about(
              matrix,
              "the mass of "
                  + state.name()
                  + " is "
                  + number(fixed)
                  + " in the model, which differs from its eigenvalue "
                  + number(mass)));
    }
  }

  private void assign(String symbol, Complex[][] matrix) {
    String real = "R" + symbol;
    String imaginary = "I" + symbol;
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        set(call(real, integer(i + 1), integer(j + 1)), matrix[i][j].re());
        set(call(imaginary, integer(i + 1), integer(j + 1)), matrix[i][j].im());
      }
    }
  }

  private void set(Expr symbol, double value) {
    if (isInput(symbol)) inputs.put(symbol, value);
  }

  private boolean isInput(Expr symbol) {
    Variable variable = variables.get(symbol);
    return variable != null && variable.isInput();
  }

  private void warnOfTadpoles(MassMatrix matrix, double mass) {
    matrix
        .tadpoles()
        .forEach(
            (field, formula) -> {
              double size = values.apply(formula).abs();
              if (!(size <= TADPOLE * mass * mass * mass)) {
                warnings.add(
                    about(
                        matrix,
                        field
                            + " has a tadpole of size "
                            + number(size)
                            + ", so the vevs are not at a minimum of the potential"));
              }
            });
  }

  private static String about(MassMatrix matrix, String message) {
    return "mass matrix " + matrix.label() + ": " + message;
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%.7g", value);
  }
}
