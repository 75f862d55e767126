// Repair, simplify, polygonize and line merge.
#pragma once

#include <string>

#include "bench/harness/geos.h"
#include "bench/harness/report.h"

namespace geos_turbo::bench {

/// Their speed targets, on generated shapes and the reference data in `folder`, and their growth.
void run_steps(Geos& geos, Report& report, const std::string& folder);

}  // namespace geos_turbo::bench
