// Tries the specimens on a release of GEOS that has not been tested.
#include "compat/dispatch/mismatch.h"
#include "compat/functions/overlay.h"
#include "compat/geos/float_flags.h"
#include "compat/geos/writer.h"
#include "compat/rules/specimens.h"

namespace geos_turbo::compat {
namespace {

/// True too if the engine leaves the call to GEOS.
bool matches(const Call& call, const Answer<GeosGeometry*>& ours, const auto& ask_geos) {
  if (!ours) return true;
  const OwnedGeometry own(*ours, {&call});
  const OwnedGeometry expected(Call::checked(ask_geos()), {&call});
  return hex_wkb(call, own.get()) == hex_wkb(call, expected.get());
}

bool pair_matches(const Call& call, Geom first, Geom second) {
  const Geos& geos = call.geos;
  const std::pair<OverlayOp, decltype(Geos::Union)> operations[] = {
      {OverlayOp::intersection, geos.Intersection},
      {OverlayOp::union_, geos.Union},
      {OverlayOp::difference, geos.Difference},
      {OverlayOp::symmetric_difference, geos.SymDifference}};
  return std::all_of(std::begin(operations), std::end(operations), [&](const auto& operation) {
    Argument a(call, first);
    Argument b(call, second);
    return matches(call, answer_overlay(operation.first, a, b),
                   [&] { return operation.second(call.context, first, second); });
  });
}

bool all_specimens_match(const Call& call) {
  std::vector<OwnedGeometry> made;
  Writer all_polygons(call, GeometryType::multi_polygon);
  for (const auto& [dimension, vertices] : kSpecimens) {
    const bool area = dimension == Dimension::area;
    Writer writer(call, area ? GeometryType::polygon : GeometryType::line);
    writer.add(vertices, false);
    made.push_back(writer.finish(0));
    if (area) all_polygons.add(vertices, false);
  }
  for (const OwnedGeometry& first : made) {
    for (const OwnedGeometry& second : made) {
      if (first != second && !pair_matches(call, first.get(), second.get())) return false;
    }
  }
  const OwnedGeometry heap = all_polygons.finish(0);
  const bool same = matches(call, answer_unary_union(Argument(call, heap.get())),
                            [&] { return call.geos.UnaryUnion(call.context, heap.get()); });
  // They are destroyed past our own GEOSGeom_destroy.
  for (const OwnedGeometry& specimen : made) before_destroying({call, specimen.get()});
  return same;
}

}  // namespace

// Threads that race here reach the same verdict.
bool overlays_match_specimens(const Call& call) {
  std::atomic<SpecimenCheck>& check = call.geos.overlay_check;
  if (check.load(std::memory_order_relaxed) == SpecimenCheck::pending) {
    const KeptFloatFlags flags;
    const bool passed = all_specimens_match(call);
    if (check.exchange(passed ? SpecimenCheck::passed : SpecimenCheck::failed) ==
        SpecimenCheck::pending) {
      call.geos.remark(passed ? "Overlays match on the specimens"
                              : "Overlays differ on the specimens, so GEOS answers them all");
    }
  }
  return check.load(std::memory_order_relaxed) == SpecimenCheck::passed;
}

}  // namespace geos_turbo::compat
