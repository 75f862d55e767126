// Reads what an overlay needs besides a Shape: a collection's members, and Z and M.
#pragma once

#include "compat/geos/view.h"
#include "src/overlay/overlay.h"

namespace geos_turbo::compat {

/// Calls `visit(member)` for each point, line and polygon, however deeply nested, until one gives a
/// reason. Empty ones count too.
template <class Visit>
Status each_member(const View& geometry, Visit&& visit) {
  if (geometry.type() == GeometryType::other) return Reason::collection;
  if (!geometry.is_multi()) return visit(geometry);
  for (std::size_t i = 0, parts = geometry.part_count(); i < parts; ++i) {
    if (const Status status = each_member(geometry.part(i), visit); !status) return status;
  }
  return Done{};
}

/// That of a collection's highest member, empty or not, as GEOS counts it.
Dimension highest_dimension(const View& geometry);

/// Those that a geometry declares, by GEOSHasZ and GEOSHasM.
OrdinateSet declared_ordinates(const View& geometry);

/// Gives an operand the Z and M of the geometry's members of one dimension, unless it has them or
/// there are none. Its shape holds all of those members, or is empty.
Status read_ordinates(const View& geometry, Dimension dimension, const IndexedShape& operand,
                      Work& work);

/// Appends the paths that are not empty, with their repeated points. Only those of `dimension` are
/// taken, if it is given.
Status read_paths(const View& geometry, std::optional<Dimension> dimension, PathList& paths,
                  Work& work);
/// The same with their Z and M, for a result that is new.
Status read_result(const View& geometry, std::optional<Dimension> dimension, OverlayResult& result,
                   Work& work);

}  // namespace geos_turbo::compat
