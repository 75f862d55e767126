// Uses the installed C++ API, with no GEOS.
#include <geos_turbo/geometry.h>

int main() {
  const geos_turbo::Polygon triangle[] = {{{{0, 0}, {4, 0}, {0, 4}, {0, 0}}}};
  return geos_turbo::Geometry::polygons(triangle).is_valid() ? 0 : 1;
}
