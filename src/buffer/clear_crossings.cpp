#include "src/buffer/clear_crossings.h"

#include <utility>

#include "src/buffer/vectors.h"
#include "src/exact/orientation.h"
#include "src/shape/search.h"

namespace geos_turbo {
namespace {

class CrossingSearch {
 public:
  struct Crossing {
    double along[2];
    float margin[2];
    std::uint32_t segment[2];
    int rise;  ///< along the first segment
  };

  CrossingSearch(const Shape& paths, double rounding, bool in_double_double, Work& work)
      : paths_(paths),
        vertices_(paths.vertices()),
        rounding_(rounding),
        in_double_double_(in_double_double),
        kernels_(kernels()),
        work_(work) {}

  bool run(std::span<const OffsetCurves::Curve> curves) {
    for (std::uint32_t i = 0; i < paths_.path_count(); ++i) {
      if (!curves[i].is_convex && !search_within(paths_.path(i))) return false;
    }
    return paths_.path_count() == 1 ||
           self_join(paths_.path_root(), [&](std::uint32_t i, const FloatBox&, std::uint32_t j,
                                             const FloatBox&) {
             return search_between(paths_.path(paths_.path_at(i)), paths_.path(paths_.path_at(j)));
           });
  }

  SmallVector<Crossing, 32> crossings;
  double deviation = 0;

 private:
  static BoxedLeaf boxed(const PathView& path, std::uint32_t leaf, const FloatBox& box) {
    return {path.leaf(leaf), path.leaf_size(leaf), box};
  }

  /// Neighbours need no test. If a curve of four or more segments folds back, it touches itself.
  bool search_within(const PathView& path) {
    if (path.segments < 4) {
      return path.segments == 3 &&
             orientation(path.points[0], path.points[1], path.points[2], work_) != 0;
    }
    closing_pair_ = {path.points, path.points + path.segments - 1};
    const bool leaves_are_clear =
        each_leaf(path, path.box, [&](std::uint32_t i, const FloatBox& box) {
          const BoxedLeaf leaf = boxed(path, i, box);
          return leaf.segments < 3 || search_leaves(leaf, leaf);
        });
    return leaves_are_clear &&
           (path.leaves() == 1 ||
            self_join(path.root(), [&](std::uint32_t i, const FloatBox& i_box, std::uint32_t j,
                                       const FloatBox& j_box) {
              return search_leaves(boxed(path, i, i_box), boxed(path, j, j_box));
            }));
  }

  bool search_between(const PathView& a, const PathView& b) {
    work_.spend(2);
    return each_leaf_pair(
        a, b, [&](std::uint32_t i, const FloatBox& i_box, std::uint32_t j, const FloatBox& j_box) {
          return search_leaves(boxed(a, i, i_box), boxed(b, j, j_box));
        });
  }

  bool search_leaves(const BoxedLeaf& a, const BoxedLeaf& b) {
    std::uint8_t pairs[kFanout * kFanout];
    const auto [count, near] = kernels_.meeting_segments(a, b, pairs);
    work_.allow(kStepsPerCandidatePair * std::max(count, near));
    work_.spend(12 + 3 * (count + near));
    return std::all_of(pairs, pairs + count, [&](std::uint8_t pair) {
      const std::pair segments(a.points + pair / kFanout, b.points + pair % kFanout);
      return segments == closing_pair_ || consider(segments.first, segments.second);
    });
  }

  /// False if the segments meet, other than at a crossing that is well clear of their ends.
  bool consider(const Point* a, const Point* b) {
    const Point u = a[1] - a[0];
    const Point v = b[1] - b[0];
    const Point w = b[0] - a[0];
    const double denominator = cross(u, v);
    const double u_length = taxicab_length(u);
    const double v_length = taxicab_length(v);
    if (std::abs(denominator) > 0x1p-40 * u_length * v_length) {
      const double inverse = 1 / denominator;
      const double on_a = cross(w, v) * inverse;
      const double on_b = cross(w, u) * inverse;
      // Turning an edge by half the angle between the segments could change the order of the edges
      // around the node. So each must be a few times as long as the crossing's distance from the
      // segments, over the sine. That distance is its last rounding, and the error of a formula in
      // doubles, which is a few ulps of the lengths over the sine. Our positions have that error
      // too.
      const double cosecant = u_length * v_length * std::abs(inverse);
      const double formula_error = 0x1p-48 * (u_length + v_length);
      const double off = rounding_ + formula_error * (in_double_double_ ? 1 : cosecant);
      // The factor 2 is for lengths that are measured along both axes.
      const double margin_a = 2 * off * v_length * std::abs(inverse);
      const double margin_b = 2 * off * u_length * std::abs(inverse);
      const double inside_a = std::min(on_a, 1 - on_a);
      const double inside_b = std::min(on_b, 1 - on_b);
      if (inside_a > margin_a && inside_b > margin_b) {
        work_.allow(kStepsPerContact);
        deviation = std::max(deviation, off);
        crossings.push_back(
            {{on_a, on_b},
             {static_cast<float>(margin_a), static_cast<float>(margin_b)},
             {static_cast<std::uint32_t>(a - vertices_), static_cast<std::uint32_t>(b - vertices_)},
             denominator > 0 ? 1 : -1});
        return true;
      }
    }
    return contact(a, b, work_).kind == Contact::Kind::none;
  }

