#include "src/locate/grid.h"

#include <numeric>
#include <utility>

#include "src/locate/locate.h"
#include "src/shape/search.h"

namespace geos_turbo {
namespace {

// More cells leave fewer points among edges, but take longer to build, and miss the cache more once
// the host's own data competes for it. The cap keeps the cells' bits within the L2 cache.
constexpr double kCellsPerVertex = 4;
constexpr double kLeastCells = 32768;
constexpr double kMostCells = 1 << 20;
constexpr double kLongestSide = 1 << 14;
constexpr std::uint32_t kBorderCells = 3;

// Listing a leaf by its box is far quicker than by its edges, but lists some cells needlessly.
constexpr std::int32_t kMostCellsOfALeaf = 6;

// A taller box is quicker to look for in the tree.
constexpr std::int32_t kMostRowsOfABox = 48;

/// Without the instruction, std::popcount is a call.
std::uint32_t count_bits(std::uint32_t bits) {
  bits -= bits >> 1 & 0x55555555;
  bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
  return ((bits + (bits >> 4)) & 0x0f0f0f0f) * 0x01010101 >> 24;
}

// Scaled coordinates are under 2^15, so their rounding errors are under 2^-35 of a cell.
constexpr double kCellMargin = 0x1p-20;

/// The distance that the edges travel along each axis, in widths and heights of the bounds, going
/// by one edge in every `step`.
Point travel(const Shape& area, std::uint32_t step) {
  Point sum{area.bounds().width(), area.bounds().height()};
  for (std::uint32_t i = 0, at = 0; i < area.path_count(); ++i) {
    const PathView ring = area.path(i);
    for (; at < ring.segments; at += step) {
      sum.x += step * std::abs(ring.points[at + 1].x - ring.points[at].x);
      sum.y += step * std::abs(ring.points[at + 1].y - ring.points[at].y);
    }
    at -= ring.segments;
  }
  return {sum.x / area.bounds().width(), sum.y / area.bounds().height()};
}

}  // namespace

std::uint32_t Grid::list_number(const Block& block, std::uint32_t bit) {
  return block.first_list + count_bits(block.listed & ~(~0U << bit));
}

class Grid::Builder {
 public:
  Builder(Grid& grid, const Shape& area, std::uint32_t columns, std::uint32_t rows,
          std::size_t expected_pieces)
      : grid_(grid), slack_(0x1p-23 * area.bounds().magnitude()) {
    const Box& bounds = area.bounds();
    grid.vertices_ = area.vertices();
    grid.origin_ = XY{bounds.min_x, bounds.min_y};
    grid.scale_ = XY{columns / bounds.width(), rows / bounds.height()};
    columns += kBorderCells;
    rows += kBorderCells;
    grid.last_cell_ = XY{columns - 1.0, rows - 1.0};
    grid.row_cells_ = (columns + kBlockCells - 1) / kBlockCells * kBlockCells;
    grid.blocks_.resize(std::size_t{rows} * grid.row_cells_ / kBlockCells);
    pieces_.reserve(expected_pieces);
  }

  /// Gives up, with false, past `most_pieces`.
  bool add_ring(const PathView& ring, std::size_t most_pieces) {
    const auto first = static_cast<std::uint32_t>(ring.points - grid_.vertices_);
    return each_leaf(ring, ring.box, [&](std::uint32_t leaf, const FloatBox& box) {
      const std::uint32_t from = first + ring.leaf_start(leaf);
      const std::uint32_t to = first + ring.leaf_start(leaf + 1);
      if (!add_whole_leaf(from, to, box)) {
        for (std::uint32_t vertex = from; vertex < to; ++vertex) add_edge(vertex);
      }
      return pieces_.size() <= most_pieces;
    });
  }

  void finish() {
    settle_parities();
    std::uint32_t lists = 0;
    for (Block& block : grid_.blocks_) {
      block.first_list = lists;
      lists += count_bits(block.listed);
    }
    std::vector<std::uint32_t>& starts = grid_.list_starts_;
    starts.assign(lists + 1, 0);
    std::vector<Run> runs = sort_by_list(starts);

    // Long edges come back to a cell after visiting others, so their runs join up only now.
    std::uint32_t kept = 0;
    for (std::uint32_t list = 0, i = 0; list < lists; ++list) {
      const std::uint32_t end = std::exchange(starts[list], kept);
      for (runs[kept++] = runs[i++]; i < end; ++i) {
        if (!extend(runs[kept - 1], runs[i])) runs[kept++] = runs[i];
      }
    }
    starts[lists] = kept;
    grid_.runs_.assign(runs.begin(), runs.begin() + kept);
  }

 private:
  struct Piece {
    std::uint32_t cell;
    Run run;
  };
  /// Some segments, and the cells of their two ends.
  struct Stretch {
    std::uint32_t first, last;
    Cell start, end;
  };

