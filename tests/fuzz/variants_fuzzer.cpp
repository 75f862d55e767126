// The CPU variants against each other, and the slice scan against the boxes.
#include <stdexcept>
#include <tuple>

#include "src/distance/distance.h"
#include "src/relate/relate.h"
#include "src/valid/valid.h"
#include "tests/fuzz/decoder.h"

namespace geos_turbo {

extern const Kernels wide_kernels;

namespace {

auto answers(const test::Figure& first, const test::Figure& second, bool always_scan) {
  const Shape a = test::to_shape(first);
  const Shape b = test::to_shape(second);
  Work work;
  work.always_scan = always_scan;
  const Locator locator(a);
  if (always_scan) locator.expect(1 << 20);
  std::vector<Location> locations;
  for (std::uint32_t i = 0; i < b.vertex_count(); ++i) {
    locations.push_back(locator.locate(b.vertices()[i], work));
  }
  const bool valid = is_valid(a, work) && is_valid(b, work);
  return std::tuple(locations, valid, is_simple(a, work), find_nearest({a}, {b}, {}, work).distance,
                    valid ? relate({a}, {b}, {}, work).matrix.bits() : 0);
}

}  // namespace
}  // namespace geos_turbo

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace geos_turbo;
  test::Decoder decoder(data, size);
  const test::Figure a = decoder.figure();
  const test::Figure b = decoder.figure();
  try {
    detail::selected_kernels = &wide_kernels;
    const auto expected = answers(a, b, true);
    for (const Kernels* variant : available_kernels()) {
      detail::selected_kernels = variant;
      if (answers(a, b, false) != expected) __builtin_trap();
    }
  } catch (const std::invalid_argument&) {
    // The engine does not take one of them.
  }
  return 0;
}
