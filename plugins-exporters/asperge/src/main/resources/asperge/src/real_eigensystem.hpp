// Diagonalises a real symmetric matrix. GSL's result is exact only relative to the largest
// eigenvalue, so Jacobi rotations refine it until the small ones are exact relative to themselves.
#pragma once

#include <vector>

using Reals = std::vector<double>;
using RealMatrix = std::vector<Reals>;

// An eigenvalue, which is exactly zero if it is within its noise, and its unit vector.
struct Mode {
  double value;
  double noise;
  Reals vector;
};

// The modes by descending eigenvalue.
std::vector<Mode> real_modes(const RealMatrix& matrix);
