// The engine's overlays: each result must be valid, and the slice scan must give the same one.
#include <algorithm>
#include <stdexcept>

#include "src/overlay/overlay.h"
#include "tests/fuzz/decoder.h"

namespace geos_turbo {
namespace {

void check_valid(const std::optional<Parts>& parts) {
  if (parts && !parts->polygons.empty() && !Geometry::polygons(parts->polygons).is_valid()) {
    __builtin_trap();
  }
}

void check_overlay(OverlayOp op, const test::Figure& first, const test::Figure& second,
                   const OverlayOptions& options) {
  OverlayResult results[2];
  for (const bool always_scan : {false, true}) {
    IndexedShape a;
    IndexedShape b;
    a.shape = test::to_shape(first);
    b.shape = test::to_shape(second);
    Work work;
    work.always_scan = always_scan;
    if (overlay(op, a, b, options, results[always_scan ? 1 : 0], work) != OverlayStatus::done)
      return;
  }
  if (!std::ranges::equal(results[0].vertices, results[1].vertices)) __builtin_trap();
  check_valid(test::to_geometry(first).overlay(op, test::to_geometry(second)));
}

}  // namespace
}  // namespace geos_turbo

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace geos_turbo;
  test::Decoder decoder(data, size);
  const auto op = static_cast<OverlayOp>(decoder.up_to(3));
  const bool merges = decoder.ConsumeBool();
  const test::Figure a = decoder.figure();
  const test::Figure b = decoder.figure();
  std::vector<Polygon> heap;
  for (const test::Figure* figure : {&a, &b}) {
    if (figure->dimension == 2) heap.insert(heap.end(), figure->parts.begin(), figure->parts.end());
  }
  try {
    test::to_geometry(a);
    test::to_geometry(b);
  } catch (const std::invalid_argument&) {
    return 0;  // the engine does not take one of them
  }
  check_overlay(op, a, b, {.rings_start_at_node = merges, .merges_lines = merges});
  if (!heap.empty()) check_valid(Geometry::unary_union(heap));
  return 0;
}
