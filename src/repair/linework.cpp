#include "src/repair/linework.h"

#include "src/base/node_table.h"
#include "src/graph/lines.h"
#include "src/network/polygonize.h"
#include "src/overlay/unary_union.h"

namespace geos_turbo {
namespace {

bool is_one_point(std::span<const Point> path) {
  return std::all_of(path.begin(), path.end(), [&](Point vertex) { return vertex == path[0]; });
}

OverlayStatus node_lines(const PathList& lines, const OverlayOptions& options, OverlayResult& noded,
                         Work& work) {
  IndexedShape operand;
  if (!build_shape(lines, lines.paths, Dimension::line, operand.shape, work) ||
      operand.is_empty()) {
    return OverlayStatus::invalid;
  }
  OverlayOptions alone = options;
  alone.fall_back = [](const void*, OverlayOp, const IndexedShape&, const IndexedShape*,
                       OverlayResult&, Work&) { return false; };
  return overlay_step(OverlayOp::union_, operand, nullptr, alone, noded, work);
}

std::size_t count_segments(const PathList& list) {
  std::size_t count = 0;
  for (const PathList::Path& path : list.paths) count += path.count - 1;
  return count;
}

/// The faces of noded lines, less those that fill a hole of a face that is kept.
class EnclosedFaces {
 public:
  EnclosedFaces(const PathList& lines, Work& work) : lines_(lines), work_(work) {}

  OverlayStatus find(const OverlayOptions& options) {
    if (!polygonize(lines_, true, rings_, work_) || work_.rounding_sensitive) {
      return OverlayStatus::rounding;
    }
    list_faces();
    find_parents();
    if (!sort_faces() && !options.has_library_order()) return OverlayStatus::library_order;
    for (const Ranked& ranked : order_) {
      Face& face = faces_[ranked.face];
      const Face* parent = face.parent != kNone ? &faces_[face.parent] : nullptr;
      if (parent != nullptr && parent->box_area <= face.box_area) return OverlayStatus::rounding;
      face.kept = parent == nullptr || !parent->kept;
    }
    return OverlayStatus::done;
  }

  [[nodiscard]] bool empty() const { return faces_.empty(); }

  /// Those that are kept, the one with the largest box first.
  void write(PathList& polygons) const {
    polygons.vertices.reserve(rings_.vertices.size());
    for (const Ranked& ranked : order_) {
      if (!faces_[ranked.face].kept) continue;
      for (std::uint32_t path = faces_[ranked.face].shell;
           path < face_of_path_.size() && face_of_path_[path] == ranked.face; ++path) {
        const PathList::Path& ring = rings_.paths[path];
        polygons.paths.push_back(
            {static_cast<std::uint32_t>(polygons.vertices.size()), ring.count, ring.role});
        for (const std::uint32_t vertex : rings_.numbers(ring)) {
          polygons.vertices.push_back(lines_.vertices[vertex]);
        }
      }
    }
  }

  /// Whether a line has a kept face on just one side.
  [[nodiscard]] bool is_on_outline(std::size_t line) const {
    const auto is_kept = [&](std::size_t half) {
      const std::uint32_t path = rings_.path_along[half];
      return path != Faces::kNoPath && faces_[face_of_path_[path]].kept;
    };
    return is_kept(2 * line) != is_kept(2 * line + 1);
  }

 private:
  static constexpr std::uint32_t kNone = ~0U;

  struct Face {
    double box_area;
    std::uint32_t shell;
    std::uint32_t parent = kNone;  ///< the face with a hole that this one fills alone
    bool kept = false;
  };
  struct Ranked {
    double box_area;
    std::uint32_t face;
  };

