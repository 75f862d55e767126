// Cuts paths where they meet, as a noder in floating point does, with or without snapping. Both
// ways work from one list of close pairs, so that past the search their cost follows the contacts.
#pragma once

#include "src/exact/orientation.h"
#include "src/graph/crossing.h"
#include "src/graph/cuts.h"
#include "src/graph/snap_index.h"

namespace geos_turbo {

/// A caller that must match double-double orientations checks `work.rounding_sensitive` at the end.
class Noder {
 public:
  /// `paths` are lines or rings. The tolerance is that of snapping, and also the most by which a
  /// rounded crossing may miss its segments. It is at least 2^-44 of the greatest coordinate.
  Noder(const Shape& paths, double tolerance, const CrossingRule& rule, Work& work)
      : shape_(&paths), tolerance_(tolerance), rule_(rule), work_(work), cuts_(work) {}

  /// Cuts both segments at every contact, once. False if a crossing's point is in doubt.
  bool cut_plain();

  /// Starts again. Each vertex and crossing moves to the nearest earlier one within the tolerance,
  /// and a vertex that is that near a segment cuts it. Also false if a closed path opens, or the
  /// order in which crossings are found would matter. No other cut may follow it.
  bool cut_snapped();
  [[nodiscard]] bool moved_vertices() const { return shape_ == &moved_; }

  // These are about the latest cut, which must have succeeded.

  /// Whether the edges, bent as they are, meet only at their ends or are equal.
  [[nodiscard]] bool is_fully_noded() const { return cuts_.is_fully_noded(snapped_); }
  /// `noded` must be new. Its edges point into the paths, or into the noder.
  void write_edges(NodedEdges& noded) const;

 private:
  bool find_contacts();
  bool snap_vertices(SnapIndex& targets);
  bool replace_paths(std::span<Point> vertices);
  bool snap_crossings(SnapIndex& targets);
  void cut_beside(std::uint32_t own, std::uint32_t other);

  const Shape* shape_;
  const double tolerance_;
  const CrossingRule rule_;
  Work& work_;
  ClosePairs close_;
  SmallVector<Contact, 64> contacts_;  // of each close pair; a crossing's point is `first`
  Cuts cuts_;
  bool searched_ = false;
  bool snapped_ = false;
  Shape moved_;
  SmallVector<std::uint32_t, 8> original_paths_;  // of those in `moved_`
};

}  // namespace geos_turbo
