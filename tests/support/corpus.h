// Readers for the test corpora kept outside the repository. Each throws std::runtime_error, naming
// the file, on input that is missing or malformed.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace geos_turbo::test {

/// The folder of corpora: $GEOS_TURBO_SHARED if set, else `shared` beside the source tree.
/// Gives nullopt if that folder does not exist.
std::optional<std::filesystem::path> shared_folder();

struct Case {
  std::string name;
  std::string a;                      ///< WKT or hex WKB
  std::string b;                      ///< the same; empty if the case has one operand
  std::optional<std::string> matrix;  ///< the full DE-9IM of (a, b), if the case states it
};

/// Reads lines of four tab-separated fields: name, source, A, and B or `-`.
std::vector<Case> read_case_table(const std::filesystem::path& path);

/// Reads the JTS-style XML test files in and below `folder`, in order of path.
/// A case is named by its file, its number there (from 1) and its description.
std::vector<Case> read_xml_cases(const std::filesystem::path& folder);

/// The lines of a text file, decompressed if it is xz. Line ends (LF or CRLF) and
/// empty lines are dropped.
std::vector<std::string> read_lines(const std::filesystem::path& path);

}  // namespace geos_turbo::test
