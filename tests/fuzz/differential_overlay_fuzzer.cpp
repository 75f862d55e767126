// Chains of overlays against stock. Each result is an operand of the next, so vertices come to lie
// within rounding of edges, and collapsed slivers make collections.
#include "tests/fuzz/differential.h"
#include "tests/support/overlay_untidy_scenes.h"

namespace geos_turbo::test {
namespace {

/// The links are made outside the harness, which would catch a crash of stock's on other input.
bool is_moderate(const Figure& figure) {
  bool moderate = true;
  each_vertex(figure, [&](Point vertex) { return moderate &= in_range(vertex), vertex; });
  return moderate;
}

}  // namespace

void Fuzzed::run(Decoder& decoder) {
  UntidyScenes scenes(session_, begin_case(decoder.up_to(255)));
  // Half of the chains are flat, and half of the rest have no M.
  const int ordinates = std::max(decoder.up_to(3) - 1, 0);
  const auto relief = [&](bool wanted) {
    return wanted ? static_cast<Relief>(decoder.up_to(4)) : Relief::none;
  };
  std::vector<Session::Owned> known;
  for (int i = 0; i < 2; ++i) {
    const Figure figure = decoder.figure();
    if (!is_moderate(figure)) return;
    const Relief z = relief(ordinates > 0);
    known.push_back(scenes.make(figure, z, relief(ordinates > 1)));
  }
  const std::array overlays{STOCK(GEOSIntersection_r), STOCK(GEOSDifference_r), STOCK(GEOSUnion_r),
                            STOCK(GEOSSymDifference_r)};
  for (int links = 1 + decoder.up_to(3); links > 0 && known.back() && mismatches() == 0; --links) {
    const GEOSGeometry* a = known.back().get();
    const GEOSGeometry* b = known[decoder.up_to(static_cast<int>(known.size()) - 2)].get();
    if (decoder.ConsumeBool()) std::swap(a, b);
    use(session_.own(STOCK(GEOSGeom_clone_r)(session_.context, a)));
    compare(kOverlays, b);
    known.push_back(session_.own(overlays[decoder.up_to(3)](session_.context, a, b)));
  }
  std::erase(known, nullptr);
  use(scenes.collect(std::move(known)));
  compare(kUnaryUnions);
}

}  // namespace geos_turbo::test
