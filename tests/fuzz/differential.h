// What the fuzzers against stock GEOS share.
#pragma once

#include "tests/differential/varied.h"
#include "tests/fuzz/decoder.h"

namespace geos_turbo::test {

/// Each such fuzzer defines run(), which compares the calls that one input stands for.
class Fuzzed : public Varied {
 public:
  void run(Decoder& decoder);
  using Varied::mismatches;

 private:
  void TestBody() override {}
};

}  // namespace geos_turbo::test
