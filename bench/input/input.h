// The geometry formats that the benchmark reads.
#pragma once

#include <string>

#include "bench/harness/geos.h"

namespace geos_turbo::bench {

/// Reads lines of WKT or hex WKB, PostGIS's extended forms included, or one or more GeoJSON texts.
/// Features with no geometry are skipped. Throws std::runtime_error, naming the file and the line,
/// if anything is unreadable or there is no geometry.
Shapes read_shapes(Geos& geos, const std::string& path);

}  // namespace geos_turbo::bench
