/* Opens GEOS, uses it, closes it, and keeps its addresses from being used again; three times. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#include <dlfcn.h>
#include <geos_c.h>
#include <stdio.h>
#include <sys/mman.h>

#define FROM(library, name) ((__typeof__(&(name)))dlsym(library, #name))

int main(void) {
  int valid = 1;
  for (int round = 0; round < 3; ++round) {
    void* geos = dlopen("libgeos_c.so.1", RTLD_NOW);
    Dl_info where;
    dladdr(dlsym(geos, "GEOSversion"), &where);
    GEOSContextHandle_t context = FROM(geos, GEOS_init_r)();
    GEOSGeometry* triangle =
        FROM(geos, GEOSGeomFromWKT_r)(context, "POLYGON ((0 0, 9 0, 0 9, 0 0))");
    valid &= FROM(RTLD_DEFAULT, GEOSisValid_r)(context, triangle);
    FROM(geos, GEOSGeom_destroy_r)(context, triangle);
    FROM(geos, GEOS_finish_r)(context);
    dlclose(geos);
    (void)mmap(where.dli_fbase, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE,
               -1, 0);
  }
  printf("%d\n", valid);
  return 0;
}
