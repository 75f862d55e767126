#include "compat/functions/distances.h"

#include "compat/operands/forecast.h"
#include "compat/operands/indexed_members.h"
#include "src/distance/distance.h"

namespace geos_turbo::compat {
namespace {

using Enclosed = Nearest::Enclosed;

double margin_of(const Argument& a, const Argument& b) {
  return kRelativeMargin * a.envelope.joined(b.envelope).magnitude();
}

/// Whether GEOS measures on a tree of the first operand's segments.
bool has_segment_tree(const Argument& a) {
  return a.is_prepared() && a.dimension() != Dimension::point && !a.is_collection();
}

bool within_is_indexed(const Argument& a) {
  return has_segment_tree(a) && a.call().geos.behaviour.prepared_within_is_indexed;
}

/// One search between two arguments whose envelopes have been loaded, and are in range.
class DistanceSolver {
 public:
  DistanceSolver(const Argument& a, const Argument& b, const DistanceRequest& request)
      : a_(a),
        b_(b),
        request_(request),
        on_tree_(request.limit < 0 ? has_segment_tree(a) : within_is_indexed(a)) {}

  Answer<Nearest> solve() {
    if (a_.is_point() && b_.is_point())
      return Nearest{point_distance(a_.point(), b_.point()), margin_, {a_.point(), b_.point()}};
    if (const Enclosed enclosed = find_enclosed(); enclosed != Enclosed::neither)
      return Nearest{0, margin_, {}, enclosed};
    if (geos_measures_sooner(first_, second_, request_.limit, on_tree_)) return Reason::faster;
    const Answer<Nearest> nearest = b_.is_point() && !a_.is_collection()   ? to_point(first_, b_)
                                    : a_.is_point() && !b_.is_collection() ? to_point(second_, a_)
                                                                           : search();
    if (nearest && work_.rounding_sensitive) return Reason::rounding;
    // Whether a prepared line counts as in a polygon varies from release to release.
    if (nearest && has_segment_tree(a_) && a_.dimension() == Dimension::line &&
        nearest->enclosed != Enclosed::neither) {
      return Reason::quirk;
    }
    return nearest;
  }

  /// The nearest points, if a search in any order would find them. Z and M are left out.
  Answer<std::array<Point, 2>> points(const Nearest& nearest) {
    if (nearest.enclosed == Enclosed::neither) {
      if (nearest.distance <= nearest.margin) return Reason::rounding;
      return nearest.points;
    }
    // GEOS gives the first enclosed vertex that it comes to, twice.
    const bool first = nearest.enclosed == Enclosed::first;
    const bool either_way = a_.dimension() == Dimension::area && b_.dimension() == Dimension::area;
    const Argument& enclosed = first ? a_ : b_;
    if (enclosed.is_multi() || (either_way && !first)) return Reason::quirk;
    const Answer<Point> vertex = first_vertex(enclosed);
    if (!vertex) return vertex.reason();
    return std::array{*vertex, *vertex};
  }

  /// Whether the nearest points have no Z or M. An enclosed vertex has only its own operand's.
  [[nodiscard]] bool points_are_xy_only(const Nearest& nearest) const {
    return (nearest.enclosed == Enclosed::second || first_.is_xy_only()) &&
           (nearest.enclosed == Enclosed::first || second_.is_xy_only());
  }

  /// Before it searches its tree, GEOS measures from a prepared base to the outline of the
  /// argument's envelope, and says no if that is too far. That is wrong when what is near the
  /// argument lies wholly inside the envelope, as a small hole may. Call this after a search found
  /// something.
  [[nodiscard]] bool envelope_test_may_miss() const {
    if (!on_tree_ || b_.is_point()) return false;
    const bool tested = a_.call().geos.behaviour.within_always_measures_envelope ||
                        (a_.part_count() == 1 && !b_.envelope.covers(a_.envelope));
    return tested && may_have_path_in(first_.shape(), b_.envelope);
  }

