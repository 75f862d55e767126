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
  /// Returns null if the geometry is not cached.
  SharedGeometry find(Bytes datum);
  /// Adds a geometry that find() missed. The first time, it is on probation, and stays only for the
  /// next few calls. It is kept when it is offered again. So a scan that uses each value once does
  /// not fill the cache, whose fresh memory would cost more than reading a value twice.
  void offer(const SharedGeometry& geometry);

  /// For a datum that find() missed: returns true unless it has been passed to offer() or to this
  /// function before. This goes by a hash, so it is occasionally wrong.
  bool is_first_use(Bytes datum);

  /// Drops the least recently used until Geometry::total_bytes() is within `bytes`. Returns false
  /// if more than that is in use outside the cache.
  bool shrink_to(std::size_t bytes);
  void clear();

 private:
  using Order = std::list<SharedGeometry>;

  /// The entry in `tags_` for a value that has been offered. It is even. The next odd number stands
  /// for a value that only is_first_use() has seen.
  [[nodiscard]] std::uint16_t tag_of(std::uint64_t hash) const {
    return static_cast<std::uint16_t>(2 * ((hash >> 48) + generation_));
  }
  /// Replaces any other with the same hash.
  void keep(const SharedGeometry& geometry, std::uint64_t hash);

  Order by_recency_;
  std::unordered_map<std::uint64_t, Order::iterator> by_hash_;
  // The latest geometries to be offered for the first time. Four are enough for the several
  // functions that a query calls on one row, and more would slow every miss.
  std::array<SharedGeometry, 4> probation_;
  unsigned probation_count_ = 0;
  // A tag for each value seen, indexed by its hash. There are twice as many as the default cache
  // size holds geometries of a few hundred vertices.
  std::array<std::uint16_t, 1 << 15> tags_{};
  std::uint16_t generation_ = 0;  // part of every tag, so that clear() need not erase them
};

bool same_bytes(Bytes a, Bytes b);

}  // namespace geos_turbo::postgres
