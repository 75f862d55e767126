#include "src/simplify/constraint_index.h"

#include "src/boxes/packing.h"

namespace geos_turbo {

ConstraintIndex::ConstraintIndex(const PathList& paths, Work& work) : paths_(paths) {
  ends_.extend(paths.vertices.size());
  SmallVector<Run, 16> runs;
  for (const PathList::Path& path : paths.paths) {
    const auto number = static_cast<std::uint32_t>(first_runs_.size());
    first_runs_.push_back(static_cast<std::uint32_t>(runs.size()));
    const std::uint32_t last = path.first + path.count - 1;
    for (std::uint32_t first = path.first; first < last; first += kFanout) {
      runs.push_back({first, number, first_segments(std::min(kFanout, last - first)), 0});
    }
  }
  const auto count = static_cast<std::uint32_t>(runs.size());
  runs_.extend(count);
  leaves_.extend(count);
  if (count == 1) {
    runs_[0] = runs[0];
    leaves_[0] = 0;
    return;
  }

  SmallVector<FloatBox, 16> boxes;
  SmallVector<BoxCentre, 16> order;
  boxes.reserve(count);
  order.reserve(count);
  for (std::uint32_t i = 0; i < count; ++i) {
    const std::uint32_t vertices = (std::bit_width(runs[i].input) + 3) / 2;
    boxes.push_back(
        rounded(kernels().survey(&paths.vertices[runs[i].first], vertices, nullptr).bounds));
    order.push_back({boxes[i], i});
  }
  // The runs of a few paths are compact enough as they come, which sorting would not improve on.
  constexpr std::size_t kFewPaths = 16;
  if (paths.paths.size() > kFewPaths) pack_boxes({order.data(), order.size()}, work);

  const std::size_t floats = tree_floats(count);
  std::fill_n(tree_.extend(floats + BoxGroup::kPadding) + floats, BoxGroup::kPadding, 0.0F);
  float* leaf_boxes = leaf_level(tree_.data(), count);
  for (std::uint32_t leaf = 0; leaf < count; ++leaf) {
    const std::uint32_t run = order[leaf].item;
    runs_[leaf] = runs[run];
    leaves_[run] = leaf;
    store_box(leaf_boxes, count, leaf, boxes[run]);
  }
  build_upper_levels(tree_.data(), count);
}

void ConstraintIndex::add_shortcut(std::uint32_t path, std::uint32_t from, std::uint32_t to) {
  const std::uint32_t first = run_holding(path, from);
  const std::uint32_t last = run_holding(path, to - 1);
  for (std::uint32_t i = first; i <= last; ++i) {
    Run& run = runs_[leaves_[i]];
    run.input &= ~run.places(from, to);
  }
  Run& run = runs_[leaves_[first]];
  run.shortcuts |= run.places(from, from + 1);
  ends_[from] = to;
  if (last > first) widen(leaves_[first], rounded(box_of(paths_.vertices[to])));
}

bool ConstraintIndex::remove_shortcut(std::uint32_t path, std::uint32_t from) {
  Run& run = runs_[leaves_[run_holding(path, from)]];
  const SegmentSet removed = run.shortcuts & run.places(from, from + 1);
  run.shortcuts ^= removed;
  return removed != 0;
}

void ConstraintIndex::widen(std::uint32_t leaf, const FloatBox& box) {
  auto count = static_cast<std::uint32_t>(runs_.size());
  if (count == 1) return;
  float* level = leaf_level(tree_.data(), count);
  for (std::uint32_t i = leaf;; i /= kFanout) {
    const std::uint32_t first = i & ~(kFanout - 1);
    const std::uint32_t stride = std::min(kFanout, count - first);
    const float* planes = level + 4 * std::size_t{first} + (i - first);
    const FloatBox before{planes[0], planes[stride], planes[2 * stride], planes[3 * stride]};
    if (before.covers(box)) return;
    store_box(level, count, i, before.joined(box));
    if (count <= kFanout) return;
    count = BoxGroup::level_size(count, 1);
    level -= 4 * std::size_t{count};
  }
}

}  // namespace geos_turbo
