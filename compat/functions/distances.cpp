#include "compat/functions/distances.h"

#include "compat/operands/acquired.h"
#include "src/distance/distance.h"
#include "src/distance/formulas.h"

namespace geos_turbo::compat {
namespace {

using Enclosed = Nearest::Enclosed;

// Past this many vertices, a look at the first is worth the chance of not reading the rest.
constexpr std::int64_t kWorthAPeek = 128;

double margin_of(const Argument& a, const Argument& b) {
  return kRelativeMargin * a.envelope.joined(b.envelope).magnitude();
}

bool within_is_indexed(const Call& call, const Argument& a) {
  return has_segment_tree(a) && call.geos.behaviour.prepared_within_is_indexed;
}

/// Whether the envelopes alone are clearly further apart than `limit`.
bool clearly_beyond(const Call& call, const Argument& a, const Argument& b, double limit) {
  if (a.envelope.grown(limit + margin_of(a, b)).meets(b.envelope)) return false;
  // An index goes by the segments, and a stray hole has some outside its polygon's envelope.
  const auto may_have_holes = [&](const Argument& argument) {
    return argument.type >= GeometryType::multi_polygon ||
           (argument.type == GeometryType::polygon &&
            call.geos.GetNumInteriorRings(call.context, argument.geometry) > 0);
  };
  return !within_is_indexed(call, a) || !(may_have_holes(a) || may_have_holes(b));
}

/// One search between two arguments whose envelopes have been read.
class DistanceSolver {
 public:
  DistanceSolver(const Call& call, const Argument& a, const Argument& b, Prospect prospect)
      : call_(call), a_(a), b_(b), prospect_(prospect) {}

  Answer<Nearest> solve(const DistanceRequest& request) {
    request_ = request;
    if (const std::optional<Nearest> scanned = by_scan())
      return work_.rounding_sensitive ? Answer<Nearest>(Reason::rounding) : *scanned;
    const bool first_is_worth_it = is_worth_trying(a_, first_);
    if (!is_worth_trying(b_, second_) || !first_is_worth_it) {
      return a_.is_collection() || b_.is_collection() ? Reason::collection : Reason::faster;
    }
    const Answer<Nearest> nearest = a_.is_point() && !b_.is_point() ? from_point() : from_shape();
    if (!nearest) return nearest;
    if (work_.rounding_sensitive) return Reason::rounding;
    // Whether a prepared line counts as in a polygon varies from release to release.
    if (has_segment_tree(a_) && a_.dimension() == Dimension::line &&
        nearest->enclosed != Enclosed::neither) {
      return Reason::quirk;
    }
    return nearest;
  }

  /// The nearest points, if a search in any order would find them.
  Answer<std::array<Point, 2>> points() {
    const Answer<Nearest> nearest = solve({.want_points = true});
    if (!nearest) return nearest.reason();
    if (nearest->enclosed == Enclosed::neither) {
      if (nearest->distance <= nearest->margin) return Reason::rounding;
      return nearest->points;
    }
    // GEOS gives the first enclosed vertex that it comes to, twice.
    const bool first = nearest->enclosed == Enclosed::first;
    const bool either_way = a_.dimension() == Dimension::area && b_.dimension() == Dimension::area;
    const Argument& enclosed = first ? a_ : b_;
    if (is_multi(enclosed.type) || (either_way && !first)) return Reason::quirk;
    const Point vertex =
        enclosed.is_point() ? enclosed.point() : (first ? first_ : second_).shape().vertices()[0];
    return std::array{vertex, vertex};
  }

  /// Before it searches its index, GEOS measures from a prepared base to the outline of the
  /// argument's envelope, and says no if that is too far. That is wrong when what is near the
  /// argument lies wholly inside the envelope, as a small hole may. Call this after a search found
  /// something.
  [[nodiscard]] bool envelope_test_may_miss() const {
    if (!within_is_indexed(call_, a_) || b_.is_point()) return false;
    const bool tested =
        call_.geos.behaviour.within_always_measures_envelope ||
        (count_parts(call_, a_.geometry, a_.type) == 1 && !b_.envelope.covers(a_.envelope));
    return tested && may_have_path_in(first_.shape(), b_.envelope);
  }

 private:
  bool is_worth_trying(const Argument& argument, Acquired& acquired) const {
    const bool needs_index =
        argument.is_collection() ||
        (prospect_.search == Prospect::better_if_resident && !argument.is_point());
    if (!needs_index || acquired.is_lasting()) return true;
    acquired.note_use();
    return false;
  }

  [[nodiscard]] bool uses_even_odd_rule() const {
    return has_segment_tree(a_) && a_.dimension() == Dimension::area && !request_.want_points &&
           (request_.limit < 0 || within_is_indexed(call_, a_));
  }

