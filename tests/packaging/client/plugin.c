/* Calls only a function that geos-turbo replaces, so --as-needed is free to drop GEOS. */
#include <geos_c.h>

int is_valid(const GEOSGeometry* geometry) { return GEOSisValid(geometry); }
