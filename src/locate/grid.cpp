#include "src/locate/grid.h"

#include <numeric>

#include "src/locate/locate.h"

namespace geos_turbo {
namespace {

// More cells leave fewer points among edges, but cost cache and time to build. Past 16 a vertex
// coastlines gain nothing. The cap keeps the cells' bits within a few megabytes.
constexpr double kCellsPerVertex = 16;
constexpr double kLeastCells = 16384;
constexpr double kMostCells = 1 << 23;
constexpr double kLongestSide = 1 << 15;

// Scaled coordinates are under 2^15, so their rounding errors are under 2^-35 of a cell.
constexpr double kCellMargin = 0x1p-20;

/// The distance that the edges travel along each axis, in widths and heights of the bounds.
Point travel(const Shape& area) {
  Point sum{};
  for (std::uint32_t i = 0; i < area.path_count(); ++i) {
    const PathView ring = area.path(i);
    for (const Point* p = ring.points; p != ring.points + ring.segments; ++p) {
      sum.x += std::abs(p[1].x - p[0].x);
      sum.y += std::abs(p[1].y - p[0].y);
    }
  }
  return {sum.x / area.bounds().width(), sum.y / area.bounds().height()};
}

}  // namespace

class Grid::Builder {
 public:
  Builder(Grid& grid, const Shape& area, std::uint32_t columns, std::uint32_t rows) : grid_(grid) {
    const Box& bounds = area.bounds();
    grid.vertices_ = area.vertices();
    grid.origin_ = {bounds.min_x, bounds.min_y};
    // The far sides land in the middle of the last cells, so no look-up needs clamping.
    grid.scale_ = {(columns - 0.5) / bounds.width(), (rows - 0.5) / bounds.height()};
    grid.row_cells_ = (columns + kBlockCells - 1) / kBlockCells * kBlockCells;
    grid.blocks_.resize(std::size_t{rows} * grid.row_cells_ / kBlockCells);
  }

  void add_ring(const PathView& ring) {
    auto vertex = static_cast<std::uint32_t>(ring.points - grid_.vertices_);
    const std::uint32_t last = vertex + ring.segments;
    while (vertex < last) {
      const std::uint32_t cell = cell_of(grid_.vertices_[vertex]);
      std::uint32_t end = vertex;
      while (end < last && cell_of(grid_.vertices_[end + 1]) == cell) ++end;
      if (end > vertex) list(cell, vertex, end);
      if (end < last) add_edge(end);
      vertex = end + 1;
    }
  }

  void finish() {
    settle_parities();
    std::uint32_t lists = 0;
    for (Block& block : grid_.blocks_) {
      block.first_list = lists;
      lists += std::popcount(block.listed);
    }
    std::vector<std::uint32_t>& starts = grid_.list_starts_;
    starts.assign(lists + 1, 0);
    const std::vector<Piece> sorted = sort_by_cell(starts);

    grid_.runs_.reserve(sorted.size());
    lists = 0;
    for (std::size_t i = 0; i < sorted.size(); ++i) {
      Piece piece = sorted[i];
      if (i == 0 || sorted[i - 1].cell != piece.cell) starts[lists++] = grid_.runs_.size();
      while (i + 1 < sorted.size() && sorted[i + 1].cell == piece.cell &&
             sorted[i + 1].first == piece.last) {
        piece.last = sorted[++i].last;
      }
      add_runs(piece);
    }
    starts[lists] = grid_.runs_.size();
    grid_.runs_ = std::vector<Run>(grid_.runs_);
  }

 private:
  struct Piece {
    std::uint32_t cell, first, last;
  };

  [[nodiscard]] std::uint32_t cell_of(Point p) const {
    return grid_.row(p.y) * grid_.row_cells_ + grid_.column(p.x);
  }

  void list(std::uint32_t cell, std::uint32_t first, std::uint32_t last) {
    if (!pieces_.empty() && pieces_.back().cell == cell && pieces_.back().last == first) {
      pieces_.back().last = last;
      return;
    }
    grid_.blocks_[cell / kBlockCells].listed |= 1U << cell % kBlockCells;
    pieces_.push_back({cell, first, last});
  }

