#include "src/graph/close_pairs.h"

#include "src/shape/search.h"

namespace geos_turbo {
namespace {

class ClosePairSearch {
 public:
  ClosePairSearch(const Shape& paths, double distance, ClosePairs& found, Work& work)
      : shape_(paths),
        vertices_(paths.vertices()),
        distance_(distance),
        found_(found),
        kernels_(kernels()),
        work_(work) {}

  void run() {
    found_.distance = distance_;
    found_.pairs.clear();
    found_.marks.clear();
    std::fill_n(found_.marks.extend(shape_.vertex_count()), shape_.vertex_count(), 0);
    for (std::uint32_t i = 0; i < shape_.path_count(); ++i) {
      const PathView path = shape_.path(i);
      found_.marks[number(path.points)] = ClosePairs::kPathEnd;
      found_.marks[number(path.points) + path.segments] = ClosePairs::kPathEnd;
    }
    for (std::uint32_t i = 0; i < shape_.path_count(); ++i) {
      const PathView path = shape_.path(i);
      each_leaf(path, path.box, [&](std::uint32_t leaf, const FloatBox& box) {
        search_within(path, leaf);
        search_later_leaves(i, leaf, box);
        return true;
      });
    }
    settle_shared_stretches();
  }

 private:
  using Pair = simd::Vector<double, 16>;

  [[nodiscard]] std::uint32_t number(const Point* vertex) const {
    return static_cast<std::uint32_t>(vertex - vertices_);
  }

  /// A bit for each way along an axis in which a segment advances by more than the distance. No two
  /// segments are close along a stretch whose segments all have one bit in common.
  [[nodiscard]] std::uint32_t headings(const Point* segment) const {
    const Pair step = simd::load<Pair>(segment + 1) - simd::load<Pair>(segment);
    return simd::bits(step > distance_) | simd::bits(step < -distance_) << 2;
  }

  /// Also takes the corner that follows the leaf.
  void search_within(const PathView& path, std::uint32_t leaf) {
    const Point* points = path.leaf(leaf);
    const std::uint32_t size = path.leaf_size(leaf);
    work_.spend(2 + size / 2);
    const bool ends_path = leaf + 1 == path.leaves();
    std::uint32_t next = ends_path ? 0 : headings(points + size);
    // The segments after the present one and before `monotone_end` have `common` in common.
    std::uint32_t common = 15;
    std::uint32_t monotone_end = size;
    for (std::uint32_t i = size; i-- > 0;) {
      const Point* segment = points + i;
      const std::uint32_t own = headings(segment);
      if ((own & next) == 0 && !(ends_path && i + 1 == size) &&
          (own == 0 || next == 0 || doubles_back(segment))) {
        record(number(segment), number(segment) + 1);
      }
      next = own;
      common &= own;
      if (common == 0) {
        common = own;
        monotone_end = i + 1;
      }
      const std::uint32_t untested = std::max(monotone_end, i + 2);
      if (untested < size) {
        search_leaf(segment, points, first_segments(size) & ~first_segments(untested));
      }
    }
  }

  /// Whether the shorter of two neighbours may end within the distance of the other.
  [[nodiscard]] bool doubles_back(const Point* p) const {
    const Point u{p[0].x - p[1].x, p[0].y - p[1].y};
    const Point v{p[2].x - p[1].x, p[2].y - p[1].y};
    return u.x * v.x + u.y * v.y > 0 &&
           std::abs(u.x * v.y - u.y * v.x) <=
               distance_ * (std::abs(u.x) + std::abs(u.y) + std::abs(v.x) + std::abs(v.y));
  }

  /// Holds all that is within the distance of the box that was rounded to `box`.
  [[nodiscard]] Box widened(const FloatBox& box) const {
    return Box{box.min_x, box.min_y, box.max_x, box.max_y}.grown(distance_ +
                                                                 0x1p-23 * box.magnitude());
  }

