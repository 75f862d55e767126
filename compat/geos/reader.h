// Copies a GEOS geometry into a Shape.
#pragma once

#include "compat/geos/view.h"

namespace geos_turbo::compat {

struct ReadOptions {
  /// Polygons and holes that are clear of this box may be left out. If any polygon is, the shell of
  /// one such stays in, to stand for them all.
  const Box* window = nullptr;
  /// As for Shape::start().
  std::span<std::byte> room{};
  /// Whether empty parts and holes are passed over. Otherwise they give Reason::empty.
  bool skips_empty_parts = false;
  /// If given, the geometry may be any collection, and only its members of this dimension are read.
  /// Empty ones are passed over.
  std::optional<Dimension> dimension{};
};

/// For points, lines or polygons, unless the options name a dimension. If it gives
/// Reason::invalid, the shape is whole but misshapen().
Status read_shape(const View& geometry, Shape& shape, Work& work, const ReadOptions& options = {});

/// The first vertex of a point, line or polygon.
Answer<Point> first_vertex(const View& part);
/// The same, but it refuses a member that does not belong in this kind of multi-geometry.
Answer<Point> first_vertex_of_part(const View& geometry, std::size_t i);

/// Whether a geometry has no Z and no M. It looks at every Z, since a geometry can hide one in a
/// sequence that it calls two-dimensional.
bool has_only_xy(const View& geometry, Work& work);

/// Whether it is a LinearRing, or a multiline with one among its members.
bool has_linear_ring(const View& geometry);

}  // namespace geos_turbo::compat
