#include "compat/calls/distances.h"

#include "src/distance/distance.h"
#include "src/distance/formulas.h"

namespace geos_turbo::compat {
namespace {

// GEOS tries every pair of vertices at about 8 ns each; setting up our search costs about 64.
constexpr std::int64_t kFewPairs = 64;

/// One search, from the first look at the operands to its result.
class Measurement {
 public:
  Measurement(const Call& call, Subject& a, Geom b)
      : call_(call), a_(a), b_(b), b_kind_(call.kind(b)) {}

  /// Checks kinds and extents, reading no vertex.
  Route glance() {
    if (b_kind_ == Kind::other || a_.kind() == Kind::other) return Route::collection;
    if (!uses_facets() && (a_.prepared() == nullptr || a_.kind() == Kind::point) && is_tiny()) {
      return Route::faster;
    }
    const auto flags = call_.keep_flags(b_kind_ != Kind::point || a_.prepared() == nullptr);
    const Answer<Box> a_extent = a_.extent();
    if (!a_extent.given()) return a_extent.route;
    const Answer<Box> b_extent = extent_of(call_, b_);
    a_extent_ = a_extent.value;
    b_extent_ = b_extent.value;
    return b_extent.route;
  }

  /// Whether the extents alone are clearly further apart than `limit`.
  [[nodiscard]] bool clearly_beyond(double limit) const {
    // From 3.12 a prepared geometry goes by its segments, which a stray hole takes past its extent.
    if (uses_facets() && call_.geos.minor >= 12 &&
        (may_have_holes(a_.geometry(), a_.kind()) || may_have_holes(b_, b_kind_))) {
      return false;
    }
    const double margin = kRelativeMargin * a_extent_.joined(b_extent_).magnitude();
    return !a_extent_.grown(limit + margin).meets(b_extent_);
  }

  [[nodiscard]] double overlap() const { return a_extent_.overlap(b_extent_); }

  Answer<Nearest> run(const DistanceRequest& request) {
    const ReadOptions options{.flat = request.want_points};
    const bool even_odd = a_.prepared() != nullptr && a_.dimension() == Dimension::area &&
                          !request.want_points && (request.limit < 0 || call_.geos.minor >= 12);
    Route route = a_.load(work_, options, even_odd);
    if (route == Route::engine) route = Reader(call_, b_, b_kind_).read(second_, work_, options);
    if (route != Route::engine) return route;

    const Nearest nearest = find_nearest(a_.operand(), {second_}, request, work_);
    if (work_.fragile) return Route::rounding;
    // Whether a prepared line counts as in a polygon varies from release to release.
    if (uses_facets() && a_.dimension() == Dimension::line &&
        nearest.enclosed != Nearest::Enclosed::neither) {
      return Route::quirk;
    }
    return nearest;
  }

  /// The nearest points, which a search in any order would find.
  Answer<std::array<Point, 2>> points() {
    const Answer<Nearest> nearest = run({.want_points = true});
    if (!nearest.given()) return nearest.route;
    const Nearest::Enclosed enclosed = nearest.value.enclosed;
    if (enclosed == Nearest::Enclosed::neither) {
      if (nearest.value.distance <= nearest.value.margin) return Route::rounding;
      return nearest.value.points;
    }
    // GEOS gives the first enclosed vertex that it comes to, twice.
    const bool first = enclosed == Nearest::Enclosed::first;
    const Shape& inner = first ? a_.operand().shape : second_;
    const bool either_way =
        a_.dimension() == Dimension::area && second_.dimension() == Dimension::area;
    if (is_multi(first ? a_.kind() : b_kind_) || (either_way && !first)) return Route::quirk;
    return std::array{inner.vertices()[0], inner.vertices()[0]};
  }

 private:
  [[nodiscard]] bool uses_facets() const {
    return a_.prepared() != nullptr && a_.dimension() != Dimension::point;
  }

  [[nodiscard]] bool may_have_holes(Geom geometry, Kind kind) const {
    return kind == Kind::multi_polygon ||
           (kind == Kind::polygon && call_.geos.GetNumInteriorRings(call_.context, geometry) > 0);
  }

  [[nodiscard]] bool is_tiny() const {
    const auto vertices = [&](Geom geometry, Kind kind) -> std::int64_t {
      return kind == Kind::point ? 1 : call_.geos.GetNumCoordinates(call_.context, geometry);
    };
    return vertices(a_.geometry(), a_.kind()) * vertices(b_, b_kind_) <= kFewPairs;
  }

  const Call& call_;
  Subject& a_;
  Geom b_;
  Kind b_kind_;
  Box a_extent_{};
  Box b_extent_{};
  Work work_;
  Shape second_;
};

}  // namespace

Answer<Measure> answer_distance(const Call& call, Subject a, Geom b) {
  Measurement measurement(call, a, b);
  if (const Route route = measurement.glance(); route != Route::engine) return route;
  if (a.prepared() != nullptr && a.dimension() == Dimension::point) {
    // Prepared points measure between the nearest points, which rounds differently.
    const auto points = measurement.points();
    if (!points.given()) return points.route;
    return Measure{1, point_distance(points.value[0], points.value[1])};
  }
  const Answer<Nearest> nearest = measurement.run({});
  if (!nearest.given()) return nearest.route;
  // A prepared polygon may find a contact exactly that the formulas just miss.
  const double distance = nearest.value.distance;
  if (a.prepared() != nullptr && distance > 0 && distance <= nearest.value.margin) {
    return Route::rounding;
  }
  return Measure{1, distance};
}

Answer<char> answer_distance_within(const Call& call, Subject a, Geom b, double limit) {
  if (!in_range(limit) || limit < 0) return Route::argument;
  Measurement measurement(call, a, b);
  if (const Route route = measurement.glance(); route != Route::engine) return route;
  if (measurement.clearly_beyond(limit)) return char{0};
  const Answer<Nearest> nearest = measurement.run({.limit = limit});
  if (!nearest.given()) return nearest.route;
  const auto& [distance, margin, points, enclosed] = nearest.value;
  // GEOS first compares the limit with a rounded distance between the extents.
  const bool certain = enclosed != Nearest::Enclosed::neither && measurement.overlap() > margin;
  if (!certain && std::abs(distance - limit) <= margin) return Route::rounding;
  return static_cast<char>(distance <= limit);
}

Answer<GeosSequence*> answer_nearest_points(const Call& call, Subject a, Geom b) {
  Measurement measurement(call, a, b);
  if (const Route route = measurement.glance(); route != Route::engine) return route;
  const auto points = measurement.points();
  if (!points.given()) return points.route;
  const auto xy = std::bit_cast<std::array<double, 4>>(points.value);
  return call.geos.CoordSeq_copyFromBuffer(call.context, xy.data(), 2, 0, 0);
}

}  // namespace geos_turbo::compat
