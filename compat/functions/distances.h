// Distances and nearest points, plain and prepared.
#pragma once

#include "compat/functions/values.h"
#include "compat/geos/in_place.h"
#include "compat/operands/argument.h"
#include "src/scan/scan.h"

namespace geos_turbo::compat::functions {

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
    if (reader.type(a) != GeometryType::point) std::swap(a, b);
    Point from;
    if (!reader.read_point(a, from)) return std::nullopt;
    std::optional<double> distance;
    if (Point to; reader.read_point(b, to)) {
      distance = point_distance(from, to);
    } else if (StridedPath line; reader.read_line(b, line) && line.size <= kShortPath) {
      distance = scan_for_distance(line, from);
    }
    if (!distance) return std::nullopt;
    *out = *distance;
    return 1;
  }

  static Answer<MeasuredDistance> answer(const Call& call, Argument&& a, Argument&& b, double* out);
};

struct DistanceWithin {
  static Answer<char> answer(const Call& call, Argument&& a, Argument&& b, double limit);
};

struct NearestPoints {
  static Answer<GeosSequence*> answer(const Call& call, Argument&& a, Argument&& b);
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

}  // namespace geos_turbo::compat::functions
