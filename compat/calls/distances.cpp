#include "compat/calls/distances.h"

#include "src/distance/distance.h"
#include "src/distance/formulas.h"

namespace geos_turbo::compat {
namespace {

// Past this many vertices, a look at the first is worth the chance of not reading the rest.
constexpr std::int64_t kWorthAPeek = 128;

[[gnu::always_inline]] inline Route check_extents(const Call& call, Operands& operands) {
  const auto flags = call.keep_flags();
  if (!operands.read_extents(call)) return Route::empty;
  return operands.extents_in_range() ? Route::engine : Route::extreme;
}

double margin_of(const Operands& operands) {
  return kRelativeMargin * operands.a_extent.joined(operands.b_extent).magnitude();
}

/// Whether the extents alone are clearly further apart than `limit`.
bool clearly_beyond(const Call& call, const Operands& in, double limit) {
  if (in.a_extent.grown(limit + margin_of(in)).meets(in.b_extent)) return false;
  // From 3.12 a prepared geometry goes by its segments, which a stray hole takes past its extent.
  const auto may_have_holes = [&](Geom geometry, Kind kind) {
    return kind == Kind::multi_polygon ||
           (kind == Kind::polygon && call.geos.GetNumInteriorRings(call.context, geometry) > 0);
  };
  return !uses_facets(in) || call.geos.minor < 12 ||
         !(may_have_holes(in.a, in.a_kind) || may_have_holes(in.b, in.b_kind));
}

/// One search.
class Measuring {
 public:
  Measuring(const Call& call, const Operands& operands) : call_(call), in_(operands) {}

  Answer<Nearest> run(const DistanceRequest& request) {
    const ReadOptions options{.flat = request.want_points};
    const bool even_odd = in_.prepared != nullptr && in_.a_dimension() == Dimension::area &&
                          !request.want_points && (request.limit < 0 || call_.geos.minor >= 12);
    const auto enclosed = [&](Nearest::Enclosed which) -> Answer<Nearest> {
      const Route route = !request.want_points ? Route::engine
                          : in_.b_kind == Kind::point
                              ? Reader(call_, in_.b, in_.b_kind).read(b_, work_, options)
                              : Route::faster;
      return route == Route::engine ? Answer<Nearest>({0, margin_of(in_), {}, which}) : route;
    };
    if (in_.prepared == nullptr && first_is_enclosed()) return enclosed(Nearest::Enclosed::first);
    if ((in_.prepared == nullptr || (even_odd && in_.prepared->before_first_pass())) &&
        in_one_of_many_parts()) {
      if (in_.prepared != nullptr) in_.prepared->take_first_pass();
      return enclosed(Nearest::Enclosed::second);
    }
    Route route = a_.load(call_, in_, work_, options, even_odd);
    if (route != Route::engine) return route;
    Reader reader(call_, in_.b, in_.b_kind);
    if (in_.a_dimension() == Dimension::area && is_long(in_.b_kind, in_.b_vertices(call_)) &&
        starts_in(reader, a_.operand())) {
      return enclosed(Nearest::Enclosed::second);
    }
    if (route = reader.read(b_, work_, options); route != Route::engine) return route;

    const Nearest nearest = find_nearest(a_.operand(), {b_}, request, work_);
    if (work_.rounding_sensitive) return Route::rounding;
    // Whether a prepared line counts as in a polygon varies from release to release.
    if (uses_facets(in_) && in_.a_dimension() == Dimension::line &&
        nearest.enclosed != Nearest::Enclosed::neither) {
      return Route::quirk;
    }
    return nearest;
  }

  /// The nearest points, if a search in any order would find them.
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
    const bool either_way =
        in_.a_dimension() == Dimension::area && in_.b_dimension() == Dimension::area;
    if (is_multi(first ? in_.a_kind : in_.b_kind) || (either_way && !first)) return Route::quirk;
    const Point vertex = (first ? a_.shape() : b_).vertices()[0];
    return std::array{vertex, vertex};
  }

 private:
  // GEOS stops at a first vertex that is in the other's polygons, so these spare us a long read.
  // What goes unread cannot make it fail: only a NaN that starts a part could, and a ring's start
  // is none.

