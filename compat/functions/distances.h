// Distances and nearest points, plain and prepared.
#pragma once

#include "compat/functions/values.h"
#include "compat/operands/argument.h"
#include "src/shape/short_path.h"

namespace geos_turbo::compat {

/// Whether GEOS measures on a tree of the first operand's segments.
inline bool has_segment_tree(const Argument& a) {
  return a.prepared != nullptr && a.dimension() != Dimension::point && !a.is_collection();
}

/// How a search of ours would compare with GEOS's, by the operands' sizes.
struct Prospect {
  enum : std::uint8_t { better_if_resident, better } search;
  /// If one operand is a point and the other is worth scanning as a ShortPath, its vertices.
  std::uint8_t vertices_to_scan = 0;
};

/// Inlined, since GEOS needs only 10 to 50 ns for many calls that are not worth a search.
[[gnu::always_inline]] inline Answer<Prospect> prospect_of(const Call& call, const Argument& a,
                                                           const Argument& b, bool needs_points) {
  // GEOS tries every pair of vertices at about 8 ns each. Reading both operands and searching costs
  // about as much as this many pairs. It costs half as much if the first is prepared, and less
  // again from a point to a resident index.
  constexpr std::int64_t kPairsToRepayReading = 64;
  constexpr std::int64_t kPairsToRepayResident = 24;
  // A scan costs about what GEOS takes for a point and this many vertices.
  constexpr std::int64_t kPairsToRepayScan = 4;
  if (a.is_point() && b.is_point()) return Reason::faster;
  if (!a.is_readable(call) || !b.is_readable(call)) return Reason::collection;
  // Counting the vertices of this many polygons costs more than the answer could save.
  constexpr int kPolygonsToSkipCounting = 4;
  const auto is_several = [&](const Argument& argument) {
    return argument.type >= GeometryType::multi_polygon && !argument.knows_vertices() &&
           count_parts(call, argument.geometry, argument.type) >= kPolygonsToSkipCounting;
  };
  if (is_several(b)) return Prospect{Prospect::better};
  const std::int64_t in_b = b.vertices(call);
  if (in_b == 0) return Reason::empty;
  if (is_several(a)) return Prospect{Prospect::better};
  const std::int64_t enough = has_segment_tree(a) ? kPairsToRepayReading / 2 : kPairsToRepayReading;
  const std::int64_t pairs = in_b > enough ? in_b : a.vertices(call) * in_b;
  const bool from_point = a.is_point() || b.is_point();
  if (from_point && !needs_points && !has_segment_tree(a) && !is_multi(a.type) &&
      !is_multi(b.type) && pairs >= kPairsToRepayScan && pairs <= ShortPath::kMostVertices) {
    return Prospect{Prospect::better, static_cast<std::uint8_t>(pairs)};
  }
  if (pairs > enough) return Prospect{Prospect::better};
  if (pairs >= kPairsToRepayResident && from_point) return Prospect{Prospect::better_if_resident};
  return Reason::faster;
}

Answer<MeasuredDistance> search_distance(const Call& call, Argument& a, Argument& b,
                                         Prospect prospect);
Answer<char> search_within(const Call& call, Argument& a, Argument& b, Prospect prospect,
                           double limit);
Answer<GeosSequence*> search_nearest_points(const Call& call, Argument& a, Argument& b,
                                            Prospect prospect);

namespace functions {

/// For the functions that return a status and write the distance through a pointer.
struct WritesDistance {
  template <class Function, class First>
  static MeasuredDistance stock(const Call& call, Function function, First a, Geom b,
                                double* /*out*/) {
    MeasuredDistance distance;
    distance.status = function(call.context, a, b, &distance.value);
    return distance;
  }
  static int deliver(const Call& /*call*/, MeasuredDistance distance, const void* /*a*/, Geom /*b*/,
                     double* out) {
    if (distance.status != 0) *out = distance.value;
    return distance.status;
  }
};

struct Distance : WritesDistance {
  [[gnu::always_inline]] static Answer<MeasuredDistance> answer(const Call& call, Argument a,
                                                                Argument b, double* /*out*/) {
    const Answer<Prospect> prospect = prospect_of(call, a, b, a.prepared != nullptr);
    return prospect ? search_distance(call, a, b, *prospect) : prospect.reason();
  }
};

struct DistanceWithin {
  [[gnu::always_inline]] static Answer<char> answer(const Call& call, Argument a, Argument b,
                                                    double limit) {
    const Answer<Prospect> prospect = prospect_of(call, a, b, false);
    return prospect ? search_within(call, a, b, *prospect, limit) : prospect.reason();
  }
};

struct NearestPoints {
  [[gnu::always_inline]] static Answer<GeosSequence*> answer(const Call& call, Argument a,
                                                             Argument b) {
    const Answer<Prospect> prospect = prospect_of(call, a, b, true);
    return prospect ? search_nearest_points(call, a, b, *prospect) : prospect.reason();
  }
};

using PreparedDistance = Distance;
using PreparedDistanceWithin = DistanceWithin;
using PreparedNearestPoints = NearestPoints;

struct DistanceIndexed : WritesDistance {
  static Answer<MeasuredDistance> answer(const Call& call, Argument a, Argument b, double* out);
};

struct HausdorffDistance : WritesDistance {
  static Answer<MeasuredDistance> answer(const Call& call, Argument a, Argument b, double* out);
};

}  // namespace functions
}  // namespace geos_turbo::compat
