// Where an overlay finds a Z for a vertex that has none: a grid of three by three averages.
#pragma once

#include <array>

#include "src/operand/indexed_shape.h"

namespace geos_turbo {

class ElevationModel {
 public:
  /// Over the whole of both operands. The second may be null.
  ElevationModel(const IndexedShape& a, const IndexedShape* b, Work& work);

  /// kNoOrdinate if neither operand lends a Z.
  [[nodiscard]] double z_at(Point point) const { return means_[cell_of(point)]; }

  /// Whether the model takes any Z from an operand. It stops at the first path that has no Z.
  static bool lends_z(const IndexedShape& operand);

 private:
  static constexpr int kSide = 3;

  [[nodiscard]] int cell_of(Point point) const;

  Point origin_;
  Point cell_size_;
  std::array<double, kSide * kSide> means_;
};

/// Whether the model's average of any number of copies of `z` is exactly `z`.
bool averages_exactly(double z);

}  // namespace geos_turbo
