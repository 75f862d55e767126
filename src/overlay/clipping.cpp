#include "src/overlay/clipping.h"

#include "src/overlay/window.h"
#include "src/shape/search.h"

namespace geos_turbo {
namespace {

using RingBuffer = SmallVector<Point, 128>;

/// Sutherland and Hodgman's step. It keeps what is strictly on the side of `level` that `kSign`
/// gives.
template <double Point::*kAxis, double Point::*kOther, int kSign>
void clip_to_side(const RingBuffer& ring, double level, RingBuffer& kept) {
  kept.clear();
  if (ring.empty()) return;
  const auto is_in = [&](const Point& p) {
    return kSign > 0 ? p.*kAxis > level : p.*kAxis < level;
  };
  const Point* before = ring.end() - 1;
  for (const Point* run = ring.begin(); run != ring.end();) {
    const bool inside = is_in(*run);
    if (inside != is_in(*before)) {
      const double slope = (run->*kOther - before->*kOther) / (run->*kAxis - before->*kAxis);
      Point cut{};
      cut.*kAxis = level;
      cut.*kOther = before->*kOther + (level - before->*kAxis) * slope;
      kept.push_back(cut);
    }
    const Point* end =
        inside ? std::find_if_not(run, ring.end(), is_in) : std::find_if(run, ring.end(), is_in);
    if (inside) std::copy(run, end, kept.extend(end - run));
    before = end - 1;
    run = end;
  }
}

class Clipper {
 public:
  Clipper(const std::optional<Box>& window, const OverlayOptions& options, ClippedPaths& clipped,
          Work& work)
      : window_(window.value_or(Box{})),
        rough_(rounded(window_)),
        clips_(window.has_value()),
        keeps_short_lines_(options.clipping_keeps_short_lines),
        clipped_(clipped),
        work_(work) {}

  bool add(const Shape& shape, std::uint32_t operand) {
    const bool is_area = shape.dimension() == Dimension::area;
    const bool keeps_short = !is_area && keeps_short_lines_;
    SmallVector<std::uint32_t, 32> near;
    each_path(shape, clips_ && !keeps_short ? rough_ : rounded(shape.bounds()),
              [&](std::uint32_t path) {
                work_.spend(2);
                near.push_back(path);
                return true;
              });
    std::sort(near.begin(), near.end());
    for (const std::uint32_t number : near) {
      const PathView path = shape.path(number);
      source_ = {operand, number, nullptr};
      const Location where = clips_ ? locate_path(path, window_, work_) : Location::inside;
      if (where == Location::inside) {
        keep(path.points, path.segments + 1);
      } else if (is_area) {
        if (where != Location::outside) add_ring(path);
      } else if (where != Location::outside || keeps_short) {
        if (!add_line(path, shape.had_repeats())) return false;
      }
    }
    return true;
  }

  bool build() {
    if (pieces_.empty()) return true;
    ShapePlan plan;
    for (const Piece& piece : pieces_) plan.add_path(piece.count);
    if (plan.vertices > kMaxVertices) return false;
    Shape& shape = clipped_.shape;
    shape.start(Dimension::line, plan);
    const Point* next_ring = rings_.data();
    for (const Piece& piece : pieces_) {
      work_.spend(2 + piece.count / 4);
      std::copy_n(piece.points != nullptr ? piece.points : next_ring, piece.count,
                  shape.next_path());
      if (piece.points == nullptr) next_ring += piece.count;
      if (shape.end_path(piece.count, false) != Defect::none) return false;
    }
    shape.finish(work_);
    return true;
  }

 private:
  struct Piece {
    const Point* points;  ///< null for the next of `rings_`
    std::uint32_t count;
  };

  void keep(const Point* points, std::size_t count) {
    pieces_.push_back({points, static_cast<std::uint32_t>(count)});
    clipped_.sources.push_back({source_.operand, source_.path, points});
  }

  bool add_line(const PathView& line, bool had_repeats) {
    if (is_short_line(line) && !had_repeats) {
      keep(line.points, line.segments + 1);
      return true;
    }
    std::uint32_t first = 0;
    std::uint32_t end = 0;
    const auto end_run = [&] {
      if (end > first) keep(line.points + first, end - first + 1);
    };
    each_segment(line, window_, work_, [&](std::uint32_t segment) {
      if (segment != end) {
        end_run();
        first = segment;
      }
      end = segment + 1;
      return true;
    });
    end_run();
    clipped_.pieces_in_doubt |= had_repeats;
    // With its repeated points, a short line may have counted as a long one.
    return !is_short_line(line) || end - first == line.segments;
  }

