// What trying the engine gives: a value, or the reason why GEOS has to answer.
#pragma once

#include <cstdint>

namespace geos_turbo::compat {

// Statistics print these names. docs/promise.md and docs/postgres.md explain them.
// clang-format off
#define GEOS_TURBO_REASONS(X)                                                                  \
  X(faster) X(empty) X(collection) X(extreme) X(collapsed) X(invalid) X(rounding) X(quirk)     \
  X(z_or_m) X(precision) X(too_large) X(memory) X(argument) X(foreign) X(off) X(error)         \
  X(unsupported) X(progress) X(edited) X(budget) X(storage) X(version) X(step)
// clang-format on

enum class Reason : std::uint8_t {
#define GEOS_TURBO_ENUMERATOR(name) name,
  GEOS_TURBO_REASONS(GEOS_TURBO_ENUMERATOR)
};

inline constexpr const char* kReasonNames[] = {
#define GEOS_TURBO_QUOTED(name) #name,
    GEOS_TURBO_REASONS(GEOS_TURBO_QUOTED)};

template <class Value>
class [[nodiscard]] Answer {
 public:
  using value_type = Value;

  Answer(Value value) : value_(value), given_(true) {}  // NOLINT(google-explicit-constructor)
  Answer(Reason reason) : reason_(reason) {}            // NOLINT(google-explicit-constructor)

  /// Whether there is a value. Otherwise there is a reason.
  explicit operator bool() const { return given_; }
  const Value& operator*() const { return value_; }
  const Value* operator->() const { return &value_; }
  [[nodiscard]] Reason reason() const { return reason_; }

 private:
  Value value_{};
  Reason reason_{};
  bool given_ = false;
};

/// The outcome of a step that has no value of its own.
struct Done {};
using Status = Answer<Done>;

}  // namespace geos_turbo::compat
