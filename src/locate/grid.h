// Tier 2: Y-stripes cut into cells, for many points against one area.
//
// A cell that no edge meets holds its answer. Any other lists its edges as runs, and holds the
// parity of the other edges to its right, taken at the bottom of its stripe. Going up the stripe,
// that parity changes only at a vertex to the right where a listed run ends; the run marks it.
#pragma once

#include <memory>
#include <vector>

#include "src/index/shape.h"

namespace geos_turbo {

class Grid {
 public:
  /// Null if no useful grid fits in `max_bytes`. The area must outlive the grid.
  static std::unique_ptr<Grid> build(const Shape& area, std::size_t max_bytes);

  /// The same answer as locate(). The point must be within the area's bounds.
  [[nodiscard]] Location locate(Point point, Work& work) const {
    const std::uint32_t cell = row(point.y) * row_cells_ + column(point.x);
    const Block& block = blocks_[cell / kBlockCells];
    const std::uint32_t bit = cell % kBlockCells;
    if ((block.listed >> bit & 1) != 0) [[unlikely]] {
      return locate_among_edges(point, block, bit, work);
    }
    return static_cast<Location>((~block.odd >> bit & 1) * static_cast<int>(Location::outside));
  }

  [[nodiscard]] Point cells_per_unit() const { return scale_; }
  [[nodiscard]] std::size_t bytes() const;

 private:
  static constexpr std::uint32_t kBlockCells = 32;
  struct Block {
    std::uint32_t listed;      // a bit for each cell that edges meet
    std::uint32_t odd;         // a bit for each cell's parity
    std::uint32_t first_list;  // the number of listed cells in earlier blocks
  };
  struct Run {
    std::uint32_t first_vertex : 26;
    std::uint32_t more_segments : 4;
    std::uint32_t flips_at_start : 1;
    std::uint32_t flips_at_end : 1;
  };
  class Builder;

  // Both are monotonic, which is all that the parity argument needs of their rounding.
  [[nodiscard]] Point scaled(Point p) const {
    return {(p.x - origin_.x) * scale_.x, (p.y - origin_.y) * scale_.y};
  }
  [[nodiscard]] std::uint32_t column(double x) const {
    return static_cast<std::int32_t>(scaled({x, origin_.y}).x);
  }
  [[nodiscard]] std::uint32_t row(double y) const {
    return static_cast<std::int32_t>(scaled({origin_.x, y}).y);
  }
  Location locate_among_edges(Point point, const Block& block, std::uint32_t bit, Work& work) const;

  Point origin_{};
  Point scale_{};
  std::uint32_t row_cells_ = 0;  // a multiple of kBlockCells
  std::vector<Block> blocks_;
  std::vector<std::uint32_t> list_starts_;
  std::vector<Run> runs_;
  const Point* vertices_ = nullptr;
};

}  // namespace geos_turbo
