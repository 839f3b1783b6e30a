// The eigenvalues and rotations of a complex mass matrix. Every kind is reduced to a real symmetric
// matrix without squaring it.
#pragma once

#include "arrays.hpp"

// An eigenvalue with its columns of A† and B†, which are the same if there is only U.
struct Column {
  double value;
  Vector left;
  Vector right;
};

using Eigensystem = std::vector<Column>;

// U M U† is diagonal.
Eigensystem hermitian(const Matrix& matrix);

// U* M U† is diagonal: with signs and a real U if M is real, and else not negative.
Eigensystem symmetric(const Matrix& matrix);

// A M B† is diagonal and not negative.
Eigensystem general(const Matrix& matrix);

// The same with A (side 0) or B (side 1) given, and in its order. Empty if there is no solution.
Eigensystem general(const Matrix& matrix, int side, const Matrix& known);
