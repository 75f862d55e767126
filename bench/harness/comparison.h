// One row of stock against ours: the answers, the times, and what preparing costs.
#pragma once

#include "bench/harness/child.h"
#include "bench/harness/operation.h"
#include "bench/harness/work.h"

namespace geos_turbo::bench {

/// Limits, in seconds.
struct Effort {
  double sample;  ///< work that takes stock longer than this is cut to a seeded sample of batches
  double timing;  ///< for the timed rounds, though there are never fewer than three
  /// Whether a round finds the resident indexes of the one before, and so pays nothing for them.
  bool warm = false;
};

/// What a time is the time of.
enum class Per { call, batch };

/// Checks every answer, then times both sides. Throws std::runtime_error if an answer differs.
///
/// The figures are stock_ns, ours_ns, ratio, calls, hits and engine_share. A prepared operation
/// adds stock_build_ns, stock_bytes_per_vertex and the same for ours, all for its largest base.
Figures compare(Geos& geos, const Operation& operation, const Work& work, Effort effort,
                Per per = Per::call);

/// Adds the least acceptable ratio, and whether it was met.
Figures with_target(Figures figures, double target);

/// Makes the library forget the geometries, so that no round gains from the one before. Setting a
/// geometry's user data ends its residency.
void forget(const Geos& geos, std::span<const Batch> work);

}  // namespace geos_turbo::bench