  void list_faces() {
    for (std::uint32_t path = 0; path < rings_.paths.size(); ++path) {
      if (rings_.paths[path].role == PathList::Role::shell) {
        const std::span<const std::uint32_t> shell = rings_.numbers(rings_.paths[path]);
        Box box = box_of(lines_.vertices[shell[0]]);
        for (const std::uint32_t vertex : shell) box = box.joined(box_of(lines_.vertices[vertex]));
        faces_.push_back({box.width() * box.height(), path});
      }
      face_of_path_.push_back(static_cast<std::uint32_t>(faces_.size() - 1));
    }
  }

  /// A shell all of whose edges have one simple ring on their other side is that ring.
  void find_parents() {
    constexpr std::uint32_t kUnseen = Faces::kNoPath - 1;
    SmallVector<std::uint32_t, 16> opposite(rings_.paths.size(), kUnseen);
    for (std::size_t half = 0; half < rings_.path_along.size(); ++half) {
      const std::uint32_t path = rings_.path_along[half];
      const std::uint32_t other = rings_.path_along[half ^ 1];
      if (path == Faces::kNoPath) continue;
      opposite[path] =
          opposite[path] == kUnseen || opposite[path] == other ? other : Faces::kNoPath;
    }
    for (Face& face : faces_) {
      if (opposite[face.shell] != Faces::kNoPath) face.parent = face_of_path_[opposite[face.shell]];
    }
  }

  /// False if the order depends on how the library's sort leaves ties.
  bool sort_faces() {
    for (std::uint32_t i = 0; i < faces_.size(); ++i) order_.push_back({faces_[i].box_area, i});
    bool tied = false;
    std::sort(order_.begin(), order_.end(), [&](const Ranked& a, const Ranked& b) {
      work_.spend(1);
      tied |= a.box_area == b.box_area && a.face != b.face;
      return a.box_area > b.box_area;
    });
    return !tied;
  }