  void add_ring(const PathView& ring) {
    RingBuffer& points = buffers_[0];
    points.clear();
    points.push_back(ring.points[0]);
    if (ring.leaves() == 1) {
      std::copy_n(ring.points + 1, ring.segments, points.extend(ring.segments));
    } else {
      gather(ring, ring.root(), points);
    }
    work_.spend(4 + static_cast<std::int64_t>(points.size()));
    clip_to_side<&Point::y, &Point::x, 1>(points, window_.min_y, buffers_[1]);
    clip_to_side<&Point::x, &Point::y, -1>(buffers_[1], window_.max_x, points);
    clip_to_side<&Point::y, &Point::x, -1>(points, window_.max_y, buffers_[1]);
    clip_to_side<&Point::x, &Point::y, 1>(buffers_[1], window_.min_x, points);
    if (std::all_of(points.begin(), points.end(), [&](Point p) { return p == points[0]; })) return;
    if (points.back() != points[0]) points.push_back(points[0]);
    std::copy(points.begin(), points.end(), rings_.extend(points.size()));
    keep(nullptr, points.size());
  }

  /// Appends the vertices under a group but the first. Of a run that one side removes whole, and
  /// that no earlier side cuts, the last vertex is enough.
  void gather(const PathView& ring, const BoxGroup& group, RingBuffer& points) {
    work_.spend(4);
    for (std::uint32_t i = 0; i < group.size(); ++i) {
      const FloatBox box = group.box(i);
      const std::uint32_t from = ring.leaf_start(group.first_leaf(i));
      const std::uint32_t to = ring.leaf_start(group.first_leaf(i + 1));
      if (is_removed_whole(box)) {
        points.push_back(ring.points[to]);
      } else if (group.level() == 0) {
        std::copy_n(ring.points + from + 1, to - from, points.extend(to - from));
      } else {
        gather(ring, group.children(i), points);
      }
    }
  }

  [[nodiscard]] bool is_removed_whole(const FloatBox& box) const {
    if (box.min_y <= rough_.min_y) return box.max_y < rough_.min_y;
    if (box.max_x >= rough_.max_x) return box.min_x > rough_.max_x;
    if (box.max_y >= rough_.max_y) return box.min_y > rough_.max_y;
    return box.max_x < rough_.min_x;
  }

  const Box window_;
  const FloatBox rough_;
  const bool clips_;
  const bool keeps_short_lines_;
  ClippedPaths& clipped_;
  Work& work_;
  ClippedPaths::Source source_{};
  SmallVector<Piece, 8> pieces_;
  RingBuffer rings_;
  RingBuffer buffers_[2];
};

}  // namespace

bool clip_paths(const Shape& a, const Shape* b, const std::optional<Box>& window,
                const OverlayOptions& options, ClippedPaths& clipped, Work& work) {
  Clipper clipper(window, options, clipped, work);
  return clipper.add(a, 0) && (b == nullptr || clipper.add(*b, 1)) && clipper.build();
}

bool unclip_origins(const ClippedPaths& clipped, const Shape& a, const Shape& b,
                    std::span<VertexOrigin> origins, Work& work) {
  const Shape& shape = clipped.shape;
  for (VertexOrigin& origin : origins) {
    work.spend(1);
    const Point* const ends = origin.segment;
    const std::uint32_t number = shape.path_holding(ends - shape.vertices());
    const ClippedPaths::Source& source = clipped.sources[number];
    if (source.points != nullptr) {
      origin.segment = source.points + (ends - shape.path(number).points);
      continue;
    }
    const PathView ring = (source.operand == 0 ? a : b).path(source.path);
    const bool is_missing = each_segment(ring, box_of(ends[0]), work, [&](std::uint32_t i) {
      origin.segment = ring.points + i;
      return origin.segment[0] != ends[0] || origin.segment[1] != ends[1];
    });
    if (is_missing) return false;
  }
  return true;
}

}  // namespace geos_turbo
