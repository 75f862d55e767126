#include "tests/fuzz/differential.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static auto* const harness = new geos_turbo::test::Fuzzed;
  geos_turbo::test::Decoder decoder(data, size);
  harness->run(decoder);
  if (harness->mismatches() > 0) __builtin_trap();
  return 0;
}
