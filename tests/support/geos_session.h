// The GEOS under test, loaded by path with local scope, as a Python wheel's is.
#pragma once

#include <geos_c.h>

#include <memory>
#include <string>

#include "tests/support/figure.h"

/// GEOS's own function, and the preloaded library's.
#define STOCK(name) GEOS_TURBO_CACHED_SYMBOL(name, stock)
#define OURS(name) GEOS_TURBO_CACHED_SYMBOL(name, ours)
#define GEOS_TURBO_CACHED_SYMBOL(name, side)                                \
  ([] {                                                                     \
    static const auto function = reinterpret_cast<decltype(&(name))>(       \
        ::geos_turbo::test::symbol(::geos_turbo::test::Side::side, #name)); \
    return function;                                                        \
  }())

namespace geos_turbo::test {

enum class Side { stock, ours };

/// Loads a libgeos_c, after the libgeos beside it if it is a wheel's.
void* load_geos(const std::string& path);

/// From $GEOS_TURBO_TEST_GEOS, or the system's GEOS. Null if it has no such function. Throws if our
/// side is asked for and is not the preloaded library.
void* symbol(Side side, const std::string& name);

/// The y of GEOS 3.y.
int geos_minor();
/// Whether the GEOS under test is one of these releases, such as "3.12.0".
bool is_one_of(std::initializer_list<std::string> releases);

/// The route of this thread's latest call to our side. The first use starts the counting.
std::string last_route();

/// One of the figures of geos_turbo_resident_stats.
long resident_figure(const std::string& name);

/// A context whose errors and notices are collected.
class Session {
 public:
  struct Destroy {
    GEOSContextHandle_t context;
    void operator()(GEOSGeometry* geometry) const { OURS(GEOSGeom_destroy_r)(context, geometry); }
  };
  using Owned = std::unique_ptr<GEOSGeometry, Destroy>;

  Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  /// Sends the plain functions' messages here too.
  void adopt_global_context();

  [[nodiscard]] Owned own(GEOSGeometry* geometry) const { return {geometry, {context}}; }
  /// WKT or hex WKB. Null if this GEOS cannot read it.
  Owned read(const std::string& text) const;
  [[nodiscard]] Owned make(const Figure& figure) const;
  [[nodiscard]] Owned make(Point point) const { return make(Figure{0, {{{point}}}}); }

  /// With SRID, Z and M.
  std::string hex(const GEOSGeometry* geometry) const;
  /// WKT with every digit, or hex WKB if the geometry is not a plain figure.
  std::string describe(const GEOSGeometry* geometry) const;
  /// Without its empty parts. Nullopt for a collection, a curve, or an empty geometry.
  std::optional<Figure> figure(const GEOSGeometry* geometry) const;

  GEOSContextHandle_t context;
  std::string messages;
};

}  // namespace geos_turbo::test
