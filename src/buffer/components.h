// The connected components of the offset curves' graph. They are taken from east to west, so that
// the depth around each can be read from those before it. The result's rings keep that order.
#pragma once

#include <optional>

#include "src/base/small_vector.h"
#include "src/buffer/rules.h"
#include "src/exact/orientation.h"
#include "src/shape/search.h"

namespace geos_turbo {

struct Component {
  Point least_node;  ///< by x, then y
  double west, east;
  /// Its number before sorting.
  std::uint32_t number;
  bool has_outline = false;
};

inline bool is_west_of(Point a, Point b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }

void sort_components(std::span<Component> components, Work& work);

/// For sorted components: false if the order of two that have outlines rests on an unstable sort
/// that the rules do not trust.
bool order_is_certain(std::span<const Component> components, const BufferRules& rules);

/// Finds the depth at a component's eastmost vertex, from the nearest segments due east of it.
class EastwardRay {
 public:
  /// A segment of `paths` may be up to `deviation` from the edges that it stands for.
  EastwardRay(const Shape& paths, double deviation, const BufferRules& rules, Work& work)
      : paths_(paths), deviation_(deviation), rules_(rules), work_(work) {}

  /// `component_of(path)` gives a path's component. `west_depth(path, segment)` gives the depth to
  /// the west of a segment at the ray's height, if it is sure. The result is nothing if the nearest
  /// segments disagree, and either all but tie or have a vertex on the ray.
  template <class ComponentOf, class WestDepth>
  std::optional<int> depth_at(Point start, const Component& own, ComponentOf component_of,
                              WestDepth west_depth) {
    const double end = paths_.bounds().max_x;
    // Without the second term a component of no width would never get further.
    double reach = start.x + std::max(own.east - own.west, 0x1p-20 * (end - start.x));
    for (;;) {
      hits_.clear();
      const Box window{start.x, start.y, reach, start.y};
      const bool clear = each_path(paths_, rounded(window), [&](std::uint32_t path) {
        work_.spend(1);
        const Component& other = component_of(path);
        return &other == &own || (rules_.skips_components_to_the_east && other.west > start.x) ||
               gather(path, window);
      });
      if (!clear) return std::nullopt;
      const double needed = keep_nearest();
      if (reach >= end || (!hits_.empty() && needed <= reach)) break;
      reach = std::max(needed, start.x + (hits_.empty() ? 8 : 2) * (reach - start.x));
      reach = std::max(reach, start.x + 0x1p-50 * std::abs(start.x));
    }
    for (Hit& hit : hits_) {
      const std::optional<int> depth = west_depth(hit.path, hit.segment);
      if (!depth) return std::nullopt;
      hit.depth = *depth;
    }
    return nearest_depth(start.y);
  }

 private:
  struct Hit {
    Point low, high;
    std::uint32_t path, segment;
    int depth;

    [[nodiscard]] double west() const { return std::min(low.x, high.x); }
    [[nodiscard]] double east() const { return std::max(low.x, high.x); }
  };

  bool gather(std::uint32_t path, const Box& window);
  double keep_nearest();
  [[nodiscard]] std::optional<int> nearest_depth(double y) const;

  const Shape& paths_;
  const double deviation_;
  const BufferRules& rules_;
  Work& work_;
  SmallVector<Hit, 16> hits_;
};

}  // namespace geos_turbo
