#include "compat/postgres/functions.h"

#include <string_view>

#include "compat/postgres/status.h"

namespace geos_turbo::postgres {
namespace {

using enum LastArgument;
using enum ResultType;

template <Relation kRelation>
constexpr Function relation(const char* name, const char* symbol) {
  return {name, symbol,   2,
          none, by_value, [](Call& call) { return answer_relation(call, kRelation); }};
}

template <OverlayOp kOp>
constexpr Function overlay_function(const char* name) {
  return {name,
          name,
          2,
          number,
          by_reference,
          [](Call& call) { return answer_overlay(call, kOp); },
          [](Call& call) { return overlays_match_specimens(call, kOp); }};
}

constexpr Function kFunctions[] = {
    relation<Relation::intersects>("ST_Intersects", "ST_Intersects"),
    relation<Relation::disjoint>("ST_Disjoint", "disjoint"),
    relation<Relation::contains>("ST_Contains", "contains"),
    relation<Relation::contains_properly>("ST_ContainsProperly", "containsproperly"),
    relation<Relation::within>("ST_Within", "within"),
    relation<Relation::covers>("ST_Covers", "covers"),
    relation<Relation::covered_by>("ST_CoveredBy", "coveredby"),
    relation<Relation::touches>("ST_Touches", "touches"),
    relation<Relation::crosses>("ST_Crosses", "crosses"),
    relation<Relation::overlaps>("ST_Overlaps", "overlaps"),
    relation<Relation::equals>("ST_Equals", "ST_Equals"),
    {"ST_Relate", "relate_full", 2, none, by_reference, answer_matrix},
    {"ST_Relate(pattern)", "relate_pattern", 2, pattern, by_value, answer_pattern},
    {"ST_IsValid", "isvalid", 1, none, by_value, answer_is_valid},
    {"ST_Distance", "ST_Distance", 2, none, by_value, answer_distance},
    {"ST_DWithin", "LWGEOM_dwithin", 2, number, by_value, answer_distance_within},
    {"ST_ClosestPoint", "LWGEOM_closestpoint", 2, none, by_reference, answer_nearest_points},
    {"ST_ShortestLine", "LWGEOM_shortestline2d", 2, none, by_reference, answer_nearest_points},
    {"ST_LineLocatePoint", "LWGEOM_line_locate_point", 2, none, by_value, answer_line_locate_point,
     line_locate_point_matches_specimens},
    overlay_function<OverlayOp::intersection>("ST_Intersection"),
    overlay_function<OverlayOp::difference>("ST_Difference"),
};

/// Empty if it is null. Paths and symbols are too short to be compressed.
std::string_view text_column(HeapTuple row, AttrNumber column) {
  bool is_null = false;
  const char* value = DatumGetPointer(SysCacheGetAttr(PROCOID, row, column, &is_null));
  if (is_null || VARATT_IS_EXTERNAL(value) || VARATT_IS_COMPRESSED(value)) return {};
  return {VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value)};
}

const Function* recognise_row(HeapTuple row) {
  const auto* declared = reinterpret_cast<Form_pg_proc>(GETSTRUCT(row));
  if (declared->prolang != ClanguageId || !declared->proisstrict || declared->proretset) {
    return nullptr;
  }
  const std::string_view path = text_column(row, Anum_pg_proc_probin);
  if (!path.substr(path.rfind('/') + 1).starts_with("postgis-")) return nullptr;
  const std::string_view symbol = text_column(row, Anum_pg_proc_prosrc);
  for (const Function& function : kFunctions) {
    const int arguments = function.geometries + (function.last_argument == none ? 0 : 1);
    if (symbol == function.symbol && declared->pronargs == arguments) return &function;
  }
  return nullptr;
}

}  // namespace

std::span<const Function, kFunctionCount> functions() { return kFunctions; }

const Function* recognise(Oid function) {
  HeapTuple row = SearchSysCache1(PROCOID, ObjectIdGetDatum(function));
  if (!HeapTupleIsValid(row)) return nullptr;
  const Function* found = recognise_row(row);
  ReleaseSysCache(row);
  return found;
}

KnownFunction& known_function(const Function& function, PGFunction address) {
  // Libraries are never unloaded, so an address keeps its meaning. An upgrade brings a new one.
  static KnownFunction known[kFunctionCount];
  KnownFunction& entry = known[&function - kFunctions];
  if (entry.address != address) {
    entry = {address, Libraries::of(address), std::nullopt};
    update_status(entry.libraries);
  }
  return entry;
}

}  // namespace geos_turbo::postgres
