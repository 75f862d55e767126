// The predicates and matrices: which calls the engine may answer, given how each GEOS does.
#pragma once

#include "compat/calls/operands.h"
#include "src/relate/relate.h"

namespace geos_turbo::compat {

Answer<char> answer_pattern(const Call& call, Operands operands, const char* pattern);
/// `rule` is GEOS's number for a boundary node rule.
Answer<char*> answer_matrix(const Call& call, Operands operands, int rule = 1);
/// For operands whose extents have been read and do not settle it.
Answer<char> answer_past_extents(const Call& call, const Operands& operands, Relation relation);

/// Whether GEOS's prepared geometry has an algorithm of its own for a relation, which only locates
/// vertices and looks for contacts.
constexpr bool has_own_algorithm(int minor, Dimension base, Relation relation) {
  if (relation == Relation::intersects) return true;
  if (relation == Relation::disjoint) return minor < 13;
  return base == Dimension::area &&
         (relation == Relation::contains || relation == Relation::contains_properly ||
          relation == Relation::covers);
}

/// Whether the extents alone rule the relation out, as they do in every GEOS. With a NaN they rule
/// out nothing, since GEOS may take such an extent for an empty one; and they raise no flag.
template <Relation kRelation>
[[gnu::always_inline]] inline bool extents_refute(const Call& call, const Operands& operands) {
  const Box& a = operands.a_extent;
  const Box& b = operands.b_extent;
  if (has_nan(a) || has_nan(b)) return false;
  if (kRelation == Relation::contains || kRelation == Relation::covers) return !a.covers(b);
  if (kRelation == Relation::within || kRelation == Relation::covered_by) return !b.covers(a);
  if (kRelation == Relation::equals) return !a.covers(b) || !b.covers(a);
  // From 3.13 this one is a mere pattern, unless the base is a polygon.
  if (kRelation == Relation::contains_properly &&
      (call.geos.minor < 13 || operands.a_dimension() == Dimension::area)) {
    return !a.covers(b);
  }
  return !a.meets(b);
}

/// Inlined, since GEOS itself settles most calls in 20 ns, by dimensions or extents.
template <Relation kRelation>
[[gnu::always_inline]] inline Answer<char> answer_relation(const Call& call, Operands operands) {
  if (operands.have_collection()) return Route::collection;
  constexpr bool kOfCover = kRelation == Relation::contains || kRelation == Relation::covers ||
                            kRelation == Relation::within || kRelation == Relation::covered_by;
  const Dimension a = operands.a_dimension();
  const Dimension b = operands.b_dimension();
  const bool ruled_out = question_of(kRelation, a, b).settled({});
  if (ruled_out && (operands.prepared == nullptr || b != Dimension::point)) {
    // The dimensions rule it out, and GEOS mostly sees that at once; but a line may have no length.
    const bool lines = a == Dimension::line || b == Dimension::line;
    const bool areas = a == Dimension::area || b == Dimension::area;
    const bool relate_ng = call.geos.minor >= 13;
    constexpr bool kPartial = kRelation == Relation::crosses || kRelation == Relation::overlaps;
    if (kOfCover ? areas : relate_ng && kPartial && !lines) return char{0};
    if (kOfCover || (relate_ng && kRelation != Relation::contains_properly)) return Route::faster;
  }
  // Stock asks for the extents of lines and polygons too, unless the dimensions suffice.
  const auto flags = call.keep_flags(
      ruled_out || is_multi(operands.b_kind) || a == Dimension::point ||
      (operands.prepared != nullptr ? b == Dimension::point : is_multi(operands.a_kind)));
  if (!operands.read_extents(call)) return Route::empty;
  if (extents_refute<kRelation>(call, operands)) return char{kRelation == Relation::disjoint};
  return answer_past_extents(call, operands, kRelation);
}

}  // namespace geos_turbo::compat
