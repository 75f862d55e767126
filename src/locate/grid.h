// Tier 2: Y-stripes cut into cells, for many points against one area.
//
// A cell that no edge meets holds its answer. Any other lists its edges as runs, and holds the
// parity of the other edges to its right, taken at the bottom of its stripe. Going up the stripe,
// that parity changes only at a vertex to the right where a listed run ends; the run marks it.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "src/shape/shape.h"

namespace geos_turbo {

class Grid {
  struct Block;

 public:
  /// Null if no useful grid fits in `max_bytes`. The area must outlive the grid.
  static std::unique_ptr<Grid> build(const Shape& area, std::size_t max_bytes);

  /// A look at one cell.
  class Look {
   public:
    [[nodiscard]] bool among_edges() const { return (block_->listed >> bit_ & 1) != 0; }
    /// The answer for a cell that is not among edges.
    [[nodiscard]] Location side() const {
      return static_cast<Location>((~block_->odd >> bit_ & 1) *
                                   static_cast<int>(Location::outside));
    }

   private:
    friend Grid;
    const Block* block_;
    std::uint32_t bit_;
  };

  [[nodiscard]] Look look(Point point) const { return look(cell_around(point)); }

  /// The same answer as locate().
  [[nodiscard]] Location locate(Point point, Work& work) const {
    const Look cell = look(point);
    return cell.among_edges() ? locate_among_edges(point, *cell.block_, cell.bit_, work)
                              : cell.side();
  }

  /// Where all of a small box lies, if no edge comes near it.
  [[nodiscard]] std::optional<Location> locate(const Box& box) const;

  /// The corner of cells nearest to a point, for tests to aim at.
  [[nodiscard]] Point corner_near(Point point) const;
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

  using XY = simd::Vector<double, 16>;
  using Cell = simd::Vector<std::int32_t, 8>;  // column, row

  // Monotonic, which is all that the parity argument needs of its rounding. The bounds start in the
  // middle of cell 1, and a border of empty cells takes every point outside them, with no branch.
  [[nodiscard]] XY scaled(Point p) const { return (XY{p.x, p.y} - origin_) * scale_ + 1.5; }
  [[nodiscard]] Cell cell_around(Point p) const {
    return __builtin_convertvector(simd::min(simd::max(scaled(p), XY{}), last_cell_), Cell);
  }
  static std::uint32_t list_number(const Block& block, std::uint32_t bit);
  [[nodiscard]] Look look(Cell at) const {
    const std::uint32_t cell = at[1] * row_cells_ + at[0];
    Look look;
    look.block_ = &blocks_[cell / kBlockCells];
    look.bit_ = cell % kBlockCells;
    return look;
  }
  Location locate_among_edges(Point point, const Block& block, std::uint32_t bit, Work& work) const;

  XY origin_{};
  XY scale_{};
  XY last_cell_{};
  std::uint32_t row_cells_ = 0;  // a multiple of kBlockCells
  std::vector<Block> blocks_;
  std::vector<std::uint32_t> list_starts_;
  std::vector<Run> runs_;
  const Point* vertices_ = nullptr;
};

}  // namespace geos_turbo
