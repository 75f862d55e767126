#include "src/shape/shape.h"

#include <cstring>
#include <limits>

#include "src/base/memory.h"
#include "src/boxes/packing.h"
#include "src/exact/orientation.h"
#include "src/shape/search.h"

namespace geos_turbo {

void Shape::start(Dimension dimension, const ShapePlan& plan, std::span<std::byte> room) {
  const auto paths = static_cast<std::uint32_t>(plan.paths);
  const std::size_t point_bytes = (plan.vertices + kLeafReach) * sizeof(Point);
  const std::size_t record_bytes = (plan.paths + 1) * sizeof(Record);
  const std::size_t order_bytes = plan.paths * sizeof(std::uint32_t);
  const std::size_t floats = plan.floats + tree_floats(paths) + BoxGroup::kPadding;
  bytes_ = point_bytes + record_bytes + order_bytes + floats * sizeof(float);
  std::byte* memory = room.data();
  if (bytes_ > room.size()) {
    memory_ = allocate_block(bytes_);
    bytes_ = memory_.get_deleter().bytes;
    memory = memory_.get();
  }
  points_ = reinterpret_cast<Point*>(memory);
  records_ = reinterpret_cast<Record*>(memory + point_bytes);
  path_order_ = reinterpret_cast<std::uint32_t*>(memory + point_bytes + record_bytes);
  floats_ = reinterpret_cast<float*>(memory + point_bytes + record_bytes + order_bytes);
  records_[0].first = records_[0].tree = 0;
  vertex_count_ = path_count_ = 0;
  dimension_ = dimension;
  had_repeats_ = misshapen_ = false;
  line_ends_ = {};
}

Defect Shape::end_path(std::uint32_t count, bool hole) {
  Point* points = next_path();
  Record& record = records_[path_count_];
  float* tree = floats_ + record.tree;
  std::uint32_t leaves = 0;
  const auto survey_path = [&] {
    leaves = (count + kFanout - 2) / kFanout;
    return kernels().survey(points, count, leaves > 1 ? leaf_level(tree, leaves) : nullptr);
  };
  const PathSurvey survey = survey_path();
  if (!survey.in_range) return Defect::out_of_range;
  if (survey.repeats) {
    had_repeats_ = true;
    count = static_cast<std::uint32_t>(std::unique(points, points + count) - points);
    survey_path();
  }
  if (dimension_ == Dimension::line && count < 2) return Defect::collapsed;
  if (dimension_ == Dimension::area) {
    if (count < 4 || points[0] != points[count - 1]) return Defect::collapsed;
    Work work;
    misshapen_ |= folds_back(points[count - 2], points[0], points[1], work) ||
                  work.rounding_sensitive || (count == 5 && points[0] == points[2]);
    if (!hole) shell_bounds_ = survey.bounds;
    if (!shell_bounds_.covers(survey.bounds)) misshapen_ = true;
  }
  if (leaves > kFanout) build_upper_levels(tree, leaves);

  bounds_ = path_count_ == 0 ? survey.bounds : bounds_.joined(survey.bounds);
  record.box = rounded(survey.bounds);
  record.shell = hole ? records_[path_count_ - 1].shell : path_count_;
  vertex_count_ += count;
  Record& next = records_[++path_count_];
  next.first = vertex_count_;
  next.tree = record.tree + static_cast<std::uint32_t>(tree_floats(leaves));
  return Defect::none;
}

void Shape::finish(Work& work) {
  std::fill_n(next_path(), kLeafReach, Point(points_[0]));
  path_tree_ = records_[path_count_].tree;
  std::memset(floats_ + path_tree_ + tree_floats(path_count_), 0,
              BoxGroup::kPadding * sizeof(float));
  if (path_count_ > 1) index_paths(work);
}

void Shape::index_paths(Work& work) {
  for (std::uint32_t i = 0; i < path_count_; ++i) path_order_[i] = i;
  // Up to four groups are searched about as fast in any order, which sorting would not repay.
  if (path_count_ > 4 * kFanout) {
    std::vector<BoxCentre> centres(path_count_);
    for (std::uint32_t i = 0; i < path_count_; ++i) centres[i] = {records_[i].box, i};
    pack_boxes(centres, work);
    for (std::uint32_t i = 0; i < path_count_; ++i) path_order_[i] = centres[i].item;
  }
  float* leaves = leaf_level(floats_ + path_tree_, path_count_);
  for (std::uint32_t i = 0; i < path_count_; ++i) {
    store_box(leaves, path_count_, i, records_[path_order_[i]].box);
  }
  build_upper_levels(floats_ + path_tree_, path_count_);
}

const Shape::LineEnds& Shape::count_line_ends() const {
  auto ends = std::make_unique<LineEnds>();
  ends->points.reserve(2 * std::size_t{path_count_});
  ends->counts.resize(2 * std::size_t{path_count_});
  for (std::uint32_t i = 0; i < path_count_; ++i) {
    ++ends->counts[ends->points.number(points_[records_[i].first])];
    ++ends->counts[ends->points.number(points_[records_[i + 1].first - 1])];
  }
  return line_ends_.offer(std::move(ends));
}

std::uint32_t Shape::line_ends_at(Point point) const {
  // Up to this many lines, looking at each is about as quick as a table, and allocates nothing.
  constexpr std::uint32_t kFewLines = 8;
  if (path_count_ <= kFewLines) {
    std::uint32_t count = 0;
    for (std::uint32_t i = 0; i < path_count_; ++i) {
      count += points_[records_[i].first] == point ? 1 : 0;
      count += points_[records_[i + 1].first - 1] == point ? 1 : 0;
    }
    return count;
  }
  const LineEnds* known = line_ends_.get();
  const LineEnds& ends = known != nullptr ? *known : count_line_ends();
  const std::uint32_t number = ends.points.look_up(point);
  return number != NodeTable::kAbsent ? ends.counts[number] : 0;
}

std::size_t Shape::bytes() const {
  const LineEnds* ends = line_ends_.get();
  return bytes_ + (ends != nullptr ? sizeof(LineEnds) + ends->points.heap_bytes() +
                                         ends->counts.capacity() * sizeof(std::uint32_t)
                                   : 0);
}

std::uint32_t extreme_vertex(const PathView& path, int axis, int sign, Work& work) {
  FloatBox side = path.box;
  float& low = axis == 0 ? side.min_x : side.min_y;
  float& high = axis == 0 ? side.max_x : side.max_y;
  low = high = sign > 0 ? high : low;
  std::uint32_t best = 0;
  double reach = -std::numeric_limits<double>::infinity();
  each_leaf(path, side, [&](std::uint32_t leaf, const FloatBox& /*box*/) {
    work.spend(4);
    for (std::uint32_t i = path.leaf_start(leaf); i <= path.leaf_start(leaf + 1); ++i) {
      const double value = sign * (axis == 0 ? path.points[i].x : path.points[i].y);
      best = value > reach ? i : best;
      reach = std::max(reach, value);
    }
    return true;
  });
  return best;
}

bool is_anticlockwise_at(const PathView& ring, std::uint32_t top, Work& work) {
  const Point before = ring.points[(top == 0 ? ring.segments : top) - 1];
  const Point after = ring.points[top + 1];
  const int turn = orientation(before, ring.points[top], after, work);
  return turn != 0 ? turn > 0 : after.x < before.x;
}

}  // namespace geos_turbo
