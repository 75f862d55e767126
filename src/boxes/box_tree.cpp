#include "src/boxes/box_tree.h"

namespace geos_turbo {
namespace {

template <class Pick>
float reduce(const float* values, std::uint32_t count, Pick pick) {
  if (count == kFanout) {
    const auto quad = [&](int i) { return simd::load<simd::Vector<float, 16>>(values + i); };
    const auto picked = pick(pick(quad(0), quad(4)), pick(quad(8), quad(12)));
    return pick(pick(picked[0], picked[1]), pick(picked[2], picked[3]));
  }
  float picked = values[0];
  for (std::uint32_t i = 1; i < count; ++i) picked = pick(picked, values[i]);
  return picked;
}

}  // namespace

void store_box(float* level, std::uint32_t count, std::uint32_t i, const FloatBox& box) {
  const std::uint32_t first = i & ~(kFanout - 1);
  const std::uint32_t stride = std::min(kFanout, count - first);
  float* planes = level + 4 * std::size_t{first} + (i - first);
  planes[0] = box.min_x;
  planes[stride] = box.min_y;
  planes[2 * stride] = box.max_x;
  planes[3 * stride] = box.max_y;
}

void build_upper_levels(float* tree, std::uint32_t leaves) {
  const auto least = [](auto a, auto b) { return simd::min(a, b); };
  const auto greatest = [](auto a, auto b) { return simd::max(a, b); };
  float* below = leaf_level(tree, leaves);
  for (std::uint32_t count = leaves; count > kFanout;) {
    const std::uint32_t parents = BoxGroup::level_size(count, 1);
    float* above = below - 4 * std::size_t{parents};
    for (std::uint32_t i = 0; i < parents; ++i) {
      const float* group = below + 4 * std::size_t{i} * kFanout;
      const std::uint32_t n = std::min(kFanout, count - i * kFanout);
      store_box(above, parents, i,
                {reduce(group, n, least), reduce(group + n, n, least),
                 reduce(group + 2 * n, n, greatest), reduce(group + 3 * n, n, greatest)});
    }
    below = above;
    count = parents;
  }
}

}  // namespace geos_turbo
