// The recursion that both kinds of simplification share.
#pragma once

#include "src/graph/vertex_selection.h"

namespace geos_turbo {

/// With the bits of Ruler::distance(). The segment may have no length.
double distance_to_segment(Point point, Point from, Point to);

class DouglasPeucker {
 public:
  /// Appends kLeafReach vertices to the list, for the kernels to read.
  DouglasPeucker(PathList& paths, double tolerance);

  /// Appends the numbers of the path's vertices that stay. A shortcut that is within the tolerance
  /// is taken if `accept(from, to, depth)` agrees, where the whole path has depth 0. Shortcuts are
  /// offered in order along the path.
  template <class Accept>
  void run(const PathList::Path& path, VertexSelection& kept, Accept&& accept) {
    std::uint32_t from = path.first;
    kept.vertices.push_back(from);
    pending_.push_back({path.first + path.count - 1, 0});
    while (!pending_.empty()) {
      const auto [to, depth] = pending_.back();
      if (to - from > 1) {
        const Farthest farthest = find_farthest(from, to);
        if (farthest.is_beyond_tolerance || !accept(from, to, depth)) {
          pending_.back().depth = depth + 1;
          pending_.push_back({farthest.vertex, depth + 1});
          continue;
        }
      }
      kept.vertices.push_back(to);
      from = to;
      pending_.truncate(&pending_.back());
    }
  }

  /// Whether a simplified ring's first vertex is within the tolerance of the segment that joins its
  /// neighbours.
  [[nodiscard]] bool start_is_within_tolerance(std::span<const std::uint32_t> ring) const {
    return distance_to_segment(vertices_[ring[0]], vertices_[ring[ring.size() - 2]],
                               vertices_[ring[1]]) <= tolerance_;
  }

 private:
  struct Farthest {
    std::uint32_t vertex;
    bool is_beyond_tolerance;
  };
  /// A section of the path that ends at `to`, and starts where the one above it in the stack ends.
  struct Section {
    std::uint32_t to;
    std::uint32_t depth;
  };

  /// Of the vertices between two, the first that is farthest from the segment that joins them.
  Farthest find_farthest(std::uint32_t from, std::uint32_t to);

  const Point* vertices_;
  const double tolerance_;
  double squared_tolerance_;
  SmallVector<Section, 32> pending_;
  SmallVector<double, 128> estimates_;
};

}  // namespace geos_turbo
