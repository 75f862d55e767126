// The things that bench/ab can measure. Each adds its rows to a report.
#pragma once

#include <string>

#include "bench/harness/geos.h"
#include "bench/harness/report.h"

namespace geos_turbo::bench {

/// Common jobs on the embedded data.
void run_embedded(Geos& geos, Report& report);
/// The same jobs, as far as they apply, on the geometries in a file.
void run_file(Geos& geos, Report& report, const std::string& path);
/// The project's speed targets, on the reference data in `folder`.
void run_targets(Geos& geos, Report& report, const std::string& folder);
/// The engine's own API on the reference data: its memory, and its points against TG's.
void run_engine_targets(Geos& geos, Report& report, const std::string& folder,
                        const std::string& tg_path);
/// The calls on which there is least to gain.
void run_floor(Geos& geos, Report& report);
/// A search of `cases` awkward inputs for the calls that are slowest beside stock.
void run_hunt(Geos& geos, Report& report, std::size_t cases);
/// Growth of time and memory with the size of the input.
void run_scaling(Geos& geos, Report& report);
/// Resident indexes where they cannot help: a layer that does not fit, and geometries used once.
void run_residents(Geos& geos, Report& report);
/// One prepared geometry shared by two threads. `second` is the second thread's context.
void run_threads(Geos& geos, Geos& second, Report& report);

}  // namespace geos_turbo::bench
