// An area is valid if its rings are simple, meet only at points without crossing or cutting a
// polygon's interior apart, and nest as shell, own hole, shell and so on.
#include "src/valid/valid.h"

#include <numeric>

#include "src/locate/locate.h"
#include "src/shape/search.h"
#include "src/valid/self_contact.h"

namespace geos_turbo {
namespace {

class RingTouches final : public TouchRule {
 public:
  RingTouches(const Shape& area, std::vector<Point>* found) : area_(area), found_(found) {
    if (found_ != nullptr) found_->clear();
  }

  bool allowed(const Fan& fan) override {
    if (found_ != nullptr) found_->push_back(fan.centre());
    return none_cross(fan) && interiors_stay_connected();
  }

 private:
  /// Rings that only touch have spokes that pair up like brackets. Lists the rings in `rings_`.
  bool none_cross(const Fan& fan) {
    open_.clear();
    rings_.clear();
    for (const Spoke& spoke : fan.spokes()) {
      if (!open_.empty() && open_.back() == spoke.path) {
        open_.pop_back();
        rings_.push_back(spoke.path);
      } else {
        open_.push_back(spoke.path);
      }
    }
    return open_.empty();
  }

  /// A chain of touches that comes back to a ring cuts off part of the interior. So does a ring
  /// that passes the point twice.
  bool interiors_stay_connected() {
    if (linked_.empty()) {
      linked_.resize(area_.path_count());
      std::iota(linked_.begin(), linked_.end(), 0U);
    }
    std::sort(rings_.begin(), rings_.end());
    for (std::size_t i = 1; i < rings_.size(); ++i) {
      if (area_.shell_of(rings_[i - 1]) != area_.shell_of(rings_[i])) continue;
      const std::uint32_t a = chain_of(rings_[i - 1]);
      const std::uint32_t b = chain_of(rings_[i]);
      if (a == b) return false;
      linked_[b] = a;
    }
    return true;
  }

  std::uint32_t chain_of(std::uint32_t ring) {
    while (linked_[ring] != ring) ring = linked_[ring] = linked_[linked_[ring]];
    return ring;
  }

  const Shape& area_;
  std::vector<Point>* found_;
  std::vector<std::uint32_t> open_;
  std::vector<std::uint32_t> rings_;
  std::vector<std::uint32_t> linked_;  // union-find
};

/// Whether the edge from `from`, a point on a simple ring, to `to` starts off inside the ring.
bool enters(const PathView& ring, Point from, Point to, Work& work) {
  Point before{};
  Point after{};
  each_segment(ring, box_of(from), work, [&](std::uint32_t i) {
    const Point* ends = ring.points + i;
    if (orientation(ends[0], ends[1], from, work) != 0) return true;
    if (ends[0] != from) before = ends[0];
    if (ends[1] != from) after = ends[1];
    return true;
  });
  const bool left_of_arrival = orientation(before, from, to, work) > 0;
  const bool left_of_departure = orientation(from, after, to, work) > 0;
  const bool left = orientation(before, from, after, work) > 0
                        ? left_of_arrival && left_of_departure
                        : left_of_arrival || left_of_departure;
  return left == is_anticlockwise(ring, work);
}

bool encloses(const PathView& outer, const PathView& inner, Work& work) {
  if (!outer.box.covers(inner.box)) return false;
  Crossings crossings;
  crossings.add_path(outer, inner.points[0], work);
  return crossings.touches ? enters(outer, inner.points[0], inner.points[1], work) : crossings.odd;
}

/// For rings that do not cross: each shell must be inside an even number of rings, and each hole
/// inside its shell and one ring more than that.
Finding nests_by_boxes(const Shape& area, Work& work, const Budget& budget) {
  if (area.path_count() == 1) return true;
  std::uint32_t shell_depth = 0;
  for (std::uint32_t i = 0; i < area.path_count(); ++i) {
    const PathView ring = area.path(i);
    std::uint32_t depth = 0;
    bool in_own_shell = false;
    each_path(area, rounded(box_of(ring.points[0])), [&](std::uint32_t other) {
      work.spend(1);
      if (other != i && encloses(area.path(other), ring, work)) {
        ++depth;
        in_own_shell |= other == area.shell_of(i);
      }
      return true;
    });
    if (!area.is_hole(i)) shell_depth = depth;
    if (area.is_hole(i) ? !in_own_shell || depth != shell_depth + 1 : depth % 2 != 0) return false;
    if (budget.exhausted()) return {};
  }
  return true;
}

/// Adds the nesting to the scan: the edge to the left of a ring's lowest vertex belongs to the ring
/// around it, or to a ring beside it.
class NestingScan final : public TouchScan {
 public:
  NestingScan(const Shape& area, TouchRule& rule, Work& work)
      : TouchScan(area, rule, work), area_(area), rings_(area.path_count()) {}

  bool at(const SliceScan::Event& event) override {
    if (!TouchScan::at(event)) return false;
    const SliceScan::Edge* left = event.left;
    for (const SliceScan::Edge& edge : event.above) {
      if (!rings_[edge.path].seen && !place(edge, left)) return false;
      left = &edge;
    }
    return true;
  }

 private:
  static constexpr std::uint32_t kNone = ~0U;
  struct Ring {
    std::uint32_t parent = kNone;
    bool seen = false;
    bool left_side_rises = false;
  };

  bool place(const SliceScan::Edge& first_edge, const SliceScan::Edge* left) {
    std::uint32_t parent = kNone;
    if (left != nullptr) {
      const Ring& neighbour = rings_[left->path];
      parent = left->rising == neighbour.left_side_rises ? left->path : neighbour.parent;
    }
    const std::uint32_t ring = first_edge.path;
    rings_[ring] = {parent, true, first_edge.rising};
    return area_.is_hole(ring) ? parent == area_.shell_of(ring)
                               : parent == kNone || area_.is_hole(parent);
  }

  const Shape& area_;
  std::vector<Ring> rings_;
};

}  // namespace

bool is_valid(const Shape& shape, Work& work, std::vector<Point>* touches) {
  if (shape.dimension() != Dimension::area) return true;
  const Budget budget(work, shape.vertex_count());
  Finding valid = RingTouches(shape, touches).holds_by_boxes(shape, work, budget);
  if (valid == true) valid = nests_by_boxes(shape, work, budget);
  if (valid) return *valid;

  RingTouches rule(shape, touches);
  NestingScan visitor(shape, rule, work);
  SliceScan scan;
  scan.add(shape);
  return scan.run(visitor, work);
}

}  // namespace geos_turbo
