// ST_Distance, ST_DWithin, ST_ClosestPoint and ST_ShortestLine, which PostGIS works out by itself,
// in plain doubles.
//
// For each pair of parts, PostGIS tests whether the first vertex of one is inside the other. If
// not, it measures to the shell, or to the hole that the vertex is in. In a valid polygon that ring
// is the nearest one.
#include "compat/postgres/cache.h"
#include "compat/postgres/call.h"
#include "compat/postgres/path_datum.h"
#include "src/distance/approaches.h"
#include "src/distance/distance.h"
#include "src/shape/search.h"

namespace geos_turbo::postgres {
namespace {

enum class Containment : std::uint8_t {
  none,
  exact,            ///< PostGIS finds a distance of exactly 0
  within_rounding,  ///< PostGIS finds 0, or a distance within rounding of it
};

Answer<Containment> containment_of(Point vertex, Geometry& area, Work& work) {
  const Answer<Location> location = area.locate(vertex, work);
  if (!location && location.reason() == Reason::rounding) return Containment::within_rounding;
  if (!location) return location.reason();
  if (*location == Location::outside) return Containment::none;
  // PostGIS measures to a hole that the vertex is on.
  return *location == Location::inside || !area.has_holes() ? Containment::exact
                                                            : Containment::within_rounding;
}

/// Whether the first vertex of some part of `inner` is in `outer`.
Answer<Containment> containment_of(const Argument& inner, const Argument& outer, Work& work) {
  if (outer.dimension() != Dimension::area) return Containment::none;
  if (inner.is_point()) return containment_of(inner.header().point, outer.geometry(), work);
  const Shape& shape = inner.shape();
  Answer<Containment> found = Containment::none;
  each_path(shape, outer.box(), [&](std::uint32_t i) {
    if (!shape.is_hole(i)) found = containment_of(shape.path(i).points[0], outer.geometry(), work);
    return found && *found == Containment::none;
  });
  // PostGIS first asks whether `outer` starts in a hole of `inner`, and then measures to that hole.
  if (found && *found == Containment::exact && inner.geometry().has_holes()) {
    return Containment::within_rounding;
  }
  return found;
}

/// Tests containment both ways. It loads both arguments, except a point, which needs no index.
Answer<Containment> find_containment(Argument& a, Argument& b, Work& work) {
  if (const Status status = open_both(a, b); !status) return status.reason();
  for (Argument* side : {&a, &b}) {
    if (side->is_point()) continue;
    if (const Status status = side->load(); !status) return status.reason();
    if (side->geometry().has_holes() && !side->is_clearly_sound()) return Reason::invalid;
  }
  const Answer<Containment> first = containment_of(a, b, work);
  return first && *first == Containment::none ? containment_of(b, a, work) : first;
}

// PostGIS tries each pair of vertices. Up to kFewPairs, that is quicker than reading and indexing
// both sides. Up to kFewPairsWithPoint, it is quicker than searching an index for a point.
constexpr std::size_t kFewPairs = 256;
constexpr std::size_t kFewPairsWithPoint = 16;

/// Estimates an argument's vertices from its size, without fetching it.
std::size_t vertices_of(const Call& call, int argument) {
  return std::max<std::size_t>(toast_raw_datum_size(call.datum(argument)) / sizeof(Point), 2) - 1;
}

/// The distance between the outlines. At least one side is loaded, and any other is a point.
double outline_distance(const Argument& a, const Argument& b, double limit, Work& work) {
  const DistanceRequest request{.limit = limit, .outlines_only = true};
  if (!b.is_loaded()) return find_nearest({a.shape()}, b.header().point, request, work).distance;
  if (!a.is_loaded()) return find_nearest({b.shape()}, a.header().point, request, work).distance;
  return find_nearest({a.shape()}, {b.shape()}, request, work).distance;
}

/// The least number of pairs that PostGIS tries, unless it finds one near enough to stop at. It
/// tries every pair of parts, and every pair of segments of two parts whose boxes meet.
std::int64_t pairs_tried_by_postgis(const Shape& a, const Shape& b) {
  if (a.path_count() > b.path_count()) return pairs_tried_by_postgis(b, a);
  if (std::min(a.dimension(), b.dimension()) == Dimension::point) {
    return std::int64_t{a.vertex_count()} * b.vertex_count();
  }
  std::int64_t pairs = std::int64_t{a.path_count()} * b.path_count();
  for (std::uint32_t i = 0; i < a.path_count(); ++i) {
    if (a.is_hole(i)) continue;
    const PathView path = a.path(i);
    each_path(b, path.box, [&](std::uint32_t j) {
      if (!b.is_hole(j)) pairs += std::int64_t{path.segments} * b.path(j).segments;
      return true;
    });
  }
  return pairs;
}

/// The distance between the paths, or any that is under `contact`. Both sides are loaded.
///
/// A search of two trees is quadratic where many pairs tie, as among repeated points. PostGIS stops
/// at the first contact, so the limit on work is raised only once there is known to be none.
double distance_or_contact(Call& call, const Argument& a, const Argument& b, double contact) {
  if (!a.is_point() && !b.is_point()) {
    const double distance = outline_distance(a, b, contact, call.work);
    if (distance < contact) return distance;
    call.work.allow(pairs_tried_by_postgis(a.shape(), b.shape()));
  }
  return outline_distance(a, b, -1, call.work);
}

/// Whether rounding may make PostGIS find a crossing of two nearly collinear segments that are
/// apart. It looks for crossings only between parts whose boxes meet.
bool may_see_false_crossing(const Argument& a, const Argument& b, Work& work) {
  return !a.is_point() && !b.is_point() && a.box().meets(b.box()) &&
         have_nearly_collinear_segments(a.shape(), b.shape(), work);
}

/// A point if the ends are equal.
PathDatum<2> segment_datum(std::uint32_t srid, Point from, Point to) {
  const Point ends[] = {from, to};
  return from == to ? PathDatum<2>(srid, Dimension::point, {ends, 1})
                    : PathDatum<2>(srid, Dimension::line, ends);
}

/// Whether an approach of two vertices may also be a perpendicular to the end of a segment that is
/// parallel to an axis. A cross product then rounds otherwise than the distance between the two.
bool may_be_perpendicular_at_end(const Approach& approach) {
  return approach.from == approach.to &&
         (approach.vertex.x == approach.from.x || approach.vertex.y == approach.from.y);
}

/// What the function that is being called returns.
enum class Wanted : std::uint8_t { distance, points };

bool has_zero(Point point) { return point.x == 0 || point.y == 0; }

/// Whether the approach's vertex belongs to `shape`, given that the other shape is clear of it.
bool has_vertex(const Shape& shape, const Approach& approach, Work& work) {
  const double margin = distance_margin(shape.bounds(), box_of(approach.vertex));
  const DistanceRequest request{.limit = margin, .outlines_only = true};
  return find_nearest({shape}, approach.vertex, request, work).distance <= margin / 2;
}

/// The last bits of a result differ between versions of PostGIS, so it does the measuring, on one
/// vertex and one segment. It must give the same bits for every approach that it might settle on.
Answer<Datum> measure(Call& call, Wanted wanted, const Argument& first, const Argument& second,
                      const std::vector<Approach>& approaches) {
  const Shape& a = first.shape();
  const Shape& b = second.shape();
  if (call.site.libraries.postgis().measures_by_cross_product &&
      std::max(a.dimension(), b.dimension()) != Dimension::point &&
      std::any_of(approaches.begin(), approaches.end(), may_be_perpendicular_at_end)) {
    return Reason::rounding;
  }
  std::optional<Datum> agreed;
  const auto agrees = [&](Point vertex, Point from, Point to, bool vertex_first) {
    const PathDatum<2> point = segment_datum(first.header().srid, vertex, vertex);
    const PathDatum<2> segment = segment_datum(first.header().srid, from, to);
    const Datum result = vertex_first
                             ? ask_postgis(call.site.postgis, point.datum(), segment.datum())
                             : ask_postgis(call.site.postgis, segment.datum(), point.datum());
    const Datum earlier = std::exchange(agreed, result).value_or(result);
    return wanted == Wanted::distance
               ? earlier == result
               : same_bytes(bytes_of(DatumGetPointer(earlier)), bytes_of(DatumGetPointer(result)));
  };
  const bool have_segments = a.dimension() != Dimension::point && b.dimension() != Dimension::point;
  const Approach* last = nullptr;
  for (const Approach& next : approaches) {
    // A zero may be stored with either sign in two vertices that are otherwise the same.
    if (wanted == Wanted::points && next.from == next.to && has_zero(next.from))
      return Reason::rounding;
    if (wanted == Wanted::points && has_zero(next.vertex)) return Reason::rounding;
    const bool vertex_first = wanted == Wanted::distance || has_vertex(a, next, call.work);
    // Between parts whose boxes are apart, PostGIS may measure a segment in either direction.
    const bool either_way =
        have_segments && next.from != next.to &&
        a.path(a.shell_of(next.a_path)).box.overlap(b.path(b.shell_of(next.b_path)).box) <= 0;
    const bool repeated = last != nullptr && last->vertex == next.vertex &&
                          last->from == next.from && last->to == next.to;
    if ((!repeated && !agrees(next.vertex, next.from, next.to, vertex_first)) ||
        (either_way && !agrees(next.vertex, next.to, next.from, vertex_first))) {
      return Reason::rounding;
    }
    last = &next;
  }
  return agreed ? Answer<Datum>(*agreed) : Reason::rounding;
}

/// For geometries of which one starts inside the other. Of several vertices inside, PostGIS gives
/// whichever it comes to first, and it comes to one early.
Answer<Datum> nearest_points_inside(Call& call, const Argument& a, const Argument& b) {
  if (!a.is_point() && !b.is_point()) return Reason::faster;
  const Point point = (a.is_point() ? a : b).header().point;
  if (has_zero(point)) return Reason::rounding;
  const PathDatum<2> both = segment_datum(a.header().srid, point, point);
  return ask_postgis(call.site.postgis, both.datum(), both.datum());
}

Answer<Datum> answer_nearest(Call& call, Wanted wanted) {
  if (vertices_of(call, 0) * vertices_of(call, 1) <= kFewPairs) return Reason::faster;
  Argument a = call.argument(0);
  Argument b = call.argument(1);
  // PostGIS measures from a few vertices to many in less time than it takes to index the many.
  if ((a.is_small() && b.is_first_use()) || (b.is_small() && a.is_first_use()))
    return Reason::faster;
  // Where lines or polygons meet, the points are left to PostGIS, and reading both was in vain.
  if (wanted == Wanted::points && std::min(vertices_of(call, 0), vertices_of(call, 1)) > 2 &&
      (a.is_new_to_query() || b.is_new_to_query())) {
    return Reason::faster;
  }
  const Answer<Containment> containment = find_containment(a, b, call.work);
  if (!containment) return containment.reason();
  if (*containment == Containment::exact) {
    return wanted == Wanted::distance ? Float8GetDatum(0) : nearest_points_inside(call, a, b);
  }
  if (const Status status = load_both(a, b); !status) return status.reason();

  call.set_budget(compat::kDistanceBudget, a, b);
  const double contact = 2 * distance_margin(a.bounds(), b.bounds());
  const double distance =
      *containment == Containment::within_rounding ? 0 : distance_or_contact(call, a, b, contact);
  if (distance <= contact) {
    const bool zero = wanted == Wanted::distance && plainly_meet(a.shape(), b.shape(), call.work);
    return zero ? Answer<Datum>(Float8GetDatum(0)) : Reason::rounding;
  }
  const auto approaches = closest_approaches(a.shape(), b.shape(), distance, call.work);
  if (!approaches || may_see_false_crossing(a, b, call.work)) return Reason::rounding;
  return measure(call, wanted, a, b, *approaches);
}

Answer<bool> are_within(Call& call, Argument& a, Argument& b, double limit) {
  const Answer<Containment> containment = find_containment(a, b, call.work);
  if (!containment) return containment.reason();
  if (*containment == Containment::exact) return true;
  if (a.is_point() && b.is_point()) return Reason::faster;

  call.set_budget(compat::kDistanceBudget, a, b);
  const double margin = 4 * distance_margin(a.bounds(), b.bounds());
  const double distance = *containment == Containment::within_rounding
                              ? 0
                              : outline_distance(a, b, limit + margin, call.work);
  if (distance < limit - margin) return true;
  if (distance > limit + margin) {
    if (a.is_point() || b.is_point()) return false;
    call.work.allow(pairs_tried_by_postgis(a.shape(), b.shape()));
    return may_see_false_crossing(a, b, call.work) ? Reason::rounding : Answer<bool>(false);
  }
  if (const Status status = load_both(a, b); !status) return status.reason();
  return distance <= margin && plainly_meet(a.shape(), b.shape(), call.work) ? Answer<bool>(true)
                                                                             : Reason::rounding;
}

/// Whether PostGIS has GEOS prepare an argument of this call of ST_DWithin, should it recur.
bool dwithin_may_prepare(const Call& call) {
  constexpr std::size_t kMostUnpreparedBytes = 1024;
  return call.site.libraries.postgis().prepares_for_dwithin &&
         std::max(toast_raw_datum_size(call.datum(0)), toast_raw_datum_size(call.datum(1))) >
             kMostUnpreparedBytes;
}

}  // namespace

Answer<Datum> answer_distance(Call& call) { return answer_nearest(call, Wanted::distance); }

Answer<Datum> answer_nearest_points(Call& call) { return answer_nearest(call, Wanted::points); }

Answer<Datum> answer_distance_within(Call& call) {
  const double limit = DatumGetFloat8(call.datum(2));
  if (!(limit >= 0)) return Reason::argument;
  if (!in_range(limit)) return Reason::extreme;
  const auto [fewer, more] = std::minmax({vertices_of(call, 0), vertices_of(call, 1)});
  if (fewer * more <= (fewer == 1 ? kFewPairsWithPoint : kFewPairs)) return Reason::faster;
  Argument a = call.argument(0);
  Argument b = call.argument(1);
  if (!dwithin_may_prepare(call) && is_point_against_only_use(a, b)) return Reason::faster;
  const Answer<bool> within = are_within(call, a, b, limit);
  if (!within) return within.reason();
  if (dwithin_may_prepare(call) && !call.site.prepared.add(a, b)) return Reason::quirk;
  return BoolGetDatum(*within);
}

}  // namespace geos_turbo::postgres
