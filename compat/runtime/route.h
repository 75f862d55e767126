// Who answers a call: the engine, or GEOS for one of these reasons. docs/promise.md explains them.
#pragma once

#include <cstdint>

namespace geos_turbo::compat {

// clang-format off
#define GEOS_TURBO_ROUTES(X)                                                                \
  X(engine) X(faster) X(empty) X(collection) X(extreme) X(collapsed) X(invalid) X(rounding) \
  X(quirk) X(z_or_m) X(precision) X(too_large) X(memory) X(argument) X(foreign) X(off) X(error)
// clang-format on

enum class Route : std::uint8_t {
#define GEOS_TURBO_ROW(name) name,
  GEOS_TURBO_ROUTES(GEOS_TURBO_ROW)
#undef GEOS_TURBO_ROW
};

inline constexpr const char* kRouteNames[] = {
#define GEOS_TURBO_ROW(name) #name,
    GEOS_TURBO_ROUTES(GEOS_TURBO_ROW)
#undef GEOS_TURBO_ROW
};

/// A value from the engine, or the reason why there is none.
template <class Value>
struct Answer {
  Answer(Value value) : value(value) {}  // NOLINT(google-explicit-constructor)
  Answer(Route route) : route(route) {}  // NOLINT(google-explicit-constructor)

  [[nodiscard]] bool given() const { return route == Route::engine; }

  Value value{};
  Route route = Route::engine;
};

}  // namespace geos_turbo::compat
