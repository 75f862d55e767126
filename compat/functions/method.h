// How the GEOS underneath goes about a relation. The methods agree on valid input. On invalid input
// they do not, so each needs its own proof before the engine may answer.
#pragma once

#include <optional>

#include "compat/operands/argument.h"
#include "src/relate/relate.h"

namespace geos_turbo::compat {

enum class Method : std::uint8_t {
  own,    ///< a prepared geometry's own algorithm, which only locates vertices and seeks contacts
  graph,  ///< up to GEOS 3.12: nodes each operand with itself, and so reads all of both
  relate_ng,  ///< from GEOS 3.13
};

constexpr bool is_about_contact(std::optional<Relation> relation) {
  return relation == Relation::intersects || relation == Relation::disjoint;
}

constexpr bool polygon_has_own_algorithm(Relation relation) {
  return relation == Relation::intersects || relation == Relation::contains ||
         relation == Relation::contains_properly || relation == Relation::covers;
}

/// There is no `relation` for a pattern or the matrix.
inline Method method_for(const Behaviour& geos, const Argument& a,
                         std::optional<Relation> relation) {
  const Method general = geos.uses_relate_ng ? Method::relate_ng : Method::graph;
  if (!relation || a.is_collection()) return general;
  if (a.prepared == nullptr)
    return geos.plain_intersects_prepares && is_about_contact(relation) ? Method::own : general;
  if (relation == Relation::disjoint) return geos.uses_relate_ng ? general : Method::own;
  const bool own = a.dimension() == Dimension::area ? polygon_has_own_algorithm(*relation)
                                                    : relation == Relation::intersects;
  return own ? Method::own : general;
}

}  // namespace geos_turbo::compat
