#include "solver.hpp"

#include <cstdio>

#include "eigensystem.hpp"

namespace {

// The allowed asymmetry, relative to the largest entry.
constexpr double ASYMMETRY = 1e-10;
// The squared mass, relative to the largest entry, that a boson declared massless may have.
constexpr double MASSLESS = 1e-10;
// The negligible tadpole, relative to the cube of the matrix's mass scale.
constexpr double TADPOLE = 1e-8;
// The relative precision to which a mass that is not set must agree with its eigenvalue.
constexpr double AGREEMENT = 1e-6;

std::string number(double value) {
  char text[32];
  std::snprintf(text, sizeof text, "%.7g", value);
  return text;
}

// An imaginary part that is only rounding is dropped, so that a real matrix is seen as such.
Matrix cleaned(Matrix matrix) {
  for (Vector& row : matrix) {
    for (Complex& z : row) {
      if (std::abs(z.imag()) <= ROUNDING * std::abs(z.real())) z = z.real();
    }
  }
  return matrix;
}

// Turns a rotation into the model's matrix, and back.
Matrix held(const Rotation& rotation, Matrix matrix) {
  if (rotation.conjugate != rotation.inverse) matrix = conjugated(matrix);
  return rotation.inverse ? transposed(matrix) : matrix;
}

struct Solver {
  const MassMatrix& matrix;
  Spectrum& spectrum;
  Matrix entries = cleaned(matrix.entries);
  double scale = largest(entries);
  bool bosons = matrix.kind == Kind::HERMITIAN;

  void run() {
    if (!std::isfinite(scale)) return fault("an entry is not finite");
    warn_of_tadpoles(bosons ? std::sqrt(scale) : scale);
    Eigensystem columns = matrix.kind == Kind::GENERAL ? two_sided() : one_sided();
    if (columns.empty()) return;
    for (int i = 0; i < count(matrix.states); i++) {
      const State& state = matrix.states[i];
      double mass = bosons ? root(state, columns[i].value) : columns[i].value;
      if (!state.borrowed) assign(state, mass);
    }
    for (int side = 0; side < count(matrix.rotations); side++) {
      Matrix rows;
      for (const Column& column : columns) rows.push_back(side == 0 ? column.left : column.right);
      if (matrix.rotations[side].known.empty()) assign(matrix.rotations[side], conjugated(rows));
    }
  }

  Eigensystem one_sided() {
    for (int i = 0; i < count(entries); i++) {
      for (int j = i; j < count(entries); j++) {
        Complex mirrored = bosons ? std::conj(entries[j][i]) : entries[j][i];
        if (std::abs(entries[i][j] - mirrored) > ASYMMETRY * scale) {
          fault(std::string("it is not ") + (bosons ? "Hermitian" : "symmetric") + " in row " +
                number(i + 1) + ", column " + number(j + 1));
          return {};
        }
        entries[i][j] = entries[i][j] * 0.5 + mirrored * 0.5;
        entries[j][i] = bosons ? std::conj(entries[i][j]) : entries[i][j];
      }
    }
    return bosons ? hermitian(entries) : symmetric(entries);
  }

  Eigensystem two_sided() {
    for (int side = 0; side < 2; side++) {
      const Rotation& rotation = matrix.rotations[side];
      if (rotation.known.empty()) continue;
      Matrix known = held(rotation, cleaned(rotation.known));
      Eigensystem columns;
      if (std::isfinite(largest(known))) columns = general(entries, side, known);
      if (columns.empty()) fault("it cannot be made diagonal with the rotation that is given");
      return columns;
    }
    return general(entries);
  }

  double root(const State& state, double square) {
    if ((state.borrowed || state.massless) && std::abs(square) <= MASSLESS * scale) return 0;
    if (square >= 0) return std::sqrt(square);
    fault(state.name + " is a tachyon, with the squared mass " + number(square));
    return -std::sqrt(-square);
  }

  void assign(const State& state, double mass) {
    double fixed = state.mass.real();
    if (state.input == NO_INPUT) {
      spectrum.other_masses.emplace_back(state, mass);
    } else {
      fixed = spectrum.inputs.emplace(state.input, mass).first->second;
    }
    if (std::abs(fixed - mass) <= AGREEMENT * std::abs(mass)) return;
    warn("the mass of " + state.name + " is " + number(fixed) +
         " in the model, which differs from its eigenvalue " + number(mass));
  }

  void assign(const Rotation& rotation, const Matrix& found) {
    auto input = rotation.parts.begin();
    for (const Vector& row : held(rotation, found)) {
      for (Complex z : row) {
        for (double part : {z.real(), z.imag()}) {
          if (*input != NO_INPUT) spectrum.inputs[*input] = part;
          ++input;
        }
      }
    }
  }

  void warn_of_tadpoles(double mass) {
    for (const Tadpole& tadpole : matrix.tadpoles) {
      if (std::abs(tadpole.value) <= TADPOLE * mass * mass * mass) continue;
      warn(tadpole.field + " has a tadpole of size " + number(std::abs(tadpole.value)) +
           ", so the vevs are not at a minimum of the potential");
    }
  }

  std::string about(const std::string& text) { return "mass matrix " + matrix.label + ": " + text; }
  void fault(const std::string& text) { spectrum.faults.push_back(about(text)); }
  void warn(const std::string& text) { spectrum.warnings.push_back(about(text)); }
};

}  // namespace

void diagonalise(const MassMatrix& matrix, Spectrum& spectrum) { Solver{matrix, spectrum}.run(); }
