// A shape with only some of its vertices.
#pragma once

#include <vector>

#include "src/shape/shape.h"

namespace geos_turbo {

enum class Reduction : std::uint8_t {
  done,
  no_gain,  ///< too much of the big operand is near the small one
  unsound,  ///< an operand is invalid where it matters, so the overlay might try to repair it whole
};

/// The vertices of one path that are kept, in rising order, with its first and last.
struct KeptPath {
  std::uint32_t path;
  std::vector<std::uint32_t> vertices;
};

/// The vertices that cut a path into even stretches, and those that carry its extent and, for a
/// ring, its orientation as read at the top. Unsorted. Sets `work.rounding_sensitive` if the ring's
/// highest vertices disagree on it.
std::vector<std::uint32_t> landmarks(const PathView& path, bool ring, std::uint32_t stretches,
                                     Work& work);

/// Sorts, and drops duplicates.
void sort_numbers(std::vector<std::uint32_t>& numbers);

/// Builds `outline` from the kept vertices. A first path counts as a shell. False if a path
/// collapses.
bool build_outline(const Shape& shape, std::span<const KeptPath> kept, Shape& outline, Work& work);

}  // namespace geos_turbo
