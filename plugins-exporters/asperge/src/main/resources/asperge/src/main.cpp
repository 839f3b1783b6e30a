// Reads a card, diagonalises the mass matrices and writes the card with masses and mixings.
#include <cstdio>
#include <stdexcept>

#include "card.hpp"
#include "solver.hpp"

namespace {

constexpr int FAULT = 1;
constexpr int USAGE = 2;

void report(const char* level, const std::string& message) {
  std::fprintf(stderr, "%s: %s\n", level, message.c_str());
}

// The value of each input. The card gains the entries that it lacks.
Vector read_inputs(Card& card, const std::string& path, const std::vector<Input>& inputs) {
  Vector values;
  std::vector<Input> missing;
  int kept = 0;
  std::string names;
  for (Input input : inputs) {
    if (std::optional<double> given = card.find(input)) {
      input.value = *given;
    } else {
      // The accord lets a matrix leave out its zeros.
      if (count(input.code) > 1 && card.has_block(input.block)) {
        input.value = 0;
      } else if (++kept <= 5) {
        names += (names.empty() ? "" : ", ") + input.name;
      }
      missing.push_back(input);
    }
    values.push_back(input.value);
  }
  if (missing.size() == inputs.size()) {
    throw std::runtime_error(path + " sets no input of this model");
  }
  if (kept > 0) {
    report("note", std::to_string(kept) + " input(s) are not in " + path +
                       " and keep their values: " + names + (kept > 5 ? ", ..." : ""));
  }
  for (const Input& input : missing) card.set(input);
  return values;
}

bool has_rotation(const MassMatrix& matrix, const std::string& symbol) {
  return std::any_of(matrix.rotations.begin(), matrix.rotations.end(), [&](const Rotation& each) {
    return each.known.empty() && each.symbol == symbol;
  });
}

// The matrices with one of these mixing matrices; all if none is named.
std::vector<MassMatrix> selected(const std::vector<MassMatrix>& all,
                                 const std::vector<std::string>& symbols) {
  std::vector<MassMatrix> wanted;
  std::string known;
  for (const MassMatrix& matrix : all) {
    auto named = [&](const std::string& symbol) { return has_rotation(matrix, symbol); };
    if (symbols.empty() || std::any_of(symbols.begin(), symbols.end(), named)) {
      wanted.push_back(matrix);
    }
    for (const Rotation& rotation : matrix.rotations) {
      if (rotation.known.empty()) known += (known.empty() ? "" : ", ") + rotation.symbol;
    }
  }
  for (const std::string& symbol : symbols) {
    auto named = [&](const MassMatrix& matrix) { return has_rotation(matrix, symbol); };
    if (std::none_of(all.begin(), all.end(), named)) {
      throw std::invalid_argument("there is no mixing matrix " + symbol + "; there are " + known);
    }
  }
  return wanted;
}

int run(const std::string& in, const std::string& out, const std::vector<std::string>& symbols) {
  std::vector<Input> inputs = model_inputs();
  Card card(in, inputs);
  Spectrum spectrum;
  for (const MassMatrix& matrix : selected(mass_matrices(read_inputs(card, in, inputs)), symbols)) {
    diagonalise(matrix, spectrum);
  }
  for (const std::string& warning : spectrum.warnings) report("warning", warning);
  for (const std::string& fault : spectrum.faults) report("error", fault);
  if (!spectrum.faults.empty()) return FAULT;
  for (const auto& [state, mass] : spectrum.other_masses) {
    if (state.pdg != 0) card.set({state.name, "MASS", {std::abs(state.pdg)}, mass});
  }
  for (const auto& [index, value] : spectrum.inputs) {
    inputs[index].value = value;
    card.set(inputs[index]);
  }
  card.write(out);
  return 0;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 3) {
    report("usage", "ASperGe INPUT_CARD OUTPUT_CARD [MIXING_MATRIX...]");
    return USAGE;
  }
  try {
    return run(argv[1], argv[2], {argv + 3, argv + argc});
  } catch (const std::invalid_argument& fault) {
    report("error", fault.what());
    return USAGE;
  } catch (const std::runtime_error& fault) {
    report("error", fault.what());
    return FAULT;
  }
}
