// Files as text, however they were saved.
#pragma once

#include <string>

namespace geos_turbo::bench {

/// Reads a file, xz-compressed or not, in UTF-8, UTF-16, UTF-32 or a code page, as lower-case ASCII
/// with "\n" line ends. Geometry needs no other characters, so they become '?', or a space if they
/// are blank. Throws std::runtime_error.
std::string read_text(const std::string& path);

}  // namespace geos_turbo::bench
