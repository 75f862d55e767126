// Buffers against stock, in every style.
#include "tests/fuzz/differential.h"

namespace geos_turbo::test {

void Fuzzed::run(Decoder& decoder) {
  Random& random = begin_case(decoder.up_to(255));
  constexpr int kQuadSegs[] = {1, 2, 3, 8, 16, 0};
  constexpr double kMitreLimits[] = {5, 0, 0.5, 1, 1.5, 1000};
  constexpr double kUnits[] = {0, 0.5, -0.25, 0.1, -0.05, 0.37, 16, 1e-9, 1e-15};
  constexpr Point kOrigins[] = {{0, 0}, {-16, -1.6}, {500'000, 4'000'000}};
  Arguments arguments{.limit = decoder.PickValueInArray(kUnits) * (1 + decoder.up_to(15)),
                      .style = {decoder.PickValueInArray(kQuadSegs), 1 + decoder.up_to(2),
                                1 + decoder.up_to(2), decoder.PickValueInArray(kMitreLimits)}};
  const Point origin = decoder.PickValueInArray(kOrigins);
  const bool is_odd = decoder.up_to(15) == 15;
  const Figure figure = each_vertex(decoder.figure(), [&](Point p) {
    return Point{p.x + origin.x, p.y + origin.y};
  });
  Session::Owned geometry =
      is_odd ? session_.read(awkward_wkt(figure, random)) : session_.own(nullptr);
  if (!geometry) geometry = session_.make(figure);
  arguments.a = geometry.get();
  compare(function_named(random.one_in(2) ? "GEOSBufferWithStyle" : "GEOSBufferWithParams"),
          arguments);
}

}  // namespace geos_turbo::test
