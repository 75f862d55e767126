#include "src/buffer/ring_heights.h"

#include "src/base/node_table.h"

namespace geos_turbo {

void RingHeights::add(StridedPath ring) {
  for (std::size_t i = 0; i < ring.size; ++i) {
    if (i > 0 && ring[i] == ring[i - 1]) continue;
    const double z = ring.z(i);
    vertices_.push_back(ring[i]);
    heights_.push_back(z);
    in_range_ &= in_range(z) && !has_same_bits(z, -0.0);
    is_constant_ &= has_same_bits(z, heights_[0]);
  }
  starts_.push_back(vertices_.size());
}

bool RingHeights::copy_ring(std::span<const Point> ring, std::uint32_t source, Zm* out) const {
  const std::size_t first = starts_[source];
  const std::size_t last = starts_[source + 1] - 1;
  if (ring.size() != last - first + 1 || heights_[first] != heights_[last]) return false;
  const bool forwards = ring[1] == vertices_[first + 1];
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const std::size_t from = forwards ? first + i : last - i;
    if (ring[i] != vertices_[from]) return false;
    out[i].z = heights_[from];
  }
  return true;
}

bool RingHeights::copy_to(const PathList& buffer, Ordinates& ordinates) const {
  if (!in_range_) return false;
  ordinates.present = kZ;
  if (is_constant_) {
    ordinates.constant_z = heights_[0];
    return true;
  }
  const std::size_t rings = starts_.size() - 1;
  if (buffer.paths.size() != rings || !buffer.touches.empty()) return false;
  NodeTable first_vertices;
  first_vertices.reserve(rings);
  for (std::size_t i = 0; i < rings; ++i) {
    if (first_vertices.number(vertices_[starts_[i]]) != i) return false;
  }
  ordinates.values.resize(buffer.vertices.size());
  return std::all_of(buffer.paths.begin(), buffer.paths.end(), [&](const PathList::Path& path) {
    const std::uint32_t source = first_vertices.look_up(buffer.vertices[path.first]);
    return source != NodeTable::kAbsent &&
           copy_ring(buffer.points(path), source, &ordinates.values[path.first]);
  });
}

}  // namespace geos_turbo
