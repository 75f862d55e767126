// The environment's options, read once, at the first GEOS call.
#pragma once

#include <array>
#include <atomic>
#include <climits>
#include <cstdint>

namespace geos_turbo::compat {

enum class Mode : std::uint8_t { on, off, verify };

struct Options {
  using Path = std::array<char, PATH_MAX>;

  Mode mode = Mode::on;
  bool verbose = false;
  bool report = false;
  bool in_place = true;  ///< whether geometries may be read where they lie
  std::size_t resident_bound = std::size_t{256} << 20;  ///< in bytes
  Path report_path{};                                   ///< empty for stderr
  Path mismatch_path{};                                 ///< empty for a file in `temporary_folder`
  Path temporary_folder{};
};

const Options& options();

/// Where verify mode appends its cases.
Options::Path mismatch_path();

/// Whether `resident_bound` is above 0, for paths on which a call of options() would show.
[[gnu::visibility("hidden")]] extern std::atomic<bool> residents_wanted;

/// Set for good once calls need more than the usual steps: in verify mode, and after a host has
/// edited a geometry in place or asked for reports of progress.
[[gnu::visibility("hidden")]] extern std::atomic<bool> calls_need_care;

}  // namespace geos_turbo::compat
