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

  /// It is `off` only if the environment says so, and then it stays so. See `paused`.
  std::atomic<Mode> mode = Mode::on;
  /// Whether the engine is turned off for now. GEOS's objects are still watched meanwhile, so
  /// that no index is stale when it is turned on again.
  std::atomic<bool> paused = false;
  bool verbose = false;
  bool report = false;
  bool in_place = true;  ///< whether geometries may be read where they lie
  std::size_t resident_bound = std::size_t{256} << 20;  ///< in bytes
  Path report_path{};                                   ///< empty for stderr
  Path mismatch_path{};                                 ///< empty for a file in `temporary_folder`
  Path temporary_folder{};
};

const Options& options();

/// Changes the mode of a running process to the one that `name` stands for in GEOS_TURBO. Returns
/// false, and changes nothing, for any other name, or if the environment has turned the engine off.
bool set_mode(const char* name);

/// Sets Options::paused, and returns what it was.
bool set_paused(bool paused);

/// Where verify mode appends its cases.
Options::Path mismatch_path();

/// Whether `resident_bound` is above 0, for paths on which a call of options() would show.
[[gnu::visibility("hidden")]] extern std::atomic<bool> residents_wanted;

/// Set for good once calls need more than the usual steps: once the mode has been other than on, or
/// a host has edited a geometry in place or asked for reports of progress.
[[gnu::visibility("hidden")]] extern std::atomic<bool> calls_need_care;

}  // namespace geos_turbo::compat