  /// Nearest points would carry Z and M.
  Status acquire(Acquired& acquired, bool even_odd = false) const {
    const ReadOptions options{.with_extra_ordinates = request_.want_points};
    const Status status =
        even_odd ? acquired.acquire_with_even_odd_rule(options) : acquired.acquire(options);
    return status && request_.want_points && !acquired.is_xy_only() ? Reason::z_or_m : status;
  }

  std::optional<Nearest> by_scan() {
    if (prospect_.vertices_to_scan == 0) return std::nullopt;
    const Argument& point = a_.is_point() ? a_ : b_;
    const Argument& other = a_.is_point() ? b_ : a_;
    ShortPath path;
    if (!read_short_path(call_, other.geometry, other.type, prospect_.vertices_to_scan, path))
      return std::nullopt;
    return find_nearest(path, point.point(), request_, work_);
  }

  Answer<Nearest> from_point() {
    Status acquired = acquire(second_);
    if (acquired && request_.want_points) acquired = acquire(first_);
    if (!acquired) return acquired.reason();
    Nearest nearest = find_nearest(second_.operand(), a_.point(), request_, work_);
    std::swap(nearest.points[0], nearest.points[1]);
    if (nearest.enclosed == Enclosed::second) nearest.enclosed = Enclosed::first;
    return nearest;
  }

  Answer<Nearest> from_shape() {
    if (second_is_in_rectangle()) return enclosed(Enclosed::second);
    if (first_starts_in_second()) return enclosed(Enclosed::first);
    if (point_is_in_one_of_many_parts()) return enclosed(Enclosed::second);
    if (const Status acquired = acquire(first_, uses_even_odd_rule()); !acquired)
      return acquired.reason();
    if (second_starts_in_first()) return enclosed(Enclosed::second);
    if (!b_.is_point() || request_.want_points) {
      if (const Status acquired = acquire(second_); !acquired) return acquired.reason();
    }
    return b_.is_point() ? find_nearest(first_.operand(), b_.point(), request_, work_)
                         : find_nearest(first_.operand(), second_.operand(), request_, work_);
  }

  // GEOS stops as soon as the first vertex of a part is in the other operand's polygons. The next
  // functions find the same without reading a long operand. What they leave unread could only make
  // GEOS fail if a part started with a NaN. A ring cannot, so they take a line or any polygons.

  Answer<Nearest> enclosed(Enclosed which) {
    if (request_.want_points) {
      // The vertex is only the answer if nothing has a Z, and finding that out means reading it
      // all.
      if (!b_.is_point()) return Reason::faster;
      if (const Status acquired = acquire(second_); !acquired) return acquired.reason();
    }
    return Nearest{0, margin_of(a_, b_), {}, which};
  }

  bool is_long_to_read(const Argument& argument, Acquired& acquired) const {
    return (!is_multi(argument.type) || argument.type == GeometryType::multi_polygon) &&
           !argument.is_point() && !acquired.is_lasting() && argument.vertices(call_) > kWorthAPeek;
  }

  bool is_inside(const Operand& area, Point vertex) {
    bool ambiguous = false;
    return area.locate(vertex, work_, ambiguous) == Location::inside && !ambiguous &&
           !work_.rounding_sensitive;
  }

  bool second_is_in_rectangle() {
    return b_.type == GeometryType::polygon && a_.envelope.surrounds(b_.envelope) &&
           a_.is_near_rectangle(call_) && a_.has_well_inside(b_.envelope);
  }

  bool first_starts_in_second() {
    if (b_.dimension() != Dimension::area || !is_long_to_read(a_, first_) ||
        b_.has_many_parts(call_) || a_.vertices(call_) < 4 * b_.vertices(call_)) {
      return false;
    }
    const Answer<Point> vertex = first_.first_vertex();
    if (!vertex || !b_.envelope.covers(box_of(*vertex))) return false;
    Acquired area(call_, b_, work_);
    const bool inside = area.acquire() && is_inside(area.operand(), *vertex);
    if (inside) first_.note_glance();
    return inside;
  }

  bool second_starts_in_first() {
    if (a_.dimension() != Dimension::area || !is_long_to_read(b_, second_)) return false;
    const Answer<Point> vertex = second_.first_vertex();
    const bool inside = vertex && is_inside(first_.operand(), *vertex);
    if (inside) second_.note_glance();
    return inside;
  }

  bool point_is_in_one_of_many_parts() {
    const auto is_unindexed = [&] {
      return a_.prepared != nullptr ? uses_even_odd_rule() && a_.prepared->next_query_is_unindexed()
                                    : !first_.is_lasting();
    };
    if (!b_.is_point() || a_.type != GeometryType::multi_polygon || !is_unindexed() ||
        !a_.has_many_parts(call_))
      return false;
    for (int i = 0, parts = count_parts(call_, a_.geometry, a_.type); i < parts; ++i) {
      const Geom part = part_of(call_, a_.geometry, i);
      const Answer<Box> envelope = envelope_of(call_, part);
      if (!envelope) return false;
      if (!envelope->covers(b_.envelope)) continue;
      Shape near;
      if (!Reader(call_, part, GeometryType::polygon).read(near, work_, {.window = &b_.envelope}))
        return false;
      if (!is_inside({near}, b_.point())) continue;
      if (a_.prepared != nullptr) a_.prepared->take_unindexed_query();
      first_.note_glance();
      return true;
    }
    return false;
  }

