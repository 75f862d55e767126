// Every replaced function against stock.
#include "tests/fuzz/differential.h"

namespace geos_turbo::test {

void Fuzzed::run(Decoder& decoder) {
  Random& random = begin_case(decoder.up_to(255));
  const unsigned groups = 1U << decoder.up_to(7);
  // With a NaN, stock's overlays differ from one call to the next.
  const bool with_nans = (groups & (kOverlays | kRepairs | kUnaryUnions)) == 0;
  const auto next = [&] {
    const Figure figure = decoder.figure(with_nans);
    const std::string odd = decoder.up_to(7) == 7 ? awkward_wkt(figure, random) : "";
    const bool finite =
        odd.find("NaN") == std::string::npos && odd.find("Inf") == std::string::npos;
    Session::Owned made =
        !odd.empty() && (with_nans || finite) ? session_.read(odd) : session_.own(nullptr);
    return made ? std::move(made) : session_.make(figure);
  };
  use(next());
  compare(groups, next().get(), groups == kProperties ? 1 : 2);
}

}  // namespace geos_turbo::test
