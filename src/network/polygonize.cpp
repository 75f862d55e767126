#include "src/network/polygonize.h"

#include <utility>

#include "src/locate/locate.h"
#include "src/network/line_network.h"
#include "src/shape/search.h"
#include "src/valid/valid.h"

namespace geos_turbo {
namespace {

class Polygonizer {
 public:
  Polygonizer(const PathList& lines, bool fully_noded, Faces& result, Work& work)
      : lines_(lines),
        fully_noded_(fully_noded),
        result_(result),
        work_(work),
        network_(lines, work),
        next_(network_.half_edge_count(), kNone),
        cycle_(network_.half_edge_count(), kNone) {}

  bool run() {
    for (std::uint32_t node = 0; node < network_.node_count(); ++node) {
      if (network_.around(node).size() > 2 && !network_.sort_around(node)) return false;
    }
    for (HalfEdge half = 0; half < next_.size(); ++half) {
      if (network_.origin(half) != NodeTable::kAbsent) next_[half] = half;
    }
    std::uint32_t walks = trace_walks();
    if (drop_cut_edges()) walks = trace_walks();
    split_walks(walks);
    trace_rings();
    if (!rings_.empty() && !(classify_rings() && assign_holes())) return false;
    write_polygons();
    return true;
  }

 private:
  static constexpr std::uint32_t kNone = ~0U;

  struct Ring {
    std::uint32_t first, count;
    enum class Kind : std::uint8_t { dropped, shell, hole } kind = Kind::dropped;
    std::uint32_t shell = kNone;  ///< of a hole
    std::uint32_t holes = 0;      ///< of a shell
  };

  /// `visit(arriving, leaving)` for each two edges that remain side by side round a node.
  template <class Visit>
  void each_corner(std::uint32_t node, Visit visit) {
    const std::span<const HalfEdge> halves = network_.around(node);
    const auto remains = [&](HalfEdge half) { return next_[half] != kNone; };
    const auto last = std::find_if(halves.rbegin(), halves.rend(), remains);
    if (last == halves.rend()) return;
    HalfEdge before = *last;
    for (const HalfEdge half : halves) {
      if (remains(half)) visit(std::exchange(before, half) ^ 1, half);
    }
  }

  /// Numbers the walks round the faces, which at each node go on by the next edge anticlockwise.
  std::uint32_t trace_walks() {
    for (std::uint32_t node = 0; node < network_.node_count(); ++node) {
      work_.spend(4);
      each_corner(node, [&](HalfEdge arriving, HalfEdge leaving) { next_[arriving] = leaving; });
    }
    return number_cycles([](HalfEdge /*half*/) {}, [] {});
  }

  /// Follows `next_` from each half-edge in turn, and calls `end_cycle()` on coming back to it.
  template <class Visit, class EndCycle>
  std::uint32_t number_cycles(Visit visit, EndCycle end_cycle) {
    std::fill(cycle_.begin(), cycle_.end(), kNone);
    std::uint32_t count = 0;
    for (HalfEdge start = 0; start < next_.size(); ++start) {
      if (next_[start] == kNone || cycle_[start] != kNone) continue;
      for (HalfEdge half = start; cycle_[half] == kNone; half = next_[half]) {
        work_.spend(1);
        cycle_[half] = count;
        visit(half);
      }
      end_cycle();
      ++count;
    }
    return count;
  }

  /// Those with one walk on both sides, as dangles have too. Returns whether there were any.
  bool drop_cut_edges() {
    bool dropped = false;
    for (HalfEdge half = 0; half < next_.size(); half += 2) {
      if (next_[half] == kNone || cycle_[half] != cycle_[half + 1]) continue;
      next_[half] = next_[half + 1] = kNone;
      dropped = true;
    }
    return dropped;
  }

  /// Where a walk has several corners at a node, each arrival now leaves by the corner before.
  void split_walks(std::uint32_t walks) {
    SmallVector<HalfEdge, 32> latest_exit;
    latest_exit.extend(walks);
    for (std::uint32_t node = 0; node < network_.node_count(); ++node) {
      work_.spend(4);
      each_corner(node,
                  [&](HalfEdge, HalfEdge leaving) { latest_exit[cycle_[leaving]] = leaving; });
      each_corner(node, [&](HalfEdge arriving, HalfEdge leaving) {
        next_[arriving] = std::exchange(latest_exit[cycle_[leaving]], leaving);
      });
    }
  }

  void trace_rings() {
    result_.vertices.reserve(2 * lines_.vertices.size());
    std::uint32_t first = 0;
    number_cycles([&](HalfEdge half) { network_.append(half, first, result_); },
                  [&] {
                    const auto end = static_cast<std::uint32_t>(result_.vertices.size());
                    rings_.push_back({first, end - first});
                    first = end;
                  });
  }

