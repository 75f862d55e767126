// The environment's options, read once, at the first GEOS call.
#pragma once

#include <array>
#include <climits>
#include <cstdint>

namespace geos_turbo::compat {

enum class Mode : std::uint8_t { on, off, verify };

struct Options {
  using Path = std::array<char, PATH_MAX>;

  Mode mode = Mode::on;
  bool verbose = false;
  bool report = false;
  Path report_path{};    ///< empty for stderr
  Path mismatch_path{};  ///< empty for a file in `temporary_folder`
  Path temporary_folder{};
};

const Options& options();

}  // namespace geos_turbo::compat
