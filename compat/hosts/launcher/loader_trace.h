// Finds the copies of GEOS that a command loaded, from the dynamic loader's own trace.
#pragma once

#include <filesystem>
#include <map>

namespace geos_turbo::launcher {

enum class Linkage {
  built_in,  ///< part of a program or of another library
  shared,    ///< a libgeos_c that something was linked with
  opened,    ///< a libgeos_c that the host opened with dlopen
};

struct GeosCopy {
  Linkage linkage;
  std::filesystem::path loaded_as;  ///< usually a link, which outlives an upgrade of GEOS
};

/// By canonical path.
using GeosCopies = std::map<std::filesystem::path, GeosCopy>;

/// Has the commands started from now on write their traces in `folder`.
void trace_loader(const std::filesystem::path& folder);

struct Traced {
  GeosCopies copies;
  bool has_sf = false;  ///< whether R's sf package was loaded
};

/// Reads those traces. It also looks in `program`, which leaves none if it is statically linked.
Traced read_traces(const std::filesystem::path& folder, const char* program);

}  // namespace geos_turbo::launcher
