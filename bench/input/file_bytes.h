// Whole files, for the benchmarks and the tests.
#pragma once

#include <string>

namespace geos_turbo::bench {

/// The bytes of a file, decompressed if they are xz. Throws std::runtime_error, which does not name
/// the file.
std::string read_bytes(const std::string& path);

}  // namespace geos_turbo::bench
