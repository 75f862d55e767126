#include <queue>

#include "src/distance/branch.h"
#include "src/distance/distance.h"
#include "src/distance/formulas.h"

namespace geos_turbo {

std::vector<NearSegment> nearest_segments(const Shape& shape, Point point, std::size_t count) {
  struct Candidate {
    double distance;  // of a branch that divides, a lower bound
    Branch branch;
    bool operator<(const Candidate& other) const { return distance > other.distance; }
  };
  const Box both = shape.bounds().joined(box_of(point));
  const double margin = kRelativeMargin * (both.width() + both.height());
  std::priority_queue<Candidate> queue;
  const auto enqueue = [&](const Branch& branch, double gap) {
    queue.push({branch.is_segment() ? Ruler(branch.points()).distance(point)
                : branch.is_point() ? point_distance(*branch.points(), point)
                                    : std::sqrt(gap) - margin,
                branch});
  };

  std::vector<NearSegment> found;
  enqueue(Branch(shape), 0);
  while (!queue.empty() && found.size() < count) {
    const auto [distance, branch] = queue.top();
    queue.pop();
    if (branch.divides()) {
      double gaps[kFanout];
      const std::uint32_t children = branch.child_gaps(box_of(point), gaps);
      for (std::uint32_t i = 0; i < children; ++i) enqueue(branch.child(i), gaps[i]);
    } else {
      const Point* ends = branch.points();
      found.push_back({ends[0], ends[branch.is_segment() ? 1 : 0], branch.path(), distance});
    }
  }
  return found;
}

}  // namespace geos_turbo
