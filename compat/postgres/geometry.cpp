#include "compat/postgres/geometry.h"

#include "src/distance/formulas.h"
#include "src/locate/winding.h"

namespace geos_turbo::postgres {
namespace {

// The grid counts parity, so it needs a valid area. Checking one vertex and adding it to the grid
// costs about a quarter of what the grid saves a point. The fixed part is for its cells.
constexpr std::uint64_t kVerticesPerPoint = 4;
constexpr std::uint64_t kLeastPointsForGrid = 1024;

}  // namespace

Geometry::Geometry(Bytes datum, Bytes detoasted)
    : datum_(datum.begin(), datum.end()), detoasted_(detoasted.begin(), detoasted.end()) {
  count_bytes();
}

void Geometry::read(Bytes value, Work& work) {
  header_status_ = status_ = read_header(value, header_);
  if (!status_) return;
  status_ = read_shape(value, header_, indexed_.shape, work);
  if (status_) {
    header_.box = rounded_outwards(shape().bounds());
    for (std::uint32_t i = 1; i < shape().path_count(); ++i) has_holes_ |= shape().is_hole(i);
  } else {
    indexed_.shape = {};
    if (!header_.box) header_status_ = status_;
  }
  count_bytes();
}

Answer<Location> Geometry::locate(Point point, Work& work) {
  if (is_level_with_short_edge(point.y)) return Reason::quirk;
  if (++points_located_ == kLeastPointsForGrid + shape().vertex_count() / kVerticesPerPoint &&
      indexed_.is_clearly_sound(work)) {
    indexed_.locator.expect(points_located_);
  }
  if (indexed_.known_sound().value_or(false)) {
    const Box around = box_of(point).grown(winding_margin(shape()));
    if (const std::optional<Location> clear = indexed_.locator.locate(around)) return *clear;
  }
  bool ambiguous = false;
  const Location location = locate_by_winding(shape(), point, work, ambiguous);
  if (std::exchange(work.rounding_sensitive, false)) return Reason::rounding;
  if (ambiguous && !indexed_.is_clearly_sound(work)) return Reason::invalid;
  return location;
}

bool Geometry::is_level_with_short_edge(double y) {
  if (!short_edge_levels_) short_edge_levels_ = levels_of_short_edges(shape(), kShortEdgeLength);
  const std::vector<double>& levels = *short_edge_levels_;
  const auto next = std::lower_bound(levels.begin(), levels.end(), y - 2 * kShortEdgeLength);
  return next != levels.end() && *next <= y + 2 * kShortEdgeLength;
}

const LineLengths& Geometry::line_lengths() {
  std::vector<double>& to_vertex = line_lengths_.to_vertex;
  if (!to_vertex.empty()) return line_lengths_;
  const std::span<const Point> line = vertices();
  to_vertex.resize(line.size());
  for (std::size_t i = 1; i < line.size(); ++i) {
    line_lengths_.whole += point_distance(line[i - 1], line[i]);
    to_vertex[i] =
        to_vertex[i - 1] + std::hypot(line[i].x - line[i - 1].x, line[i].y - line[i - 1].y);
  }
  return line_lengths_;
}

void Geometry::count_bytes() {
  constexpr std::size_t kBookkeeping = 192;  // the cache's two nodes, and the allocator's headers
  const std::size_t bytes =
      sizeof(Geometry) + kBookkeeping + datum_.size() + detoasted_.size() + indexed_.bytes() -
      sizeof(IndexedShape) + line_lengths_.to_vertex.capacity() * sizeof(double) +
      (short_edge_levels_ ? short_edge_levels_->capacity() * sizeof(double) : 0);
  total_bytes_ += bytes - std::exchange(counted_bytes_, bytes);
}

}  // namespace geos_turbo::postgres
