// Sorts the rings into polygons. A shell is followed by the holes that were traced
// with it, and then by the free holes, each of which belongs to the smallest shell around it.
#include "src/graph/polygons.h"

#include "src/locate/locate.h"
#include "src/shape/search.h"

namespace geos_turbo {
namespace {

bool runs_anticlockwise(std::span<const Point> ring, Interval area, Work& work) {
  if (area.low > 0 || area.high < 0) return area.low > 0;
  const auto top = std::max_element(ring.begin(), ring.end(), precedes) - ring.begin();
  const PathView path{ring.data(), nullptr, static_cast<std::uint32_t>(ring.size() - 1), {}};
  return is_anticlockwise_at(path, static_cast<std::uint32_t>(top), work);
}

class PolygonBuilder {
 public:
  PolygonBuilder(const TracedRings& rings, bool known_to_nest, PathList& result, Work& work)
      : rings_(rings), known_to_nest_(known_to_nest), result_(result), work_(work) {}

  bool run() {
    if (!classify() || !place_free_holes()) return false;
    write_paths();
    return true;
  }

 private:
  static constexpr std::uint32_t kNoShell = ~0U;

  struct Shell {
    Box bounds;
    std::uint32_t ring;
    std::uint32_t holes;
  };
  struct Hole {
    FloatBox box;
    std::uint32_t ring;
    std::uint32_t shell;
  };

  [[nodiscard]] std::span<const Point> points(std::uint32_t ring) const {
    return {result_.vertices.data() + rings_[ring].first, rings_[ring].count};
  }

  bool classify() {
    for (std::uint32_t ring = 0; ring < rings_.size();) {
      const std::uint32_t group = rings_[ring].group;
      const std::size_t shells_before = shells_.size();
      const std::size_t holes_before = free_holes_.size();
      for (; ring < rings_.size() && rings_[ring].group == group; ++ring) {
        const RingArea measured = measure_ring(points(ring));
        work_.spend(1 + rings_[ring].count / 4);
        result_.area = result_.area + -measured.area;
        if (runs_anticlockwise(points(ring), measured.area, work_)) {
          free_holes_.push_back({rounded(measured.bounds), ring, kNoShell});
        } else {
          shells_.push_back({measured.bounds, ring, 0});
        }
      }
      if (shells_.size() == shells_before) continue;
      if (shells_.size() > shells_before + 1) return false;
      const Hole* first = free_holes_.begin() + holes_before;
      for (const Hole* hole = first; hole != free_holes_.end(); ++hole) {
        attached_holes_.push_back(
            {hole->box, hole->ring, static_cast<std::uint32_t>(shells_before)});
      }
      free_holes_.truncate(first);
    }
    return true;
  }

  bool place_free_holes() {
    if (free_holes_.empty()) return true;
    if (shells_.empty()) return false;
    if (known_to_nest_ && shells_.size() == 1) {
      for (Hole& hole : free_holes_) hole.shell = 0;
      return true;
    }
    ShapePlan plan;
    for (const Shell& shell : shells_) plan.add_path(rings_[shell.ring].count);
    if (plan.vertices > kMaxVertices) return false;
    Shape index;
    index.start(Dimension::area, plan);
    for (const Shell& shell : shells_) {
      const std::span<const Point> ring = points(shell.ring);
      std::copy(ring.begin(), ring.end(), index.next_path());
      if (index.end_path(rings_[shell.ring].count, false) != Defect::none) return false;
    }
    index.finish(work_);
    return std::all_of(free_holes_.begin(), free_holes_.end(), [&](Hole& hole) {
      hole.shell = shell_around(hole, index);
      return hole.shell != kNoShell;
    });
  }

  std::uint32_t shell_around(const Hole& hole, const Shape& index) {
    const Point vertex = points(hole.ring)[0];
    SmallVector<std::uint32_t, 8> candidates;
    each_path(index, rounded(box_of(vertex)), [&](std::uint32_t shell) {
      work_.spend(1);
      if (index.path(shell).box.covers(hole.box)) candidates.push_back(shell);
      return true;
    });
    if (known_to_nest_ && candidates.size() == 1) return candidates[0];
    std::uint32_t best = kNoShell;
    for (const std::uint32_t shell : candidates) {
      if (best != kNoShell && !shells_[best].bounds.covers(shells_[shell].bounds)) continue;
      // A free hole does not touch its own shell.
      Crossings crossings;
      crossings.add_path(index.path(shell), vertex, work_);
      if (crossings.location() == Location::inside) best = shell;
    }
    return best;
  }

  void write_paths() {
    for (const auto* holes : {&attached_holes_, &free_holes_}) {
      for (const Hole& hole : *holes) ++shells_[hole.shell].holes;
    }
    PathList::Path* paths = result_.paths.extend(rings_.size());
    const auto write = [&](std::uint32_t place, std::uint32_t ring, PathList::Role role) {
      paths[place] = {rings_[ring].first, rings_[ring].count, role};
    };
    SmallVector<std::uint32_t, 8> next_place;
    std::uint32_t place = 0;
    for (const Shell& shell : shells_) {
      write(place, shell.ring, PathList::Role::shell);
      next_place.push_back(place + 1);
      place += 1 + shell.holes;
    }
    for (const auto* holes : {&attached_holes_, &free_holes_}) {
      for (const Hole& hole : *holes) {
        write(next_place[hole.shell]++, hole.ring, PathList::Role::hole);
      }
    }
  }

  const TracedRings& rings_;
  const bool known_to_nest_;
  PathList& result_;
  Work& work_;
  SmallVector<Shell, 8> shells_;
  SmallVector<Hole, 8> attached_holes_;
  SmallVector<Hole, 8> free_holes_;
};

}  // namespace

bool build_polygons(std::span<const Edge> edges, std::size_t node_count, PolygonRules rules,
                    PathList& result, Work& work) {
  TracedRings rings;
  return trace_rings(edges, node_count, rules.start_at_node, rings, result, work) &&
         assemble_polygons(rings, rules.known_to_nest, result, work);
}

bool assemble_polygons(const TracedRings& rings, bool known_to_nest, PathList& result, Work& work) {
  return PolygonBuilder(rings, known_to_nest, result, work).run();
}

}  // namespace geos_turbo
