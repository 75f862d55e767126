#include "src/repair/structure.h"

#include "src/buffer/buffer.h"
#include "src/locate/locate.h"
#include "src/overlay/unary_union.h"
#include "src/shape/search.h"

namespace geos_turbo {
namespace {

/// The limit on the buffer of a ring, before the engine's allowance for contacts. It is about what
/// any noder spends on a ring that meets nothing.
constexpr StepBudget kFillBudget{8192, 64};

void append_paths(const PathList& from, PathList& to) {
  for (const PathList::Path& path : from.paths) to.add(path.role, from.points(path));
}

/// Whether a buffer of no width is the ring itself, in one direction or the other.
bool is_same_ring(const PathList& filled, std::span<const Point> ring) {
  if (filled.paths.size() != 1) return false;
  const std::span<const Point> shell = filled.points(filled.paths[0]);
  return std::equal(shell.begin(), shell.end(), ring.begin(), ring.end()) ||
         std::equal(shell.begin(), shell.end(), ring.rbegin(), ring.rend());
}

bool has_first_vertex_in(const Shape& paths, const Shape& area, Work& work) {
  return !each_path(paths, rounded(area.bounds()), [&](std::uint32_t path) {
    return locate(area, paths.path(path).points[0], work) == Location::outside;
  });
}

bool areas_meet(const Shape& hole, const Shape& shell, Work& work) {
  if (has_first_vertex_in(hole, shell, work) || has_first_vertex_in(shell, hole, work)) return true;
  for (std::uint32_t i = 0; i < hole.path_count(); ++i) {
    const PathView ring = hole.path(i);
    for (const Point* segment = ring.points; segment != ring.points + ring.segments; ++segment) {
      const auto is_apart = [&](std::uint32_t path, std::uint32_t other) {
        return contact(segment, shell.path(path).points + other, work).kind == Contact::Kind::none;
      };
      if (!each_segment(shell, box_of(segment[0], segment[1]), work, is_apart)) return true;
    }
  }
  return false;
}

class StructureRepair {
 public:
  using Rings = std::span<const PathList::Path>;

  StructureRepair(const PathList& input, const StructureOptions& options, Work& work)
      : input_(input), options_(options), work_(work) {}

  /// For a shell and its holes.
  OverlayStatus repair_polygon(Rings rings, OverlayResult& result) {
    result.method = OverlayMethod::foreign;
    if (!fill(rings[0], result)) return OverlayStatus::invalid;
    if (rings.size() == 1 || result.paths.empty()) return OverlayStatus::done;

    IndexedShape shell;
    if (!build_operand(result, Dimension::area, shell, work_)) return OverlayStatus::rounding;
    // A hole that misses the shell becomes one more polygon.
    Group inside;
    Group outside;
    for (const PathList::Path& ring : rings.subspan(1)) {
      PathList filled;
      Shape hole;
      if (!fill(ring, filled) || !build_shape(filled, filled.paths, Dimension::area, hole, work_)) {
        return OverlayStatus::invalid;
      }
      const bool meets = !filled.paths.empty() && areas_meet(hole, shell.shape, work_);
      (meets ? inside : outside).add(filled);
    }
    if (work_.rounding_sensitive) return OverlayStatus::rounding;
    if (inside.members > 0) {
      result.reset();
      const OverlayStatus status = subtract(shell, inside, result);
      if (status != OverlayStatus::done) return status;
    }
    if (outside.members == 0) return OverlayStatus::done;
    outside.add(result);
    result.reset();
    const OverlayStatus status = unite(outside, result);
    return status != OverlayStatus::done || !result.paths.empty() ? status : OverlayStatus::invalid;
  }

 private:
  /// Areas to be united. Each may have any number of polygons.
  struct Group {
    PathList polygons;
    std::size_t members = 0;

    void add(const PathList& member) {
      append_paths(member, polygons);
      ++members;
    }
  };

  OverlayStatus unite(const Group& group, OverlayResult& result) {
    if (group.members > 1) return unite_polygons(group.polygons, options_.overlay, result, work_);
    append_paths(group.polygons, result);
    result.method = OverlayMethod::foreign;
    return OverlayStatus::done;
  }

  OverlayStatus subtract(const IndexedShape& shell, const Group& holes, OverlayResult& result) {
    OverlayResult united;
    OverlayStatus status = unite(holes, united);
    if (status != OverlayStatus::done) return status;
    IndexedShape operand;
    if (!build_operand(united, Dimension::area, operand, work_)) return OverlayStatus::rounding;
    status = overlay_step(OverlayOp::difference, shell, &operand, options_.overlay, result, work_);
    const bool has_lines =
        !result.paths.empty() && dimension_of(result.paths.back().role) != Dimension::area;
    return status == OverlayStatus::done && has_lines ? OverlayStatus::rounding : status;
  }

  /// `polygons` is empty.
  bool fill(const PathList::Path& path, PathList& polygons) {
    const std::span<const Point> ring = input_.points(path);
    const bool is_hole = path.role == PathList::Role::hole;
    Work own = work_;
    own.limit_to(kFillBudget.fixed + kFillBudget.per_vertex * path.count);
    bool filled = false;
    try {
      filled = buffer_both_ways(ring, polygons, own) && (is_hole || !polygons.paths.empty());
    } catch (const OverBudget&) {
      // The other way is tried next.
    }
    work_.spend(own.spent() - work_.spent());
    if (filled) return true;
    polygons.clear();
    return options_.fall_back.fill(ring, is_hole, polygons);
  }

  /// A buffer of no width keeps what the ring winds round in its main direction. What it winds
  /// round the other way is added, and is nothing if the ring is simple.
  bool buffer_both_ways(std::span<const Point> ring, PathList& polygons, Work& work) const {
    const StridedPath path{&ring[0].x, ring.size(), 2};
    OffsetCurves forwards(0, {}, options_.buffer, work);
    forwards.add_ring(path, false);
    if (buffer(forwards, polygons, work) != BufferStatus::done) return false;
    if (forwards.curves().size() == 1 &&
        is_same_ring(polygons, forwards.points(forwards.curves()[0]))) {
      return true;
    }
    OffsetCurves backwards(0, {}, options_.buffer, work);
    backwards.add_ring(path, true);
    PathList rest;
    if (buffer(backwards, rest, work) != BufferStatus::done) return false;
    append_paths(rest, polygons);
    return true;
  }

  const PathList& input_;
  const StructureOptions& options_;
  Work& work_;
};

}  // namespace

OverlayStatus repair_structure(const PathList& polygons, bool is_multi,
                               const StructureOptions& options, OverlayResult& result, Work& work) {
  StructureRepair repair(polygons, options, work);
  if (!is_multi) return repair.repair_polygon(polygons.paths, result);
  PathList parts;
  parts.vertices.reserve(polygons.vertices.size());
  for (const PathList::Path* shell = polygons.paths.begin(); shell != polygons.paths.end();) {
    const PathList::Path* next =
        std::find_if(shell + 1, polygons.paths.end(),
                     [](const PathList::Path& path) { return path.role != PathList::Role::hole; });
    OverlayResult part;
    const OverlayStatus status = repair.repair_polygon({shell, next}, part);
    if (status != OverlayStatus::done) return status;
    append_paths(part, parts);
    shell = next;
  }
  return unite_polygons(parts, options.overlay, result, work);
}

}  // namespace geos_turbo
