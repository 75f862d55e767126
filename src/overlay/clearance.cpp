#include "src/overlay/clearance.h"

#include "src/exact/orientation.h"

namespace geos_turbo {
namespace {

/// `cuts` are all those of one segment.
bool segment_is_clear(const Noding& noding, const Point* segment, std::span<const Cut> cuts,
                      Work& work) {
  double reach = 0;
  for (const Cut& cut : cuts) reach = std::max(reach, cut.margin);
  if (reach == 0) return true;

  double along = PathPosition::progress(segment, segment[0]);
  double margin = 0;
  for (const Cut& cut : cuts) {
    if (cut.position.at_vertex()) {
      if (cut.margin > 0) return false;
      continue;
    }
    if (cut.position.along - along <= margin + cut.margin) return false;
    along = cut.position.along;
    margin = cut.margin;
  }
  if (PathPosition::progress(segment, segment[1]) - along <= margin) return false;

  // A crossing stays in the box of its segment, and so cannot bend one that runs along an axis.
  if (is_axis_parallel(segment)) return true;
  // Away from the crossings a vertex need only be clear of the bend. One that is exactly on the
  // segment is a node of it, and stays so.
  const auto is_clear = [&](Point vertex) {
    const double place = PathPosition::progress(segment, vertex);
    const Cut* next =
        std::partition_point(cuts.data(), cuts.data() + cuts.size(),
                             [&](const Cut& cut) { return place - reach > cut.position.along; });
    for (; next != cuts.data() + cuts.size() && next->position.along <= place + reach; ++next) {
      if (next->margin > 0) return false;
    }
    return !near_line(segment, vertex, noding.clearance) ||
           (box_of(segment[0], segment[1]).covers(box_of(vertex)) &&
            orientation(segment[0], segment[1], vertex, work) == 0);
  };
  const auto sides = noding.present();
  return std::all_of(sides.begin(), sides.end(), [&](const OverlaySide& side) {
    return each_vertex_near(side.shape(), segment, reach, work, is_clear);
  });
}

}  // namespace

bool crossings_are_clear(const Noding& noding, Work& work) {
  for (const OverlaySide& side : noding.present()) {
    for (const Cut *first = side.cuts.begin(), *last = first; first != side.cuts.end();
         first = last) {
      const std::uint32_t vertex = first->position.vertex;
      while (last != side.cuts.end() && last->position.vertex == vertex) ++last;
      if (!segment_is_clear(noding, side.shape().vertices() + vertex, {first, last}, work)) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace geos_turbo
