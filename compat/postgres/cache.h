// The geometries of the current query, found by their datums' raw bytes, so that a hit fetches and
// decompresses nothing.
#pragma once

#include <array>
#include <list>
#include <unordered_map>

#include "compat/postgres/geometry.h"

namespace geos_turbo::postgres {

class GeometryCache {
 public:
  /// Null if it is not here.
  SharedGeometry find(Bytes datum);
  /// For one that was not found. Fresh memory costs more than reading a value twice, so it is kept
  /// only for the next few calls unless it has probably been offered before. A scan that meets each
  /// value once then fills nothing.
  void offer(const SharedGeometry& geometry);

  /// For one that was not found: whether it has probably been neither offered nor asked about.
  bool is_first_sighting(Bytes datum);

  /// Drops the least recently used until Geometry::total_bytes() is within `bytes`. Returns false
  /// if more than that is in use outside the cache.
  bool shrink_to(std::size_t bytes);
  void clear();

 private:
  using Order = std::list<SharedGeometry>;

  /// What `sightings_` holds for a value that has been offered. One more means asked about.
  [[nodiscard]] std::uint16_t mark_of(std::uint64_t hash) const {
    return static_cast<std::uint16_t>(2 * ((hash >> 48) + era_));
  }
  /// Replaces any other with the same hash.
  void keep(const SharedGeometry& geometry, std::uint64_t hash);

  Order by_recency_;
  std::unordered_map<std::uint64_t, Order::iterator> by_hash_;
  // The latest first sightings: enough for the several functions that a query calls on one row.
  std::array<SharedGeometry, 4> newcomers_;
  unsigned newcomer_count_ = 0;
  // Room for twice the geometries of a few hundred vertices that the default size holds.
  std::array<std::uint16_t, 1 << 15> sightings_{};
  std::uint16_t era_ = 0;  // changes every mark, which is quicker than clearing them
};

bool same_bytes(Bytes a, Bytes b);

}  // namespace geos_turbo::postgres
