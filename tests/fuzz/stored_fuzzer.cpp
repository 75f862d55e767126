// What the PostgreSQL module parses: PostGIS's stored geometries, and pglz.
#include "tests/postgres/stored_checks.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace geos_turbo;
  const postgres::Bytes bytes = std::as_bytes(std::span(data, size));
  if (!test::check_stored(bytes).consistent) __builtin_trap();
  if (size < 2) return 0;

  // Few random bytes make a coordinate that is in range, so they also stand for small numbers, each
  // as two counts or as one coordinate.
  test::ByteString widened{{}, {}, {}, bytes[0]};
  for (const std::uint8_t byte : std::span(data, size).subspan(1)) {
    const std::uint32_t counts[] = {byte >> 4 & 7U, byte & 15U};
    const double coordinate = byte - 192;
    const postgres::Bytes word = byte < 128 ? std::as_bytes(std::span<const std::uint32_t>(counts))
                                            : std::as_bytes(std::span(&coordinate, 1));
    widened.insert(widened.end(), word.begin(), word.end());
  }
  if (!test::check_stored(test::ByteString(widened)).consistent) __builtin_trap();

  if (!test::decompresses_alike(bytes.subspan(2), data[0] + 256 * (data[1] % 8))) __builtin_trap();
  return 0;
}
