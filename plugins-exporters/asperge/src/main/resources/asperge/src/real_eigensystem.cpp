#include "real_eigensystem.hpp"

#include <gsl/gsl_eigen.h>

#include <numeric>

#include "arrays.hpp"

namespace {

constexpr int PASSES = 2;
constexpr int SWEEPS = 30;

double real_dot(const Reals& first, const Reals& second) {
  return std::inner_product(first.begin(), first.end(), second.begin(), 0.0);
}

RealMatrix estimate(const RealMatrix& matrix) {
  int size = count(matrix);
  Reals entries, values(size), columns(size * size);
  for (const Reals& row : matrix) entries.insert(entries.end(), row.begin(), row.end());
  gsl_matrix_view entries_view = gsl_matrix_view_array(entries.data(), size, size);
  gsl_vector_view values_view = gsl_vector_view_array(values.data(), size);
  gsl_matrix_view columns_view = gsl_matrix_view_array(columns.data(), size, size);
  gsl_eigen_symmv_workspace* workspace = gsl_eigen_symmv_alloc(size);
  gsl_eigen_symmv(&entries_view.matrix, &values_view.vector, &columns_view.matrix, workspace);
  gsl_eigen_symmv_free(workspace);
  RealMatrix vectors(size, Reals(size));
  for (int i = 0; i < size; i++) {
    for (int j = 0; j < size; j++) vectors[i][j] = columns[j * size + i];
  }
  return vectors;
}

void rotate(Reals& first, Reals& second, double cos, double sin) {
  for (int i = 0; i < count(first); i++) {
    double x = first[i];
    first[i] = cos * x - sin * second[i];
    second[i] = sin * x + cos * second[i];
  }
}

// Rotates the entry p, q away, unless it is negligible against its two diagonal entries.
bool annihilate(RealMatrix& matrix, RealMatrix& vectors, int p, int q) {
  double entry = matrix[p][q], first = matrix[p][p], second = matrix[q][q];
  if (entry * entry <= 1e-31 * std::abs(first * second)) return false;
  double half = (second - first) / 2;
  double tan = entry / (half + std::copysign(std::sqrt(half * half + entry * entry), half));
  double cos = 1 / std::sqrt(1 + tan * tan);
  rotate(vectors[p], vectors[q], cos, tan * cos);
  rotate(matrix[p], matrix[q], cos, tan * cos);
  matrix[p][p] = first - tan * entry;
  matrix[q][q] = second + tan * entry;
  matrix[p][q] = matrix[q][p] = 0;
  for (int i = 0; i < count(matrix); i++) {
    matrix[i][p] = matrix[p][i];
    matrix[i][q] = matrix[q][i];
  }
  return true;
}

void refine(const RealMatrix& matrix, RealMatrix& vectors) {
  int size = count(matrix);
  RealMatrix rotated(size, Reals(size));
  Reals image(size);
  for (int p = 0; p < size; p++) {
    for (int i = 0; i < size; i++) image[i] = real_dot(matrix[i], vectors[p]);
    for (int q = 0; q <= p; q++) rotated[p][q] = rotated[q][p] = real_dot(vectors[q], image);
  }
  bool changed = true;
  for (int sweep = 0; changed && sweep < SWEEPS; sweep++) {
    changed = false;
    for (int p = 0; p < size; p++) {
      for (int q = 0; q < p; q++) changed |= annihilate(rotated, vectors, p, q);
    }
  }
}

void solve_block(const RealMatrix& matrix, const std::vector<int>& block, std::vector<Mode>& modes) {
  int size = count(block);
  double most = 0;
  for (int i : block) {
    for (int j : block) most = std::max(most, std::abs(matrix[i][j]));
  }
  double scale = most == 0 ? 1 : std::ldexp(1.0, std::ilogb(most));
  RealMatrix scaled(size, Reals(size));
  for (int i = 0; i < size; i++) {
    for (int j = 0; j < size; j++) scaled[i][j] = matrix[block[i]][block[j]] / scale;
  }
  RealMatrix vectors = estimate(scaled);
  for (int pass = 0; pass < PASSES; pass++) refine(scaled, vectors);
  for (const Reals& vector : vectors) {
    double value = 0, noise = 0;
    Reals whole(matrix.size());
    for (int i = 0; i < size; i++) {
      double terms = 0;
      for (int j = 0; j < size; j++) terms += std::abs(scaled[i][j] * vector[j]);
      value += vector[i] * real_dot(scaled[i], vector);
      // The second part is the effect of the rounding of the vector itself.
      noise += ROUNDING * terms * (std::abs(vector[i]) + ROUNDING * terms);
      whole[block[i]] = vector[i];
    }
    modes.push_back({std::abs(value) <= noise ? 0 : value * scale, noise * scale, whole});
  }
}

}  // namespace

std::vector<Mode> real_modes(const RealMatrix& matrix) {
  std::vector<Mode> modes;
  std::vector<bool> seen(matrix.size());
  // Solving each decoupled block alone keeps the zeros between blocks exact.
  for (int first = 0; first < count(matrix); first++) {
    if (seen[first]) continue;
    seen[first] = true;
    std::vector<int> block{first};
    for (int next = 0; next < count(block); next++) {
      for (int j = 0; j < count(matrix); j++) {
        if (seen[j] || matrix[block[next]][j] == 0) continue;
        seen[j] = true;
        block.push_back(j);
      }
    }
    solve_block(matrix, block, modes);
  }
  std::stable_sort(modes.begin(), modes.end(),
                   [](const Mode& a, const Mode& b) { return a.value > b.value; });
  return modes;
}
