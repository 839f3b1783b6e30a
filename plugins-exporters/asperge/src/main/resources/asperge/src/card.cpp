#include "card.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace {

using Words = std::vector<std::string>;

std::string capitals(std::string text) {
  for (char& c : text) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  return text;
}

Words words_of(const std::string& line) {
  std::istringstream stream(line.substr(0, line.find('#')));
  Words words;
  for (std::string word; stream >> word;) words.push_back(word);
  return words;
}

// A number as C or Fortran writes it.
double number(const std::string& word) {
  std::string text = capitals(word);
  std::replace(text.begin(), text.end(), 'D', 'E');
  char* end;
  double value = std::strtod(text.c_str(), &end);
  if (text.find_first_not_of("0123456789+-.E") != text.npos || *end || !std::isfinite(value)) {
    throw std::runtime_error("expected a number, but found '" + word + "'");
  }
  return value;
}

int counter(const std::string& word) {
  char* end;
  long value = std::strtol(word.c_str(), &end, 10);
  if (*end || value > 999999999 || value < -999999999) {
    throw std::runtime_error("expected an integer, but found '" + word + "'");
  }
  return static_cast<int>(value);
}

// A particle and its antiparticle share their mass and width.
std::vector<int> normalised(const std::string& block, std::vector<int> code) {
  if (block == "MASS" || block == "DECAY") {
    for (int& pdg : code) pdg = std::abs(pdg);
  }
  return code;
}

std::vector<Input> inputs_of(const std::string& block, const std::vector<Input>& inputs) {
  std::vector<Input> found;
  for (const Input& input : inputs) {
    if (input.block == block) found.push_back(input);
  }
  return found;
}

std::string formatted(const Input& entry) {
  std::string text = entry.block == "DECAY" ? "DECAY" : "";
  char field[40];
  for (int k : entry.code) {
    std::snprintf(field, sizeof field, " %4d", k);
    text += field;
  }
  std::snprintf(field, sizeof field, "  % .16e # ", entry.value + 0.0);
  return text + field + entry.name;
}

std::runtime_error failure(const std::string& action, const std::string& path) {
  return std::runtime_error("cannot " + action + " " + path + ": " + std::strerror(errno));
}

}  // namespace

Card::Card(const std::string& path, const std::vector<Input>& inputs) {
  std::ifstream file(path);
  if (!file) throw failure("read", path);
  std::optional<std::string> block;
  for (std::string text; std::getline(file, text);) {
    if (lines.empty() && text.rfind("\xEF\xBB\xBF", 0) == 0) text.erase(0, 3);
    if (!text.empty() && text.back() == '\r') text.pop_back();
    Words words = words_of(text);
    std::string keyword = words.empty() ? "" : capitals(words[0]);
    Line line{text, "", {}, {}};
    try {
      if (keyword == "BLOCK" && count(words) > 1) {
        block = line.block = capitals(words[1]);
      } else if (keyword == "DECAY") {
        block = "";
        line.block = keyword;
        read_entry(line, Words(words.begin() + 1, words.end()), inputs);
      } else if (keyword == "XSECTION") {
        block = "";
      } else if (!words.empty()) {
        if (!block) throw std::runtime_error("expected BLOCK or DECAY, but found '" + words[0] + "'");
        line.block = *block;
        if (*block == "MASS" || !inputs_of(*block, inputs).empty()) read_entry(line, words, inputs);
      }
    } catch (const std::runtime_error& fault) {
      throw std::runtime_error(path + ":" + std::to_string(lines.size() + 1) + ": " + fault.what());
    }
    lines.push_back(line);
  }
  if (file.bad()) throw failure("read", path);
}

void Card::read_entry(Line& line, const Words& words, const std::vector<Input>& inputs) const {
  if (words.empty()) throw std::runtime_error("expected a particle's code and its width");
  std::vector<int> code;
  for (int i = 0; i + 1 < count(words); i++) code.push_back(counter(words[i]));
  if (line.block != "DECAY" || capitals(words.back()) != "AUTO") line.value = number(words.back());
  if (code.empty()) {
    // A block such as ALPHA has a single number without a counter.
    std::vector<Input> targets = inputs_of(line.block, inputs);
    if (count(targets) != 1) {
      throw std::runtime_error("this entry of the block " + line.block +
                               " needs both a counter and a value");
    }
    code = targets[0].code;
  }
  line.code = normalised(line.block, code);
  for (const Line& earlier : lines) {
    if (earlier.block == line.block && earlier.code == line.code && earlier.value != line.value) {
      throw std::runtime_error("this entry of the block " + line.block +
                               " is given twice, with different values");
    }
  }
}

bool Card::has_block(const std::string& name) const {
  return std::any_of(lines.begin(), lines.end(),
                     [&](const Line& line) { return line.block == name; });
}

std::optional<double> Card::find(const Input& input) const {
  std::vector<int> code = normalised(input.block, input.code);
  for (const Line& line : lines) {
    if (line.block == input.block && line.code == code) return line.value.value_or(input.value);
  }
  return {};
}

void Card::set(const Input& entry) {
  Line fresh{formatted(entry), entry.block, normalised(entry.block, entry.code), entry.value};
  bool replaced = false;
  int place = -1;
  for (int i = 0; i < count(lines); i++) {
    if (lines[i].block != entry.block) continue;
    place = i + 1;
    if (lines[i].code != fresh.code) continue;
    lines[i] = fresh;
    replaced = true;
  }
  if (replaced) return;
  if (entry.block == "DECAY") {
    lines.push_back(fresh);
  } else if (place >= 0) {
    lines.insert(lines.begin() + place, fresh);
  } else {
    auto widths = std::find_if(lines.begin(), lines.end(),
                               [](const Line& line) { return line.block == "DECAY"; });
    lines.insert(widths, {{"BLOCK " + entry.block, entry.block, {}, {}}, fresh, Line{}});
  }
}

void Card::write(const std::string& path) const {
  struct stat existing;
  if (stat(path.c_str(), &existing) == 0 && !S_ISREG(existing.st_mode)) {
    throw std::runtime_error("cannot write " + path + ": it is not a regular file");
  }
  std::string aside = path + "." + std::to_string(getpid()) + ".tmp";
  std::ofstream file(aside);
  if (!file) throw failure("write", path);
  for (const Line& line : lines) file << line.text << '\n';
  file.close();
  if (!file || std::rename(aside.c_str(), path.c_str()) != 0) {
    std::runtime_error fault = failure("write", path);
    std::remove(aside.c_str());
    throw fault;
  }
}
