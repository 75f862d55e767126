#include "src/overlay/area_check.h"

namespace geos_turbo {
namespace {

/// Adds up polygons, each as its shell less its holes, in the order that decides the last bits.
class AreaSum {
 public:
  void add(std::span<const Point> ring, bool is_hole, Work& work) {
    work.spend(1 + static_cast<std::int64_t>(ring.size() / 2));
    double twice = 0;
    for (std::size_t i = 1; i + 1 < ring.size(); ++i) {
      twice += (ring[i].x - ring[0].x) * (ring[i - 1].y - ring[i + 1].y);
    }
    const double area = std::abs(twice / 2);
    if (!is_hole) earlier_ = total();
    latest_ = is_hole ? latest_ - area : area;
  }
  [[nodiscard]] double total() const { return earlier_ + latest_; }

 private:
  double earlier_ = 0;
  double latest_ = 0;
};

Interval summed_area(const IndexedShape& operand, Work& work) {
  const Shape& shape = operand.shape;
  if (shape.dimension() != Dimension::area || shape.had_repeats())
    return operand.profile(work).area;
  AreaSum sum;
  for (std::uint32_t i = 0; i < shape.path_count(); ++i) {
    sum.add({shape.path(i).points, shape.path(i).segments + 1}, shape.is_hole(i), work);
  }
  return {sum.total(), sum.total()};
}

/// Takes each area at the end of its interval that is worst for the check.
bool is_within_a_tenth(OverlayOp op, Interval a, Interval b, double result) {
  constexpr double kOver = 1 + 0.1;
  constexpr double kUnder = 1 - 0.1;
  switch (op) {
    case OverlayOp::intersection:
      return result <= std::min(a.low, b.low) * kOver;
    case OverlayOp::union_:
      return std::max(a.high, b.high) <= result * kOver && result >= (a.high - b.low) * kUnder;
    case OverlayOp::difference:
      return result <= a.low * kOver && result >= (a.high - b.low) * kUnder;
    case OverlayOp::symmetric_difference:
      return result <= (a.low + b.low) * kOver;
  }
  return false;
}

}  // namespace

bool has_plausible_area(OverlayOp op, Interval a, Interval b, Interval result) {
  const auto at_most = [](Interval x, Interval y) { return x.high <= 1.05 * y.low; };
  switch (op) {
    case OverlayOp::intersection:
      return at_most(result, a) && at_most(result, b);
    case OverlayOp::union_:
      return at_most(a, result) && at_most(b, result);
    case OverlayOp::difference:
      return at_most(result, a) && at_most(a + -b, result);
    case OverlayOp::symmetric_difference:
      return at_most(result, a + b);
  }
  return false;
}

std::optional<bool> passes_area_check(OverlayOp op, const IndexedShape& a, const IndexedShape& b,
                                      const PathList& result, Work& work) {
  if (has_plausible_area(op, a.profile(work).area, b.profile(work).area, result.area)) return true;
  AreaSum sum;
  for (const PathList::Path& path : result.paths) {
    if (path.role != PathList::Role::shell && path.role != PathList::Role::hole) break;
    sum.add(result.points(path), path.role == PathList::Role::hole, work);
  }
  const Interval first = summed_area(a, work);
  const Interval second = summed_area(b, work);
  const bool worst = is_within_a_tenth(op, first, second, sum.total());
  const bool best =
      is_within_a_tenth(op, {first.high, first.low}, {second.high, second.low}, sum.total());
  return worst == best ? std::optional(best) : std::nullopt;
}

}  // namespace geos_turbo
