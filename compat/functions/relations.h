// The predicates and matrices, plain and prepared.
#pragma once

#include "compat/geos/in_place.h"
#include "compat/operands/argument.h"
#include "compat/rules/relations.h"

namespace geos_turbo::compat {

/// For simple features whose envelopes have been loaded, and do not settle the relation.
Answer<char> relate_past_envelopes(const Argument& a, const Argument& b, Relation relation);
/// Where GEOS would find a point in an area, on the same terms. Not for Method::graph.
Answer<Location> locate_for_relation(const Argument& area, Point point, Method method);

/// For arguments of which one is empty, a collection or a curve, or has a NaN in its envelope.
Answer<char> relate_untidy(Argument& a, Argument& b, Relation relation);

/// Whether the envelopes alone rule the relation out, as they do in every GEOS. Which side does so
/// cannot be predicted, so all four are compared with no branch between them.
[[gnu::always_inline]] inline bool envelopes_refute(const Box& a, const Box& b, Relation relation) {
  const auto any = [](auto... tests) { return (static_cast<int>(tests) | ...) != 0; };
  const auto sticks_out = [&](const Box& inner, const Box& outer) {
    return any(inner.min_x<outer.min_x, inner.max_x> outer.max_x,
               inner.min_y<outer.min_y, inner.max_y> outer.max_y);
  };
  if (relation == Relation::equals) return sticks_out(a, b) || sticks_out(b, a);
  if (first_must_cover(relation)) return sticks_out(b, a);
  if (second_must_cover(relation)) return sticks_out(a, b);
  return any(a.max_x < b.min_x, b.max_x < a.min_x, a.max_y < b.min_y, b.max_y < a.min_y);
}

[[gnu::always_inline]] inline bool envelopes_refute(const Argument& a, const Argument& b,
                                                    Relation relation) {
  // RelateNG treats contains_properly as a mere pattern, unless the base is a polygon.
  const bool by_pattern = relation == Relation::contains_properly &&
                          a.call().geos.behaviour.uses_relate_ng &&
                          (a.dimension() != Dimension::area || a.is_collection());
  return envelopes_refute(a.envelope, b.envelope, by_pattern ? Relation::intersects : relation);
}

namespace functions {

/// The first steps are inlined, since GEOS itself settles most calls in 20 ns.
template <Relation kRelation>
class Predicate {
 public:
  [[gnu::always_inline]] static std::optional<char> at_once(InPlace reader, Geom a, Geom b) {
    Box of_a;
    Box of_b;
    const bool refuted = reader.read_envelope(a, of_a) && reader.read_envelope(b, of_b) &&
                         envelopes_refute(of_a, of_b, kRelation);
    return refuted ? std::optional(kIfApart) : std::nullopt;
  }

  /// A join's usual call: a point in a cell of a prepared polygon's grid that no edge meets.
  [[gnu::always_inline]] static std::optional<char> at_once(InPlace reader, Handle a, Point point) {
    const Grid* grid = PreparedClass::warm_grid_of(a);
    if (grid == nullptr ||
        method_for(reader.behaviour(), kRelation, true, Dimension::area) == Method::graph)
      return std::nullopt;
    const Grid::Look cell = grid->look(point);
    return cell.among_edges() ? std::nullopt : std::optional(verdict<true>(cell.side()));
  }
  [[gnu::always_inline]] static std::optional<char> at_once(InPlace reader, Handle a, Geom b) {
    Point point;
    return reader.read_point(b, point) ? at_once(reader, a, point) : std::nullopt;
  }