  const Shape& paths_;
  const Point* const vertices_;
  const double rounding_;
  const bool in_double_double_;
  const Kernels& kernels_;
  Work& work_;
  std::pair<const Point*, const Point*> closing_pair_;  // a curve's first and last segment
};

/// Whether no crossing of other segments could be rounded on to a curve's first vertex.
bool starts_clear(const Shape& paths, std::uint32_t curve, double deviation, Work& work) {
  const PathView own = paths.path(curve);
  const Point start = own.points[0];
  return each_segment(paths, box_of(start), work, [&](std::uint32_t path, std::uint32_t segment) {
    work.allow(kStepsPerCandidatePair);
    if (path == curve && (segment == 0 || segment + 1 == own.segments)) return true;
    const Point* ends = paths.path(path).points + segment;
    const Point step = ends[1] - ends[0];
    return std::abs(cross(step, start - ends[0])) > deviation * taxicab_length(step);
  });
}

/// Most segments have only a few.
void sort_along(Pass* first, Pass* last, Work& work) {
  const auto is_before = [](const Pass& a, const Pass& b) { return a.along < b.along; };
  if (last - first > 24) {
    work.spend(4 * (last - first));
    return std::sort(first, last, is_before);
  }
  for (Pass* next = first + 1; next != last; ++next) {
    const Pass pass = *next;
    Pass* place = next;
    for (; place != first && is_before(pass, place[-1]); --place) *place = place[-1];
    *place = pass;
  }
}

}  // namespace

bool ClearCrossings::find(const Shape& paths, const OffsetCurves& curves, Work& work) {
  rounding = 0x1p-49 * paths.bounds().magnitude();
  CrossingSearch search(paths, rounding, curves.rules().crossing.is_double_double, work);
  if (!search.run(curves.curves()) || search.crossings.size() > kMaxVertices) return false;
  deviation = search.deviation;
  const auto count = static_cast<std::uint32_t>(search.crossings.size());
  Pass* const all = passes.extend(2 * (std::size_t{count} + paths.path_count()));

  // A counting sort by segment. Until they are in order, `twin` is a pass's place in `crossings`.
  SmallVector<std::uint32_t, 256> places(count > 0 ? paths.vertex_count() : 0, 0);
  for (const auto& crossing : search.crossings) {
    ++places[crossing.segment[0]];
    ++places[crossing.segment[1]];
  }
  std::uint32_t next = 0;
  for (std::uint32_t curve = 0; curve < paths.path_count(); ++curve) {
    const PathView path = paths.path(curve);
    const auto first = static_cast<std::uint32_t>(path.points - paths.vertices());
    const std::uint32_t last = first + path.segments;
    const std::uint32_t start = next++;
    work.spend(2 + path.segments / 8);
    if (count > 0) {
      for (std::uint32_t i = first; i < last; ++i) next += std::exchange(places[i], next);
      if (!starts_clear(paths, curve, deviation, work)) return false;
    }
    starts.push_back(start);
    all[start] = {0, 0, first, next, curve, 0, false, false};
    all[next++] = {0, 0, last, start, curve, 0, false, false};
  }
  starts.push_back(next);
  for (std::uint32_t i = 0; i < count; ++i) {
    const auto& crossing = search.crossings[i];
    work.spend(2);
    for (const std::uint32_t k : {0U, 1U}) {
      all[places[crossing.segment[k]]++] = {crossing.along[k],
                                            crossing.margin[k],
                                            crossing.segment[k],
                                            i,
                                            0,
                                            k == 0 ? crossing.rise : -crossing.rise,
                                            false,
                                            false};
    }
  }

  constexpr std::uint32_t kUnseen = ~0U;
  SmallVector<std::uint32_t, 32> first_seen(count, kUnseen);
  for (std::uint32_t curve = 0; curve < paths.path_count(); ++curve) {
    const std::uint32_t end = starts[curve + 1] - 1;
    for (std::uint32_t i = starts[curve] + 1; i < end;) {
      const std::uint32_t first = i;
      const std::uint32_t last = places[all[i].segment];
      work.spend(2 * (last - first));
      sort_along(all + first, all + last, work);
      for (; i < last; ++i) {
        Pass& pass = all[i];
        if (i > first && pass.along - all[i - 1].along <= pass.margin + all[i - 1].margin) {
          return false;
        }
        pass.curve = curve;
        const std::uint32_t twin = std::exchange(first_seen[pass.twin], i);
        pass.twin = twin;
        if (twin != kUnseen) all[twin].twin = i;
      }
    }
  }
  return true;
}

}  // namespace geos_turbo
