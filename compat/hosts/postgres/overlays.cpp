// ST_Intersection and ST_Difference: PostGIS stores what GEOS's overlay gives it.
#include "compat/hosts/postgres/call.h"
#include "compat/hosts/postgres/stored_writer.h"
#include "src/overlay/window.h"

namespace geos_turbo::postgres {
namespace {

/// Whether GEOS returns an empty intersection without looking further.
bool are_apart_for_geos(const compat::Behaviour& geos, const Box& a, const Box& b) {
  return !a.meets(b) && !(geos.intersection_clips_when_apart && padded(a).meets(padded(b)));
}

Answer<Datum> stored_result(const OverlayResult& result, std::uint32_t srid) {
  StoredWriter writer(srid, result.dimension);
  for (const OverlayResult::Path& path : result.paths) writer.add(path.role, result.points(path));
  // The sign of a zero in the box depends on the order in which PostGIS compares the vertices.
  if (result.may_have_negative_zero && writer.box_has_zero()) return Reason::rounding;
  varlena* value = allocate_value(writer.size());
  writer.write(reinterpret_cast<std::byte*>(VARDATA(value)));
  return PointerGetDatum(value);
}

}  // namespace

Answer<Datum> answer_overlay(Call& call, OverlayOp op) {
  const double grid_size = DatumGetFloat8(call.datum(2));
  if (!(grid_size < 0)) return Reason::precision;
  Argument a = call.argument(0);
  Argument b = call.argument(1);
  if (const Reason reason = open_both(a, b); reason != Reason::engine) return reason;
  if (a.header().ordinates > 2 || b.header().ordinates > 2) return Reason::z_or_m;
  if (const Reason reason = load_both(a, b); reason != Reason::engine) return reason;

  const Libraries& libraries = call.site.libraries;
  OverlayResult result;
  if (op == OverlayOp::intersection &&
      are_apart_for_geos(libraries.geos(), a.shape().bounds(), b.shape().bounds())) {
    result.dimension = std::min(a.dimension(), b.dimension());
    return stored_result(result, a.header().srid);
  }
  const IndexedShape& first = a.geometry().indexed();
  const IndexedShape& second = b.geometry().indexed();
  switch (overlay(op, first, second, libraries.overlay_options(), result, call.work)) {
    case OverlayStatus::done:
      return stored_result(result, a.header().srid);
    case OverlayStatus::invalid:
      return Reason::invalid;
    case OverlayStatus::point_order:
      return Reason::quirk;
    case OverlayStatus::rounding:
      break;
  }
  return Reason::rounding;
}

}  // namespace geos_turbo::postgres
