// PostGIS's stored form of a geometry.
//
// After PostgreSQL's length word come three bytes of SRID and one of flags; a box of floats, if
// flagged; then a type and a count, of 32 bits each. Points and lines go on with their coordinates.
// Polygons first list their rings' sizes, padded to eight bytes. Multi-geometries go on with their
// members, each from its type on.
#pragma once

#include <bit>
#include <cstddef>
#include <span>

#include "src/shape/shape.h"

namespace geos_turbo::postgres {

using Bytes = std::span<const std::byte>;

inline constexpr unsigned kHasZ = 0x01;
inline constexpr unsigned kHasM = 0x02;
inline constexpr unsigned kHasBox = 0x04;
inline constexpr unsigned kVersion2 = 0x40;  // version 1 is the same, as far as the flags above go
inline constexpr unsigned kHasMoreFlags = 0x10;  // in version 2: eight bytes, before the box
inline constexpr std::uint32_t kSridAndFlags = 4;

/// With PostGIS's numbers.
enum class StoredType : std::uint32_t {
  point = 1,
  line,
  polygon,
  multi_point,
  multi_line,
  multi_polygon,
  collection,
};

struct TypeAndCount {
  StoredType type;
  std::uint32_t count;
};

struct StoredBox {
  float min_x, max_x, min_y, max_y;
};

inline StoredType single_type(Dimension dimension) {
  return static_cast<StoredType>(static_cast<std::uint32_t>(dimension) + 1);
}
inline StoredType multi_type(Dimension dimension) {
  return static_cast<StoredType>(static_cast<std::uint32_t>(dimension) + 4);
}
inline std::uint64_t ring_table_bytes(std::uint64_t rings) { return (rings + 1) / 2 * 8; }

inline bool same_box(const FloatBox& a, const FloatBox& b) { return a.covers(b) && b.covers(a); }

/// The least box of floats that covers a box that is in_range(). It is the one that PostGIS stores.
inline FloatBox rounded_outwards(const Box& box) {
  const auto up = [](double value) {
    const auto nearest = static_cast<float>(value);
    const std::int32_t step = static_cast<std::int32_t>(nearest < value) * (value > 0 ? 1 : -1);
    return std::bit_cast<float>(std::bit_cast<std::int32_t>(nearest) + step);
  };
  return {-up(-box.min_x), -up(-box.min_y), up(box.max_x), up(box.max_y)};
}

}  // namespace geos_turbo::postgres
