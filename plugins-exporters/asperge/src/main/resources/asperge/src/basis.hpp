// Builds an orthonormal basis, one eigenspace after another, and fixes what the matrix leaves free:
// each vector is the projection of the gauge state that lies most within the rest of its space.
#pragma once

#include <map>

#include "arrays.hpp"

class Basis {
 public:
  explicit Basis(int size) : size(size) {}

  // The part of a vector that is orthogonal to the basis so far.
  Vector remainder(Vector vector) const {
    for (const Vector& unit : vectors) vector = added(vector, -dot(unit, vector), unit);
    return vector;
  }

  // Adds the direction of a vector's remainder, and returns it.
  Vector add(const Vector& vector) {
    Vector unit = remainder(vector);
    double norm = length(unit);
    for (Complex& z : unit) z /= norm;
    vectors.push_back(unit);
    return unit;
  }

  // Adds vectors of the space of real combinations of `span`, and returns them in the order of
  // their gauge states. Without `free_phase`, only their signs are free.
  Matrix choose(Matrix span, int wanted, bool free_phase) {
    std::multimap<int, Vector> chosen;
    while (count(chosen) < wanted) {
      for (Vector& vector : span) vector = remainder(vector);
      int heaviest = heaviest_part(span), pivot = heaviest / 2;
      Vector sum(size);
      for (const Vector& vector : span) sum = added(sum, part(vector, heaviest), vector);
      Vector unit = add(sum);
      if (free_phase) {
        double modulus = std::abs(unit[pivot]);
        unit = added(Vector(size), std::conj(unit[pivot]) / modulus, unit);
        unit[pivot] = modulus;
      }
      chosen.emplace(pivot, unit);
    }
    Matrix ordered;
    for (const auto& choice : chosen) ordered.push_back(choice.second);
    return ordered;
  }

  // Adds and returns the vectors that the basis still lacks.
  Matrix complete() {
    Matrix span(2 * size, Vector(size));
    for (int i = 0; i < 2 * size; i++) span[i][i / 2] = i % 2 == 0 ? Complex(1) : Complex(0, 1);
    return choose(span, size - count(vectors), true);
  }

 private:
  // Weights that agree to this precision are equal, and the earlier gauge state is taken.
  static constexpr double TIE = 1e-6;

  int size;
  Matrix vectors;

  // Counts the real and imaginary parts of a vector in turn.
  static double part(const Vector& vector, int k) {
    return k % 2 == 0 ? vector[k / 2].real() : vector[k / 2].imag();
  }

  int heaviest_part(const Matrix& span) const {
    int heaviest = 0;
    double most = 0;
    for (int k = 0; k < 2 * size; k++) {
      double weight = 0;
      for (const Vector& vector : span) weight += part(vector, k) * part(vector, k);
      if (weight > most * (1 + TIE)) {
        heaviest = k;
        most = weight;
      }
    }
    return heaviest;
  }
};
