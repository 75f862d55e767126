// The rings, lines and points that a construction writes.
#pragma once

#include <span>

#include "src/base/small_vector.h"
#include "src/shape/ring_area.h"

namespace geos_turbo {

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

  [[nodiscard]] std::span<const Point> points(const Path& path) const {
    return {vertices.data() + path.first, path.count};
  }
  void clear() {
    vertices.clear();
    paths.clear();
    touches.clear();
    area = {};
  }
};

}  // namespace geos_turbo
