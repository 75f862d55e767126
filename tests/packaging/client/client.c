/* An ordinary GEOS program: it counts the lattice points in a disc, and checks the disc. */
#include <geos_c.h>
#include <stdio.h>

int main(void) {
  initGEOS(NULL, NULL);
  GEOSGeometry* centre = GEOSGeom_createPointFromXY(0, 0);
  GEOSGeometry* disc = GEOSBuffer(centre, 10.5, 100);
  const GEOSPreparedGeometry* prepared = GEOSPrepare(disc);
  int inside = 0;
  for (int x = -11; x <= 11; ++x) {
    for (int y = -11; y <= 11; ++y) {
      GEOSGeometry* point = GEOSGeom_createPointFromXY(x, y);
      inside += GEOSPreparedIntersects(prepared, point);
      GEOSGeom_destroy(point);
    }
  }
  printf("inside=%d valid=%d\n", inside, GEOSisValid(disc));
  GEOSPreparedGeom_destroy(prepared);
  GEOSGeom_destroy(disc);
  GEOSGeom_destroy(centre);
  finishGEOS();
  return 0;
}