  bool classify_rings() {
    ShapePlan plan;
    for (std::uint32_t i = 0; i < rings_.size(); ++i) {
      if (rings_[i].count < 4) continue;
      plan.add_path(rings_[i].count);
      ring_of_path_.push_back(i);
    }
    if (plan.paths == 0) return true;
    if (plan.vertices > kMaxVertices) return false;
    index_.start(Dimension::area, plan);
    for (const std::uint32_t i : ring_of_path_) {
      const Ring& ring = rings_[i];
      Point* points = index_.next_path();
      for (std::uint32_t k = 0; k < ring.count; ++k) {
        points[k] = lines_.vertices[result_.vertices[ring.first + k]];
      }
      work_.spend(4 + ring.count / 2);
      if (index_.end_path(ring.count, false) != Defect::none) return false;
    }
    index_.finish(work_);
    for (std::uint32_t path = 0; path < index_.path_count(); ++path) {
      if (!fully_noded_ && !ring_is_simple(index_, path, work_)) continue;
      ring_at(path).kind =
          is_anticlockwise(index_.path(path), work_) ? Ring::Kind::hole : Ring::Kind::shell;
    }
    return true;
  }

  Ring& ring_at(std::uint32_t path) { return rings_[ring_of_path_[path]]; }

  /// Worked out on first need, since most shells are around no hole.
  const Box& bounds_of(std::uint32_t path) {
    constexpr Box kUnknown{1, 0, 0, 0};
    if (bounds_.empty()) bounds_.assign(index_.path_count(), kUnknown);
    Box& box = bounds_[path];
    const PathView ring = index_.path(path);
    if (box.min_x > box.max_x) box = kernels().survey(ring.points, ring.segments, nullptr).bounds;
    return box;
  }
  bool has_box_inside(std::uint32_t inner, std::uint32_t outer) {
    return index_.path(outer).box.covers(index_.path(inner).box) &&
           bounds_of(outer).covers(bounds_of(inner)) && !bounds_of(inner).covers(bounds_of(outer));
  }

  /// Gives each hole to the innermost shell around it, if there is one.
  bool assign_holes() {
    SmallVector<std::uint32_t, 8> around;
    for (std::uint32_t hole = 0; hole < ring_of_path_.size(); ++hole) {
      if (ring_at(hole).kind != Ring::Kind::hole) continue;
      around.clear();
      const FloatBox start = rounded(box_of(index_.path(hole).points[0]));
      const bool sure = each_path(index_, start, [&](std::uint32_t shell) {
        work_.spend(1);
        if (ring_at(shell).kind != Ring::Kind::shell || !has_box_inside(hole, shell)) return true;
        const Location location = locate_hole(index_.path(hole), index_.path(shell));
        if (location == Location::inside) around.push_back(shell);
        return location != Location::boundary;
      });
      if (!sure) return false;
      if (around.empty()) continue;
      std::uint32_t innermost = around[0];
      for (const std::uint32_t shell : around) {
        if (has_box_inside(shell, innermost)) innermost = shell;
      }
      for (const std::uint32_t shell : around) {
        if (shell != innermost && !has_box_inside(innermost, shell)) return false;
      }
      ring_at(hole).shell = ring_of_path_[innermost];
      ++ring_at(innermost).holes;
    }
    return true;
  }

  /// Where the hole's first vertex that is no vertex of the shell lies. On the boundary if it has
  /// none.
  Location locate_hole(const PathView& hole, const PathView& shell) {
    for (const Point vertex : std::span(hole.points, hole.segments)) {
      Crossings crossings;
      crossings.add_path(shell, vertex, work_);
      const auto ends_elsewhere = [&](std::uint32_t i) { return shell.points[i] != vertex; };
      if (!crossings.touches || each_segment(shell, box_of(vertex), work_, ends_elsewhere)) {
        return crossings.location();
      }
    }
    return Location::boundary;
  }

  void write_polygons() {
    SmallVector<std::uint32_t, 16> paths(rings_.size(), Faces::kNoPath);
    const auto write = [&](std::uint32_t ring, std::uint32_t path, PathList::Role role) {
      result_.paths[path] = {rings_[ring].first, rings_[ring].count, role};
      paths[ring] = path;
    };
    for (std::uint32_t i = 0; i < rings_.size(); ++i) {
      if (rings_[i].kind != Ring::Kind::shell) continue;
      const auto path = static_cast<std::uint32_t>(result_.paths.size());
      result_.paths.extend(1 + rings_[i].holes);
      write(i, path, PathList::Role::shell);
    }
    // Backwards, so that the count of holes still to be written gives each its place.
    for (auto i = static_cast<std::uint32_t>(rings_.size()); i-- > 0;) {
      const std::uint32_t shell = rings_[i].shell;
      if (shell != kNone) write(i, paths[shell] + rings_[shell].holes--, PathList::Role::hole);
    }
    std::transform(
        cycle_.begin(), cycle_.end(), result_.path_along.extend(cycle_.size()),
        [&](std::uint32_t ring) { return ring != kNone ? paths[ring] : Faces::kNoPath; });
  }

  const PathList& lines_;
  const bool fully_noded_;
  Faces& result_;
  Work& work_;
  LineNetwork network_;
  SmallVector<HalfEdge, 32> next_;        // kNone for a half-edge that is left out
  SmallVector<std::uint32_t, 32> cycle_;  // each half-edge's walk, and later its ring
  SmallVector<Ring, 16> rings_;
  Shape index_;  // of the rings that have three edges or more
  SmallVector<std::uint32_t, 16> ring_of_path_;
  std::vector<Box> bounds_;
};

}  // namespace

bool polygonize(const PathList& lines, bool fully_noded, Faces& result, Work& work) {
  return Polygonizer(lines, fully_noded, result, work).run();
}

}  // namespace geos_turbo
