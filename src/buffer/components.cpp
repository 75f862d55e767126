#include "src/buffer/components.h"

#include "src/buffer/vectors.h"

namespace geos_turbo {

void sort_components(std::span<Component> components, Work& work) {
  work.spend(16 * static_cast<std::int64_t>(components.size()));
  std::sort(components.begin(), components.end(), [](const Component& a, const Component& b) {
    return is_west_of(a.least_node, b.least_node);
  });
  std::sort(components.begin(), components.end(),
            [](const Component& a, const Component& b) { return a.east > b.east; });
}

bool order_is_certain(std::span<const Component> components, const BufferRules& rules) {
  // Up to this many items, the usual sorts are insertion sorts, and so stable.
  constexpr std::size_t kStableSize = 16;
  if (components.size() <= kStableSize || rules.trusts_unstable_sort) return true;
  const Component* latest = nullptr;
  for (const Component& component : components) {
    if (!component.has_outline) continue;
    if (latest != nullptr && latest->east == component.east) return false;
    latest = &component;
  }
  return true;
}

/// Adds the segments of a path that the ray meets in the window. False if it starts on or too near
/// one of them.
bool EastwardRay::gather(std::uint32_t path, const Box& window) {
  using namespace vectors;
  const Point start{window.min_x, window.min_y};
  const PathView view = paths_.path(path);
  return each_segment(view, window, work_, [&](std::uint32_t segment) {
    work_.allow(kStepsPerCandidatePair);
    work_.spend(2);
    const auto [low, high] = std::minmax(view.points[segment], view.points[segment + 1], precedes);
    if (low.y == high.y) return true;
    const int side = orientation(low, high, start, work_);
    if (side > 0) hits_.push_back({low, high, path, segment, 0});
    return side != 0 &&
           std::abs(cross(high - low, start - low)) >= deviation_ * taxicab_length(high - low);
  });
}

/// Keeps the westmost hit, and those that a chain of overlaps in x links to it. Returns how far
/// east they reach.
double EastwardRay::keep_nearest() {
  if (hits_.empty()) return paths_.bounds().min_x;
  std::sort(hits_.begin(), hits_.end(),
            [](const Hit& a, const Hit& b) { return a.west() < b.west(); });
  double east = hits_[0].east();
  const Hit* hit = hits_.begin();
  for (; hit != hits_.end() && hit->west() <= east; ++hit) east = std::max(east, hit->east());
  hits_.truncate(hit);
  return east;
}

std::optional<int> EastwardRay::nearest_depth(double y) const {
  if (hits_.empty()) return 0;
  const auto any = [&](auto test) { return std::any_of(hits_.begin(), hits_.end(), test); };
  if (!any([&](const Hit& hit) { return hit.depth != hits_[0].depth; })) return hits_[0].depth;
  if (any([&](const Hit& hit) { return hit.low.y == y || hit.high.y == y; })) return std::nullopt;

  // The least and greatest x at which an edge may cross the ray.
  const auto crossing = [&](const Hit& hit, double sign) {
    const double slope = (hit.high.x - hit.low.x) / (hit.high.y - hit.low.y);
    const double error =
        0x1p-49 * (std::abs(hit.low.x) + std::abs(hit.high.x)) + deviation_ * (1 + std::abs(slope));
    return hit.low.x + (y - hit.low.y) * slope + sign * error;
  };
  const Hit& nearest = *std::min_element(
      hits_.begin(), hits_.end(),
      [&](const Hit& a, const Hit& b) { return crossing(a, 1) < crossing(b, 1); });
  const bool contested = any([&](const Hit& hit) {
    return hit.depth != nearest.depth && crossing(hit, -1) <= crossing(nearest, 1);
  });
  return contested ? std::nullopt : std::optional(nearest.depth);
}

}  // namespace geos_turbo
