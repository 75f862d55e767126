// PostgreSQL's default compression. Coordinates compress into matches of a few bytes each, and the
// server, which calls memcpy for every one, then takes longer to decompress a polygon than we take
// to index it. Here every copy is of a fixed size, and any excess is overwritten by the next.
#pragma once

#include <cstddef>
#include <span>

namespace geos_turbo::postgres {

/// Returns false unless `compressed` is well formed and fills `out` exactly. It trusts no byte.
bool decompress_pglz(std::span<const std::byte> compressed, std::span<std::byte> out);

}  // namespace geos_turbo::postgres
