// Distances and nearest points, plain and prepared.
#pragma once

#include "compat/functions/values.h"
#include "compat/geos/in_place.h"
#include "compat/operands/argument.h"
#include "src/distance/formulas.h"
#include "src/scan/scan.h"

namespace geos_turbo::compat {

// For arguments that are no curves, and have not been loaded.
Answer<MeasuredDistance> find_distance(Argument& a, Argument& b);
Answer<char> find_within(Argument& a, Argument& b, double limit);
Answer<GeosSequence*> find_nearest_points(Argument& a, Argument& b);

inline MeasuredDistance distance_to_empty(const Argument& first) {
  return {1, first.is_prepared() || first.call().geos.behaviour.since(15) ? HUGE_VAL : 0};
}

/// Whether GEOS would have measured every pair of vertices before we had indexed them.
[[gnu::always_inline]] inline bool has_few_pairs(const Argument& a, const Argument& b) {
  const std::size_t in_a = a.vertex_count(kFewPairs + 1);
  if (in_a > kFewPairs) return false;
  const std::size_t pairs = in_a * b.vertex_count(kFewPairs + 1);
  return pairs > 0 && pairs <= kFewPairs;
}

/// Inlined, since GEOS needs only 10 to 50 ns for many calls that are not worth trying. A point
/// needs no index to be measured against one path, and a prepared line or polygon keeps its own.
[[gnu::always_inline]] inline Status is_worth_measuring(const Argument& a, const Argument& b) {
  if (a.type() == GeometryType::other || b.type() == GeometryType::other) return Reason::collection;
  if (a.is_point() ? !b.is_multi() : b.is_point() && !a.is_multi()) return Done{};
  return (a.is_prepared() && !a.is_point() && !a.is_collection() && !b.is_collection()) ||
                 !has_few_pairs(a, b)
             ? Status(Done{})
             : Reason::faster;
}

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
  /// From a point to a point or a short line, as a search for the nearest item asks.
  [[gnu::always_inline]] static std::optional<int> at_once(InPlace reader, Geom a, Geom b,
                                                           double* out) {
    GeometryType of_b = reader.type(b);
    if (const GeometryType of_a = reader.type(a); of_a != GeometryType::point) {
      if (of_b != GeometryType::point) return std::nullopt;
      std::swap(a, b);
      of_b = of_a;
    }
    Box from;
    if (!reader.read_envelope(a, GeometryType::point, from)) return std::nullopt;
    const Point point{from.min_x, from.min_y};
    if (!in_range(point)) return std::nullopt;
    std::optional<double> distance;
    if (Box to; of_b == GeometryType::point) {
      if (reader.read_envelope(b, of_b, to) && in_range(Point{to.min_x, to.min_y}))
        distance = point_distance(point, {to.min_x, to.min_y});
    } else if (StridedPath line; of_b == GeometryType::line && reader.read_vertices(b, line) &&
                                 line.size >= 2 && line.size <= kShortPath) {
      distance = scan_for_distance(line, point);
    }
    if (!distance) return std::nullopt;
    *out = *distance;
    return 1;
  }

  [[gnu::always_inline]] static Answer<MeasuredDistance> answer(const Call& /*call*/, Argument a,
                                                                Argument b, double* /*out*/) {
    if (a.is_point() && b.is_point()) {
      if (!a.load_envelope() || !b.load_envelope()) return find_distance(a, b);
      if (!in_range(a.point()) || !in_range(b.point())) return Reason::extreme;
      return MeasuredDistance{1, point_distance(a.point(), b.point())};
    }
    if (b.is_empty_path() && is_simple_feature(a.type())) return distance_to_empty(a);
    const Status worth = is_worth_measuring(a, b);
    return worth ? find_distance(a, b) : worth.reason();
  }
};

struct DistanceWithin {
  [[gnu::always_inline]] static Answer<char> answer(const Call& /*call*/, Argument a, Argument b,
                                                    double limit) {
    if (b.is_empty_path() && is_simple_feature(a.type()) && in_range(limit) && limit >= 0)
      return char{0};
    const Status worth = is_worth_measuring(a, b);
    return worth ? find_within(a, b, limit) : worth.reason();
  }
};

struct NearestPoints {
  [[gnu::always_inline]] static Answer<GeosSequence*> answer(const Call& /*call*/, Argument a,
                                                             Argument b) {
    if (a.type() == GeometryType::other || b.type() == GeometryType::other)
      return Reason::collection;
    if (b.is_empty_path()) return Reason::empty;
    return has_few_pairs(a, b) ? Reason::faster : find_nearest_points(a, b);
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
