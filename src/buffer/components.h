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

/// A straight piece of an edge that is not level.
struct RisingPiece {
  Point low, high;
  int west_depth;

  [[nodiscard]] double west() const { return std::min(low.x, high.x); }
  [[nodiscard]] double east() const { return std::max(low.x, high.x); }
};

/// Finds the depth at a component's eastmost vertex, from the nearest edge due east of it.
class EastwardRay {
 public:
  /// A segment of `paths` may be up to `deviation` from the pieces that it is cut into.
  EastwardRay(const Shape& paths, double deviation, const BufferRules& rules, Work& work)
      : paths_(paths), deviation_(deviation), rules_(rules), work_(work) {}

  /// `component_of(path)` gives a path's component. `piece_of(path, segment)` gives the piece of a
  /// segment that the ray meets, if it is sure. The result is nothing if pieces that disagree could
  /// each be taken for the nearest.
  template <class ComponentOf, class PieceOf>
  std::optional<int> depth_at(Point start, const Component& own, ComponentOf component_of,
                              PieceOf piece_of) {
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
      const std::optional<RisingPiece> piece = piece_of(hit.path, hit.segment);
      if (!piece) return std::nullopt;
      hit.piece = *piece;
    }
    return nearest_depth();
  }

 private:
  struct Hit {
    RisingPiece piece;  ///< at first the whole segment
    std::uint32_t path, segment;
  };

  bool gather(std::uint32_t path, const Box& window);
  double keep_nearest();
  std::optional<int> nearest_depth();

  const Shape& paths_;
  const double deviation_;
  const BufferRules& rules_;
  Work& work_;
  SmallVector<Hit, 16> hits_;
};

}  // namespace geos_turbo
