#include "src/locate/winding.h"

#include <limits>
#include <utility>

#include "src/shape/search.h"

namespace geos_turbo {
namespace {

/// The signed crossings of one ring with a ray towards +x.
class Winding {
 public:
  Winding(const PathView& ring, Point point, double margin, Work& work)
      : ring_(ring), point_(point), margin_(margin), work_(work) {
    if (ring.leaves() == 1) {
      add_leaf(0);
      return;
    }
    ray_ = rounded({point.x - margin, point.y, point.x + margin, point.y});
    clearly_right_ = std::exchange(ray_.max_x, std::numeric_limits<float>::max());
    add_group(ring.root());
  }

  [[nodiscard]] int number() const { return number_; }
  [[nodiscard]] bool touches() const { return touches_; }

 private:
  [[nodiscard]] int above(Point vertex) const { return vertex.y > point_.y ? 1 : 0; }

  /// A run that is wholly to the right winds as the chord between its ends does.
  void add_group(const BoxGroup& group) {
    const std::uint32_t met = group.meeting(ray_);
    const std::uint32_t right = met & group.right_of(clearly_right_);
    each_bit(right ^ right << 1, [&](std::uint32_t i) {
      const int end = above(ring_.points[ring_.leaf_start(group.first_leaf(i))]);
      number_ += (right >> i & 1) != 0 ? -end : end;
      return true;
    });
    each_bit(met & ~right, [&](std::uint32_t i) {
      group.level() > 0 ? add_group(group.children(i)) : add_leaf(group.first_leaf(i));
      return true;
    });
  }

  void add_leaf(std::uint32_t leaf) {
    constexpr double kFar = std::numeric_limits<double>::max();
    const Point* points = ring_.leaf(leaf);
    const Box ray{point_.x - margin_, point_.y, kFar, point_.y};
    work_.spend(4);
    each_bit(kernels().outcodes(points, ray).meeting() & first_segments(ring_.leaf_size(leaf)),
             [&](std::uint32_t bit) {
               add_edge(points[bit / 2], points[bit / 2 + 1]);
               return true;
             });
  }

  /// For an edge whose range of y holds the point's.
  void add_edge(Point a, Point b) {
    const int rise = above(b) - above(a);
    if (std::min(a.x, b.x) > point_.x + margin_) {
      number_ += rise;
      return;
    }
    const Point step{b.x - a.x, b.y - a.y};
    const double left = step.x * (point_.y - a.y);
    const double right = (point_.x - a.x) * step.y;
    if (point_ == b || (left == 0 && right == 0)) {
      touches_ |= box_of(a, b).covers(box_of(point_));
    } else if (std::abs(left - right) <= margin_ * (std::abs(step.x) + std::abs(step.y))) {
      work_.rounding_sensitive = true;
    } else if ((left > right) == (rise > 0)) {
      number_ += rise;
    }
  }

  const PathView& ring_;
  Point point_;
  double margin_;
  Work& work_;
  FloatBox ray_{};
  float clearly_right_ = 0;
  int number_ = 0;
  bool touches_ = false;
};

}  // namespace

Location locate_by_winding(const Shape& area, Point point, Work& work, bool& ambiguous) {
  const double margin = winding_margin(area);
  Location location = Location::outside;
  bool nested = false;
  each_path(area, rounded(box_of(point).grown(margin)), [&](std::uint32_t i) {
    const PathView ring = area.path(i);
    const Winding winding(ring, point, margin, work);
    if (!winding.touches() && winding.number() == 0) return true;
    ambiguous |= !winding.touches() && std::abs(winding.number()) > 1;
    nested |= location != Location::outside || area.is_hole(i);
    location = winding.touches() ? Location::boundary : Location::inside;
    return true;
  });
  return nested ? locate_by_rings(area, point, work, ambiguous) : location;
}

std::vector<double> levels_of_short_edges(const Shape& shape, double length) {
  std::vector<double> levels;
  for (std::uint32_t i = 0; i < shape.path_count(); ++i) {
    const PathView path = shape.path(i);
    for (const Point* p = path.points; p != path.points + path.segments; ++p) {
      if (std::max(std::abs(p[1].x - p[0].x), std::abs(p[1].y - p[0].y)) < length) [[unlikely]] {
        levels.push_back(p[0].y);
      }
    }
  }
  std::sort(levels.begin(), levels.end());
  return levels;
}

}  // namespace geos_turbo
