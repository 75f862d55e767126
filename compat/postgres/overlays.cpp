// ST_Intersection and ST_Difference: PostGIS stores what GEOS's overlay gives it.
#include "compat/postgres/call.h"
#include "compat/postgres/stored_writer.h"
#include "compat/rules/overlay.h"

namespace geos_turbo::postgres {
namespace {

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
  if (const Status status = open_both(a, b); !status) return status.reason();
  if (a.header().ordinates > 2 || b.header().ordinates > 2) return Reason::z_or_m;
  if (const Status status = load_both(a, b); !status) return status.reason();

  const Libraries& libraries = call.site.libraries;
  OverlayResult result;
  if (op == OverlayOp::intersection &&
      compat::takes_overlay_shortcut(libraries.geos(), op, a.shape().bounds(),
                                     b.shape().bounds())) {
    result.dimension = std::min(a.dimension(), b.dimension());
    return stored_result(result, a.header().srid);
  }
  call.set_budget(compat::kTopologyBudget, a, b);
  const IndexedShape& first = a.geometry().indexed();
  const IndexedShape& second = b.geometry().indexed();
  const OverlayStatus status =
      overlay(op, first, second, libraries.overlay_options(), result, call.work);
  // Only the drop-in can confirm the order of isolated points. This reason lets the call reach it.
  if (status == OverlayStatus::library_order) return Reason::unsupported;
  if (status != OverlayStatus::done) return compat::reason_for(status);
  return stored_result(result, a.header().srid);
}

}  // namespace geos_turbo::postgres
