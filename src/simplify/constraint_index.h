// The segments of some paths, while shortcuts replace them.
#pragma once

#include "src/base/work.h"
#include "src/boxes/box_tree.h"
#include "src/graph/path_list.h"

namespace geos_turbo {

/// One tree over the runs of 16 segments of all the paths. A shortcut takes the place of the first
/// segment that it replaces, and widens the boxes above. No box ever shrinks.
class ConstraintIndex {
 public:
  struct Run {
    std::uint32_t first;  ///< its first vertex
    std::uint32_t path;
    SegmentSet input;      ///< the input segments that are still there
    SegmentSet shortcuts;  ///< the places at which one starts

    /// Its places for the segments that start at vertices `from` up to but not including `to`.
    [[nodiscard]] SegmentSet places(std::uint32_t from, std::uint32_t to) const {
      const auto before = [&](std::uint32_t vertex) {
        return first_segments(std::clamp(vertex, first, first + kFanout) - first);
      };
      return before(to) & ~before(from);
    }
  };

  /// Each path has a segment, and kLeafReach more vertices follow the last path.
  ConstraintIndex(const PathList& paths, Work& work);

  /// `visit(run)` for the runs that may have something in `box`.
  template <class Visit>
  bool each_run(const Box& box, Visit&& visit) const {
    if (runs_.size() == 1) return visit(runs_[0]);
    return search(BoxGroup(tree_.data(), static_cast<std::uint32_t>(runs_.size())), rounded(box),
                  [&](std::uint32_t leaf, const FloatBox& /*box*/) { return visit(runs_[leaf]); });
  }
  /// The vertex at which the shortcut from a vertex ends.
  [[nodiscard]] std::uint32_t end_of_shortcut(std::uint32_t from) const { return ends_[from]; }

  /// Replaces the input segments between two vertices of a path.
  void add_shortcut(std::uint32_t path, std::uint32_t from, std::uint32_t to);
  /// Does nothing if an input segment starts there. Returns whether a shortcut did.
  bool remove_shortcut(std::uint32_t path, std::uint32_t from);
  /// Makes the searches that meet `box` visit a path's first run.
  void widen_first_run(std::uint32_t path, const Box& box) {
    widen(leaves_[first_runs_[path]], rounded(box));
  }

 private:
  /// The number of the run that holds a segment, counting along the paths.
  [[nodiscard]] std::uint32_t run_holding(std::uint32_t path, std::uint32_t segment) const {
    return first_runs_[path] + (segment - paths_.paths[path].first) / kFanout;
  }
  void widen(std::uint32_t leaf, const FloatBox& box);

  const PathList& paths_;
  SmallVector<Run, 16> runs_;                 // in the order of the tree's leaves
  SmallVector<std::uint32_t, 16> leaves_;     // of the runs, counting along the paths
  SmallVector<std::uint32_t, 8> first_runs_;  // of the paths
  SmallVector<std::uint32_t, 256> ends_;      // by vertex; set only where a shortcut starts
  SmallVector<float, 80> tree_;
};

}  // namespace geos_turbo
