// Every replaced function against stock.
#include "tests/differential/seeded.h"
#include "tests/fuzz/decoder.h"

namespace geos_turbo::test {
namespace {

class Fuzzed : public Seeded {
 public:
  void run(Decoder& decoder) {
    Random& random = begin_case(decoder.up_to(255));
    const unsigned groups = 1U << decoder.up_to(5);
    // With a NaN, stock's overlays differ from one call to the next.
    const bool oddities = groups != kOverlays;
    const auto next = [&] {
      const Figure figure = decoder.figure(oddities);
      return oddities && decoder.up_to(7) == 7 ? maybe_awkward(figure, random, 1)
                                               : session_.make(figure);
    };
    use(next());
    compare(groups, next().get(), groups == kProperties ? 1 : 2);
    if (mismatches() > 0) __builtin_trap();
  }

 private:
  void TestBody() override {}
};

}  // namespace
}  // namespace geos_turbo::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static auto* const harness = new geos_turbo::test::Fuzzed;
  geos_turbo::test::Decoder decoder(data, size);
  harness->run(decoder);
  return 0;
}
