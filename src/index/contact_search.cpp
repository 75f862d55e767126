#include "src/index/contact_search.h"

namespace geos_turbo {

SharedRun walk_run(const PathView& a, std::uint32_t i, const PathView& b, std::uint32_t j) {
  const bool same_way = a.points[i] == b.points[j];
  const auto count = [](const Point* p, int p_step, const Point* q, int q_step,
                        std::uint32_t most) {
    std::uint32_t n = 0;
    while (n < most && *(p += p_step) == *(q += q_step)) ++n;
    return n;
  };
  const std::uint32_t a_after = a.segments - 1 - i;
  const std::uint32_t b_after = b.segments - 1 - j;
  const Point* p = a.points + i;
  const Point* q = b.points + j;
  if (same_way) {
    const std::uint32_t back = count(p, -1, q, -1, std::min(i, j));
    const std::uint32_t on = count(p + 1, 1, q + 1, 1, std::min(a_after, b_after));
    return {i - back, i + on, j - back, j + on};
  }
  const std::uint32_t back = count(p, -1, q + 1, 1, std::min(i, b_after));
  const std::uint32_t on = count(p + 1, 1, q, -1, std::min(a_after, j));
  return {i - back, i + on, j - on, j + back};
}

bool is_inside_run(const SliceScan::Event& event, const Shape& a, const Shape& b) {
  if (event.below.size() + event.above.size() != 4) return false;
  for (const auto& edges : {event.below, event.above}) {
    if (edges.size() % 2 != 0) return false;
    for (std::size_t i = 0; i < edges.size(); ++i) {
      const SliceScan::Edge& edge = edges[i];
      const SliceScan::Edge& twin = edges[i ^ 1];
      const PathView path = (edge.operand == 0 ? a : b).path(edge.path);
      if (edge.operand == twin.operand || edge.low != twin.low || edge.high != twin.high ||
          path.points[0] == event.point || path.points[path.segments] == event.point) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace geos_turbo
