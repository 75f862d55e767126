// Operations on the geometries that a longer call makes on its way. The engine answers each if it
// is sure, and otherwise GEOS does, for that step alone.
#pragma once

#include "compat/geos/part_list.h"
#include "compat/geos/view.h"

namespace geos_turbo::compat {

inline bool is_empty(const Call& call, Geom geometry) {
  return View(call, geometry).each_path([](const View& path) {
    return path.coordinates().size() == 0;
  });
}

/// For a polygon or a multipolygon. The host gets no notice.
bool is_valid_area(const View& area, Work& work);

OwnedGeometry buffer_by_zero(const Call& call, Geom area);

}  // namespace geos_turbo::compat
