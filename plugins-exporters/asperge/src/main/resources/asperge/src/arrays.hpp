// Arithmetic on complex vectors and square matrices.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <vector>

using Complex = std::complex<double>;
using Vector = std::vector<Complex>;
using Matrix = std::vector<Vector>;

// A sum is rounding noise if it is smaller than its terms by this factor.
constexpr double ROUNDING = 5e-14;

template <class List>
int count(const List& list) {
  return static_cast<int>(list.size());
}

inline Matrix conjugated(Matrix matrix) {
  for (Vector& row : matrix) {
    for (Complex& z : row) z = std::conj(z);
  }
  return matrix;
}

inline Matrix transposed(Matrix matrix) {
  for (int i = 0; i < count(matrix); i++) {
    for (int j = 0; j < i; j++) std::swap(matrix[i][j], matrix[j][i]);
  }
  return matrix;
}

// The largest real or imaginary part in absolute value; infinite if any is not finite.
inline double largest(const Matrix& matrix) {
  double most = 0;
  for (const Vector& row : matrix) {
    for (Complex z : row) {
      if (!std::isfinite(z.real()) || !std::isfinite(z.imag())) return HUGE_VAL;
      most = std::max({most, std::abs(z.real()), std::abs(z.imag())});
    }
  }
  return most;
}

inline bool is_real(const Matrix& matrix) {
  for (const Vector& row : matrix) {
    for (Complex z : row) {
      if (z.imag() != 0) return false;
    }
  }
  return true;
}

// The inner product, which conjugates the first vector.
inline Complex dot(const Vector& first, const Vector& second) {
  Complex sum = 0;
  for (int i = 0; i < count(first); i++) sum += std::conj(first[i]) * second[i];
  return sum;
}

inline double length(const Vector& vector) { return std::sqrt(dot(vector, vector).real()); }

// The vector plus a multiple of another.
inline Vector added(Vector vector, Complex factor, const Vector& other) {
  for (int i = 0; i < count(vector); i++) vector[i] += factor * other[i];
  return vector;
}

inline Matrix adjoint(const Matrix& matrix) { return conjugated(transposed(matrix)); }

inline Matrix identity(int size) {
  Matrix unit(size, Vector(size));
  for (int i = 0; i < size; i++) unit[i][i] = 1;
  return unit;
}

inline Matrix product(const Matrix& first, const Matrix& second) {
  Matrix result(first.size(), Vector(first.size()));
  for (int i = 0; i < count(first); i++) {
    for (int j = 0; j < count(first); j++) result[i] = added(result[i], first[i][j], second[j]);
  }
  return result;
}

// The largest part of the difference.
inline double separation(Matrix first, const Matrix& second) {
  for (int i = 0; i < count(first); i++) first[i] = added(first[i], -1, second[i]);
  return largest(first);
}
