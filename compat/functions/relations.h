// The predicates and matrices, plain and prepared.
#pragma once

#include "compat/functions/hot_path.h"

namespace geos_turbo::compat {

/// For simple features whose envelopes have been read and do not settle the relation.
Answer<char> relate_past_envelopes(const Call& call, const Argument& a, const Argument& b,
                                   Relation relation);
/// For arguments of which one is no simple feature.
Answer<char> relate_collections(const Call& call, Argument& a, Argument& b, Relation relation);

/// Whether the envelopes alone rule the relation out, as they do in every GEOS. With a NaN they
/// rule out nothing, since GEOS may take such an envelope for an empty one; and they raise no flag.
[[gnu::always_inline]] inline bool envelopes_refute(const Call& call, const Argument& a,
                                                    const Argument& b, Relation relation) {
  if (has_nan(a.envelope) || has_nan(b.envelope)) return false;
  switch (relation) {
    case Relation::contains:
    case Relation::covers:
      return !a.envelope.covers(b.envelope);
    case Relation::within:
    case Relation::covered_by:
      return !b.envelope.covers(a.envelope);
    case Relation::equals:
      return !a.envelope.covers(b.envelope) || !b.envelope.covers(a.envelope);
    case Relation::contains_properly:
      // RelateNG treats this one as a mere pattern, unless the base is a polygon.
      if (!call.geos.behaviour.uses_relate_ng || a.dimension() == Dimension::area)
        return !a.envelope.covers(b.envelope);
      [[fallthrough]];
    default:
      return !a.envelope.meets(b.envelope);
  }
}

/// Whether to leave a prepared polygon's first query to GEOS, which answers it by a plain scan. If
/// so, the query counts as made.
[[gnu::always_inline]] inline bool takes_first_point_of_tiny_polygon(const Call& call,
                                                                     const Argument& a,
                                                                     const Argument& b) {
  // Indexing a polygon this small costs several scans, and many get only one query. For a larger
  // one, the scan would delay an index that the next points need anyway. It is too small for a
  // hole with an area, so GEOS's rules agree on it, whether or not GEOS counts the query too.
  constexpr int kTinyPolygon = 7;
  return a.prepared != nullptr && a.type == GeometryType::polygon && b.is_point() &&
         a.prepared->next_query_is_unindexed() && !a.prepared->has_index() &&
         a.vertices(call) <= kTinyPolygon && a.prepared->take_unindexed_query();
}

/// For simple features.
[[gnu::always_inline]] inline Answer<char> relate_by_envelopes(const Call& call, Argument& a,
                                                               Argument& b, Relation relation) {
  if (!read_envelopes(call, a, b)) return Reason::empty;
  if (envelopes_refute(call, a, b, relation))
    return static_cast<char>(relation == Relation::disjoint);
  return relate_past_envelopes(call, a, b, relation);
}
/// The same, where asking for the envelopes could raise a flag that stock would not.
Answer<char> relate_keeping_flags(const Call& call, Argument& a, Argument& b, Relation relation);

namespace functions {

/// The first steps are inlined, since GEOS itself settles most calls in 20 ns.
template <Relation kRelation>
class Predicate {
 public:
  [[gnu::always_inline]] static Answer<char> answer(const Call& call, Argument a, Argument b) {
    if (!is_simple_feature(a.type) || !is_simple_feature(b.type)) [[unlikely]] {
      return relate_collections(call, a, b, kRelation);
    }
    if (polygon_has_own_algorithm(kRelation) && takes_first_point_of_tiny_polygon(call, a, b))
      return Reason::faster;
    const bool impossible = question_of(kRelation, a.dimension(), b.dimension()).settled({});
    if (impossible && geos_checks_dimensions(call, a, b)) {
      return dimensions_are_sure(a, b) ? Answer<char>(0) : Reason::faster;
    }
    if (call.geos.behaviour.lazy_envelopes && (impossible || !geos_asks_for_envelopes(a, b)))
      return relate_keeping_flags(call, a, b, kRelation);
    return relate_by_envelopes(call, a, b, kRelation);
  }

 private:
  static constexpr bool kOfCover = kRelation == Relation::contains ||
                                   kRelation == Relation::covers || kRelation == Relation::within ||
                                   kRelation == Relation::covered_by;

  /// Whether GEOS sees at once that the dimensions rule the relation out.
  static bool geos_checks_dimensions(const Call& call, const Argument& a, const Argument& b) {
    if (a.prepared != nullptr && b.dimension() == Dimension::point) return false;
    return kOfCover ||
           (call.geos.behaviour.uses_relate_ng && kRelation != Relation::contains_properly);
  }

