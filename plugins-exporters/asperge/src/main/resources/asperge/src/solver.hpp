// Diagonalises mass matrices, and finds what is wrong with the point.
#pragma once

#include <map>

#include "model.hpp"

struct Spectrum {
  std::map<int, double> inputs;  // The new values of masses and mixing matrices.
  std::vector<std::pair<State, double>> other_masses;  // Eigenvalues that no input takes.
  std::vector<std::string> faults;
  std::vector<std::string> warnings;
};

void diagonalise(const MassMatrix& matrix, Spectrum& spectrum);
