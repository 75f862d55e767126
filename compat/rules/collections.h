// What GEOS would do in a relation or a distance where an operand is a GeometryCollection.
//
// Each operand is given as one side for each dimension that it has, the highest first. An operand
// that is no collection has one side. A collection's lower members are those below its highest
// dimension, such as the line that a repair leaves beside a polygon.
#pragma once

#include <span>

#include "compat/rules/relations.h"
#include "src/distance/distance.h"

namespace geos_turbo::compat {

/// A RelateSide that can be stored in an array.
struct Side {
  const IndexedShape* indexed;
  const Locator* locator;  ///< as for Operand

  operator RelateSide() const {
    return {{indexed->shape, locator}, *indexed};
  }  // NOLINT(google-explicit-constructor)
};
using Sides = std::span<const Side>;

/// As relate_as_geos(). The question is that of the highest dimensions. Each collection's polygons
/// must be valid together, and apart unless one member holds them all.
Answer<Matrix> relate_members_as_geos(const Behaviour& geos, Method method, Sides a, Sides b,
                                      const RelationQuery& query, Work& work);

/// Whether a prepared geometry's own method may give other than the true answer for a collection.
bool prepared_misreads_collection(const Behaviour& geos, const RelateSide& base, Sides collection,
                                  const RelationQuery& query);

/// As find_nearest(), over every pair of sides. `margin` is that of the whole operands.
Nearest find_nearest_members(Sides a, Sides b, const DistanceRequest& request, double margin,
                             Work& work);

}  // namespace geos_turbo::compat