  [[gnu::always_inline]] static Answer<char> answer(const Call& call, Argument a, Argument b) {
    if (!is_simple_feature(a.type()) || !is_simple_feature(b.type())) [[unlikely]] {
      return relate_untidy(a, b, kRelation);
    }
    // This comes before the envelopes, which GEOS 3.11 would not go on to work out. A line of no
    // length counts as a point, so only an area is sure.
    if (is_too_low_to_cover(kRelation, a.dimension(), b.dimension())) {
      const bool has_area = std::max(a.dimension(), b.dimension()) == Dimension::area;
      return has_area || a.is_empty() || b.is_empty() ? Answer<char>(0) : Reason::faster;
    }
    if (!a.load_envelope() || has_nan(a.envelope)) [[unlikely]] {
      return relate_untidy(a, b, kRelation);
    }
    if (!b.load_envelope() || has_nan(b.envelope)) [[unlikely]] {
      return b.is_empty_path() ? kIfApart : relate_untidy(a, b, kRelation);
    }
    if (envelopes_refute(a, b, kRelation)) return kIfApart;
    if (dimensions_refute(call.geos.behaviour, kRelation, a.dimension(), b.dimension())) {
      return a.dimension() != Dimension::line && b.dimension() != Dimension::line ? Answer<char>(0)
                                                                                  : Reason::faster;
    }
    if (a.is_point() && b.is_point() && in_range(a.point())) return kIfSamePoint;
    if (b.is_point() && a.dimension() == Dimension::area) return with_point<true>(call, a, b);
    if (a.is_point() && b.dimension() == Dimension::area) return with_point<false>(call, a, b);
    return relate_past_envelopes(a, b, kRelation);
  }

 private:
  static constexpr char kIfApart = kRelation == Relation::disjoint ? 1 : 0;
  static constexpr char kIfSamePoint = question_of(kRelation, Dimension::point, Dimension::point)
                                           .holds(point_matrix(Dimension::point, Location::inside));

  template <bool kAreaFirst>
  [[gnu::always_inline]] static Answer<char> with_point(const Call& call, const Argument& a,
                                                        const Argument& b) {
    const Method method =
        method_for(call.geos.behaviour, kRelation, a.is_prepared(), a.dimension());
    if (method == Method::graph) return relate_past_envelopes(a, b, kRelation);
    const Answer<Location> location = kAreaFirst ? locate_for_relation(a, b.point(), method)
                                                 : locate_for_relation(b, a.point(), method);
    return location ? Answer<char>(verdict<kAreaFirst>(*location)) : location.reason();
  }

  template <bool kAreaFirst>
  [[gnu::always_inline]] static char verdict(Location location) {
    constexpr auto bit = [](Location at) {
      const Matrix matrix = point_matrix(Dimension::area, at);
      const bool holds =
          kAreaFirst ? question_of(kRelation, Dimension::area, Dimension::point).holds(matrix)
                     : question_of(kRelation, Dimension::point, Dimension::area)
                           .holds(matrix.transposed());
      return (holds ? 1 : 0) << static_cast<int>(at);
    };
    constexpr int kVerdicts =
        bit(Location::inside) | bit(Location::boundary) | bit(Location::outside);
    return static_cast<char>(kVerdicts >> static_cast<int>(location) & 1);
  }
};

template <Relation kRelation>
struct PreparedXYPredicate {
  [[gnu::always_inline]] static std::optional<char> at_once(InPlace reader, Handle a, double x,
                                                            double y) {
    return in_range(Point{x, y}) ? Predicate<kRelation>::at_once(reader, a, Point{x, y})
                                 : std::nullopt;
  }
  [[gnu::always_inline]] static Answer<char> answer(const Call& call, Argument a, double x,
                                                    double y) {
    return Predicate<kRelation>::answer(call, a, Argument(call, Point{x, y}));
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

using PreparedContains = Contains;
using PreparedContainsProperly = Predicate<Relation::contains_properly>;
using PreparedCoveredBy = CoveredBy;
using PreparedCovers = Covers;
using PreparedCrosses = Crosses;
using PreparedDisjoint = Disjoint;
using PreparedIntersects = Intersects;
using PreparedOverlaps = Overlaps;
using PreparedTouches = Touches;
using PreparedWithin = Within;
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
    const PreparedClass* ours = PreparedClass::of(a);
    return ours != nullptr && !call.geos.behaviour.has_prepared_relate
               ? (call.geos.*kPlainFunction)(call.context, ours->base_of(a), rest...)
               : function(call.context, a, rest...);
  }
};
using PreparedRelate = PreparedOrPlain<Relate, &Geos::Relate>;
using PreparedRelatePattern = PreparedOrPlain<RelatePattern, &Geos::RelatePattern>;

}  // namespace functions
}  // namespace geos_turbo::compat
