// The inputs of a row: seeded probes and joins, all made before the clock starts.
#pragma once

#include <algorithm>
#include <cstddef>
#include <random>
#include <vector>

#include "bench/harness/geos.h"
#include "bench/input/shapes.h"

namespace geos_turbo::bench {

inline constexpr unsigned kSeed = 1;

/// One call for each of `others`. A prepared operation prepares and destroys `base` around them.
struct Batch {
  Shape base;
  Shapes others;  ///< null for an operation of one operand
};
using Work = std::vector<Batch>;

enum class Probe {
  point,
  line,    ///< one segment, up to 10% as long as the box is wide
  parcel,  ///< a 16-sided polygon, 1% as wide as the box
};

/// Points uniform in a box that is padded by 10% on every side.
std::vector<Point> scatter(const Box& box, std::size_t count, std::mt19937_64& random);
Shape make_parcel(Geos& geos, const Box& box, Point centre);

/// Each shape with `count` probes scattered over its own box. Shapes with no box are left out.
Work probed(Geos& geos, const Shapes& shapes, Probe probe, std::size_t count);
/// Each shape alone.
Work each(const Shapes& shapes);
/// Every ordered pair of two different valid shapes whose boxes meet. A join of more than a million
/// pairs is cut down to those of a seeded sample of `left`.
Work join(const Geos& geos, const Shapes& left, const Shapes& right);
/// The same calls, each in a batch of its own.
Work single_calls(const Work& work);
/// The same calls with their operands exchanged.
Work swapped(const Work& work);

/// The numbers below `count` in a seeded order.
std::vector<std::size_t> shuffled(std::size_t count);
/// The items with these indexes, in their first order.
template <class Item>
std::vector<Item> pick(const std::vector<Item>& items, std::vector<std::size_t> indexes) {
  std::sort(indexes.begin(), indexes.end());
  std::vector<Item> picked;
  picked.reserve(indexes.size());
  for (const std::size_t index : indexes) picked.push_back(items[index]);
  return picked;
}

}  // namespace geos_turbo::bench
