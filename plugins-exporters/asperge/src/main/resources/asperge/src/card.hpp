// A Les Houches card. Whatever is not set is written back as it was read.
#pragma once

#include <optional>

#include "model.hpp"

class Card {
 public:
  // Reads the blocks that the inputs are in. Throws std::runtime_error for a bad card.
  Card(const std::string& path, const std::vector<Input>& inputs);

  bool has_block(const std::string& name) const;

  // The card's value for an input. A width that is "auto" counts as the model's.
  std::optional<double> find(const Input& input) const;

  // Replaces or adds an entry.
  void set(const Input& entry);

  // Writes aside and then moves the file into place.
  void write(const std::string& path) const;

 private:
  struct Line {
    std::string text;
    std::string block;                     // Empty outside blocks, as for branching ratios.
    std::optional<std::vector<int>> code;  // Only for an entry of a block that is read.
    std::optional<double> value;
  };

  std::vector<Line> lines;

  void read_entry(Line& line, const std::vector<std::string>& words,
                  const std::vector<Input>& inputs) const;
};