 private:
  /// GEOS stops as soon as the first vertex of a part is in the other operand's polygons, and so
  /// must we. What is left unread could only make GEOS fail if a part started with a NaN. A ring
  /// cannot, so this takes one point or line, or any polygons.
  Enclosed find_enclosed() {
    const auto starts_in = [&](const Argument& inner, const Argument& area,
                               IndexedArgument& index) {
      if (area.dimension() != Dimension::area || area.is_collection() ||
          (inner.is_multi() && inner.type() != GeometryType::multi_polygon)) {
        return false;
      }
      const Answer<Point> vertex = first_vertex_of_part(inner, 0);
      const Answer<Location> location = vertex ? index.locate(*vertex) : vertex.reason();
      point_is_outside_ = inner.is_point() && location && *location == Location::outside;
      return location && *location != Location::outside;
    };
    if (!has_segment_tree(a_) && starts_in(a_, b_, second_)) return Enclosed::first;
    return starts_in(b_, a_, first_) ? Enclosed::second : Enclosed::neither;
  }

  Answer<Nearest> to_point(IndexedArgument& indexed, const Argument& point) {
    const Argument& other = indexed.argument();
    const bool outlines_only = point_is_outside_ || other.dimension() != Dimension::area;
    // A scan gives GEOS's plain distance to the bit, and costs less than indexing the path.
    if (outlines_only && !on_tree_ && !request_.want_points && other.is_one_path() &&
        (other.is_path_within(kShortPath) || (indexed.count_use(), !indexed.keeps_index()))) {
      VertexBuffer buffer;
      if (const auto found = scan_for_distance(other.coordinates().vertices(buffer), point.point()))
        return Nearest{*found, margin_};
    }
    if (const Status loaded = indexed.load(); !loaded) return loaded.reason();
    const Operand operand = outlines_only ? Operand{indexed.shape()} : indexed.operand();
    work_.limit_to(distance_budget(indexed.shape().vertex_count(), 1));
    Nearest nearest = find_nearest(
        operand, point.point(), {request_.limit, request_.want_points, point_is_outside_}, work_);
    if (&point == &a_) {
      std::swap(nearest.points[0], nearest.points[1]);
      if (nearest.enclosed == Enclosed::second) nearest.enclosed = Enclosed::first;
    }
    return nearest;
  }

  Answer<Nearest> search() {
    IndexedMembers first(first_, work_);
    IndexedMembers second(second_, work_);
    for (IndexedMembers* operand : {&first, &second}) {
      if (const Status loaded = operand->load(); !loaded) return loaded.reason();
    }
    work_.limit_to(distance_budget(first.vertex_count(), second.vertex_count()));
    return find_nearest_members(first.sides(), second.sides(), request_, margin_, work_);
  }

