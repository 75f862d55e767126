// The part of GEOS's C API that the library replaces or calls. Declared here so that one binary,
// built without GEOS, serves every version.
#pragma once

#include <cstddef>
#include <cstdint>

namespace geos_turbo::compat {

struct GeosContext;
struct GeosGeometry;
struct GeosPrepared;
struct GeosSequence;

using Context = GeosContext*;
using Geom = const GeosGeometry*;

/// GEOS's type ids. `other` is a collection, a curve, or whatever comes later.
enum class Kind : std::int8_t {
  point,
  line,
  ring,
  polygon,
  multi_point,
  multi_line,
  multi_polygon,
  other,
};

/// What a GEOS predicate returns after it has reported an error.
inline constexpr char kPredicateError = 2;

// The tables below have rows of X(name after "GEOS", result, (parameters), (arguments)). A
// function's _r twin takes a Context first.

#define GEOS_TURBO_PLAIN_PREDICATE(X, name) X(name, char, (Geom a, Geom b), (a, b))
#define GEOS_TURBO_PREPARED_PREDICATE(X, name) \
  X(Prepared##name, char, (const GeosPrepared* a, Geom b), (a, b))
#define GEOS_TURBO_OVERLAY(X, name) X(name, GeosGeometry*, (Geom a, Geom b), (a, b))

/// Replaced functions that every GEOS in use has.
#define GEOS_TURBO_CLASSIC_FUNCTIONS(X)                                               \
  X(Prepare, const GeosPrepared*, (Geom a), (a))                                      \
  X(PreparedGeom_destroy, void, (const GeosPrepared* a), (a))                         \
  GEOS_TURBO_PREPARED_PREDICATE(X, Contains)                                          \
  GEOS_TURBO_PREPARED_PREDICATE(X, ContainsProperly)                                  \
  GEOS_TURBO_PREPARED_PREDICATE(X, CoveredBy)                                         \
  GEOS_TURBO_PREPARED_PREDICATE(X, Covers)                                            \
  GEOS_TURBO_PREPARED_PREDICATE(X, Crosses)                                           \
  GEOS_TURBO_PREPARED_PREDICATE(X, Disjoint)                                          \
  GEOS_TURBO_PREPARED_PREDICATE(X, Intersects)                                        \
  GEOS_TURBO_PREPARED_PREDICATE(X, Overlaps)                                          \
  GEOS_TURBO_PREPARED_PREDICATE(X, Touches)                                           \
  GEOS_TURBO_PREPARED_PREDICATE(X, Within)                                            \
  GEOS_TURBO_PLAIN_PREDICATE(X, Contains)                                             \
  GEOS_TURBO_PLAIN_PREDICATE(X, CoveredBy)                                            \
  GEOS_TURBO_PLAIN_PREDICATE(X, Covers)                                               \
  GEOS_TURBO_PLAIN_PREDICATE(X, Crosses)                                              \
  GEOS_TURBO_PLAIN_PREDICATE(X, Disjoint)                                             \
  GEOS_TURBO_PLAIN_PREDICATE(X, Equals)                                               \
  GEOS_TURBO_PLAIN_PREDICATE(X, Intersects)                                           \
  GEOS_TURBO_PLAIN_PREDICATE(X, Overlaps)                                             \
  GEOS_TURBO_PLAIN_PREDICATE(X, Touches)                                              \
  GEOS_TURBO_PLAIN_PREDICATE(X, Within)                                               \
  X(Relate, char*, (Geom a, Geom b), (a, b))                                          \
  X(RelateBoundaryNodeRule, char*, (Geom a, Geom b, int rule), (a, b, rule))          \
  X(RelatePattern, char, (Geom a, Geom b, const char* pattern), (a, b, pattern))      \
  X(isValid, char, (Geom a), (a))                                                     \
  X(isValidReason, char*, (Geom a), (a))                                              \
  X(isValidDetail, char, (Geom a, int flags, char** reason, GeosGeometry** location), \
    (a, flags, reason, location))                                                     \
  X(isSimple, char, (Geom a), (a))                                                    \
  X(isRing, char, (Geom a), (a))                                                      \
  X(Distance, int, (Geom a, Geom b, double* distance), (a, b, distance))              \
  X(NearestPoints, GeosSequence*, (Geom a, Geom b), (a, b))                           \
  GEOS_TURBO_OVERLAY(X, Intersection)                                                 \
  GEOS_TURBO_OVERLAY(X, Difference)                                                   \
  GEOS_TURBO_OVERLAY(X, SymDifference)                                                \
  GEOS_TURBO_OVERLAY(X, Union)

/// Replaced functions from GEOS 3.9 or later, which a host may probe for.
#define GEOS_TURBO_RECENT_FUNCTIONS(X)                                                          \
  X(DistanceWithin, char, (Geom a, Geom b, double limit), (a, b, limit))                        \
  X(PreparedDistance, int, (const GeosPrepared* a, Geom b, double* distance), (a, b, distance)) \
  X(PreparedDistanceWithin, char, (const GeosPrepared* a, Geom b, double limit), (a, b, limit)) \
  X(PreparedNearestPoints, GeosSequence*, (const GeosPrepared* a, Geom b), (a, b))              \
  X(PreparedContainsXY, char, (const GeosPrepared* a, double x, double y), (a, x, y))           \
  X(PreparedIntersectsXY, char, (const GeosPrepared* a, double x, double y), (a, x, y))         \
  X(PreparedRelate, char*, (const GeosPrepared* a, Geom b), (a, b))                             \
  X(PreparedRelatePattern, char, (const GeosPrepared* a, Geom b, const char* pattern),          \
    (a, b, pattern))

#define GEOS_TURBO_REPLACED_FUNCTIONS(X) \
  GEOS_TURBO_CLASSIC_FUNCTIONS(X) GEOS_TURBO_RECENT_FUNCTIONS(X)

/// Functions that the library only calls, as X(name, result, (parameters)). GEOS 3.11 has them all.
#define GEOS_TURBO_HELPER_FUNCTIONS(X)                                            \
  X(GeomTypeId, int, (Geom))                                                      \
  X(Geom_getExtent, int, (Geom, double*, double*, double*, double*))              \
  X(GetNumGeometries, int, (Geom))                                                \
  X(GetGeometryN, Geom, (Geom, int))                                              \
  X(GetExteriorRing, Geom, (Geom))                                                \
  X(GetNumInteriorRings, int, (Geom))                                             \
  X(GetInteriorRingN, Geom, (Geom, int))                                          \
  X(GetNumCoordinates, int, (Geom))                                               \
  X(Geom_getCoordSeq, const GeosSequence*, (Geom))                                \
  X(Geom_getPrecision, double, (Geom))                                            \
  X(isClosed, char, (Geom))                                                       \
  X(HasZ, char, (Geom))                                                           \
  X(Area, int, (Geom, double*))                                                   \
  X(Length, int, (Geom, double*))                                                 \
  X(GetSRID, int, (Geom))                                                         \
  X(SetSRID, void, (GeosGeometry*, int))                                          \
  X(CoordSeq_getSize, int, (const GeosSequence*, unsigned*))                      \
  X(CoordSeq_getXY, int, (const GeosSequence*, unsigned, double*, double*))       \
  X(CoordSeq_copyToBuffer, int, (const GeosSequence*, double*, int, int))         \
  X(CoordSeq_copyFromBuffer, GeosSequence*, (const double*, unsigned, int, int))  \
  X(CoordSeq_destroy, void, (GeosSequence*))                                      \
  X(Geom_createPointFromXY, GeosGeometry*, (double, double))                      \
  X(Geom_createLineString, GeosGeometry*, (GeosSequence*))                        \
  X(Geom_createLinearRing, GeosGeometry*, (GeosSequence*))                        \
  X(Geom_createPolygon, GeosGeometry*, (GeosGeometry*, GeosGeometry**, unsigned)) \
  X(Geom_createCollection, GeosGeometry*, (int, GeosGeometry**, unsigned))        \
  X(Geom_destroy, void, (GeosGeometry*))                                          \
  X(ConvexHull, GeosGeometry*, (Geom))                                            \
  X(WKBWriter_create, void*, ())                                                  \
  X(WKBWriter_setOutputDimension, void, (void*, int))                             \
  X(WKBWriter_setIncludeSRID, void, (void*, char))                                \
  X(WKBWriter_writeHEX, char*, (void*, Geom, std::size_t*))                       \
  X(WKBWriter_destroy, void, (void*))

#define GEOS_TURBO_AFTER_FIRST(...) __VA_OPT__(, ) __VA_ARGS__

enum class Function : std::uint8_t {
#define GEOS_TURBO_ROW(name, ...) name,
  GEOS_TURBO_REPLACED_FUNCTIONS(GEOS_TURBO_ROW)
#undef GEOS_TURBO_ROW
};

inline constexpr const char* kFunctionNames[] = {
#define GEOS_TURBO_ROW(name, ...) "GEOS" #name,
    GEOS_TURBO_REPLACED_FUNCTIONS(GEOS_TURBO_ROW)
#undef GEOS_TURBO_ROW
};

}  // namespace geos_turbo::compat
