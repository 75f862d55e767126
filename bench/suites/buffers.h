// The benchmark of buffers.
#pragma once

#include <string>

#include "bench/harness/geos.h"
#include "bench/harness/report.h"

namespace geos_turbo::bench {

/// Buffers of generated points, buildings and roads, and of the reference data in `folder`.
void run_buffers(Geos& geos, Report& report, const std::string& folder);

}  // namespace geos_turbo::bench
