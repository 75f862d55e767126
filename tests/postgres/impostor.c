// A library that passes for PostGIS, with a version of the test's choosing, a few wrong functions,
// and relations that report each call in a notice.
// It also hooks function calls, as sepgsql does, and counts what it sees.
#include <postgres.h>
// The rest need postgres.h.
#include <dlfcn.h>
#include <fmgr.h>
#include <utils/builtins.h>
#include <utils/guc.h>
#include <utils/lsyscache.h>
#if PG_VERSION_NUM >= 160000
#include <varatt.h>
#endif

PG_MODULE_MAGIC;

static int32 open_calls, finished_calls;

const char* GEOSversion(void) { return GetConfigOption("impostor.geos", false, false); }
void* GEOS_init_r(void) { return NULL; }
int GEOSSegmentIntersection_r(void) { return 0; }

PG_FUNCTION_INFO_V1(postgis_lib_version);
Datum postgis_lib_version(PG_FUNCTION_ARGS) {
  PG_RETURN_TEXT_P(cstring_to_text(GetConfigOption("impostor.postgis", false, false)));
}

PG_FUNCTION_INFO_V1(isvalid);
Datum isvalid(PG_FUNCTION_ARGS) { PG_RETURN_BOOL(false); }

PG_FUNCTION_INFO_V1(ST_Intersection);
Datum ST_Intersection(PG_FUNCTION_ARGS) { return PG_GETARG_DATUM(0); }

static Datum call_postgis(const char* symbol, PG_FUNCTION_ARGS) {
  return ((PGFunction)load_external_function("$libdir/postgis-3", symbol, true, NULL))(fcinfo);
}

// This one is right.
PG_FUNCTION_INFO_V1(ST_Difference);
Datum ST_Difference(PG_FUNCTION_ARGS) { return call_postgis("ST_Difference", fcinfo); }

// It differs from PostGIS's by rounding, now and then.
PG_FUNCTION_INFO_V1(LWGEOM_line_locate_point);
Datum LWGEOM_line_locate_point(PG_FUNCTION_ARGS) {
  PG_RETURN_FLOAT8(DatumGetFloat8(call_postgis("LWGEOM_line_locate_point", fcinfo)) * 3 / 3);
}

// The notice says how the first argument is stored.
static Datum report_call(PG_FUNCTION_ARGS) {
  const char* value = PG_GETARG_POINTER(0);
  elog(NOTICE, "%s",
       VARATT_IS_EXTERNAL(value)     ? "pointer"
       : VARATT_IS_COMPRESSED(value) ? "compressed"
                                     : "plain");
  PG_RETURN_BOOL(false);
}

#define REPORTING(name)      \
  PG_FUNCTION_INFO_V1(name); \
  Datum name(PG_FUNCTION_ARGS) { return report_call(fcinfo); }

REPORTING(contains)
REPORTING(touches)
REPORTING(relate_pattern)
REPORTING(LWGEOM_dwithin)

// Moves a vertex of a prepared polygon, which GEOS forbids. That is the one way to make the drop-in
// differ from GEOS. PostGIS must have set GEOS up.
PG_FUNCTION_INFO_V1(provoke_mismatch);
Datum provoke_mismatch(PG_FUNCTION_ARGS) {
#define GEOS(Result, name, ...) ((Result(*)(__VA_ARGS__))dlsym(RTLD_DEFAULT, "GEOS" name))
  void* point = GEOS(void*, "Geom_createPointFromXY", double, double)(3, 3);
  void* disc = GEOS(void*, "Buffer", void*, double, int)(point, 5, 50);
  void* prepared = GEOS(void*, "Prepare", void*)(disc);
  GEOS(char, "PreparedContains", void*, void*)(prepared, point);
  void* ring = GEOS(void*, "GetExteriorRing", void*)(disc);
  void* vertices = GEOS(void*, "Geom_getCoordSeq", void*)(ring);
  // The drop-in would take this library for the GEOS that a sequence belongs to.
  void* set = dlsym(dlopen("libgeos_c.so.1", RTLD_LAZY), "GEOSCoordSeq_setOrdinate");
  ((int (*)(void*, unsigned, unsigned, double))set)(vertices, 100, 0, 4);
  PG_RETURN_BOOL(GEOS(char, "PreparedContains", void*, void*)(prepared, point));
}

static bool is_watched(Oid function) {
  const char* name = get_func_name(function);
  return name != NULL && (strcmp(name, "st_touches") == 0 || strcmp(name, "st_npoints") == 0);
}

static void watch(FmgrHookEventType event, FmgrInfo* info, Datum* own) {
  if (!is_watched(info->fn_oid)) return;
  if (event == FHET_START) {
    *own = Int32GetDatum(++open_calls);
  } else if (DatumGetInt32(*own) == open_calls--) {
    ++finished_calls;
  }
}

PG_FUNCTION_INFO_V1(start_watching);
Datum start_watching(PG_FUNCTION_ARGS) {
  needs_fmgr_hook = is_watched;
  fmgr_hook = watch;
  PG_RETURN_VOID();
}

PG_FUNCTION_INFO_V1(watched_calls);
Datum watched_calls(PG_FUNCTION_ARGS) { PG_RETURN_INT32(finished_calls); }
