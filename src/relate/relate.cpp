#include "src/relate/evidence.h"

namespace geos_turbo {

Related relate(const Operand& a, const Operand& b, const RelateRequest& request, Work& work) {
  Evidence evidence{a, b, request, work};
  const bool have_segments =
      a.shape.dimension() != Dimension::point && b.shape.dimension() != Dimension::point;
  if (!locate_paths(evidence, false) || (request.vertices_first && !locate_paths(evidence, true)) ||
      (have_segments && !find_contacts(evidence)) ||
      (!request.vertices_first && !locate_paths(evidence, true))) {
    return {evidence.proven, !request.question.settled(evidence.proven)};
  }
  if (!evidence.nodes.empty()) read_nodes(evidence);
  work.rounding_sensitive |= evidence.crowded;
  return evidence.result;
}

bool has_far_line_and_inner_end(const Shape& shape, const Box& box, BoundaryRule rule) {
  if (shape.dimension() != Dimension::line || shape.path_count() == 1) return false;
  bool far = false;
  bool inner_end = false;
  for (std::uint32_t i = 0; i < shape.path_count() && !(far && inner_end); ++i) {
    const PathView line = shape.path(i);
    far = far || line.box.overlap(rounded(box)) <= 0;
    for (const Point end : {line.points[0], line.points[line.segments]}) {
      inner_end = inner_end || locate_own_point(shape, end, rule) == Location::inside;
    }
  }
  return far && inner_end;
}

}  // namespace geos_turbo