  static Cell truncated(XY scaled) { return __builtin_convertvector(scaled, Cell); }

  static bool extend(Run& run, Run next) {
    const std::uint32_t segments = run.more_segments + 1U;
    if (next.first_vertex != run.first_vertex + segments ||
        segments + next.more_segments >= kFanout) {
      return false;
    }
    run.more_segments = segments + next.more_segments;
    run.flips_at_end = next.flips_at_end;
    return true;
  }

  /// Lists a stretch in some cells of a stripe. If it comes up into the stripe, marks the cell to
  /// their left: that cell and all further left have one more crossing to their right.
  void list(const Stretch& stretch, std::int32_t row, std::int32_t from, std::int32_t to) {
    const std::uint32_t row_start = row * grid_.row_cells_;
    for (std::int32_t column = from; column <= to; ++column) {
      const auto flips = [&](Cell at) { return at[1] == row && at[0] > column; };
      const Run run{stretch.first, stretch.last - stretch.first - 1, flips(stretch.start),
                    flips(stretch.end)};
      const std::uint32_t cell = row_start + column;
      if (!pieces_.empty() && pieces_.back().cell == cell && extend(pieces_.back().run, run))
        continue;
      grid_.blocks_[cell / kBlockCells].listed |= 1U << cell % kBlockCells;
      pieces_.push_back({cell, run});
    }
    const std::uint32_t left = row_start + from - 1;
    const bool enters = (stretch.start[1] >= row) != (stretch.end[1] >= row);
    grid_.blocks_[left / kBlockCells].odd ^= (enters ? 1U : 0U) << left % kBlockCells;
  }

  /// Lists a leaf in all the cells of its box, without looking at its edges, if they are few.
  bool add_whole_leaf(std::uint32_t first, std::uint32_t last, const FloatBox& box) {
    const Cell low = grid_.cell_around({box.min_x - slack_, box.min_y - slack_});
    const Cell high = grid_.cell_around({box.max_x + slack_, box.max_y + slack_});
    if (low[0] == 0 || (high[0] - low[0] + 1) * (high[1] - low[1] + 1) > kMostCellsOfALeaf)
      return false;
    const Stretch leaf{first, last, truncated(grid_.scaled(grid_.vertices_[first])),
                       truncated(grid_.scaled(grid_.vertices_[last]))};
    for (std::int32_t row = low[1]; row <= high[1]; ++row) list(leaf, row, low[0], high[0]);
    return true;
  }

  /// Lists an edge in every cell that it may meet.
  void add_edge(std::uint32_t vertex) {
    XY low = grid_.scaled(grid_.vertices_[vertex]);
    XY high = grid_.scaled(grid_.vertices_[vertex + 1]);
    const Stretch edge{vertex, vertex + 1, truncated(low), truncated(high)};
    if (edge.start[1] == edge.end[1]) {
      return list(edge, edge.start[1], std::min(edge.start[0], edge.end[0]),
                  std::max(edge.start[0], edge.end[0]));
    }
    if (low[1] > high[1]) std::swap(low, high);
    const double slope = (high[0] - low[0]) / (high[1] - low[1]);
    const auto x_at = [&](double y) {
      return low[0] + slope * (std::clamp(y, +low[1], +high[1]) - low[1]);
    };
    for (auto row = static_cast<std::int32_t>(low[1]); row <= high[1]; ++row) {
      const double bottom = x_at(row - kCellMargin);
      const double top = x_at(row + 1 + kCellMargin);
      list(edge, row, static_cast<std::int32_t>(std::min(bottom, top) - kCellMargin),
           static_cast<std::int32_t>(std::max(bottom, top) + kCellMargin));
    }
  }

  /// Turns each cell's mark into the parity of the marks from there to the end of its stripe.
  void settle_parities() {
    const std::size_t row_blocks = grid_.row_cells_ / kBlockCells;
    for (std::size_t start = 0; start < grid_.blocks_.size(); start += row_blocks) {
      std::uint32_t carry = 0;
      for (std::size_t i = start + row_blocks; i-- > start;) {
        std::uint32_t& odd = grid_.blocks_[i].odd;
        for (std::uint32_t shift = 1; shift < kBlockCells; shift *= 2) odd ^= odd >> shift;
        odd ^= carry;
        carry = -(odd & 1);
      }
    }
  }

  /// A stable counting sort. Leaves the end of each list in `counts`.
  std::vector<Run> sort_by_list(std::vector<std::uint32_t>& counts) {
    for (Piece& piece : pieces_) {
      piece.cell = list_number(grid_.blocks_[piece.cell / kBlockCells], piece.cell % kBlockCells);
      ++counts[piece.cell + 1];
    }
    std::partial_sum(counts.begin(), counts.end(), counts.begin());
    std::vector<Run> sorted(pieces_.size());
    for (const Piece& piece : pieces_) sorted[counts[piece.cell]++] = piece.run;
    return sorted;
  }

