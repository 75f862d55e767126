// A path that is queried once, and is so short that scanning it costs less than indexing it.
#pragma once

#include <algorithm>
#include <array>

#include "src/shape/shape.h"

namespace geos_turbo {

/// A line, or a polygon with no holes, held without an allocation.
class ShortPath {
 public:
  /// Past this, searching an index that is already there is quicker than the scan.
  static constexpr std::uint32_t kMostVertices = 3 * kFanout;

  /// Where to write the vertices before finish().
  Point* room() { return points_.data(); }

  /// Drops repeated vertices, as a Shape does. False if one is out of range, or the path collapses.
  [[nodiscard]] bool finish(std::uint32_t count, Dimension dimension) {
    const PathSurvey survey = kernels().survey(room(), count, nullptr);
    if (!survey.in_range) return false;
    if (survey.repeats)
      count = static_cast<std::uint32_t>(std::unique(room(), room() + count) - room());
    std::fill_n(room() + count, kLeafReach, Point(points_[0]));
    segments_ = count - 1;
    bounds_ = survey.bounds;
    had_repeats_ = survey.repeats;
    is_area_ = dimension == Dimension::area;
    return is_area_ ? segments_ >= 3 && view().closed() : segments_ >= 1;
  }

  /// It has neither a tree nor a box.
  [[nodiscard]] PathView view() const { return {points_.data(), nullptr, segments_, {}}; }
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard]] bool had_repeats() const { return had_repeats_; }
  [[nodiscard]] bool is_area() const { return is_area_; }

 private:
  std::array<Point, kMostVertices + kLeafReach> points_;
  Box bounds_;
  std::uint32_t segments_ = 0;
  bool had_repeats_ = false;
  bool is_area_ = false;
};

}  // namespace geos_turbo