  /// Lists an edge in every cell that it may meet. Where it comes up into a stripe, marks the cell
  /// to its left: that cell and all further left have one more edge to their right.
  void add_edge(std::uint32_t vertex) {
    Point low = grid_.scaled(grid_.vertices_[vertex]);
    Point high = grid_.scaled(grid_.vertices_[vertex + 1]);
    if (low.y > high.y) std::swap(low, high);
    const auto first_row = static_cast<std::uint32_t>(low.y);
    const auto last_row = static_cast<std::uint32_t>(high.y);
    const auto x_at = [&](double y) {
      return y <= low.y    ? low.x
             : y >= high.y ? high.x
                           : low.x + (high.x - low.x) * ((y - low.y) / (high.y - low.y));
    };
    for (std::uint32_t row = first_row; row <= last_row; ++row) {
      const double bottom = row == first_row ? low.x : x_at(row - kCellMargin);
      const double top = row == last_row ? high.x : x_at(row + 1 + kCellMargin);
      const auto from = static_cast<std::uint32_t>(
          static_cast<std::int32_t>(std::min(bottom, top) - kCellMargin));
      const auto to = static_cast<std::uint32_t>(std::max(bottom, top) + kCellMargin);
      const std::uint32_t start = row * grid_.row_cells_;
      for (std::uint32_t column = from; column <= to; ++column) {
        list(start + column, vertex, vertex + 1);
      }
      if (row > first_row && from > 0) {
        const std::uint32_t cell = start + from - 1;
        grid_.blocks_[cell / kBlockCells].odd ^= 1U << cell % kBlockCells;
      }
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

  /// A stable counting sort.
  std::vector<Piece> sort_by_cell(std::vector<std::uint32_t>& counts) const {
    const auto list_of = [&](const Piece& piece) {
      const Block& block = grid_.blocks_[piece.cell / kBlockCells];
      return block.first_list + std::popcount(block.listed & ~(~0U << piece.cell % kBlockCells));
    };
    for (const Piece& piece : pieces_) ++counts[list_of(piece) + 1];
    std::partial_sum(counts.begin(), counts.end(), counts.begin());
    std::vector<Piece> sorted(pieces_.size());
    for (const Piece& piece : pieces_) sorted[counts[list_of(piece)]++] = piece;
    return sorted;
  }

  void add_runs(const Piece& piece) {
    const std::uint32_t row_end = (piece.cell / grid_.row_cells_ + 1) * grid_.row_cells_;
    const auto flips = [&](std::uint32_t vertex) {
      const std::uint32_t cell = cell_of(grid_.vertices_[vertex]);
      return cell > piece.cell && cell < row_end;
    };
    for (std::uint32_t first = piece.first; first < piece.last; first += kFanout) {
      const std::uint32_t last = std::min(first + kFanout, piece.last);
      grid_.runs_.push_back({first, last - first - 1, flips(first), flips(last)});
    }
  }

  Grid& grid_;
  std::vector<Piece> pieces_;
};

std::unique_ptr<Grid> Grid::build(const Shape& area, std::size_t max_bytes) {
  if (area.bounds().width() == 0 || area.bounds().height() == 0) return nullptr;
  const Point distance = travel(area);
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
    const double expected = rows * std::ceil(columns / kBlockCells) * sizeof(Block) +
                            (crossings + vertices / kFanout) * sizeof(Run) +
                            std::min(crossings, cells) * sizeof(std::uint32_t);
    if (expected > static_cast<double>(max_bytes)) continue;

    auto grid = std::make_unique<Grid>();
    Builder builder(*grid, area, static_cast<std::uint32_t>(columns),
                    static_cast<std::uint32_t>(rows));
    for (std::uint32_t i = 0; i < area.path_count(); ++i) builder.add_ring(area.path(i));
    builder.finish();
    if (grid->bytes() <= max_bytes) return grid;
  }
  return nullptr;
}

Location Grid::locate_among_edges(Point point, const Block& block, std::uint32_t bit,
                                  Work& work) const {
  const std::uint32_t list = block.first_list + std::popcount(block.listed & ~(~0U << bit));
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

std::size_t Grid::bytes() const {
  return sizeof(Grid) + blocks_.capacity() * sizeof(Block) +
         list_starts_.capacity() * sizeof(std::uint32_t) + runs_.capacity() * sizeof(Run);
}

}  // namespace geos_turbo
