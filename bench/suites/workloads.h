// The named workloads that the everyday table and the targets share.
#pragma once

#include <cstddef>
#include <string>

#include "bench/harness/comparison.h"
#include "bench/harness/report.h"

namespace geos_turbo::bench {

struct Workload {
  const Operation& operation;
  const char* detail = "";
  Probe probe = Probe::point;
  std::size_t probes = 0;  ///< for each geometry; 0 if the operation has one operand
  Per per = Per::call;

  [[nodiscard]] std::string name() const { return operation.name + std::string(detail); }
  [[nodiscard]] Work work(Geos& geos, const Shapes& shapes) const {
    return probes == 0 ? each(shapes) : probed(geos, shapes, probe, probes);
  }
};

inline const Workload kHotPoints{kPreparedIntersects, ", hot points", Probe::point, 200'000};
inline const Workload kColdPoints{kPreparedIntersects, ", cold, 10 points", Probe::point, 10,
                                  Per::batch};
inline const Workload kValidity{kIsValid};
inline const Workload kBoundarySimplicity{kIsSimple, " of the boundary"};
inline const Workload kPreparedLines{kPreparedIntersects, ", lines", Probe::line, 50'000};
inline const Workload kPreparedParcels{kPreparedContains, ", parcels", Probe::parcel, 50'000};
inline const Workload kPlainPoints{kIntersects, ", points", Probe::point, 300};
inline const Workload kPlainParcels{kIntersects, ", parcels", Probe::parcel, 300};
inline const Workload kParcelDistance{kDistance, ", parcels", Probe::parcel, 300};
inline const Workload kPointDistance{kPreparedDistance, ", points", Probe::point, 50'000};
inline const Workload kParcelClip{kIntersection, ", parcels", Probe::parcel, 300};

inline std::string join_name(const Operation& operation) {
  return std::string("join, ") + operation.name;
}

/// A table of compare()'s figures.
inline Table comparison_table(const char* name, bool with_targets) {
  Table table{name,
              "Median time per call (cold: per geometry), preparing and destroying included.\n"
              "engine: calls not handed on to GEOS. build, B/v: time to index and heap bytes per\n"
              "vertex of the largest prepared geometry, for stock (s) and ours (o).",
              {{"stock", "stock_ns", Format::time},
               {"ours", "ours_ns", Format::time},
               {"ratio", "ratio", Format::ratio},
               {"calls", "calls", Format::count},
               {"hits", "hits", Format::count},
               {"engine", "engine_share", Format::share},
               {"build s", "stock_build_ns", Format::time},
               {"build o", "ours_build_ns", Format::time},
               {"B/v s", "stock_bytes_per_vertex", Format::decimal},
               {"B/v o", "ours_bytes_per_vertex", Format::decimal}}};
  if (with_targets) table.columns.push_back({"target", "target", Format::ratio});
  return table;
}

}  // namespace geos_turbo::bench
