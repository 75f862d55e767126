// The closed curves that run at a distance from some points, lines and rings. They may cross
// themselves and each other. The buffer is where they wind at least once.
#pragma once

#include "src/buffer/curve_writer.h"
#include "src/scan/strided_path.h"

namespace geos_turbo {

class OffsetCurves {
 public:
  struct Curve {
    std::uint32_t first, count;
    /// The depth on its right less that on its left: 1 or -1.
    std::int8_t rise;
    /// Whether it is known to be simple and clockwise.
    bool is_convex;
  };

  /// The rules and the work must outlive it.
  OffsetCurves(double distance, const BufferStyle& style, const BufferRules& rules, Work& work);

  /// A line of no length, or of one vertex, counts as a point. An empty one adds nothing.
  void add_line(StridedPath line);
  /// A hole belongs to the latest shell. At distance 0, a hole with no shell before it is the same
  /// as a shell that is taken to run the other way.
  void add_ring(StridedPath ring, bool is_hole);

  /// Unless this is `done`, adding does nothing and the curves are of no use.
  [[nodiscard]] BufferStatus status() const { return status_; }
  [[nodiscard]] const BufferRules& rules() const { return rules_; }
  [[nodiscard]] std::span<const Curve> curves() const { return {curves_.data(), curves_.size()}; }
  [[nodiscard]] std::span<const Point> points(const Curve& curve) const {
    return {vertices_.data() + curve.first, curve.count};
  }
  [[nodiscard]] std::size_t vertex_count() const { return vertices_.size(); }

 private:
  using Scratch = SmallVector<Point, 64>;

  bool read(StridedPath path);
  [[nodiscard]] std::span<const Point> path() const { return {path_.data() + 1, path_.size() - 1}; }
  std::span<Point> simplified(int side, Scratch& room);
  [[nodiscard]] bool is_eroded(std::span<const Point> triangle) const;
  [[nodiscard]] bool is_inverted(std::span<const Point> curve) const;
  void add_open_line();
  void add_beside_ring(int side, int rise);
  void end_curve(std::size_t first, int rise, bool is_convex = false);

  const double distance_;
  const double radius_;
  BufferStyle style_;
  const BufferRules& rules_;
  Work& work_;
  BufferStatus status_ = BufferStatus::done;
  CurveVertices vertices_;
  SmallVector<Curve, 8> curves_;
  CurveWriter writer_;
  bool shell_is_eroded_ = false;
  bool has_minus_zero_ = false;

  // The path in hand, without repeats. It follows one spare place, for a ring's last vertex but
  // one.
  Scratch path_;
  Box bounds_{};
  double least_square_ = 0;  // of its segments' lengths
};

}  // namespace geos_turbo
