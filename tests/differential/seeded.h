// Seeded inputs. GEOS_TURBO_TEST_SCALE makes the runs longer, and GEOS_TURBO_TEST_SEED moves them.
#pragma once

#include "tests/differential/harness.h"

namespace geos_turbo::test {

class Seeded : public Differential {
 protected:
  template <class Body>
  void for_seeds(std::uint64_t count, Body body) {
    for (std::uint64_t i = 0; i < scaled(count); ++i) body(begin_case(first_seed() + i));
  }

  /// With an oddity one time in `one_in`, if this GEOS can read that.
  Session::Owned maybe_awkward(const Figure& figure, Random& random, int one_in) {
    Session::Owned odd =
        random.one_in(one_in) ? session_.read(awkward_wkt(figure, random)) : session_.own(nullptr);
    return odd ? std::move(odd) : session_.make(figure);
  }
};

}  // namespace geos_turbo::test