  static bool is_long(Kind kind, std::int64_t vertices) {
    return (!is_multi(kind) || kind == Kind::multi_polygon) && vertices > kWorthAPeek;
  }

  bool starts_in(Reader& reader, const Operand& area) {
    const Answer<Point> vertex = reader.first_vertex();
    bool doubtful = false;
    return vertex.given() && area.locate(vertex.value, work_, doubtful) == Location::inside &&
           !doubtful && !work_.rounding_sensitive;
  }

  bool first_is_enclosed() {
    if (in_.b_dimension() != Dimension::area) return false;
    const std::int64_t vertices = in_.a_vertices(call_);
    if (!is_long(in_.a_kind, vertices) || vertices < 4 * in_.b_vertices(call_)) return false;
    Reader reader(call_, in_.a, in_.a_kind);
    const Answer<Point> vertex = reader.first_vertex();
    return vertex.given() && in_.b_extent.covers(box_of(vertex.value)) &&
           Reader(call_, in_.b, in_.b_kind).read(b_, work_) == Route::engine &&
           starts_in(reader, {b_});
  }

  bool in_one_of_many_parts() {
    if (in_.b_kind != Kind::point || !has_many_parts(call_, in_.a, in_.a_kind)) return false;
    Reader point(call_, in_.b, in_.b_kind);
    for (int i = 0, parts = call_.geos.GetNumGeometries(call_.context, in_.a); i < parts; ++i) {
      const Geom part = Call::checked(call_.geos.GetGeometryN(call_.context, in_.a, i));
      const Answer<Box> extent = extent_of(call_, part);
      if (!extent.given()) return false;
      if (!extent.value.covers(in_.b_extent)) continue;
      Shape near;
      if (Reader(call_, part, Kind::polygon).read(near, work_, {.window = &in_.b_extent}) !=
          Route::engine) {
        return false;
      }
      if (starts_in(point, {near})) return true;
    }
    return false;
  }

  const Call& call_;
  const Operands& in_;
  Work work_;
  FirstShape a_;
  Shape b_;
};

}  // namespace

Answer<Measure> search_distance(const Call& call, Operands& operands) {
  if (const Route route = check_extents(call, operands); route != Route::engine) return route;
  Measuring measuring(call, operands);
  if (operands.prepared != nullptr && !uses_facets(operands)) {
    // Prepared points measure between the nearest points, which rounds differently.
    const auto points = measuring.points();
    if (!points.given()) return points.route;
    return Measure{1, point_distance(points.value[0], points.value[1])};
  }
  const Answer<Nearest> nearest = measuring.run({});
  if (!nearest.given()) return nearest.route;
  // A prepared polygon may find a contact exactly that the formulas just miss.
  const double distance = nearest.value.distance;
  if (operands.prepared != nullptr && distance > 0 && distance <= nearest.value.margin) {
    return Route::rounding;
  }
  return Measure{1, distance};
}

Answer<char> search_within(const Call& call, Operands& operands, double limit) {
  if (!in_range(limit) || limit < 0) return Route::argument;
  if (const Route route = check_extents(call, operands); route != Route::engine) return route;
  if (clearly_beyond(call, operands, limit)) return char{0};
  const Answer<Nearest> nearest = Measuring(call, operands).run({.limit = limit});
  if (!nearest.given()) return nearest.route;
  const auto& [distance, margin, points, enclosed] = nearest.value;
  // GEOS first compares the limit with a rounded distance between the extents.
  const bool certain = enclosed != Nearest::Enclosed::neither &&
                       operands.a_extent.overlap(operands.b_extent) > margin;
  if (!certain && std::abs(distance - limit) <= margin) return Route::rounding;
  return static_cast<char>(distance <= limit);
}

Answer<GeosSequence*> search_nearest_points(const Call& call, Operands& operands) {
  if (const Route route = check_extents(call, operands); route != Route::engine) return route;
  const auto points = Measuring(call, operands).points();
  if (!points.given()) return points.route;
  const auto xy = std::bit_cast<std::array<double, 4>>(points.value);
  return call.geos.CoordSeq_copyFromBuffer(call.context, xy.data(), 2, 0, 0);
}

}  // namespace geos_turbo::compat
