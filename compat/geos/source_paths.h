// Lines and rings exactly as GEOS stores them, and new geometries made of their vertices.
#pragma once

#include "compat/geos/part_list.h"
#include "compat/geos/view.h"
#include "src/graph/vertex_selection.h"

namespace geos_turbo::compat {

/// Unlike a Shape, it keeps repeated vertices and every Z, and builds no index. The paths must all
/// have Z at every vertex, or none at any.
class SourcePaths {
 public:
  explicit SourcePaths(const Call& call) : call_(call) {}

  /// To be called for each of the call's geometries, before any of its paths is added.
  Status admit(const View& geometry);
  /// Makes room, so that a big geometry is not copied again as the list grows.
  void reserve(const View& geometry) {
    list.vertices.reserve(std::min(geometry.vertex_count(), kMaxVertices) + kLeafReach);
    list.paths.reserve(geometry.part_count());
  }
  /// An empty line or ring adds nothing.
  Status add(const View& path, PathList::Role role);

  [[nodiscard]] bool has_z() const { return has_z_ == true; }

  /// A LineString or a LinearRing of the vertices with these numbers.
  OwnedGeometry write(std::span<const std::uint32_t> numbers, GeometryType type);

  PathList list;

 private:
  const Call& call_;
  std::optional<bool> has_z_;
  bool geometry_has_z_ = false;
  SmallVector<double, 32> z_;
  SmallVector<double, 192> ordinates_;
  VertexBuffer buffer_;
};

}  // namespace geos_turbo::compat
