// The slow twins that the engine's tests compare with, and their small helpers.
#pragma once

#include <gtest/gtest.h>

#include "src/exact/orientation.h"
#include "tests/support/generators.h"

namespace geos_turbo::test {

inline Geometry from_wkt(const std::string& wkt) { return to_geometry(*parse_figure(wkt)); }

/// Has every search that can use the slice scan do so.
inline Work scanning() {
  Work work;
  work.always_scan = true;
  return work;
}

template <class Visit>
void each_segment_of(const Figure& figure, Visit visit) {
  for (const auto& part : figure.parts) {
    for (const Path& path : part) {
      for (std::size_t i = 0; i + 1 < path.size(); ++i) {
        if (path[i] != path[i + 1]) visit(&path[i]);
      }
    }
  }
}

inline Location plain_scan(const Figure& polygons, Point point) {
  Work work;
  bool odd = false;
  bool touches = false;
  each_segment_of(polygons, [&](const Point* s) {
    const int side = orientation(s[0], s[1], point, work);
    touches |= side == 0 && box_of(s[0], s[1]).covers(box_of(point));
    if (s[0].y <= point.y && s[1].y > point.y && side > 0) odd = !odd;
    if (s[1].y <= point.y && s[0].y > point.y && side < 0) odd = !odd;
  });
  return touches ? Location::boundary : odd ? Location::inside : Location::outside;
}

}  // namespace geos_turbo::test
