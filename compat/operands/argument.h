// A geometry that a call was given, and what can be known of it without reading a vertex.
#pragma once

#include "compat/operands/prepared.h"

namespace geos_turbo::compat {

/// Cheap to make, since many calls get no further.
struct Argument {
  [[gnu::always_inline]] Argument(const Call& call, Geom geometry)
      : geometry(geometry), type(call.type(geometry)) {}
  explicit Argument(Prepared& prepared)
      : geometry(prepared.base), prepared(&prepared), type(prepared.type) {}
  /// A bare point, with no geometry.
  explicit Argument(Point point) : type(GeometryType::point), envelope(box_of(point)) {}

  [[nodiscard]] Dimension dimension() const { return dimension_of(type); }
  [[nodiscard]] bool is_point() const { return type == GeometryType::point; }
  [[nodiscard]] bool is_collection() const { return type == GeometryType::collection; }
  /// Of a point whose envelope has been read.
  [[nodiscard]] Point point() const { return {envelope.min_x, envelope.min_y}; }

  /// False if it is empty. The envelope may hold NaNs.
  [[gnu::always_inline]] bool read_envelope(const Call& call) {
    if (prepared != nullptr) return prepared->read_envelope(call, envelope);
    return geometry == nullptr || compat::read_envelope(call, geometry, envelope);
  }

  [[nodiscard]] std::int64_t vertices(const Call& call) const {
    return prepared != nullptr ? prepared->vertices(call) : count_vertices(call, geometry, type);
  }
  [[nodiscard]] bool has_many_parts(const Call& call) const {
    return compat::has_many_parts(call, geometry, type);
  }

  /// Whether Acquired takes it: any simple feature, or a collection of nothing but polygons.
  [[nodiscard]] bool is_readable(const Call& call) const {
    if (!is_collection()) return is_simple_feature(type);
    if (prepared != nullptr ? prepared->has_index() : has_resident(call, geometry)) return true;
    return holds_only_polygons(call, geometry);
  }

  Geom geometry = nullptr;
  Prepared* prepared = nullptr;
  GeometryType type;
  Box envelope;
};

/// Reads both envelopes, if the engine can use them.
[[gnu::always_inline]] inline Status read_usable_envelopes(const Call& call, Argument& a,
                                                           Argument& b) {
  const auto flags = call.keep_flags();
  if (!b.read_envelope(call) || !a.read_envelope(call)) return Reason::empty;
  if (!in_range(a.envelope) || !in_range(b.envelope)) return Reason::extreme;
  return Done{};
}

}  // namespace geos_turbo::compat
