// Linear referencing: positions along lines, measured from the start of the first.
#pragma once

#include <vector>

#include "src/shape/shape.h"

namespace geos_turbo {

/// The lengths are summed one segment at a time, in storage order. Callers compare their bits with
/// those of the textbook loop, so that order is part of the contract.
class LineMeasure {
 public:
  /// The lines must outlive it.
  explicit LineMeasure(const Shape& lines);

  /// The sum of each line's own length. It may differ in its last bits from the position of the
  /// end.
  [[nodiscard]] double length() const { return length_; }

  /// The position nearest to a point; of equally near segments, the first counts. Sets
  /// `work.rounding_sensitive` if a repeated vertex, which a Shape drops, could change it.
  double project(Point point, Work& work) const;

  /// The point at a position, or the nearer end. Where one line ends and the next starts, it is the
  /// end of the first.
  [[nodiscard]] Point point_at(double position) const;

  [[nodiscard]] std::size_t bytes() const {
    return sizeof(LineMeasure) + positions_.capacity() * sizeof(double);
  }

 private:
  const Shape& lines_;
  std::vector<double> positions_;  // of each vertex
  double length_ = 0;
};

}  // namespace geos_turbo