  const Argument& a_;
  const Argument& b_;
  const DistanceRequest request_;
  /// Whether GEOS searches a tree of the first operand's segments in this call.
  const bool on_tree_;
  const double margin_ = margin_of(a_, b_);
  bool point_is_outside_ = false;
  Work work_;
  IndexedArgument first_{a_, work_,
                         on_tree_ && !request_.want_points
                             ? point_rule_of_prepared(a_.call().geos.behaviour, Method::prepared)
                             : PointRule::ring_by_ring,
                         EmptyParts::skipped};
  IndexedArgument second_{b_, work_, PointRule::ring_by_ring, EmptyParts::skipped};
};

/// Whether one operand is empty, and GEOS will find no fault in the little that it reads of the
/// other.
bool one_is_empty(const Argument& a, const Argument& b) {
  if (b.is_empty_path() && is_simple_feature(a.type())) return true;
  const auto is_harmless = [](const Argument& other) {
    return other.is_empty() || (is_simple_feature(other.type()) && other.usable_envelope());
  };
  return (a.is_empty() && is_harmless(b)) || (b.is_empty() && is_harmless(a));
}

/// A point needs no index to be measured against one path, and a prepared line or polygon keeps its
/// own.
[[gnu::always_inline]] inline bool is_too_small_to_index(const Argument& a, const Argument& b) {
  if (a.is_point() ? !b.is_multi() : b.is_point() && !a.is_multi()) return false;
  return (!a.is_prepared() || a.is_point() || a.is_collection() || b.is_collection()) &&
         has_few_pairs(a, b);
}

/// Whether the envelopes alone are clearly further apart than `limit`.
bool clearly_beyond(const Argument& a, const Argument& b, double limit) {
  if (a.envelope.grown(limit + margin_of(a, b)).meets(b.envelope)) return false;
  // A tree goes by the segments, and a stray hole has some outside its polygon's envelope.
  const auto may_have_holes = [](const Argument& argument) {
    return argument.dimension() == Dimension::area && !argument.is_one_path();
  };
  return !within_is_indexed(a) || !(may_have_holes(a) || may_have_holes(b));
}

GeosSequence* make_pair(const Call& call, const std::array<Point, 2>& points) {
  const Geos& geos = call.geos;
  if (!geos.behaviour.nearest_points_leave_dimension_open) {
    return geos.CoordSeq_copyFromBuffer(
        call.context, std::bit_cast<std::array<double, 4>>(points).data(), 2, 0, 0);
  }
  GeosSequence* pair = Call::checked(geos.CoordSeq_create(call.context, 2, 0));
  for (const unsigned i : {0U, 1U})
    geos.CoordSeq_setXY(call.context, pair, i, points[i].x, points[i].y);
  return pair;
}

}  // namespace

Answer<MeasuredDistance> functions::Distance::answer(const Call& call, Argument&& a, Argument&& b,
                                                     double* /*out*/) {
  if (either_is_curved(a, b)) return Reason::collection;
  if (is_too_small_to_index(a, b)) return Reason::faster;
  if (const Status loaded = load_usable_envelopes(a, b); !loaded) {
    if (!one_is_empty(a, b)) return loaded.reason();
    const bool infinite = a.is_prepared() || call.geos.behaviour.distance_to_empty_is_infinite;
    return MeasuredDistance{1, infinite ? HUGE_VAL : 0};
  }
  if (b.is_point() && a.is_polygon() && a.is_path_within(kTinyPath) &&
      a.envelope.covers(b.envelope)) {
    const Answer<Location> location = locate_in_one_ring(a, b.point());
    if (location && *location == Location::inside) return MeasuredDistance{1, 0};
  }
  // Prepared points measure between the nearest points, which rounds differently.
  const bool by_points = a.is_prepared() && !has_segment_tree(a) && !(a.is_point() && b.is_point());
  DistanceSolver solver(a, b, {.want_points = by_points});
  const Answer<Nearest> nearest = solver.solve();
  if (!nearest) return nearest.reason();
  if (by_points && nearest->enclosed == Enclosed::neither) {
    const auto points = solver.points(*nearest);
    if (!points) return points.reason();
    return MeasuredDistance{1, point_distance((*points)[0], (*points)[1])};
  }
  // A prepared polygon may find a contact exactly that the formulas just miss.
  if (a.is_prepared() && nearest->distance > 0 && nearest->distance <= nearest->margin)
    return Reason::rounding;
  return MeasuredDistance{1, nearest->distance};
}

Answer<char> functions::DistanceWithin::answer(const Call& /*call*/, Argument&& a, Argument&& b,
                                               double limit) {
  if (!in_range(limit) || limit < 0) return Reason::argument;
  if (either_is_curved(a, b)) return Reason::collection;
  if (const Status loaded = load_usable_envelopes(a, b); !loaded)
    return one_is_empty(a, b) ? Answer<char>(0) : loaded.reason();
  if (clearly_beyond(a, b, limit)) return char{0};
  if (is_too_small_to_index(a, b)) return Reason::faster;
  DistanceSolver solver(a, b, {.limit = limit});
  const Answer<Nearest> nearest = solver.solve();
  if (!nearest) return nearest.reason();
  const auto& [distance, margin, points, enclosed] = *nearest;
  // GEOS first compares the limit with a rounded distance between the envelopes.
  const bool certain = enclosed != Enclosed::neither && a.envelope.overlap(b.envelope) > margin;
  if (!certain && std::abs(distance - limit) <= margin) return Reason::rounding;
  if (distance > limit) return char{0};
  if (enclosed == Enclosed::neither && solver.envelope_test_may_miss()) return Reason::quirk;
  return char{1};
}

Answer<GeosSequence*> functions::NearestPoints::answer(const Call& call, Argument&& a,
                                                       Argument&& b) {
  if (either_is_curved(a, b)) return Reason::collection;
  if (has_few_pairs(a, b)) return Reason::faster;
  if (const Status loaded = load_usable_envelopes(a, b); !loaded) return loaded.reason();
  DistanceSolver solver(a, b, {.want_points = true});
  const Answer<Nearest> nearest = solver.solve();
  const auto points = nearest ? solver.points(*nearest) : nearest.reason();
  if (!points) return points.reason();
  if (!solver.points_are_xy_only(*nearest)) return Reason::z_or_m;
  return make_pair(call, *points);
}

}  // namespace geos_turbo::compat
