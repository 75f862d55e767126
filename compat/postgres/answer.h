// Who answers a call: the engine, or PostGIS for one of these reasons. docs/postgres.md explains
// them.
#pragma once

#include <cstdint>
#include <utility>

namespace geos_turbo::postgres {

// clang-format off
#define GEOS_TURBO_REASONS(X)                                                                  \
  X(engine) X(faster) X(empty) X(collection) X(extreme) X(collapsed) X(invalid) X(rounding)    \
  X(quirk) X(z_or_m) X(precision) X(too_large) X(memory) X(argument) X(storage) X(version)     \
  X(mismatch)
// clang-format on

enum class Reason : std::uint8_t {
#define GEOS_TURBO_REASON(name) name,
  GEOS_TURBO_REASONS(GEOS_TURBO_REASON)
#undef GEOS_TURBO_REASON
};

inline constexpr const char* kReasonNames[] = {
#define GEOS_TURBO_REASON(name) #name,
    GEOS_TURBO_REASONS(GEOS_TURBO_REASON)
#undef GEOS_TURBO_REASON
};

/// A value from the engine, or the reason why there is none.
template <class Value>
struct Answer {
  Answer(Value value) : value(std::move(value)) {}  // NOLINT(google-explicit-constructor)
  Answer(Reason reason) : reason(reason) {}         // NOLINT(google-explicit-constructor)

  [[nodiscard]] bool given() const { return reason == Reason::engine; }

  Value value{};
  Reason reason = Reason::engine;
};

}  // namespace geos_turbo::postgres
