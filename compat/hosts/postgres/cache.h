// The geometries of the current query, found by their datums' raw bytes, so that a hit fetches and
// decompresses nothing.
#pragma once

#include <array>
#include <list>
#include <unordered_map>

#include "compat/hosts/postgres/geometry.h"

namespace geos_turbo::postgres {

class GeometryCache {
 public:
  /// Null if it is not here.
  SharedGeometry find(Bytes datum);
  /// Replaces any other with the same hash.
  void insert(const SharedGeometry& geometry);
  /// Notes a datum, and tells whether it was probably noted before.
  bool seen_before(Bytes datum);

  /// Drops the least recently used until Geometry::total_bytes() is within `bytes`. Returns false
  /// if more than that is in use outside the cache.
  bool shrink_to(std::size_t bytes);
  void clear();

 private:
  using Order = std::list<SharedGeometry>;

  Order by_recency_;
  std::unordered_map<std::uint64_t, Order::iterator> by_hash_;
  // Room for several times the geometries of a few hundred vertices that the default size holds.
  std::array<std::uint16_t, 1 << 15> sightings_{};
};

bool same_bytes(Bytes a, Bytes b);

}  // namespace geos_turbo::postgres
