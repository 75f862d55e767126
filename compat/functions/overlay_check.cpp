// Tries the specimens: on a release of GEOS that has not been tested, and on any before the engine
// relies on an order that comes from its C++ library.
#include "compat/functions/overlay.h"
#include "compat/functions/specimen_check.h"
#include "compat/geos/writer.h"
#include "compat/rules/specimens.h"
#include "src/overlay/unary_union.h"

namespace geos_turbo::compat {
namespace {

/// GEOS is only asked if the engine has answered, since it may fail on what the engine leaves to
/// it.
bool matches(const Call& call, const Answer<GeosGeometry*>& ours, const auto& ask_geos) {
  if (!ours) return true;
  OwnedGeometry answer = own(call, *ours);
  OwnedGeometry expected = own(call, ask_geos());
  return agrees_with_geos(call, answer.release(), std::move(expected));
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

OwnedGeometry write_with_ordinates(const Call& call, const Specimen& specimen) {
  OverlayResult paths;
  paths.add(role_of(specimen.dimension, false), specimen.vertices);
  paths.ordinates.present = call.geos.HasM != nullptr ? kZ | kM : kZ;
  for (const Point at : specimen.vertices) {
    paths.ordinates.values.push_back({at.x * at.y, at.x - at.y});
  }
  return write_overlay(call, paths, 0);
}

bool all_specimens_match(const Call& call) {
  std::vector<OwnedGeometry> plain;
  Writer polygons(call, GeometryType::collection);
  Writer mixed(call);
  for (const auto& [dimension, vertices] : kSpecimens) {
    Writer writer(call);
    writer.add(vertices, dimension, false);
    plain.push_back(writer.finish(0));
    mixed.add(vertices, dimension, false);
    if (dimension == Dimension::area) polygons.add(vertices, false);
  }
  mixed.add({&specimens::kFarPoint, 1}, Dimension::point, false);
  Writer empty(call);
  empty.add_empty(Dimension::area, 0);
  const std::array untidy{polygons.finish(0), mixed.finish(0), empty.finish(0),
                          write_with_ordinates(call, kSpecimens[0]),
                          write_with_ordinates(call, std::end(kSpecimens)[-1])};

  bool same = true;
  for (const OwnedGeometry& first : plain) {
    for (const OwnedGeometry& second : plain) {
      same = same && (first == second || pair_matches(call, first.get(), second.get()));
    }
  }
  for (const OwnedGeometry& specimen : untidy) {
    same = same && pair_matches(call, specimen.get(), plain[1].get()) &&
           pair_matches(call, plain[1].get(), specimen.get()) &&
           matches(call, answer_unary_union({call, specimen.get()}),
                   [&] { return call.geos.UnaryUnion(call.context, specimen.get()); });
  }
  // They are destroyed past our own GEOSGeom_destroy.
  for (const OwnedGeometry& specimen : plain) before_destroying({call, specimen.get()});
  for (const OwnedGeometry& specimen : untidy) before_destroying({call, specimen.get()});
  return same;
}

bool library_orders_match(const Call& call) {
  OverlayOptions options = overlay_options(call);
  options.confirm_library_order = [](const void* /*context*/) { return true; };
  options.fall_back = nullptr;
  const auto write = [&](const OverlayResult& paths) { return write_overlay(call, paths, 0); };
  OverlayResult zigzag;
  OverlayResult line;
  OverlayResult polygons;
  write_crossed_lines(zigzag, line);
  write_tied_polygons(polygons);

  Work work;
  IndexedShape a;
  IndexedShape b;
  OverlayResult points;
  OverlayResult united;
  return build_operand(zigzag, Dimension::line, a, work) &&
         build_operand(line, Dimension::line, b, work) &&
         overlay(OverlayOp::intersection, a, b, options, points, work) == OverlayStatus::done &&
         unite_polygons(polygons, options, united, work) == OverlayStatus::done &&
         matches(call, write(points).release(),
                 [&] {
                   return call.geos.Intersection(call.context, write(zigzag).get(),
                                                 write(line).get());
                 }) &&
         matches(call, write(united).release(),
                 [&] { return call.geos.UnaryUnion(call.context, write(polygons).get()); });
}

}  // namespace

bool has_library_order(const Call& call) {
  return passes_check(call, call.geos.library_order_check,
                      "Overlays that depend on its C++ library's orders",
                      [&] { return library_orders_match(call); });
}

bool overlays_match_specimens(const Call& call) {
  return passes_check(call, call.geos.overlay_check, "Overlays",
                      [&] { return all_specimens_match(call); });
}

}  // namespace geos_turbo::compat