  /// Whether its answer is then false whatever the geometries hold. A line of no length counts as a
  /// point, and two empty geometries are equal.
  static bool dimensions_are_sure(const Argument& a, const Argument& b) {
    const auto either_is = [&](Dimension dimension) {
      return a.dimension() == dimension || b.dimension() == dimension;
    };
    if (kOfCover) return either_is(Dimension::area);
    return kRelation != Relation::equals && !either_is(Dimension::line);
  }

  /// If so, any flag that asking for them raises is one that stock raises too.
  static bool geos_asks_for_envelopes(const Argument& a, const Argument& b) {
    if (is_multi(b.type) || a.dimension() == Dimension::point) return false;
    return a.prepared != nullptr ? b.dimension() != Dimension::point : !is_multi(a.type);
  }
};

template <Relation kRelation>
struct PreparedPredicate : Predicate<kRelation>, HotPath<kRelation> {};

template <Relation kRelation>
struct PreparedXYPredicate : HotPath<kRelation> {
  static Answer<char> answer(const Call& call, Argument a, double x, double y) {
    return Predicate<kRelation>::answer(call, a, Argument(Point{x, y}));
  }

  /// A weak reference finds these functions even when GEOS lacks them, so they work there too.
  static char stock(const Call& call, decltype(Geos::PreparedContainsXY) function, Handle a,
                    double x, double y) {
    const Geos& geos = call.geos;
    if (geos.behaviour.has_xy_predicates || !geos.behaviour.supported)
      return function(call.context, a, x, y);
    const auto by_point =
        kRelation == Relation::contains ? geos.PreparedContains : geos.PreparedIntersects;
    const OwnedGeometry point(geos.Geom_createPointFromXY(call.context, x, y), {&call});
    return point ? by_point(call.context, a, point.get()) : kPredicateError;
  }
};

using Contains = Predicate<Relation::contains>;
using CoveredBy = Predicate<Relation::covered_by>;
using Covers = Predicate<Relation::covers>;
using Crosses = Predicate<Relation::crosses>;
using Disjoint = Predicate<Relation::disjoint>;
using Equals = Predicate<Relation::equals>;
using Intersects = Predicate<Relation::intersects>;
using Overlaps = Predicate<Relation::overlaps>;
using Touches = Predicate<Relation::touches>;
using Within = Predicate<Relation::within>;

using PreparedContains = PreparedPredicate<Relation::contains>;
using PreparedContainsProperly = PreparedPredicate<Relation::contains_properly>;
using PreparedCoveredBy = PreparedPredicate<Relation::covered_by>;
using PreparedCovers = PreparedPredicate<Relation::covers>;
using PreparedCrosses = PreparedPredicate<Relation::crosses>;
using PreparedDisjoint = PreparedPredicate<Relation::disjoint>;
using PreparedIntersects = PreparedPredicate<Relation::intersects>;
using PreparedOverlaps = PreparedPredicate<Relation::overlaps>;
using PreparedTouches = PreparedPredicate<Relation::touches>;
using PreparedWithin = PreparedPredicate<Relation::within>;
using PreparedContainsXY = PreparedXYPredicate<Relation::contains>;
using PreparedIntersectsXY = PreparedXYPredicate<Relation::intersects>;

struct RelateBoundaryNodeRule {
  /// `rule` is GEOS's number for a boundary node rule.
  static Answer<char*> answer(const Call& call, Argument a, Argument b, int rule);
};

struct Relate {
  static Answer<char*> answer(const Call& call, Argument a, Argument b) {
    return RelateBoundaryNodeRule::answer(call, a, b, 1);
  }
};

struct RelatePattern {
  static Answer<char> answer(const Call& call, Argument a, Argument b, const char* pattern);
};

/// As with the XY predicates, these work through the plain function when GEOS lacks them.
template <class Plain, auto kPlainFunction>
struct PreparedOrPlain : Plain {
  template <class Function, class... Rest>
  static auto stock(const Call& call, Function function, Handle a, Rest... rest) {
    const Prepared* prepared = Prepared::from(a);
    return prepared != nullptr && !call.geos.behaviour.has_prepared_relate
               ? (call.geos.*kPlainFunction)(call.context, prepared->base, rest...)
               : function(call.context, a, rest...);
  }
};
using PreparedRelate = PreparedOrPlain<Relate, &Geos::Relate>;
using PreparedRelatePattern = PreparedOrPlain<RelatePattern, &Geos::RelatePattern>;

}  // namespace functions
}  // namespace geos_turbo::compat
