// The result of a construction that makes no new vertex.
#pragma once

#include "src/graph/path_list.h"

namespace geos_turbo {

/// Paths that name the vertices of some PathList by number, so that the caller can look up whatever
/// else those carry, such as Z.
struct VertexSelection {
  SmallVector<std::uint32_t, 64> vertices;
  SmallVector<PathList::Path, 8> paths;

  [[nodiscard]] std::span<const std::uint32_t> numbers(const PathList::Path& path) const {
    return {vertices.data() + path.first, path.count};
  }
  /// Makes a path of the vertices from place `first` on.
  void end_path(std::size_t first, PathList::Role role) {
    paths.push_back({static_cast<std::uint32_t>(first),
                     static_cast<std::uint32_t>(vertices.size() - first), role});
  }
};

}  // namespace geos_turbo
