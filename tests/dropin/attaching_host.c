/* Links GEOS itself, as desktop QGIS does, and attaches the library at argv[1] after some calls. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#include <dlfcn.h>
#include <errno.h>
#include <geos_c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

static int writes_allowed = -1;

/* Stands for a system that refuses once, after $REFUSE_AFTER links have been changed. */
__attribute__((visibility("default"))) int mprotect(void* start, size_t bytes, int access) {
  if ((access & PROT_WRITE) != 0 && writes_allowed-- == 0) return errno = EACCES, -1;
  return (int)syscall(SYS_mprotect, start, bytes, access);
}

int main(int argc, char** argv) {
  GEOSContextHandle_t context = GEOS_init_r();
  GEOSGeometry* centre = GEOSGeom_createPointFromXY_r(context, 0, 0);
  GEOSGeometry* disc = GEOSBuffer_r(context, centre, 10, 50);
  GEOSGeometry* outline = GEOSBoundary_r(context, disc);
  /* Under lazy binding, these two are bound before the library comes, and the rest are not. */
  GEOSDistanceWithin_r(context, outline, centre, 1);
  GEOSNormalize_r(context, disc);

  void* library = argc > 1 ? dlopen(argv[1], RTLD_NOW | RTLD_GLOBAL) : NULL;
  if (library == NULL) return 2;
  size_t (*stats)(char*, size_t) = (size_t(*)(char*, size_t))dlsym(library, "geos_turbo_stats");
  char counts[1000];
  stats(counts, sizeof counts);
  const char* refuse_after = getenv("REFUSE_AFTER");
  if (refuse_after != NULL) writes_allowed = atoi(refuse_after);
  const int status = ((int (*)(void))dlsym(library, "geos_turbo_attach"))();

  for (int i = 0; i < 9; ++i) GEOSDistanceWithin_r(context, outline, centre, 1);
  const int hidden = GEOSGeom_getUserData_r(context, outline) == NULL;
  GEOSCoordSeq_setXY_r(context, (GEOSCoordSequence*)GEOSGeom_getCoordSeq_r(context, outline), 99,
                       0.25, 0);
  const char seen = GEOSDistanceWithin_r(context, outline, centre, 1);
  GEOSisSimple_r(context, disc);
  stats(counts, sizeof counts);
  printf("status=%d hidden=%d seen=%d counted=%d\n", status, hidden, seen,
         (strstr(counts, "GEOSDistanceWithin") != NULL) + (strstr(counts, "GEOSisSimple") != NULL));
  return 0;
}
