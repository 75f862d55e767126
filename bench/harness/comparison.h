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
  /// Whether every round has the same bases, and so finds the resident indexes of the one before.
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

/// New copies of the geometries of some work, so that no round gains from what an earlier one left
/// in them: an envelope that GEOS has stored, or a resident index of ours.
class FreshCopies {
 public:
  FreshCopies(const Geos& geos, const Work& work, bool same_bases = false);
  FreshCopies(const FreshCopies&) = delete;
  FreshCopies& operator=(const FreshCopies&) = delete;
  ~FreshCopies() { destroy(); }

  void renew();
  /// A geometry that the original work has in several places has one copy.
  [[nodiscard]] const Work& work() const { return work_; }

 private:
  void destroy();

  const Geos& geos_;
  Work work_;
  std::vector<Shape> originals_;
  std::vector<GEOSGeometry*> copies_;
  std::vector<std::pair<Shape*, std::size_t>> uses_;  // a place in work_, and which copy it holds
};

}  // namespace geos_turbo::bench
