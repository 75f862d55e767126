// One call of an exported function.
#pragma once

#include <memory>

#include "compat/geos/owner.h"
#include "compat/rules/answer.h"
#include "compat/runtime/options.h"
#include "src/shape/shape.h"

namespace geos_turbo::compat {

/// Thrown when GEOS has told the host's handler of an error in something that we asked of it. The
/// host's call then fails, as it would have on stock.
struct Reported {};

struct Call {
  const Geos& geos;
  Context context;
  Function function;
  /// Null if this call reads geometries through the C API.
  const Layout* layout = geos.layout.load(std::memory_order_acquire);

  /// Whether the call takes only the usual steps, as nearly all do. Only an accelerated GEOS has a
  /// layout.
  [[nodiscard]] bool is_ordinary() const {
    return layout != nullptr && context != nullptr &&
           !calls_need_care.load(std::memory_order_relaxed);
  }

  [[nodiscard, gnu::always_inline]] GeometryType type(Geom geometry) const {
    return type_of(geos, context, geometry);
  }

  /// Lets the host interrupt long work, which then throws Cancelled after GEOS's own message.
  void allow_interrupts(Work& work) const { work.poll_with(interrupted, const_cast<Call*>(this)); }

  /// Passes on what GEOS returned, unless that is its sign of an error.
  template <class Result>
  static Result checked(Result result) {
    if (result == Result()) throw Reported{};
    return result;
  }

 private:
  static bool interrupted(void* call);
};

struct DestroyGeometry {
  const Call* call;
  void operator()(GeosGeometry* geometry) const {
    call->geos.Geom_destroy(call->context, geometry);
  }
};
using OwnedGeometry = std::unique_ptr<GeosGeometry, DestroyGeometry>;

/// A copy that GEOSFree can release.
char* copy_for_host(const char* text);

constexpr bool is_multi(GeometryType type) { return type >= GeometryType::multi_point; }
/// Whether it is points, lines or polygons, one or several.
constexpr bool is_simple_feature(GeometryType type) { return type < GeometryType::collection; }

/// A collection counts as an area, the most that it may hold.
inline constexpr Dimension kDimensionOfType[] = {
    Dimension::point, Dimension::line, Dimension::line, Dimension::area,  // single parts
    Dimension::point, Dimension::line, Dimension::area,                   // several
    Dimension::area,  Dimension::area};
constexpr Dimension dimension_of(GeometryType type) {
  return kDimensionOfType[static_cast<std::size_t>(type)];
}

}  // namespace geos_turbo::compat
