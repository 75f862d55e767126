// The GEOS C API twice over: stock, and with the library under test in front of it.
#pragma once

#include <geos_c.h>

#include <cstddef>
#include <string>
#include <vector>

#include "bench/harness/library.h"

namespace geos_turbo::bench {

// clang-format off
#define GEOS_TURBO_BENCH_FUNCTIONS(X) \
  X(GEOSversion) X(GEOS_init_r) X(GEOS_finish_r) X(GEOSFree_r) \
  X(GEOSContext_setErrorMessageHandler_r) X(GEOSContext_setNoticeMessageHandler_r) \
  X(GEOSGeomFromWKT_r) X(GEOSGeomFromHEX_buf_r) X(GEOSWKBWriter_create_r) \
  X(GEOSWKBWriter_setOutputDimension_r) X(GEOSWKBWriter_setIncludeSRID_r) \
  X(GEOSWKBWriter_write_r) X(GEOSWKBWriter_destroy_r) \
  X(GEOSCoordSeq_copyFromBuffer_r) X(GEOSCoordSeq_copyToBuffer_r) X(GEOSCoordSeq_destroy_r) \
  X(GEOSGeom_createPointFromXY_r) X(GEOSGeom_createLineString_r) X(GEOSGeom_createLinearRing_r) \
  X(GEOSGeom_createPolygon_r) X(GEOSGeom_createCollection_r) X(GEOSGeom_destroy_r) \
  X(GEOSGeomTypeId_r) X(GEOSisEmpty_r) X(GEOSGeom_getExtent_r) X(GEOSGetNumCoordinates_r) \
  X(GEOSGetNumGeometries_r) X(GEOSGetGeometryN_r) X(GEOSGetExteriorRing_r) \
  X(GEOSGetNumInteriorRings_r) X(GEOSGetInteriorRingN_r) X(GEOSGeom_getCoordSeq_r) \
  X(GEOSBoundary_r) X(GEOSGeom_setUserData_r) \
  X(GEOSSTRtree_create_r) X(GEOSSTRtree_insert_r) X(GEOSSTRtree_query_r) \
  X(GEOSSTRtree_destroy_r) \
  X(GEOSPrepare_r) X(GEOSPreparedGeom_destroy_r) X(GEOSPreparedIntersects_r) \
  X(GEOSPreparedContains_r) X(GEOSPreparedCovers_r) X(GEOSPreparedTouches_r) \
  X(GEOSPreparedDistance_r) \
  X(GEOSisValid_r) X(GEOSisValidReason_r) X(GEOSisSimple_r) X(GEOSIntersects_r) \
  X(GEOSContains_r) X(GEOSEquals_r) X(GEOSRelate_r) X(GEOSDistance_r) X(GEOSDistanceWithin_r) \
  X(GEOSNearestPoints_r) X(GEOSIntersection_r) X(GEOSDifference_r) X(GEOSUnion_r) \
  X(GEOSUnaryUnion_r) X(GEOSGeom_clone_r) X(GEOSGeom_createPoint_r) \
  X(GEOSMakeValidParams_create_r) X(GEOSMakeValidParams_setMethod_r) X(GEOSBufferParams_create_r)
// clang-format on

struct Api {
#define GEOS_TURBO_BENCH_MEMBER(name) decltype(::name)* name = nullptr;
  GEOS_TURBO_BENCH_FUNCTIONS(GEOS_TURBO_BENCH_MEMBER)
#undef GEOS_TURBO_BENCH_MEMBER
};

/// A geometry that a Geos owns.
using Shape = const GEOSGeometry*;
using Shapes = std::vector<Shape>;

/// Both sets of functions, and one context that serves them. For one thread at a time.
class Geos {
 public:
  /// Throws std::runtime_error if either library cannot be loaded.
  Geos(const std::string& geos_path, const std::string& library_path);
  Geos(const Geos&) = delete;
  Geos& operator=(const Geos&) = delete;
  ~Geos();

  /// Calls a stock function in this context.
  template <class Function, class... Arguments>
  auto call(Function Api::*function, Arguments... arguments) const {
    return (stock.*function)(context, arguments...);
  }

  /// Finds any function on both sides. False if this GEOS lacks it.
  template <class Function>
  bool find(const std::string& name, Function*& in_stock, Function*& in_ours) const {
    if (!geos_.find(name.c_str(), in_stock)) return false;
    in_ours = in_stock;
    library_.find(name.c_str(), in_ours);
    return true;
  }

  /// Takes ownership of a result. For a null one it throws GEOS's message.
  Shape keep(GEOSGeometry* geometry);
  /// Destroys every geometry that it owns.
  void destroy_kept();
  /// Reads WKT or hex WKB.
  Shape parse(const std::string& text);
  /// WKB, with Z and SRID.
  [[nodiscard]] std::string bytes(Shape shape) const;
  [[nodiscard]] std::size_t vertices(Shape shape) const;

  Api stock;
  Api ours;  ///< stock's own function where the library under test has none, as under a preload
  std::size_t (*stats)(char* buffer, std::size_t size) = nullptr;  ///< geos_turbo_stats, if found
  GEOSContextHandle_t context = nullptr;
  std::string message;  ///< the latest error or notice

 private:
  Library geos_;
  Library library_;
  std::vector<GEOSGeometry*> owned_;
};

}  // namespace geos_turbo::bench