  Grid& grid_;
  double slack_;  // more than a float box's rounding
  std::vector<Piece> pieces_;
};

std::unique_ptr<Grid> Grid::build(const Shape& area, std::size_t max_bytes) {
  if (area.bounds().width() == 0 || area.bounds().height() == 0) return nullptr;
  // A large area is sampled, since a grid that turns out too big is only started again.
  Point distance = travel(area, area.vertex_count() >> 13 | 1);
  const double vertices = area.vertex_count();

  // The edges cross columns * distance.x + rows * distance.y cell borders. For a given number of
  // cells that is least when the two terms are equal. Each crossing costs a run, and a list too if
  // it reaches a new cell.
  for (double cells = std::clamp(kCellsPerVertex * vertices, kLeastCells, kMostCells); cells >= 64;
       cells /= 1.5) {
    const double columns =
        std::clamp(std::sqrt(cells * distance.y / distance.x), 1.0, kLongestSide);
    const double rows = std::clamp(cells / columns, 1.0, kLongestSide);
    const double crossings = columns * distance.x + rows * distance.y + area.path_count();
    const double expected =
        (rows + kBorderCells) * std::ceil((columns + kBorderCells) / kBlockCells) * sizeof(Block) +
        (crossings + vertices / kFanout) * sizeof(Run) +
        std::min(crossings, cells) * sizeof(std::uint32_t);
    if (expected > static_cast<double>(max_bytes)) continue;

    auto grid = std::make_unique<Grid>();
    Builder builder(*grid, area, static_cast<std::uint32_t>(columns),
                    static_cast<std::uint32_t>(rows),
                    static_cast<std::size_t>(1.1 * crossings + vertices / 8));
    bool fits = true;
    for (std::uint32_t i = 0; i < area.path_count() && fits; ++i) {
      fits = builder.add_ring(area.path(i), 2 * max_bytes / sizeof(Run));
    }
    if (!fits) {  // the sample missed the long edges
      distance = travel(area, 1);
      continue;
    }
    builder.finish();
    if (grid->bytes() <= max_bytes) return grid;
  }
  return nullptr;
}

Location Grid::locate_among_edges(Point point, const Block& block, std::uint32_t bit,
                                  Work& work) const {
  const std::uint32_t list = list_number(block, bit);
  Crossings crossings{(block.odd >> bit & 1) != 0};
  for (std::uint32_t i = list_starts_[list]; i < list_starts_[list + 1]; ++i) {
    const Run run = runs_[i];
    const Point* points = vertices_ + run.first_vertex;
    const std::uint32_t segments = run.more_segments + 1;
    crossings.odd ^= ((run.flips_at_start & (points[0].y <= point.y ? 1 : 0)) ^
                      (run.flips_at_end & (points[segments].y <= point.y ? 1 : 0))) != 0;
    crossings.add_run(points, segments, point, work);
  }
  return crossings.location();
}

std::optional<Location> Grid::locate(const Box& box) const {
  const Cell low = cell_around({box.min_x, box.min_y});
  const Cell high = cell_around({box.max_x, box.max_y});
  const std::uint32_t first_bit = low[0] % kBlockCells;
  const std::uint32_t width = high[0] - low[0] + 1;
  if (high[1] - low[1] >= kMostRowsOfABox || first_bit + width > 2 * kBlockCells) return {};
  const std::uint64_t columns = ~std::uint64_t{0} >> (64 - width) << first_bit;
  const std::size_t row_blocks = row_cells_ / kBlockCells;
  const std::size_t second = first_bit + width > kBlockCells ? 1 : 0;
  const Block* first = &blocks_[low[1] * row_blocks + low[0] / kBlockCells];
  std::uint64_t listed = 0;
  for (std::int32_t row = 0; row <= high[1] - low[1]; ++row) {
    const Block* block = first + row * row_blocks;
    listed |= block->listed | std::uint64_t{block[second].listed} << kBlockCells;
  }
  return (listed & columns) == 0 ? std::optional(look(low).side()) : std::nullopt;
}

Point Grid::corner_near(Point point) const {
  const XY cell = __builtin_convertvector(__builtin_convertvector(scaled(point) + 0.5, Cell), XY);
  return std::bit_cast<Point>((cell - 1.5) / scale_ + origin_);
}

std::size_t Grid::bytes() const {
  return sizeof(Grid) + blocks_.capacity() * sizeof(Block) +
         list_starts_.capacity() * sizeof(std::uint32_t) + runs_.capacity() * sizeof(Run);
}

}  // namespace geos_turbo
