// What a backend keeps: its settings, its counts, and the geometries of the current query.
#pragma once

#include "compat/postgres/cache.h"

namespace geos_turbo::postgres {

enum class Mode : int { off, on, verify };

struct Settings {
  int mode = static_cast<int>(Mode::on);
  int cache_kilobytes = 128 << 10;

  [[nodiscard]] bool is(Mode wanted) const { return mode == static_cast<int>(wanted); }
  [[nodiscard]] std::size_t cache_bytes() const { return std::size_t{1024} * cache_kilobytes; }
};

inline Settings settings;

GeometryCache& geometry_cache();

/// Whatever holds geometries outside the cache. It is told when they must go.
class GeometryHolder {
 public:
  GeometryHolder();
  GeometryHolder(const GeometryHolder&) = delete;
  GeometryHolder& operator=(const GeometryHolder&) = delete;
  virtual ~GeometryHolder();

  virtual void release_geometries() = 0;
  /// Tells every holder, and empties the cache.
  static void release_all();

 private:
  GeometryHolder* previous_ = nullptr;
  GeometryHolder* next_;
};

/// Has every geometry released when its query ends, and at the latest with its transaction.
void release_geometries_after_queries();

/// Releases every geometry if a TOAST pointer could have come to mean another value. Call this
/// before using any.
void release_geometries_if_stale();

}  // namespace geos_turbo::postgres