  void search_later_leaves(std::uint32_t own_path, std::uint32_t leaf, const FloatBox& box) {
    const PathView path = shape_.path(own_path);
    const Point* points = path.leaf(leaf);
    const SegmentSet present = first_segments(path.leaf_size(leaf));
    const FloatBox around = rounded(widened(box));
    each_path(shape_, around, [&](std::uint32_t other_path) {
      work_.spend(1);
      if (other_path < own_path) return true;
      const PathView other = shape_.path(other_path);
      return each_leaf(other, around, [&](std::uint32_t later, const FloatBox& later_box) {
        work_.spend(1);
        if (other.leaf(later) <= points) return true;
        const SegmentSet near = present & kernels_.outcodes(points, widened(later_box)).meeting();
        return each_bit(near, [&](std::uint32_t bit) {
          search_leaf(points + bit / 2, other.leaf(later), first_segments(other.leaf_size(later)));
          return true;
        });
      });
    });
  }

  void search_leaf(const Point* segment, const Point* leaf, SegmentSet among) {
    work_.spend(1);
    const Box around = box_of(segment[0], segment[1]).grown(distance_);
    each_bit(among & kernels_.outcodes(leaf, around).meeting(), [&](std::uint32_t bit) {
      if (leaf + bit / 2 != segment + 1) consider(segment, leaf + bit / 2);
      return true;
    });
  }

  void consider(const Point* p, const Point* q) {
    work_.allow(kStepsPerCandidatePair);
    work_.spend(2);
    bool touch = false;
    bool shared = true;
    each_common_vertex(p, q, [&](const Point* a, const Point* b) {
      touch = true;
      shared = shared && pass_together(a, b);
    });
    if (touch && shared) {
      shared_.push_back({number(p), number(q)});
    } else if (touch || !(lies_to_one_side(p, q) || lies_to_one_side(q, p))) {
      record(number(p), number(q));
    }
  }

  template <class Visit>
  static void each_common_vertex(const Point* p, const Point* q, Visit visit) {
    for (const Point* a : {p, p + 1}) {
      if (*a == q[0]) visit(a, q);
      if (*a == q[1]) visit(a, q + 1);
    }
  }

  [[nodiscard]] bool pass_together(const Point* a, const Point* b) const {
    return ((found_.marks[number(a)] | found_.marks[number(b)]) & ClosePairs::kPathEnd) == 0 &&
           ((a[-1] == b[1] && a[1] == b[-1]) || (a[-1] == b[-1] && a[1] == b[1]));
  }

  /// Whether all of a segment is further than the distance from the line through another.
  [[nodiscard]] bool lies_to_one_side(const Point* segment, const Point* line) const {
    const Point step{line[1].x - line[0].x, line[1].y - line[0].y};
    const auto height = [&](Point p) {
      return step.x * (p.y - line[0].y) - step.y * (p.x - line[0].x);
    };
    const double margin = distance_ * (std::abs(step.x) + std::abs(step.y));
    const double from = height(segment[0]);
    const double to = height(segment[1]);
    return std::min(from, to) > margin || std::max(from, to) < -margin;
  }

  void record(std::uint32_t first, std::uint32_t second) {
    work_.allow(kStepsPerContact);
    found_.pairs.push_back({first, second});
    found_.marks[first] |= ClosePairs::kClose;
    found_.marks[second] |= ClosePairs::kClose;
  }

  /// Where something else comes close to a shared stretch, its pairs count like any others.
  void settle_shared_stretches() {
    const std::size_t first_added = found_.pairs.size();
    for (const SegmentPair pair : shared_) {
      work_.spend(1);
      if (((found_.marks[pair.first] | found_.marks[pair.second]) & ClosePairs::kClose) != 0) {
        found_.pairs.push_back(pair);
        continue;
      }
      each_common_vertex(vertices_ + pair.first, vertices_ + pair.second,
                         [&](const Point* a, const Point* b) {
                           found_.marks[number(a)] |= ClosePairs::kShared;
                           found_.marks[number(b)] |= ClosePairs::kShared;
                         });
    }
    for (const SegmentPair pair : std::span(found_.pairs).subspan(first_added)) {
      work_.allow(kStepsPerContact);
      found_.marks[pair.first] |= ClosePairs::kClose;
      found_.marks[pair.second] |= ClosePairs::kClose;
    }
  }

  const Shape& shape_;
  const Point* const vertices_;
  const double distance_;
  ClosePairs& found_;
  const Kernels& kernels_;
  Work& work_;
  SmallVector<SegmentPair, 128> shared_;
};

}  // namespace

void find_close_pairs(const Shape& paths, double distance, ClosePairs& found, Work& work) {
  ClosePairSearch(paths, distance, found, work).run();
}

}  // namespace geos_turbo
