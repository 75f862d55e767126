// Every difference between PostGIS releases that the module has to follow.
#pragma once

#include "compat/rules/behaviour.h"

namespace geos_turbo::postgres {

class PostgisBehaviour {
  compat::Version version_;

  [[nodiscard]] constexpr bool since(int minor, int patch = 0) const {
    return version_.number() >= compat::Version{3, minor, patch}.number();
  }

  [[nodiscard]] constexpr bool among(int minor, int first_patch, int last_patch) const {
    return since(minor, first_patch) && !since(minor, last_patch + 1);
  }

 public:
  constexpr explicit PostgisBehaviour(compat::Version version = {}) : version_(version) {}

  /// tests/postgres has been run on this series. Any other PostGIS gets every call.
  bool supported = since(3) && !since(8);

  /// Every relation but ST_Equals may prepare an argument, and so may ST_Relate with a pattern.
  /// Earlier, only ST_Intersects, ST_Contains, ST_ContainsProperly, ST_Covers and ST_Within do.
  bool prepares_most_relations = since(5);
  /// To use a prepared second argument, ST_Relate swaps its operands but does not transpose the
  /// pattern. It prepares nothing unless it was built with a GEOS that has prepared relate.
  bool forgets_to_transpose_pattern = among(5, 0, 3);
  /// ST_DWithin has GEOS prepare an argument that recurs. Earlier, it never calls GEOS.
  bool prepares_for_dwithin = since(7);
  /// ST_Disjoint uses PostGIS's own point-in-polygon test, as ST_Intersects always does.
  bool locates_points_for_disjoint = since(7);

  /// The distance from a point to a segment that is parallel to an axis comes from a cross product.
  /// In other releases it is the distance to the foot of the perpendicular.
  bool measures_by_cross_product =
      among(3, 8, 9) || among(4, 4, 5) || among(5, 1, 5) || among(6, 0, 2);
};

}  // namespace geos_turbo::postgres
