// Repair, simplify, polygonize and line merge against stock.
#include "tests/fuzz/differential.h"

namespace geos_turbo::test {

void Fuzzed::run(Decoder& decoder) {
  Random& random = begin_case(decoder.up_to(255));
  const int family = decoder.up_to(2);
  const int flags = decoder.up_to(3);
  const double tolerance = decoder.up_to(63) / 8.0;
  Figure figure = decoder.figure();
  if (figure.dimension == 0) return;
  if (family == 0) {
    use(varied(figure, random, false));
    compare(function_named("GEOSMakeValidWithParams"), {.flags = flags});
  } else if (family == 1) {
    use(varied(figure, random));
    compare(function_named("GEOSSimplify"), {.limit = tolerance});
    compare(function_named("GEOSTopologyPreserveSimplify"), {.limit = tolerance});
  } else {
    use(varied(flags < 2 ? shuffled_segments(figure, random) : figure, random));
    compare(kNetworks);
  }
}

}  // namespace geos_turbo::test