  const Call& call_;
  const Argument& a_;
  const Argument& b_;
  const Prospect prospect_;
  DistanceRequest request_;
  Work work_;
  Acquired first_{call_, a_, work_};
  Acquired second_{call_, b_, work_};
};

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

/// For the functions that read all of both operands, whatever they find.
template <class Measure>
Answer<MeasuredDistance> measure_whole(const Call& call, const Argument& a, const Argument& b,
                                       Measure measure) {
  // GEOS takes about 10 ns for a pair of vertices, and we about 400 ns to read two operands.
  constexpr std::int64_t kPairsToRepayReading = 40;
  if (!is_simple_feature(a.type) || !is_simple_feature(b.type)) return Reason::collection;
  const auto size = [&](const Argument& argument) {
    return argument.has_many_parts(call) ? kPairsToRepayReading : argument.vertices(call);
  };
  if (size(a) * size(b) < kPairsToRepayReading) return Reason::faster;
  const auto flags = call.keep_flags();
  Work work;
  Acquired first(call, a, work);
  Acquired second(call, b, work);
  for (Acquired* operand : {&first, &second}) {
    if (const Status acquired = operand->acquire(); !acquired) return acquired.reason();
  }
  const double distance = measure(first.shape(), second.shape(), work);
  if (work.rounding_sensitive) return Reason::rounding;
  return MeasuredDistance{1, distance};
}

}  // namespace

Answer<MeasuredDistance> search_distance(const Call& call, Argument& a, Argument& b,
                                         Prospect prospect) {
  if (const Status read = read_usable_envelopes(call, a, b); !read) return read.reason();
  DistanceSolver solver(call, a, b, prospect);
  if (a.prepared != nullptr && !has_segment_tree(a)) {
    // GEOS then measures between the nearest points, which rounds differently.
    const auto points = solver.points();
    if (!points) return points.reason();
    return MeasuredDistance{1, point_distance((*points)[0], (*points)[1])};
  }
  const Answer<Nearest> nearest = solver.solve({});
  if (!nearest) return nearest.reason();
  // A prepared polygon may find a contact exactly that the formulas just miss.
  if (a.prepared != nullptr && nearest->distance > 0 && nearest->distance <= nearest->margin)
    return Reason::rounding;
  return MeasuredDistance{1, nearest->distance};
}

Answer<char> search_within(const Call& call, Argument& a, Argument& b, Prospect prospect,
                           double limit) {
  if (!in_range(limit) || limit < 0) return Reason::argument;
  if (const Status read = read_usable_envelopes(call, a, b); !read) return read.reason();
  if (clearly_beyond(call, a, b, limit)) return char{0};
  DistanceSolver solver(call, a, b, prospect);
  const Answer<Nearest> nearest = solver.solve({.limit = limit});
  if (!nearest) return nearest.reason();
  const auto& [distance, margin, points, enclosed] = *nearest;
  // GEOS first compares the limit with a rounded distance between the envelopes.
  const bool certain = enclosed != Enclosed::neither && a.envelope.overlap(b.envelope) > margin;
  if (!certain && std::abs(distance - limit) <= margin) return Reason::rounding;
  if (distance > limit) return char{0};
  if (enclosed == Enclosed::neither && solver.envelope_test_may_miss()) return Reason::quirk;
  return char{1};
}

Answer<GeosSequence*> search_nearest_points(const Call& call, Argument& a, Argument& b,
                                            Prospect prospect) {
  if (const Status read = read_usable_envelopes(call, a, b); !read) return read.reason();
  const auto points = DistanceSolver(call, a, b, prospect).points();
  if (!points) return points.reason();
  return make_pair(call, *points);
}

Answer<MeasuredDistance> functions::DistanceIndexed::answer(const Call& call, Argument a,
                                                            Argument b, double* /*out*/) {
  return measure_whole(call, a, b, [](const Shape& first, const Shape& second, Work& work) {
    return find_nearest({first}, Operand{second}, {.outlines_only = true}, work).distance;
  });
}

Answer<MeasuredDistance> functions::HausdorffDistance::answer(const Call& call, Argument a,
                                                              Argument b, double* /*out*/) {
  // Some versions take a lone ring for a point at its first vertex.
  if (a.type == GeometryType::ring || b.type == GeometryType::ring) return Reason::quirk;
  return measure_whole(call, a, b, discrete_hausdorff_distance);
}

}  // namespace geos_turbo::compat
