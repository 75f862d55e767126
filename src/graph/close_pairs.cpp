#include "src/graph/close_pairs.h"

#include <optional>

#include "src/index/contact_search.h"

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
    found_.short_lines = 0;
    found_.pairs.clear();
    found_.marks.clear();
    std::fill_n(found_.marks.extend(shape_.vertex_count()), shape_.vertex_count(), 0);
    for (std::uint32_t i = 0; i < shape_.path_count(); ++i) {
      const PathView path = shape_.path(i);
      found_.marks[number(path.points)] = ClosePairs::kPathEnd;
      found_.marks[number(path.points) + path.segments] = ClosePairs::kPathEnd;
      if (path.segments == 1 && headings(path.points) == 0) {
        mark(path.points) |= ClosePairs::kClose;
        ++found_.short_lines;
      }
    }
    for (std::uint32_t i = 0; i < shape_.path_count(); ++i) {
      path_ = shape_.path(i);
      each_leaf(path_, path_.box, [&](std::uint32_t leaf, const FloatBox& box) {
        const auto is_past = [&](const Run& run) { return run.own.end <= path_.leaf(leaf); };
        open_runs_.truncate(std::remove_if(open_runs_.begin(), open_runs_.end(), is_past));
        search_within(leaf);
        search_later_leaves(leaf, box);
        return true;
      });
    }
    settle_runs();
  }

 private:
  using Pair = simd::Vector<double, 16>;

  /// Consecutive segments, by their first vertices.
  struct Stretch {
    const Point *first, *end;

    [[nodiscard]] bool holds(const Point* p, std::uint32_t count) const {
      return first <= p && p + count <= end;
    }
    [[nodiscard]] bool meets(const Point* p, std::uint32_t count) const {
      return first < p + count && p < end;
    }
    [[nodiscard]] SegmentSet of_leaf(const Point* leaf) const {
      const auto before = [&](const Point* p) {
        return first_segments(
            static_cast<std::uint32_t>(std::clamp<std::ptrdiff_t>(p - leaf, 0, kFanout)));
      };
      return before(end) & ~before(first);
    }
  };

  /// Two or more segments that a path and a later one have in common.
  struct Run {
    Stretch own, other;
    PathView other_path;
    bool same_way;

    [[nodiscard]] bool covers(const Point* p, std::uint32_t p_count, const Point* q,
                              std::uint32_t q_count) const {
      return own.holds(p, p_count) && other.holds(q, q_count);
    }
  };

  [[nodiscard]] std::uint32_t number(const Point* vertex) const {
    return static_cast<std::uint32_t>(vertex - vertices_);
  }

  std::uint8_t& mark(const Point* vertex) { return found_.marks[number(vertex)]; }

  /// A bit for each way along an axis in which a segment advances by more than the distance. No two
  /// segments are close along a stretch whose segments all have one bit in common.
  [[nodiscard]] std::uint32_t headings(const Point* segment) const {
    const Pair step = simd::load<Pair>(segment + 1) - simd::load<Pair>(segment);
    return simd::bits(step > distance_) | simd::bits(step < -distance_) << 2;
  }

  /// Also takes the corner that follows the leaf.
  void search_within(std::uint32_t leaf) {
    const Point* points = path_.leaf(leaf);
    const std::uint32_t size = path_.leaf_size(leaf);
    work_.spend(2 + size / 2);
    const bool ends_path = leaf + 1 == path_.leaves();
    std::uint32_t next = ends_path ? 0 : headings(points + size);
    // The segments after the present one and before `monotone_end` have `common` in common.
    std::uint32_t common = 15;
    std::uint32_t monotone_end = size;
    for (std::uint32_t i = size; i-- > 0;) {
      const Point* segment = points + i;
      const std::uint32_t own = headings(segment);
      if ((own & next) == 0 && !(ends_path && i + 1 == size) &&
          (own == 0 || next == 0 || doubles_back(segment))) {
        record(segment, segment + 1);
      }
      next = own;
      common &= own;
      if (common == 0) {
        common = own;
        monotone_end = i + 1;
      }
      const std::uint32_t untested = std::max(monotone_end, i + 2);
      if (untested < size) {
        search_leaf(segment, path_, points, first_segments(size) & ~first_segments(untested));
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

  void search_later_leaves(std::uint32_t leaf, const FloatBox& box) {
    const Point* points = path_.leaf(leaf);
    const std::uint32_t size = path_.leaf_size(leaf);
    const FloatBox around = rounded(widened(box));
    each_path(shape_, around, [&](std::uint32_t other_path) {
      work_.spend(1);
      const PathView other = shape_.path(other_path);
      if (other.points < path_.points) return true;
      return each_leaf(other, around, [&](std::uint32_t later, const FloatBox& later_box) {
        work_.spend(1);
        const Point* others = other.leaf(later);
        if (others <= points) return true;
        const std::uint32_t other_size = other.leaf_size(later);
        const std::optional<Run> run = find_run(points, size, others, other_size);
        if (run && run->covers(points, size, others, other_size)) return true;
        const SegmentSet near =
            first_segments(size) & kernels_.outcodes(points, widened(later_box)).meeting();
        return each_bit(near, [&](std::uint32_t bit) {
          const Point* segment = points + bit / 2;
          SegmentSet among = first_segments(other_size);
          if (run && run->own.holds(segment, 1)) among &= ~run->other.of_leaf(others);
          if (among != 0) search_leaf(segment, other, others, among);
          return true;
        });
      });
    });
  }

  /// A run that has one of the first segments and one of the others, if there is any.
  std::optional<Run> find_run(const Point* own, std::uint32_t own_count, const Point* others,
                              std::uint32_t other_count) {
    for (const Run& run : open_runs_) {
      work_.spend(1);
      if (run.own.meets(own, own_count) && run.other.meets(others, other_count)) return run;
    }
    return std::nullopt;
  }

  void search_leaf(const Point* segment, const PathView& other, const Point* leaf,
                   SegmentSet among) {
    work_.spend(1);
    each_bit(among & kernels_.outcodes(leaf, surroundings(segment)).meeting(),
             [&](std::uint32_t bit) {
               if (leaf + bit / 2 != segment + 1) consider(segment, other, leaf + bit / 2);
               return true;
             });
  }

  [[nodiscard]] Box surroundings(const Point* segment) const {
    return box_of(segment[0], segment[1]).grown(distance_);
  }

  void consider(const Point* p, const PathView& other, const Point* q) {
    work_.allow(kStepsPerCandidatePair);
    work_.spend(2);
    if (lies_to_one_side(p, q) || lies_to_one_side(q, p)) return;
    if (other.points != path_.points) {
      const auto has_both = [&](const Run& run) { return run.covers(p, 1, q, 1); };
      work_.spend(std::ssize(open_runs_) / 4);
      if (std::any_of(open_runs_.begin(), open_runs_.end(), has_both)) return;
      if ((p[0] == q[1] && p[1] == q[0]) || (p[0] == q[0] && p[1] == q[1])) {
        return open_run(p, other, q);
      }
    }
    record(p, q);
  }

  void open_run(const Point* p, const PathView& other, const Point* q) {
    const SharedRun found = walk_run(path_, static_cast<std::uint32_t>(p - path_.points), other,
                                     static_cast<std::uint32_t>(q - other.points));
    if (found.a_first == found.a_last) return record(p, q);
    const Run run{{path_.points + found.a_first, path_.points + found.a_last + 1},
                  {other.points + found.b_first, other.points + found.b_last + 1},
                  other,
                  p[0] == q[0]};
    work_.allow(kStepsPerCandidatePair * (run.own.end - run.own.first));
    open_runs_.push_back(run);
    runs_.push_back(run);
    for (const Point* end : {run.own.first, run.own.end - 1}) mark(end) |= ClosePairs::kClose;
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

  void record(const Point* p, const Point* q) {
    work_.allow(kStepsPerContact);
    found_.pairs.push_back({number(p), number(q)});
    mark(p) |= ClosePairs::kClose;
    mark(q) |= ClosePairs::kClose;
  }

  /// The search skipped the pairs within each run. They matter at its ends, and wherever one of its
  /// paths is close to anything else, itself included.
  void settle_runs() {
    const std::size_t first_added = found_.pairs.size();
    for (const Run& run : runs_) {
      work_.spend((run.own.end - run.own.first) / 4);
      for (const Stretch stretch : {run.own, run.other}) {
        std::uint8_t* const end = &mark(stretch.end);
        for (std::uint8_t* inner = &mark(stretch.first + 1); inner != end; ++inner) {
          *inner |= ClosePairs::kShared;
        }
      }
      const std::uint8_t* own = &mark(run.own.first);
      const std::uint8_t* twin = &mark(run.same_way ? run.other.first : run.other.end - 1);
      const int step = run.same_way ? 1 : -1;
      for (std::ptrdiff_t i = 0, count = run.own.end - run.own.first; i < count; ++i) {
        if (((own[i] | twin[i * step]) & ClosePairs::kClose) != 0)
          pair_within(run, run.own.first + i);
      }
    }
    for (const SegmentPair pair : std::span(found_.pairs).subspan(first_added)) {
      found_.marks[pair.first] |= ClosePairs::kClose;
      found_.marks[pair.second] |= ClosePairs::kClose;
    }
  }

  /// Marks nothing, so that a mark does not creep along the run.
  void pair_within(const Run& run, const Point* p) {
    each_segment(run.other_path, surroundings(p), work_, [&](std::uint32_t segment) {
      const Point* q = run.other_path.points + segment;
      work_.allow(kStepsPerCandidatePair);
      work_.spend(2);
      if (run.other.holds(q, 1) && !lies_to_one_side(p, q) && !lies_to_one_side(q, p)) {
        work_.allow(kStepsPerContact);
        found_.pairs.push_back({number(p), number(q)});
      }
      return true;
    });
  }

  const Shape& shape_;
  const Point* const vertices_;
  const double distance_;
  ClosePairs& found_;
  const Kernels& kernels_;
  Work& work_;
  PathView path_{};  // the one whose leaves are being paired with later ones
  SmallVector<Run, 8> runs_;
  SmallVector<Run, 8> open_runs_;  // those that may reach the present leaf
};

}  // namespace

void find_close_pairs(const Shape& paths, double distance, ClosePairs& found, Work& work) {
  ClosePairSearch(paths, distance, found, work).run();
}

}  // namespace geos_turbo
