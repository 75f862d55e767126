// For the tables that are keyed by address.
#pragma once

#include <cstddef>
#include <cstdint>

namespace geos_turbo::compat {

/// Spreads addresses over a table of 2^bits entries.
inline std::size_t hash_address(const void* address, int bits) {
  return reinterpret_cast<std::uintptr_t>(address) * 0x9E3779B97F4A7C15 >> (64 - bits);
}

}  // namespace geos_turbo::compat
