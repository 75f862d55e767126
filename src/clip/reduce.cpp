#include "src/clip/reduce.h"

#include "src/clip/window.h"
#include "src/index/search.h"
#include "src/relate/relate.h"
#include "src/valid/valid.h"

namespace geos_turbo {
namespace {

// An overlay does not clip a line of up to this many vertices, repeats included.
constexpr std::uint32_t kShortLine = 20;
// Fewer would be cheaper to overlay, but a line must stay longer than that, and a ring keep enough
// of its area.
constexpr std::uint32_t kStretches = 24;

/// Picks the vertices of one path that the window's regions call for.
class Thinner {
 public:
  Thinner(const PathView& path, const Box& window)
      : path_(path),
        // Anything this near one of the four lines is kept, however the window was rounded.
        inner_(window.grown(-0x1p-40 * window.magnitude())),
        outer_(window.grown(0x1p-40 * window.magnitude())) {}

  std::vector<std::uint32_t> add_to(std::vector<std::uint32_t> kept) {
    kept_ = std::move(kept);
    if (path_.leaves() == 1) {
      thin_leaf(0);
    } else {
      thin_group(path_.root());
    }
    sort_numbers(kept_);
    return std::move(kept_);
  }

 private:
  template <class Number>
  static bool in_one_outer_region(const BasicBox<Number>& box, const BasicBox<Number>& inner,
                                  const BasicBox<Number>& outer) {
    const bool beside = box.max_x < outer.min_x || box.min_x > outer.max_x;
    const bool beyond = box.max_y < outer.min_y || box.min_y > outer.max_y;
    const bool between_x = box.min_x > inner.min_x && box.max_x < inner.max_x;
    const bool between_y = box.min_y > inner.min_y && box.max_y < inner.max_y;
    return beside ? beyond || between_y : beyond && between_x;
  }

  void thin_group(const BoxGroup& group) {
    const FloatBox inner = rounded(inner_);
    const FloatBox outer = rounded(outer_);
    for (std::uint32_t i = 0; i < group.size(); ++i) {
      if (in_one_outer_region(group.box(i), inner, outer)) continue;
      if (group.level() == 0) {
        thin_leaf(group.first_leaf(i));
      } else {
        thin_group(group.children(i));
      }
    }
  }

  void thin_leaf(std::uint32_t leaf) {
    for (std::uint32_t i = path_.leaf_start(leaf); i < path_.leaf_start(leaf + 1); ++i) {
      if (in_one_outer_region(box_of(path_.points[i], path_.points[i + 1]), inner_, outer_))
        continue;
      if (kept_.back() != i) kept_.push_back(i);
      kept_.push_back(i + 1);
    }
  }

  const PathView& path_;
  Box inner_;
  Box outer_;
  std::vector<std::uint32_t> kept_;
};

/// The paths near the window, with their shells, and the parts that carry the extent.
std::vector<std::uint32_t> paths_needed(const Shape& big, const Box& window, Work& work) {
  std::vector<std::uint32_t> paths;
  each_path(big, rounded(window), [&](std::uint32_t path) {
    paths.push_back(path);
    paths.push_back(big.shell_of(path));
    return true;
  });
  const Box& b = big.bounds();
  for (const Box& side :
       {Box{b.min_x, b.min_y, b.min_x, b.max_y}, Box{b.max_x, b.min_y, b.max_x, b.max_y},
        Box{b.min_x, b.min_y, b.max_x, b.min_y}, Box{b.min_x, b.max_y, b.max_x, b.max_y}}) {
    each_segment(big, side, work, [&](std::uint32_t path, std::uint32_t /*segment*/) {
      paths.push_back(big.shell_of(path));
      return false;
    });
  }
  sort_numbers(paths);
  return paths;
}

/// Shells less holes, each by the shoelace formula.
double enclosed_area(const Shape& shape) {
  double total = 0;
  for (std::uint32_t i = 0; shape.dimension() == Dimension::area && i < shape.path_count(); ++i) {
    const PathView ring = shape.path(i);
    const Point* p = ring.points;
    const auto term = [&](std::uint32_t k) {
      return (p[k].x - p[0].x) * (p[k + 1].y - p[k - 1].y);
    };
    double odd = 0;
    double even = ring.segments % 2 == 0 ? term(ring.segments - 1) : 0;
    for (std::uint32_t k = 1; k + 1 < ring.segments; k += 2) {
      odd += term(k);
      even += term(k + 1);
    }
    total += std::abs(odd + even) * (shape.is_hole(i) ? -0.5 : 0.5);
  }
  return total;
}

}  // namespace

Reduction reduce(const Shape& big, const Shape& small, bool within_both, Shape& reduced,
                 Work& work) {
  const Box window = clipping_window(big, small, within_both, work);
  const bool area = big.dimension() == Dimension::area;
  std::vector<KeptPath> kept;
  std::size_t vertices = 0;
  for (const std::uint32_t number : paths_needed(big, window, work)) {
    const PathView path = big.path(number);
    if (!area && big.had_repeats() && path.segments < kShortLine) return Reduction::no_gain;
    kept.push_back({number, Thinner(path, window).add_to(landmarks(path, area, kStretches, work))});
    vertices += kept.back().vertices.size();
    // The checks below cost a kept vertex about a third of what the overlay does.
    if (vertices > big.vertex_count() / 2) return Reduction::no_gain;
  }
  if (!build_outline(big, kept, reduced, work)) return Reduction::unsound;
  if (small.dimension() == Dimension::point) return Reduction::done;

  if (!is_sound(small, work) || !is_sound_within(reduced, window, work)) return Reduction::unsound;
  // An overlay checks its result against its operands' areas. Both big ones must pass outright.
  if (area && std::min(enclosed_area(big), enclosed_area(reduced)) <= enclosed_area(small)) {
    return Reduction::no_gain;
  }
  relate({reduced}, {small}, {}, work);  // for `rounding_sensitive`
  return Reduction::done;
}

}  // namespace geos_turbo
