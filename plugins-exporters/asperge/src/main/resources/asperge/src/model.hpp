// What the generated model.cpp provides.
#pragma once

#include <string>
#include <vector>

#include "arrays.hpp"

// An external parameter. Its place in the list of inputs is also its place among the variables.
struct Input {
  std::string name;
  std::string block;
  std::vector<int> code;
  double value;
};

constexpr int NO_INPUT = -1;

// The model holds a rotation X as X or, if `conjugate`, as X*; and if `inverse`, as the adjoint.
struct Rotation {
  std::string symbol;
  bool conjugate;
  bool inverse;
  Matrix known;            // The model's matrix if it is fixed; else no rows.
  std::vector<int> parts;  // The inputs for the real and imaginary part of each entry, row by row.
};

struct State {
  std::string name;
  int pdg;
  int input;      // The input that takes the eigenvalue, or NO_INPUT.
  Complex mass;   // The mass in the model.
  bool massless;  // Declared with the mass 0.
  bool borrowed;  // The mass is not the eigenvalue, as for a Goldstone boson.
};

struct Tadpole {
  std::string field;
  Complex value;
};

// A quadratic term that the diagonalisation leaves out.
struct Neglected {
  std::string description;
  Complex coefficient;
  int dimension;  // That of the coefficient, as a power of the dimension of the mass matrix.
};

// The masses are in U M U† (squared), U* M U† and A M B†.
enum class Kind { HERMITIAN, SYMMETRIC, GENERAL };

struct MassMatrix {
  std::string label;
  Kind kind;
  Matrix entries;
  std::vector<Rotation> rotations;
  std::vector<State> states;
  std::vector<Tadpole> tadpoles;
  std::vector<Matrix> kinetic;  // K for each rotation X, so that X K X† = 1; none if canonical.
  std::vector<Neglected> neglected;
};

std::vector<Input> model_inputs();

// The mass matrices, given the value of each input.
std::vector<MassMatrix> mass_matrices(Vector v);
