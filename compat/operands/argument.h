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

  [[nodiscard, gnu::always_inline]] std::int64_t vertices(const Call& call) const {
    return prepared != nullptr ? prepared->vertices(call) : count_vertices(call, geometry, type);
  }
  /// Whether vertices() costs nothing.
  [[nodiscard]] bool knows_vertices() const {
    return prepared != nullptr && prepared->knows_vertices();
  }
  [[nodiscard]] bool has_many_parts(const Call& call) const {
    return compat::has_many_parts(call, geometry, type);
  }

  /// Whether it is a rectangle, for which GEOS has special code, or very nearly one. This is
  /// quicker to tell than is_rectangle(). The envelope has been read, and is in range.
  [[nodiscard]] bool is_near_rectangle(const Call& call) const {
    if (prepared != nullptr) return prepared->is_near_rectangle(call, envelope);
    return type == GeometryType::polygon && vertices(call) == 5 &&
           fills_envelope(call, geometry, envelope);
  }
  /// For a near-rectangle.
  [[nodiscard]] bool is_rectangle(const Call& call) const {
    return prepared != nullptr ? prepared->is_rectangle(call, envelope)
                               : compat::is_rectangle(call, geometry, envelope);
  }
  /// For a near-rectangle: whether a box is surely in its interior.
  [[nodiscard]] bool has_well_inside(const Box& box) const {
    const double margin = 4 * kRectangleSlack * std::max(envelope.width(), envelope.height());
    return envelope.grown(-margin).surrounds(box);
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

/// False if either is empty. The envelopes may hold NaNs. Only `a` may be prepared, and only `b` a
/// bare point.
[[gnu::always_inline]] inline bool read_envelopes(const Call& call, Argument& a, Argument& b) {
  // Read before any call, so that the compiler still knows whether it is null.
  Prepared* const prepared = a.prepared;
  if (b.geometry != nullptr && !read_envelope(call, b.geometry, b.envelope)) return false;
  return prepared != nullptr ? prepared->read_envelope(call, a.envelope)
                             : read_envelope(call, a.geometry, a.envelope);
}

/// The same, if the engine can use them.
[[gnu::always_inline]] inline Status read_usable_envelopes(const Call& call, Argument& a,
                                                           Argument& b) {
  const auto flags = call.keep_flags();
  if (!read_envelopes(call, a, b)) return Reason::empty;
  if (!in_range(a.envelope) || !in_range(b.envelope)) return Reason::extreme;
  return Done{};
}

}  // namespace geos_turbo::compat
