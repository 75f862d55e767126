// Shrinks the big operand of an overlay whose result keeps its far parts, and puts them back after.
//
// Far runs of each ring become chords, such that the outline is valid and lies as the area does
// around the small operand and around each other ring. The overlay then builds the same rings, from
// the same starts, with a chord wherever the whole area would have given its run.
#pragma once

#include <array>
#include <vector>

#include "src/clip/outline.h"

namespace geos_turbo {

class Splicer {
 public:
  /// Both are areas. `big` must outlive the splicer. If `work.rounding_sensitive` gets set, the
  /// outline is not to be used.
  Reduction shorten(const Shape& big, const Shape& small, Shape& outline, Work& work);

  /// Writes a ring of the overlay's result into `full`, with each chord replaced by its run.
  void restore(const PathView& ring, std::vector<Point>& full) const;

 private:
  /// In either direction; `from` and `to` point into the big operand.
  struct Chord {
    const Point* from;
    const Point* to;
  };
  static bool before(const Chord& a, const Chord& b);

  std::vector<Chord> chords_;  // sorted by `before`
};

}  // namespace geos_turbo
