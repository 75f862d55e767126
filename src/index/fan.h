// The edges around one point, in angular order.
#pragma once

#include <vector>

#include "src/index/slice_scan.h"
#include "src/shape/shape.h"

namespace geos_turbo {

/// A segment as seen from a point on it. One that passes through the point makes two spokes.
struct Spoke {
  Point to;
  std::uint32_t path;
  std::uint32_t segment;
  std::uint8_t operand;
  bool outgoing;   ///< whether the path runs from the centre towards `to`
  bool at_vertex;  ///< whether the centre is an end of the segment
  bool line_end;   ///< whether the centre is where the path starts or stops
};

class Fan {
 public:
  void reset(Point centre) {
    centre_ = centre;
    spokes_.clear();
  }

  /// Adds the spokes of a shape. Returns false if some other segment, or the far end of a spoke,
  /// comes within `clearance` of the centre.
  bool add(const Shape& shape, std::uint8_t operand, double clearance, Work& work);
  /// Adds the spokes of a scan of one shape.
  void add(const Shape& shape, const SliceScan::Event& event);

  /// Orders the spokes anticlockwise.
  void sort(Work& work);

  [[nodiscard]] Point centre() const { return centre_; }
  [[nodiscard]] const std::vector<Spoke>& spokes() const { return spokes_; }
  [[nodiscard]] bool same_direction(const Spoke& a, const Spoke& b, Work& work) const;

  /// Whether two sorted spokes all but coincide, and one ends so near another vertex of `shape`
  /// that both vertices could have the same rounded offset from the centre.
  bool has_ambiguous_order(const Shape& shape, Work& work) const;

 private:
  void add_spoke(const PathView& path, std::uint32_t number, std::uint32_t segment,
                 std::uint8_t operand, bool outgoing);

  Point centre_{};
  std::vector<Spoke> spokes_;
};

/// Whether `point` is within about `reach` of the line through a segment; never false if it is.
inline bool near_line(const Point* segment, Point point, double reach) {
  const double dx = segment[1].x - segment[0].x;
  const double dy = segment[1].y - segment[0].y;
  const double length = std::abs(dx) + std::abs(dy);
  const double area = dx * (point.y - segment[0].y) - dy * (point.x - segment[0].x);
  return std::abs(area) <= length * (reach + 0x1p-50 * length);
}

}  // namespace geos_turbo
