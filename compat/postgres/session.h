// What a backend keeps between calls: its settings, and the geometries of the current query.
#pragma once

#include "compat/postgres/cache.h"
#include "compat/postgres/server.h"

namespace geos_turbo::postgres {

enum class Mode : int { off, on, verify };

struct Settings {
  int mode_number = static_cast<int>(Mode::on);
  int cache_kilobytes = 128 << 10;

  [[nodiscard]] Mode mode() const { return static_cast<Mode>(mode_number); }
  [[nodiscard]] std::size_t cache_bytes() const { return std::size_t{1024} * cache_kilobytes; }
};

inline Settings settings;

GeometryCache& geometry_cache();

/// The base of any object that keeps geometries outside the cache, so that they can be released
/// along with it.
class GeometryHolder {
 public:
  GeometryHolder();
  GeometryHolder(const GeometryHolder&) = delete;
  GeometryHolder& operator=(const GeometryHolder&) = delete;
  virtual ~GeometryHolder();

  virtual void release_geometries() = 0;
  /// Calls release_geometries() on every holder, and empties the cache.
  static void release_all();

 private:
  GeometryHolder* previous_ = nullptr;
  GeometryHolder* next_;
};

/// Asks the server to tell us when a transaction ends, and when a table is dropped or truncated.
void register_session_callbacks();

/// Call this before using any geometry. It releases those whose TOAST pointers may no longer lead
/// to the same values, and arranges for the cache to be emptied when the query ends.
void begin_call();
/// Call this when the engine has finished, or has been stopped. It brings the cache back within its
/// size, and records how much memory may have to be given back later.
void end_call(const Work& work);

/// Call this before keeping a geometry whose datum points into that TOAST table.
void watch_toast_table(Oid table);

}  // namespace geos_turbo::postgres