  const PathList& lines_;
  Work& work_;
  Faces rings_;
  SmallVector<Face, 16> faces_;
  SmallVector<Ranked, 16> order_;
  SmallVector<std::uint32_t, 16> face_of_path_;
};

/// Writes the lines that are not on the faces' outline, as an overlay would.
void drop_outline(const PathList& lines, const EnclosedFaces& faces, const OverlayOptions& options,
                  PathList& rest, Work& work) {
  SmallVector<Edge, 8> edges;
  for (std::size_t i = 0; i < lines.paths.size(); ++i) {
    if (faces.is_on_outline(i)) continue;
    const std::span<const Point> line = lines.points(lines.paths[i]);
    edges.push_back(
        {line.front(), line.back(), &line[1], lines.paths[i].count - 2, 0, 0, false, false, false});
  }
  if (!options.merges_lines) return write_lines(edges, rest, work);
  NodeTable nodes;
  nodes.reserve(2 * edges.size());
  for (Edge& edge : edges) {
    edge.from_node = nodes.number(edge.from);
    edge.to_node = nodes.number(edge.to);
  }
  merge_lines(edges, nodes.size(), rest, work);
}

bool has_only_polygons(const PathList& list) {
  return !list.paths.empty() && dimension_of(list.paths.back().role) == Dimension::area;
}

/// Makes `area` its symmetric difference with `found`. Even if it is empty, that rewrites the
/// rings.
OverlayStatus toggle_area(const OverlayResult& found, const OverlayOptions& options,
                          OverlayResult& area, Work& work) {
  IndexedShape before;
  IndexedShape change;
  if (!build_operand(area, Dimension::area, before, work) ||
      !build_operand(found, Dimension::area, change, work)) {
    return OverlayStatus::rounding;
  }
  area.reset();
  const OverlayStatus status =
      before.is_empty()
          ? overlay_step(OverlayOp::union_, change, nullptr, options, area, work)
          : overlay_step(OverlayOp::symmetric_difference, before, &change, options, area, work);
  return status != OverlayStatus::done || has_only_polygons(area) ? status
                                                                  : OverlayStatus::rounding;
}

void find_lost_vertices(const PathList& rings, const OverlayResult& noded, PathList& lost,
                        Work& work) {
  const auto has_collapsed = [&](const PathList::Path& ring) {
    return is_one_point(rings.points(ring));
  };
  const bool kept_vertices =
      noded.method == OverlayMethod::proven || noded.method == OverlayMethod::plain;
  if (kept_vertices && std::none_of(rings.paths.begin(), rings.paths.end(), has_collapsed)) return;
  NodeTable seen;
  seen.reserve(noded.vertices.size() + rings.vertices.size());
  for (const PathList::Path& line : noded.paths) {
    work.spend(4 * std::int64_t{line.count});
    for (const Point vertex : noded.points(line)) seen.number(vertex);
  }
  std::vector<Point> points;
  for (const Point vertex : rings.vertices) {
    work.spend(4);
    const std::size_t known = seen.size();
    if (seen.number(vertex) == known) points.push_back(vertex);
  }
  std::sort(points.begin(), points.end(),
            [](Point a, Point b) { return a.x < b.x || (a.x == b.x && a.y < b.y); });
  for (const Point& point : points) lost.add(PathList::Role::point, {&point, 1});
}

}  // namespace

OverlayStatus node_rings(const PathList& rings, bool renodes_after_snapping,
                         const OverlayOptions& options, OverlayResult& noded, Work& work) {
  PathList lines;
  lines.vertices.reserve(rings.vertices.size());
  for (const PathList::Path& ring : rings.paths) {
    if (!is_one_point(rings.points(ring))) lines.add(PathList::Role::line, rings.points(ring));
  }
  OverlayStatus status = node_lines(lines, options, noded, work);
  if (status == OverlayStatus::done && noded.method == OverlayMethod::snapped &&
      renodes_after_snapping) {
    lines.clear();
    for (const PathList::Path& line : noded.paths) lines.add(line.role, noded.points(line));
    noded.reset();
    status = node_lines(lines, options, noded, work);
    if (noded.method == OverlayMethod::snapped) return OverlayStatus::rounding;
    noded.method = OverlayMethod::snapped;
  }
  if (status != OverlayStatus::done) return status;
  // Otherwise the first vertex might be part of the union, as a point.
  const Point* found = std::find(noded.vertices.begin(), noded.vertices.end(), rings.vertices[0]);
  return found != noded.vertices.end() ? status : OverlayStatus::rounding;
}

bool are_fully_noded(const PathList& lines, const OverlayOptions& options, Work& work) {
  OverlayResult again;
  return node_lines(lines, options, again, work) == OverlayStatus::done &&
         again.method != OverlayMethod::snapped && again.paths.size() == lines.paths.size() &&
         count_segments(again) == count_segments(lines);
}

OverlayStatus repair_linework(const PathList& rings, const OverlayResult& noded,
                              const OverlayOptions& options, LineworkRepair& result, Work& work) {
  find_lost_vertices(rings, noded, result.points, work);
  // Each round takes its lines from one of these, and leaves the rest in the other.
  PathList remaining[2];
  const PathList* lines = &noded;
  for (std::size_t round = 0; !lines->paths.empty(); ++round) {
    EnclosedFaces faces(*lines, work);
    OverlayStatus status = faces.find(options);
    if (status != OverlayStatus::done) return status;
    if (faces.empty()) break;

    PathList polygons;
    faces.write(polygons);
    OverlayResult found;
    status = unite_polygons(polygons, options, found, work);
    if (status == OverlayStatus::done) status = toggle_area(found, options, result.area, work);
    if (status != OverlayStatus::done) return status;

    PathList& rest = remaining[round % 2];
    rest.clear();
    drop_outline(*lines, faces, options, rest, work);
    // The union's outline is made of whole lines, unless it had to snap.
    if (count_segments(*lines) != count_segments(rest) + count_segments(found)) {
      return OverlayStatus::rounding;
    }
    lines = &rest;
  }
  for (const PathList::Path& line : lines->paths) result.lines.add(line.role, lines->points(line));
  return OverlayStatus::done;
}

}  // namespace geos_turbo
