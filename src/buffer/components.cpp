#include "src/buffer/components.h"

#include "src/buffer/vectors.h"

namespace geos_turbo {
namespace {

/// 1 if all of a piece is left of the line through another, and -1 if right. An end may be on it.
int side_of_piece(const RisingPiece& piece, const RisingPiece& line, Work& work) {
  const int sum = orientation(line.low, line.high, piece.low, work) +
                  orientation(line.low, line.high, piece.high, work);
  return std::clamp(sum, -1, 1);
}

/// Whether each usual way to order two pieces that one ray meets puts `a` first. One way asks on
/// which side of the other each lies, and falls back on the order of their coordinates. Another
/// takes that order at once, unless their boxes overlap. Either can be wrong where the boxes only
/// touch.
bool is_surely_west(const RisingPiece& a, const RisingPiece& b, Work& work) {
  if (a.east() < b.west()) return true;
  const int side = side_of_piece(a, b, work);
  const int other_side = side_of_piece(b, a, work);
  if (side < 0 || other_side > 0) return false;
  if (box_of(a.low, a.high).overlap(box_of(b.low, b.high)) > 0) return side != other_side;
  return a.low != b.low ? is_west_of(a.low, b.low) : is_west_of(a.high, b.high);
}

}  // namespace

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
  const Point start{window.min_x, window.min_y};
  const PathView view = paths_.path(path);
  return each_segment(view, window, work_, [&](std::uint32_t segment) {
    work_.allow(kStepsPerCandidatePair);
    work_.spend(2);
    const auto [low, high] = std::minmax(view.points[segment], view.points[segment + 1], precedes);
    if (low.y == high.y) return true;
    const int side = orientation(low, high, start, work_);
    if (side > 0) hits_.push_back({{low, high, 0}, path, segment});
    return side != 0 &&
           std::abs(cross(high - low, start - low)) >= deviation_ * taxicab_length(high - low);
  });
}

/// Keeps the westmost hit, and those that a chain of overlaps in x links to it. Returns how far
/// east they reach.
double EastwardRay::keep_nearest() {
  if (hits_.empty()) return paths_.bounds().min_x;
  std::sort(hits_.begin(), hits_.end(),
            [](const Hit& a, const Hit& b) { return a.piece.west() < b.piece.west(); });
  double east = hits_[0].piece.east();
  const Hit* hit = hits_.begin();
  for (; hit != hits_.end() && hit->piece.west() <= east; ++hit)
    east = std::max(east, hit->piece.east());
  hits_.truncate(hit);
  return east;
}

std::optional<int> EastwardRay::nearest_depth() {
  if (hits_.empty()) return 0;
  const auto is_before = [&](const Hit& a, const Hit& b) {
    work_.allow(kStepsPerCandidatePair);
    work_.spend(4);
    return is_surely_west(a.piece, b.piece, work_);
  };
  const int first_depth = hits_[0].piece.west_depth;
  if (std::all_of(hits_.begin(), hits_.end(),
                  [&](const Hit& hit) { return hit.piece.west_depth == first_depth; })) {
    return first_depth;
  }
  // Grow a set of candidates at the front, until each of them is surely before all the rest.
  std::swap(hits_[0], *std::min_element(hits_.begin(), hits_.end(), is_before));
  Hit* rest = hits_.begin() + 1;
  for (const Hit* candidate = hits_.begin(); candidate != rest; ++candidate) {
    if (candidate->piece.west_depth != hits_[0].piece.west_depth) return std::nullopt;
    rest = std::partition(rest, hits_.end(),
                          [&](const Hit& hit) { return !is_before(*candidate, hit); });
  }
  return hits_[0].piece.west_depth;
}

}  // namespace geos_turbo
