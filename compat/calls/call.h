// One call of a replaced function.
#pragma once

#include <memory>

#include "compat/geos/owner.h"
#include "compat/runtime/float_flags.h"
#include "compat/runtime/route.h"
#include "src/shape/shape.h"

namespace geos_turbo::compat {

/// GEOS has told the host's handler of an error in something that we asked of it. The call now
/// fails, as it would have on stock.
struct Reported {};

struct Call {
  const Geos& geos;
  Context context;
  Function function;

  [[nodiscard]] Kind kind(Geom geometry) const { return kind_of(geos, context, geometry); }

  /// Hold this while asking for extents that stock may not ask for.
  [[nodiscard]] KeptFloatFlags keep_flags(bool wanted = true) const {
    return KeptFloatFlags(wanted && geos.minor == 11);
  }

  /// Lets the host interrupt the work, with GEOS's own message.
  void allow_interrupts(Work& work) const;
  /// Throws Cancelled if the host has asked for an interrupt.
  void poll() const;

  /// Passes on what GEOS returned, unless that is its sign of an error.
  template <class Result>
  static Result checked(Result result) {
    if (result == Result()) throw Reported{};
    return result;
  }
};

/// What the distance functions give: a status, and a value unless that is 0.
struct Measure {
  int status = 0;
  double value = 0;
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

constexpr bool is_multi(Kind kind) { return kind >= Kind::multi_point; }

/// Of any kind but `other`.
constexpr Dimension dimension_of(Kind kind) {
  return kind == Kind::point || kind == Kind::multi_point       ? Dimension::point
         : kind == Kind::polygon || kind == Kind::multi_polygon ? Dimension::area
                                                                : Dimension::line;
}

}  // namespace geos_turbo::compat
