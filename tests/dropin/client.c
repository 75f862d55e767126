/* An ordinary GEOS program, for the tests that watch a whole process. Its argument picks a job. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#include <dlfcn.h>
#include <geos_c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char GEOSPreparedIntersectsXY(const GEOSPreparedGeometry*, double, double)
    __attribute__((weak));

/* GEOS keeps its global context under this name, so this one takes its place. */
__attribute__((visibility("default"))) void* handle;

static void quiet(const char* format, ...) { (void)format; }

static void print(GEOSGeometry* geometry) {
  size_t size = 0;
  unsigned char* hex = GEOSGeomToHEX_buf(geometry, &size);
  printf("%.*s\n", (int)size, hex);
  GEOSFree(hex);
}

static void print_item(void* item, void* unused) {
  (void)unused;
  print(item);
}

int main(int argc, char** argv) {
  const char* job = argc > 1 ? argv[1] : "";
  initGEOS(quiet, quiet);
  GEOSGeometry* triangle = GEOSGeomFromWKT("POLYGON ((0 0, 9 0, 0 9, 0 0))");
  GEOSGeometry* bow_tie = GEOSGeomFromWKT("POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))");
  GEOSGeometry* point = GEOSGeomFromWKT("POINT (3 3)");
  const GEOSPreparedGeometry* prepared = GEOSPrepare(triangle);
  printf("%d", GEOSisValid(triangle));
  printf("%d", GEOSisValid(bow_tie));
  printf("%d\n", GEOSPreparedContains(prepared, point));

  if (strcmp(job, "constructions") == 0) {
    GEOSGeometry* disc = GEOSBuffer(point, 5, 200);
    GEOSGeometry* parts[] = {GEOSGeom_clone(triangle), GEOSGeom_clone(disc)};
    print(disc);
    print(GEOSUnaryUnion(GEOSGeom_createCollection(GEOS_MULTIPOLYGON, parts, 2)));
    print(GEOSMakeValid(bow_tie));
    print(GEOSConvexHull(bow_tie));
    print(GEOSTopologyPreserveSimplify(disc, 0.1));
    print(GEOSClipByRect(disc, 0, 0, 9, 9));
  } else if (strcmp(job, "layer") == 0) {
    /* Two sets of discs, each of which takes a little over 1 MiB to index. */
    GEOSGeometry* discs[32];
    int inside = 0;
    for (int i = 0; i < 32; ++i) discs[i] = GEOSBuffer(point, 1 + i, 1000);
    GEOSGeometry* probe = GEOSGeomFromWKT("POINT (3.1 3.1)");
    for (int call = 0; call < 2 * 16 * 40; ++call) {
      inside += GEOSIntersects(discs[call / (16 * 40) * 16 + call % 16], probe);
    }
    for (int i = 0; i < 32; ++i) GEOSGeom_destroy(discs[i]);
    printf("%d\n", inside);
  } else if (strcmp(job, "probe") == 0) {
    const char* names[] = {"GEOSPreparedDistance", "GEOSPreparedContainsXY_r",
                           "GEOSPreparedRelate"};
    for (int i = 0; i < 3; ++i)
      puts(dlsym(RTLD_DEFAULT, names[i]) != NULL ? "found"
           : dlerror() != NULL                   ? "absent"
                                                 : "no message");
  } else if (strcmp(job, "weak") == 0) {
    printf("%d%d\n", GEOSPreparedIntersectsXY(prepared, 1, 1),
           GEOSPreparedIntersectsXY(prepared, 1e-200, 1));
  } else if (strcmp(job, "fork") == 0) {
    fflush(stdout);
    for (int i = 0; i < 8; ++i) {
      if (fork() == 0) exit(GEOSisSimple(triangle) != 1);
    }
    while (wait(NULL) > 0) continue;
  } else if (strcmp(job, "mismatch") == 0) {
    /* Breaks the rule that a base must not change, which is the one way to make the sides differ.
     */
    GEOSGeometry* disc = GEOSBuffer(point, 5, 50);
    prepared = GEOSPrepare(disc);
    printf("%d", GEOSPreparedContains(prepared, point));
    GEOSCoordSeq_setX((GEOSCoordSequence*)GEOSGeom_getCoordSeq(GEOSGetExteriorRing(disc)), 100, 4);
    printf("%d\n", GEOSPreparedContains(prepared, point));
  } else if (strcmp(job, "overlay") == 0) {
    print(GEOSIntersection(triangle, GEOSBuffer(point, 4, 8)));
  } else if (strcmp(job, "tree") == 0) {
    GEOSSTRtree* tree = GEOSSTRtree_create(10);
    GEOSGeometry* places[100];
    for (int i = 0; i < 100; ++i) {
      places[i] = GEOSGeom_createPointFromXY(i % 10, 1 + i % 13);
      GEOSSTRtree_insert(tree, places[i], places[i]);
    }
    for (int i = 0; i < 100; ++i) GEOSSTRtree_query(tree, places[i], print_item, NULL);
  }
  return 0;
}
