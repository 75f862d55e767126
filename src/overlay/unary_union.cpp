#include "src/overlay/unary_union.h"

#include "src/overlay/replay.h"

namespace geos_turbo {
namespace {

/// Drops the lines that slivers have collapsed into. False if no polygon is left, or if the last
/// step leaves one, which would have to be written as a multipolygon.
bool keep_polygons(OverlayResult& result, bool is_last_step) {
  using Role = OverlayResult::Role;
  const auto has_role = [](Role role) {
    return [role](const OverlayResult::Path& path) { return path.role == role; };
  };
  if (result.paths.empty()) return false;
  if (result.paths.back().role != Role::line) return true;
  result.paths.truncate(
      std::find_if(result.paths.begin(), result.paths.end(), has_role(Role::line)));
  return std::count_if(result.paths.begin(), result.paths.end(), has_role(Role::shell)) >
         (is_last_step ? 1 : 0);
}

struct CascadePart : IndexedShape {
  bool was_replayed = false;
};

class Cascade {
 public:
  Cascade(std::size_t count, CascadeSource& source, const OverlayOptions& options, Work& work)
      : count_(count), source_(source), options_(options), work_(work) {}

  /// Leaves the union of polygons [first, last) in `result`, or else, if the source had to make it,
  /// in `united`. The recursion is as deep as the logarithm of their number.
  OverlayStatus unite(std::size_t first, std::size_t last, OverlayResult& result, Shape& united) {
    const std::size_t middle = (first + last) / 2;
    CascadePart a;
    CascadePart b;
    OverlayStatus status = build(first, middle, a);
    if (status == OverlayStatus::done) status = build(middle, last, b);
    if (status != OverlayStatus::done) return status;
    // Where rounding mattered in both halves it nearly always does again. The short cut would then
    // only fail, after checking that they are valid, which a replay does not need.
    status = a.was_replayed && b.was_replayed
                 ? replay_overlay(OverlayOp::union_, a, b, std::nullopt, options_, result, work_)
                 : overlay(OverlayOp::union_, a, b, options_, result, work_);
    const bool is_last_step = last - first == count_;
    if (status == OverlayStatus::done && !keep_polygons(result, is_last_step)) {
      status = OverlayStatus::rounding;
    }
    if (status != OverlayStatus::rounding) return status;
    result.clear();
    work_.rounding_sensitive = false;
    return source_.unite(a.shape, b.shape, is_last_step, united) ? OverlayStatus::done
                                                                 : OverlayStatus::rounding;
  }

 private:
  OverlayStatus build(std::size_t first, std::size_t last, CascadePart& part) {
    if (last - first == 1) {
      return source_.load(first, part.shape) ? OverlayStatus::done : OverlayStatus::invalid;
    }
    OverlayResult result;
    const OverlayStatus status = unite(first, last, result, part.shape);
    if (status != OverlayStatus::done || result.paths.empty()) return status;
    if (!build_shape(result, part.shape, work_)) return OverlayStatus::rounding;

    // What the overlay has proven need not be worked out again.
    auto profile = std::make_unique<Profile>();
    std::fill_n(profile->interior_on_left.extend(result.paths.size()), result.paths.size(), false);
    profile->area = result.area;
    profile->has_negative_zero = result.may_have_negative_zero;
    part.was_replayed = result.method != OverlayMethod::proven;
    if (part.was_replayed) {
      part.assume_profile(std::move(profile));
    } else {
      part.assume_valid(std::move(profile), result.touches, work_);
    }
    return OverlayStatus::done;
  }

  const std::size_t count_;
  CascadeSource& source_;
  const OverlayOptions& options_;
  Work& work_;
};

}  // namespace

OverlayStatus unary_union(std::size_t count, CascadeSource& source, const OverlayOptions& options,
                          OverlayResult& result, Work& work) {
  Shape united;
  const OverlayStatus status =
      Cascade(count, source, options, work).unite(0, count, result, united);
  if (status == OverlayStatus::done && result.paths.empty()) append_shape(united, result);
  return status;
}

bool build_shape(const OverlayResult& result, Shape& shape, Work& work) {
  ShapePlan plan;
  for (const OverlayResult::Path& path : result.paths) plan.add_path(path.count);
  if (plan.paths == 0 || plan.vertices > kMaxVertices) return false;
  const OverlayResult::Role role = result.paths[0].role;
  shape.start(role == OverlayResult::Role::shell  ? Dimension::area
              : role == OverlayResult::Role::line ? Dimension::line
                                                  : Dimension::point,
              plan);
  for (const OverlayResult::Path& path : result.paths) {
    std::copy_n(result.vertices.data() + path.first, path.count, shape.next_path());
    work.spend(2 + path.count / 4);
    if (shape.end_path(path.count, path.role == OverlayResult::Role::hole) != Defect::none) {
      return false;
    }
  }
  shape.finish(work);
  return true;
}

void append_shape(const Shape& shape, OverlayResult& result) {
  using Role = OverlayResult::Role;
  for (std::uint32_t i = 0; i < shape.path_count(); ++i) {
    const PathView path = shape.path(i);
    const Role role = shape.dimension() == Dimension::point  ? Role::point
                      : shape.dimension() == Dimension::line ? Role::line
                      : shape.is_hole(i)                     ? Role::hole
                                                             : Role::shell;
    result.paths.push_back(
        {static_cast<std::uint32_t>(result.vertices.size()), path.segments + 1, role});
    std::copy_n(path.points, path.segments + 1, result.vertices.extend(path.segments + 1));
  }
}

}  // namespace geos_turbo
