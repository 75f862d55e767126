// A geometry that a call was given, plain or prepared.
#pragma once

#include <new>

#include "compat/operands/prepared.h"
#include "compat/operands/thresholds.h"

namespace geos_turbo::compat {

/// Cheap to make, since many calls get no further than the envelopes.
class Argument : public View {
 public:
  [[gnu::always_inline]] Argument(const Call& call, Geom geometry) : View(call, geometry) {}
  explicit Argument(const View& part) : View(part) {}
  [[gnu::always_inline]] Argument(const Call& call, Handle handle, const PreparedClass& table)
      : View(call, table.base_of(handle)), handle_(handle) {}
  /// A bare point, with no geometry.
  Argument(const Call& call, Point point)
      : View(call, nullptr, GeometryType::point), envelope(box_of(point)) {}

  [[nodiscard]] bool is_prepared() const { return handle_ != nullptr; }
  /// Null unless it is prepared, and has needed its state before.
  [[nodiscard]] Prepared* existing_state() const {
    return is_prepared() ? PreparedClass::of(handle_)->state : nullptr;
  }
  [[nodiscard]] const Grid* warm_grid() const { return PreparedClass::warm_grid_of(handle_); }
  /// For a prepared one.
  [[nodiscard]] Prepared& state() const {
    Prepared* state = PreparedClass::of(handle_)->state_of(handle_);
    if (state == nullptr) throw std::bad_alloc();
    return *state;
  }

  /// Of a point whose envelope has been read.
  [[nodiscard]] Point point() const { return {envelope.min_x, envelope.min_y}; }
  /// Whether it is a collection of many parts, and not just of many points.
  [[nodiscard]] bool has_many_parts() const {
    return type() > GeometryType::multi_point && part_count() >= kManyParts;
  }
  /// Whether it has many parts of any kind, or is a polygon with as many holes.
  [[nodiscard]] bool has_many_paths() const {
    return (is_polygon() ? hole_count() : part_count()) >= kManyParts;
  }
  /// Whether it is one line or ring, of at most `vertices`.
  [[nodiscard, gnu::always_inline]] bool is_path_within(std::size_t vertices) const {
    return is_one_path() && coordinates().size() <= vertices;
  }

  /// Fills in `envelope`, which may then hold NaNs. False for an empty geometry.
  [[gnu::always_inline]] bool load_envelope() {
    return geometry() == nullptr || read_envelope(envelope);
  }

  Box envelope;

 private:
  Handle handle_ = nullptr;
};

inline bool either_is_curved(const Argument& a, const Argument& b) {
  return a.type() == GeometryType::other || b.type() == GeometryType::other;
}

/// Loads both envelopes, and says whether the engine can use them.
[[gnu::always_inline]] inline Status load_usable_envelopes(Argument& a, Argument& b) {
  if (!a.load_envelope() || !b.load_envelope()) return Reason::empty;
  if (!in_range(a.envelope) || !in_range(b.envelope)) return Reason::extreme;
  return Done{};
}

}  // namespace geos_turbo::compat
