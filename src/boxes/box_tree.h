// A packed tree of boxes in TG's "Natural" layout: no pointers, and ranges implied by position.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include "src/simd/kernels.h"
#include "src/simd/simd.h"

namespace geos_turbo {

/// Calls `visit(i)` for each set bit, lowest first, until it returns false. Every search in the
/// engine follows this convention, and returns false if it was stopped.
template <class Visit>
GEOS_TURBO_INLINE bool each_bit(std::uint32_t set, Visit&& visit) {
  for (; set != 0; set &= set - 1) {
    if (!visit(static_cast<std::uint32_t>(std::countr_zero(set)))) return false;
  }
  return true;
}

/// Up to 16 sibling boxes. In memory: all their min_x, then min_y, max_x and max_y. Levels follow
/// one another from the root down.
class BoxGroup {
 public:
  /// A group is read 16 floats at a time, so this many finite floats must follow the last tree.
  static constexpr std::uint32_t kPadding = kFanout;

  static constexpr int top_level(std::uint32_t leaves) {
    return (static_cast<int>(std::bit_width((leaves - 1) | 1U)) - 1) / kFanoutBits;
  }
  static constexpr std::uint32_t level_size(std::uint32_t leaves, int level) {
    return ((leaves - 1) >> (kFanoutBits * level)) + 1;
  }

  BoxGroup() = default;
  /// The root of a tree.
  BoxGroup(const float* tree, std::uint32_t leaves)
      : BoxGroup(tree, leaves, top_level(leaves), 0) {}

  [[nodiscard]] int level() const { return level_; }
  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] const float* planes() const { return planes_; }
  [[nodiscard]] std::uint32_t all() const { return (1U << size_) - 1; }

  /// The first leaf under box i. For i = size() it may lie past the last leaf.
  [[nodiscard]] std::uint32_t first_leaf(std::uint32_t i) const {
    return (first_ + i) << (kFanoutBits * level_);
  }
  [[nodiscard]] FloatBox box(std::uint32_t i) const {
    return {planes_[i], planes_[size_ + i], planes_[2 * size_ + i], planes_[3 * size_ + i]};
  }
  [[nodiscard]] BoxGroup children(std::uint32_t i) const {
    const float* next_level = planes_ + 4 * std::size_t{level_size(leaves_, level_) - first_};
    return {next_level, leaves_, level_ - 1, (first_ + i) * kFanout};
  }

  // These two are too short to repay a call through Kernels, so they use baseline vectors.
  [[nodiscard]] std::uint32_t meeting(const FloatBox& box) const {
    return select([&](std::uint32_t i) {
      return (side(0, i) <= box.max_x) & (side(1, i) <= box.max_y) & (side(2, i) >= box.min_x) &
             (side(3, i) >= box.min_y);
    });
  }
  [[nodiscard]] std::uint32_t right_of(float x) const {
    return select([&](std::uint32_t i) { return side(0, i) > x; });
  }

 private:
  using Quad = simd::Vector<float, 16>;

  BoxGroup(const float* level_start, std::uint32_t leaves, int level, std::uint32_t first)
      : planes_(level_start + 4 * std::size_t{first}),
        leaves_(leaves),
        first_(first),
        size_(std::min(kFanout, level_size(leaves, level) - first)),
        level_(level) {}

  [[nodiscard]] Quad side(std::uint32_t plane, std::uint32_t i) const {
    return simd::load<Quad>(planes_ + plane * size_ + i);
  }
  template <class Test>
  GEOS_TURBO_INLINE std::uint32_t select(Test test) const {
    return all() & (simd::bits(test(0)) | simd::bits(test(4)) << 4 | simd::bits(test(8)) << 8 |
                    simd::bits(test(12)) << 12);
  }

  const float* planes_;
  std::uint32_t leaves_;
  std::uint32_t first_;
  std::uint32_t size_;
  int level_;
};

/// The floats that a tree takes. A lone leaf needs none: its owner knows its box.
constexpr std::size_t tree_floats(std::uint32_t leaves) {
  if (leaves <= 1) return 0;
  std::size_t boxes = 0;
  for (int level = BoxGroup::top_level(leaves); level >= 0; --level) {
    boxes += BoxGroup::level_size(leaves, level);
  }
  return 4 * boxes;
}

/// Where a tree's leaf boxes go.
inline float* leaf_level(float* tree, std::uint32_t leaves) {
  return tree + tree_floats(leaves) - 4 * std::size_t{leaves};
}

/// Writes box i of a level of `count` boxes.
void store_box(float* level, std::uint32_t count, std::uint32_t i, const FloatBox& box);

/// Fills in the levels above the leaves.
void build_upper_levels(float* tree, std::uint32_t leaves);

/// Calls `visit(leaf, leaf_box)` for each leaf under `group` that meets `box`, in order.
template <class Visit>
bool search(const BoxGroup& group, const FloatBox& box, Visit&& visit) {
  return each_bit(group.meeting(box), [&](std::uint32_t i) {
    return group.level() == 0 ? visit(group.first_leaf(i), group.box(i))
                              : search(group.children(i), box, visit);
  });
}

/// Calls `visit(leaf_a, box_a, leaf_b, box_b)` for each pair of leaves that meet. The boxes given
/// are those of the whole groups.
template <class Visit>
bool join(const BoxGroup& a, const FloatBox& a_box, const BoxGroup& b, const FloatBox& b_box,
          Visit&& visit) {
  if (a.level() < b.level()) {
    return each_bit(b.meeting(a_box), [&](std::uint32_t j) {
      return join(a, a_box, b.children(j), b.box(j), visit);
    });
  }
  return each_bit(a.meeting(b_box), [&](std::uint32_t i) {
    const FloatBox box = a.box(i);
    if (a.level() > b.level()) return join(a.children(i), box, b, b_box, visit);
    return each_bit(b.meeting(box), [&](std::uint32_t j) {
      return a.level() == 0 ? visit(a.first_leaf(i), box, b.first_leaf(j), b.box(j))
                            : join(a.children(i), box, b.children(j), b.box(j), visit);
    });
  });
}

/// The same for each pair of different leaves under one group, the earlier first.
template <class Visit>
bool self_join(const BoxGroup& group, Visit&& visit) {
  for (std::uint32_t i = 0; i < group.size(); ++i) {
    const FloatBox box = group.box(i);
    if (group.level() > 0 && !self_join(group.children(i), visit)) return false;
    const bool finished = each_bit(group.meeting(box) & ~1U << i, [&](std::uint32_t j) {
      return group.level() == 0
                 ? visit(group.first_leaf(i), box, group.first_leaf(j), group.box(j))
                 : join(group.children(i), box, group.children(j), group.box(j), visit);
    });
    if (!finished) return false;
  }
  return true;
}

}  // namespace geos_turbo
