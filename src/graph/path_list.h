// The rings, lines and points that a construction writes.
#pragma once

#include <span>

#include "src/base/small_vector.h"
#include "src/shape/ring_area.h"
#include "src/shape/shape.h"

namespace geos_turbo {

/// The piece of a segment by which a path reaches one of its vertices, or leaves its first.
struct VertexOrigin {
  const Point* segment;
  bool is_end;   ///< whether the vertex ends the piece, in the segment's own direction
  bool is_node;  ///< whether the path of the segment is cut there
};

/// Shells run clockwise, and each is followed by its holes.
struct PathList {
  enum class Role : std::uint8_t { shell, hole, line, point };
  struct Path {
    std::uint32_t first;
    std::uint32_t count;
    Role role;
  };

  SmallVector<Point, 64> vertices;
  SmallVector<Path, 8> paths;
  /// That of the shells less that of the holes.
  Interval area{};
  /// The points at which rings touch one another.
  SmallVector<Point, 4> touches;
  /// If set, each vertex that is written from an edge gets an origin.
  bool records_origins = false;
  SmallVector<VertexOrigin, 1> origins;

  void add(Role role, std::span<const Point> path) {
    paths.push_back({static_cast<std::uint32_t>(vertices.size()),
                     static_cast<std::uint32_t>(path.size()), role});
    std::copy(path.begin(), path.end(), vertices.extend(path.size()));
  }
  [[nodiscard]] std::span<const Point> points(const Path& path) const {
    return {vertices.data() + path.first, path.count};
  }
  void clear() {
    vertices.clear();
    paths.clear();
    touches.clear();
    origins.clear();
    area = {};
  }
};

constexpr Dimension dimension_of(PathList::Role role) {
  if (role == PathList::Role::point) return Dimension::point;
  return role == PathList::Role::line ? Dimension::line : Dimension::area;
}

constexpr PathList::Role role_of(Dimension dimension, bool is_hole) {
  using enum PathList::Role;
  if (dimension == Dimension::area) return is_hole ? hole : shell;
  return dimension == Dimension::line ? line : point;
}

}  // namespace geos_turbo
