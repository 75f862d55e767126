#include "tests/support/corpus.h"

#include <pugixml.hpp>

#include <algorithm>
#include <cstdlib>
#include <sstream>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "bench/input/file_bytes.h"

namespace geos_turbo::test {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const fs::path& path, const std::string& problem) {
  throw std::runtime_error(path.string() + ": " + problem);
}

std::string read_file(const fs::path& path) {
  try {
    return bench::read_bytes(path);
  } catch (const std::runtime_error& error) {
    fail(path, error.what());
  }
}

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> pieces;
  std::istringstream stream(text);
  for (std::string piece; std::getline(stream, piece, separator);) pieces.push_back(piece);
  return pieces;
}

/// An element's text on one line: trimmed, with each run of white space as one space.
std::string text_of(pugi::xml_node element) {
  std::string text;
  for (const pugi::xml_node piece : element.children()) {
    std::istringstream words(piece.value());
    for (std::string word; words >> word;) {
      if (!text.empty()) text += ' ';
      text += word;
    }
  }
  return text;
}

/// A pattern with wildcards, or one expected not to match, does not state the matrix.
std::optional<std::string> stated_matrix(pugi::xml_node xml_case) {
  for (const pugi::xpath_node& found :
       xml_case.select_nodes("test/op[@name='relate' and @arg1='A' and @arg2='B']")) {
    const std::string_view pattern = found.node().attribute("arg3").value();
    const bool full = pattern.size() == 9 && pattern.find_first_not_of("F012") == pattern.npos;
    if (full && text_of(found.node()) == "true") return std::string(pattern);
  }
  return std::nullopt;
}

void append_xml_cases(const fs::path& path, const std::string& label, std::vector<Case>& cases) {
  pugi::xml_document document;
  const pugi::xml_parse_result parsed = document.load_file(path.c_str());
  if (!parsed) fail(path, parsed.description());
  int number = 0;
  for (const pugi::xml_node xml_case : document.child("run").children("case")) {
    std::string name = label + '#' + std::to_string(++number);
    if (const std::string about = text_of(xml_case.child("desc")); !about.empty()) {
      name += ' ' + about;
    }
    cases.push_back({std::move(name), text_of(xml_case.child("a")), text_of(xml_case.child("b")),
                     stated_matrix(xml_case)});
  }
}

}  // namespace

std::optional<fs::path> shared_folder() {
  const char* chosen = std::getenv("GEOS_TURBO_SHARED");
  fs::path folder = chosen != nullptr && *chosen != '\0' ? chosen : GEOS_TURBO_DEFAULT_SHARED;
  if (!fs::is_directory(folder)) return std::nullopt;
  return folder;
}

std::vector<Case> read_case_table(const fs::path& path) {
  std::vector<Case> cases;
  for (const std::string& line : read_lines(path)) {
    const std::vector<std::string> fields = split(line, '\t');
    if (fields.size() != 4) fail(path, "expected four fields in: " + line);
    cases.push_back({fields[0], fields[2], fields[3] == "-" ? "" : fields[3], std::nullopt});
  }
  return cases;
}

std::vector<Case> read_xml_cases(const fs::path& folder) {
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.path().extension() == ".xml") files.push_back(entry.path());
  }
  std::sort(files.begin(), files.end());
  std::vector<Case> cases;
  for (const fs::path& file : files) {
    append_xml_cases(file, file.lexically_relative(folder).string(), cases);
  }
  return cases;
}

std::vector<std::string> read_lines(const fs::path& path) {
  std::vector<std::string> lines = split(read_file(path), '\n');
  for (std::string& line : lines) {
    if (line.ends_with('\r')) line.pop_back();
  }
  std::erase(lines, "");
  return lines;
}

}  // namespace geos_turbo::test
