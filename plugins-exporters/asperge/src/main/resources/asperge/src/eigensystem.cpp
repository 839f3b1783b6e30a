#include "eigensystem.hpp"

#include <numeric>

#include "basis.hpp"
#include "real_eigensystem.hpp"

namespace {

using Modes = std::vector<Mode>;

// What may remain off the diagonal beside a given rotation, relative to the largest mass.
constexpr double OFF_DIAGONAL = 1e-8;

// Puts the positive one first of two masses that differ only in sign.
double by_magnitude(const Column& column) {
  return column.value < 0 ? -column.value * (1 + 1e-12) : column.value;
}

// Zeros come first, so that a tachyon does not take the place of a Goldstone boson.
double by_value(const Column& column) { return column.value == 0 ? -HUGE_VAL : column.value; }

template <class List, class Key>
List sorted(List list, Key key) {
  std::stable_sort(list.begin(), list.end(),
                   [&](const auto& a, const auto& b) { return key(a) < key(b); });
  return list;
}

// A real matrix as it is. A complex one as the map of (Re z, Im z) to M z for the sign 1, and to
// its conjugate for the sign -1.
RealMatrix embedded(const Matrix& matrix, int sign) {
  int size = count(matrix), whole = is_real(matrix) ? size : 2 * size;
  RealMatrix real(whole, Reals(whole));
  for (int i = 0; i < size; i++) {
    for (int j = 0; j < size; j++) {
      real[i][j] = matrix[i][j].real();
      if (whole == size) continue;
      real[i][size + j] = -matrix[i][j].imag();
      real[size + i][j] = sign * matrix[i][j].imag();
      real[size + i][size + j] = sign * matrix[i][j].real();
    }
  }
  return real;
}

Modes positive_half(Modes modes) {
  modes.resize(modes.size() / 2);
  for (Mode& mode : modes) mode.value = std::max(0.0, mode.value);
  return modes;
}

// The massive eigenspaces, the heaviest first, since it is the best determined. The embedding
// repeats each eigenvalue `copies` times.
std::vector<Modes> spaces(const Modes& modes, int copies) {
  std::vector<Modes> found;
  for (int i = 0; i < count(modes); i += copies) {
    const Mode& mode = modes[i];
    if (mode.value == 0 || modes[i + copies - 1].value == 0) continue;
    const Mode* last = found.empty() ? nullptr : &found.back().back();
    if (!last || last->value - mode.value > std::max(last->noise, mode.noise)) found.emplace_back();
    found.back().insert(found.back().end(), modes.begin() + i, modes.begin() + i + copies);
  }
  return sorted(found, [](const Modes& space) { return -std::abs(space[0].value); });
}

// The first entries of the complex vectors, of the length `whole`, that the modes stand for.
Matrix vectors(const Modes& space, int whole, int size) {
  Matrix found;
  for (const Mode& mode : space) {
    Vector vector(size);
    for (int i = 0; i < size; i++) {
      vector[i] = {mode.vector[i], count(mode.vector) > whole ? mode.vector[whole + i] : 0};
    }
    found.push_back(vector);
  }
  return found;
}

Eigensystem single(const Modes& modes, int size, bool free_phase) {
  int copies = count(modes) / size;
  Basis basis(size);
  Eigensystem columns;
  for (const Modes& space : spaces(modes, copies)) {
    Matrix span = vectors(space, size, size);
    for (const Vector& vector : basis.choose(span, count(space) / copies, free_phase)) {
      columns.push_back({space[0].value, vector, vector});
    }
  }
  for (const Vector& vector : basis.complete()) columns.push_back({0, vector, vector});
  return columns;
}

}  // namespace

Eigensystem hermitian(const Matrix& matrix) {
  return sorted(single(real_modes(embedded(matrix, 1)), count(matrix), true), by_value);
}

Eigensystem symmetric(const Matrix& matrix) {
  // The modes of a complex matrix solve M z = m z*, and come in pairs z, i z with masses m, -m.
  Modes modes = real_modes(embedded(matrix, -1));
  if (!is_real(matrix)) modes = positive_half(modes);
  return sorted(single(modes, count(matrix), false), by_magnitude);
}

Eigensystem general(const Matrix& matrix) {
  int size = count(matrix);
  Matrix doubled(2 * size, Vector(2 * size));
  for (int i = 0; i < size; i++) {
    for (int j = 0; j < size; j++) {
      doubled[i][size + j] = matrix[i][j];
      doubled[size + j][i] = std::conj(matrix[i][j]);
    }
  }
  Modes modes = positive_half(real_modes(embedded(doubled, 1)));
  int copies = count(modes) / size;
  Matrix transpose = transposed(matrix);
  Basis left(size), right(size);
  Eigensystem columns;
  for (const Modes& space : spaces(modes, copies)) {
    Matrix span = vectors(space, 2 * size, size);
    for (const Vector& vector : left.choose(span, count(space) / copies, true)) {
      // M† u for a light state has rounding along the heavy ones, which is taken out twice.
      Vector partner(size);
      for (int j = 0; j < size; j++) partner[j] = dot(transpose[j], vector);
      columns.push_back({space[0].value, vector, right.add(right.remainder(partner))});
    }
  }
  Matrix lefts = left.complete(), rights = right.complete();
  for (int i = 0; i < count(lefts); i++) columns.push_back({0, lefts[i], rights[i]});
  return sorted(columns, by_magnitude);
}

Eigensystem general(const Matrix& matrix, int side, const Matrix& known) {
  int size = count(matrix);
  Matrix rows = side == 0 ? conjugated(matrix) : transposed(matrix);
  Matrix given = conjugated(known), images(size, Vector(size));
  Reals noise(size);
  for (int i = 0; i < size; i++) {
    for (int j = 0; j < size; j++) {
      images[i] = added(images[i], given[i][j], rows[j]);
      noise[i] += ROUNDING * std::abs(given[i][j]) * length(rows[j]);
    }
  }
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  order = sorted(order, [&](int i) { return -length(images[i]); });
  double tolerance = OFF_DIAGONAL * length(images[order[0]]);
  Basis basis(size);
  Eigensystem columns(size);
  for (int i : order) {
    Vector rest = basis.remainder(images[i]);
    if (length(added(images[i], -1, rest)) > tolerance) return {};
    if (length(rest) > noise[i]) columns[i] = {length(rest), {}, basis.add(rest)};
  }
  Matrix massless = basis.complete();
  for (int i = 0, next = 0; i < size; i++) {
    columns[i].left = given[i];
    if (columns[i].value == 0) columns[i].right = massless[next++];
    if (side == 1) std::swap(columns[i].left, columns[i].right);
  }
  return columns;
}
