#include "solver.hpp"

#include <cstdio>
#include <numeric>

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
// A neglected mixing above this part of the largest entry spoils that agreement.
constexpr double NEGLIGIBLE = 1e-3;
// The part of its own kinetic term below which a field has none beside the earlier fields.
constexpr double SINGULAR = 1e-12;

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

// a K b†.
Complex form(const Vector& a, const Matrix& kinetic, const Vector& b) {
  Complex sum = 0;
  for (int i = 0; i < count(a); i++) sum += a[i] * dot(b, kinetic[i]);
  return sum;
}

// W with W K W† = 1, or no rows unless K is positive definite. The lightest field comes first, so
// that a heavy field's mass stays out of the entries of the light ones.
Matrix normalisation(const Matrix& kinetic, const Matrix& masses) {
  std::vector<int> order(kinetic.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
    return std::ilogb(largest(Matrix{masses[a]})) < std::ilogb(largest(Matrix{masses[b]}));
  });
  Matrix rows = identity(count(kinetic));
  for (int done = 0; done < count(order); done++) {
    int field = order[done];
    Vector& row = rows[field];
    for (int i = 0; i < done; i++) {
      row = added(row, -form(row, kinetic, rows[order[i]]), rows[order[i]]);
    }
    double square = form(row, kinetic, row).real();
    if (!(square > SINGULAR * std::abs(kinetic[field][field]))) return {};
    for (Complex& z : row) z *= 1 / std::sqrt(square);
  }
  return rows;
}

struct Solver {
  const MassMatrix& matrix;
  Spectrum& spectrum;
  Matrix entries = cleaned(matrix.entries);
  double scale = largest(entries);
  bool bosons = matrix.kind == Kind::HERMITIAN;
  std::vector<Matrix> normalisations = {};

  void run() {
    if (!std::isfinite(scale)) return fault("an entry is not finite");
    warn_of_tadpoles(bosons ? std::sqrt(scale) : scale);
    report_neglected();
    if (!normalise()) return;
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
      rows = conjugated(rows);
      if (!normalisations.empty()) rows = product(rows, normalisations[side]);
      if (matrix.rotations[side].known.empty()) assign(matrix.rotations[side], rows);
    }
  }

  // Takes the entries to a basis with canonical kinetic terms, if there is one.
  bool normalise() {
    if (matrix.kinetic.empty()) return true;
    for (int side = 0; side < count(matrix.kinetic); side++) {
      Matrix kinetic = cleaned(matrix.kinetic[side]);
      Matrix unit = identity(count(kinetic));
      bool given = !matrix.rotations[side].known.empty();
      Matrix rows = normalisation(kinetic, side == 0 ? entries : adjoint(entries));
      std::string defect;
      if (!std::isfinite(largest(kinetic))) {
        defect = "are not finite";
      } else if (separation(kinetic, adjoint(kinetic)) > ASYMMETRY * largest(kinetic)) {
        defect = "are not Hermitian";
      } else if (rows.empty()) {
        defect = "are not positive definite, so a state has a negative norm or none";
      } else if (given && separation(kinetic, unit) > AGREEMENT) {
        defect = "are not canonical with the rotation that is given";
      }
      if (!defect.empty()) {
        fault("the kinetic terms " + defect);
        return false;
      }
      normalisations.push_back(given ? unit : rows);
    }
    Matrix left = normalisations.front();
    if (matrix.kind == Kind::SYMMETRIC) left = conjugated(left);
    entries = cleaned(product(product(left, entries), adjoint(normalisations.back())));
    scale = largest(entries);
    return true;
  }

  // Only the largest term is named.
  void report_neglected() {
    double most = ROUNDING;
    std::string message;
    for (const Neglected& term : matrix.neglected) {
      double size = std::abs(term.coefficient);
      double share = size / std::pow(scale, term.dimension);
      if (size == 0 || share <= most) continue;
      most = share;
      message = term.description + " has the size " + number(size) + " and is left out";
    }
    if (message.empty()) return;
    most <= NEGLIGIBLE ? warn(message) : fault(message);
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
