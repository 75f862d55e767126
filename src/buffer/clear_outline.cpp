// Here every curve is turned to have the greater depth on its right. An edge is named by the pass
// at which it starts, and that holds the depth on its right. So the outline is the edges of
// depth 1.
#include "src/buffer/clear_crossings.h"
#include "src/buffer/components.h"
#include "src/buffer/intersection.h"
#include "src/buffer/outline.h"
#include "src/buffer/vectors.h"

namespace geos_turbo {
namespace {

class ClearOutline {
 public:
  ClearOutline(const Shape& paths, ClearCrossings& crossings, const BufferRules& rules,
               TracedRings& rings, PathList& result, Work& work)
      : paths_(paths),
        vertices_(paths.vertices()),
        crossings_(crossings),
        passes_(crossings.passes.data()),
        rules_(rules),
        rings_(rings),
        result_(result),
        work_(work),
        component_of_curve_(paths.path_count(), kNone) {}

  bool trace() {
    for (std::uint32_t curve = 0; curve < paths_.path_count(); ++curve) {
      if (!is_clear_corner(first_pass(curve), last_pass(curve) - 1,
                           passes_[first_pass(curve)].segment, passes_[last_pass(curve)].segment)) {
        return false;
      }
      accumulate_depths(curve);
    }
    for (std::uint32_t curve = 0; curve < paths_.path_count(); ++curve) {
      if (component_of_curve_[curve] == kNone) gather_component(curve);
    }
    const std::span<Component> components(components_.data(), components_.size());
    if (components.size() > 1) sort_components(components, work_);
    for (std::uint32_t i = 0; i < components.size(); ++i) {
      for (const std::uint32_t curve : curves_of(components[i])) component_of_curve_[curve] = i;
    }
    for (Component& component : components) {
      const std::optional<int> shift = find_depth_shift(component);
      if (!shift) return false;
      const std::uint32_t outline_edges = shift_depths(component, *shift);
      component.has_outline = outline_edges > 0;
      if (!walk(members_[component.number].least_pass, outline_edges)) return false;
    }
    return is_sure_ && order_is_certain(components, rules_);
  }

 private:
  static constexpr std::uint32_t kNone = ~0U;

  /// Of a component.
  struct Members {
    std::uint32_t first, last;  ///< in `curves_`
    std::uint32_t least_pass;
  };

  [[nodiscard]] std::uint32_t first_pass(std::uint32_t curve) const {
    return crossings_.starts[curve];
  }
  [[nodiscard]] std::uint32_t last_pass(std::uint32_t curve) const {
    return crossings_.starts[curve + 1] - 1;
  }
  [[nodiscard]] bool is_crossing(std::uint32_t pass) const { return passes_[pass].along != 0; }
  [[nodiscard]] std::span<const std::uint32_t> curves_of(const Component& component) const {
    const Members& members = members_[component.number];
    return {curves_.data() + members.first, curves_.data() + members.last};
  }
  [[nodiscard]] Point step(std::uint32_t segment) const {
    return vertices_[segment + 1] - vertices_[segment];
  }

  Point point(std::uint32_t pass) {
    const Point* segment = vertices_ + passes_[pass].segment;
    if (!is_crossing(pass)) return *segment;
    work_.spend(8);
    const Point at =
        segment_crossing(segment, vertices_ + passes_[passes_[pass].twin].segment, rules_.crossing);
    if (in_range(at)) return at;
    is_sure_ = false;
    return *segment;
  }

  /// The ends of the piece that an edge has of a segment.
  Point piece_start(std::uint32_t edge, std::uint32_t segment) {
    return passes_[edge].segment == segment ? point(edge) : vertices_[segment];
  }
  Point piece_end(std::uint32_t edge, std::uint32_t segment) {
    return passes_[edge + 1].segment == segment ? point(edge + 1) : vertices_[segment + 1];
  }

  /// The first pass of a curve that is at or past a vertex, other than the curve's start.
  [[nodiscard]] std::uint32_t pass_from(std::uint32_t curve, std::uint32_t vertex) const {
    return std::partition_point(passes_ + first_pass(curve) + 1, passes_ + last_pass(curve),
                                [&](const Pass& pass) { return pass.segment < vertex; }) -
           passes_;
  }

  /// Whether rounding leaves a sharp corner turning as it did. The curve arrives at the vertex
  /// `end` by one edge, and leaves `start`, which is the same point, by another or the same.
  bool is_clear_corner(std::uint32_t leaving, std::uint32_t arriving, std::uint32_t start,
                       std::uint32_t end) {
    const Point corner = vertices_[start];
    const Point back = vertices_[end - 1];
    const Point ahead = vertices_[start + 1];
    if (dot(back - corner, ahead - corner) <= 0) return true;
    const Point u = piece_start(arriving, end - 1) - corner;
    const Point v = piece_end(leaving, start) - corner;
    return orientation(corner, back, ahead, work_) * cross(u, v) >
           0x1p-48 * taxicab_length(u) * taxicab_length(v);
  }

  /// Turns the rises into depths, counted from the curve's start.
  void accumulate_depths(std::uint32_t curve) {
    for (std::uint32_t i = first_pass(curve) + 1; i <= last_pass(curve); ++i) {
      passes_[i].depth += passes_[i - 1].depth;
    }
  }

  /// The depth of the deepest of the four faces at a crossing.
  [[nodiscard]] int greatest_depth_at(std::uint32_t pass) const {
    return std::max(passes_[pass - 1].depth, passes_[pass].depth);
  }

  /// Finds the curves that crossings link to one, and makes their depths agree with its own.
  void gather_component(std::uint32_t seed) {
    const auto number = static_cast<std::uint32_t>(components_.size());
    const auto first = static_cast<std::uint32_t>(curves_.size());
    component_of_curve_[seed] = number;
    curves_.push_back(seed);
    FloatBox box = paths_.path(seed).box;
    for (std::uint32_t next = first; next < curves_.size() && paths_.path_count() > 1; ++next) {
      const std::uint32_t curve = curves_[next];
      box = box.joined(paths_.path(curve).box);
      work_.spend(2 + last_pass(curve) - first_pass(curve));
      for (std::uint32_t i = first_pass(curve) + 1; i < last_pass(curve); ++i) {
        const std::uint32_t other = passes_[passes_[i].twin].curve;
        if (component_of_curve_[other] != kNone) continue;
        component_of_curve_[other] = number;
        curves_.push_back(other);
        const int shift = greatest_depth_at(i) - greatest_depth_at(passes_[i].twin);
        for (std::uint32_t k = first_pass(other); k <= last_pass(other); ++k) {
          passes_[k].depth += shift;
        }
      }
    }
    members_.push_back({first, static_cast<std::uint32_t>(curves_.size()), first_pass(seed)});
    Component component{{}, paths_.bounds().min_x, paths_.bounds().max_x, number};
    if (curves_of(component).size() < paths_.path_count()) measure(component, box);
    find_least_node(component);
    components_.push_back(component);
  }

  void measure(Component& component, const FloatBox& box) {
    std::swap(component.west, component.east);
    for (const std::uint32_t curve : curves_of(component)) {
      const PathView path = paths_.path(curve);
      if (path.box.min_x == box.min_x) {
        component.west =
            std::min(component.west, path.points[extreme_vertex(path, 0, -1, work_)].x);
      }
      if (path.box.max_x == box.max_x) {
        component.east = std::max(component.east, path.points[extreme_vertex(path, 0, 1, work_)].x);
      }
    }
  }

  /// Rounds only the crossings that may be the least.
  void find_least_node(Component& component) {
    const auto each_node = [&](auto visit) {
      for (const std::uint32_t curve : curves_of(component)) {
        for (std::uint32_t i = first_pass(curve); i < last_pass(curve); ++i) {
          const Pass& pass = passes_[i];
          const double run = step(pass.segment).x;
          visit(i, vertices_[pass.segment].x + pass.along * run,
                pass.margin * std::abs(run) + crossings_.deviation);
        }
      }
    };
    double bound = component.east;
    each_node([&](std::uint32_t, double x, double error) { bound = std::min(bound, x + error); });
    std::uint32_t& least = members_[component.number].least_pass;
    component.least_node = point(least);
    each_node([&](std::uint32_t pass, double x, double error) {
      if (x - error > bound || passes_[pass].twin < pass) return;
      const Point at = point(pass);
      if (!is_west_of(at, component.least_node)) return;
      component.least_node = at;
      least = pass;
    });
  }

  /// The piece of a segment that spans a height, unless a crossing is too near that.
  std::optional<RisingPiece> piece_at(std::uint32_t curve, std::uint32_t segment, double y) {
    const double rise = step(segment).y;
    std::uint32_t edge = pass_from(curve, segment) - 1;
    for (; passes_[edge + 1].segment == segment; ++edge) {
      const Pass& next = passes_[edge + 1];
      const double beyond = y - (vertices_[segment].y + next.along * rise);
      if (std::abs(beyond) <= next.margin * std::abs(rise) + crossings_.rounding)
        return std::nullopt;
      if ((beyond > 0) != (rise > 0)) break;
    }
    const Point from = piece_start(edge, segment);
    const Point to = piece_end(edge, segment);
    const int depth = passes_[edge].depth;
    return rise > 0 ? RisingPiece{from, to, depth - 1} : RisingPiece{to, from, depth};
  }

  std::optional<int> depth_around(const Component& own, Point tip) {
    if (own.east == components_[0].east) return 0;
    return EastwardRay(paths_, crossings_.deviation, rules_, work_)
        .depth_at(
            tip, own,
            [&](std::uint32_t curve) -> const Component& {
              return components_[component_of_curve_[curve]];
            },
            [&](std::uint32_t curve, std::uint32_t segment) {
              const auto first = static_cast<std::uint32_t>(paths_.path(curve).points - vertices_);
              return piece_at(curve, first + segment, tip.y);
            });
  }

  /// What must be added to a component's depths, as one of its eastmost vertices tells.
  std::optional<int> depth_shift_at(const Component& component, std::uint32_t curve,
                                    std::uint32_t vertex) {
    const bool is_start = vertex == passes_[first_pass(curve)].segment;
    const std::uint32_t edge = is_start ? first_pass(curve) : pass_from(curve, vertex) - 1;
    if (!is_start && !is_clear_corner(edge, edge, vertex, vertex)) return std::nullopt;
    const Point before = vertices_[(is_start ? passes_[last_pass(curve)].segment : vertex) - 1];
    const Point after = vertices_[vertex + 1];
    const int turn = orientation(before, vertices_[vertex], after, work_);
    const bool outside_is_right = turn != 0 ? turn > 0 : before.y < after.y;
    const std::optional<int> outside = depth_around(component, vertices_[vertex]);
    if (!outside) return std::nullopt;
    return *outside + (outside_is_right ? 0 : 1) - passes_[edge].depth;
  }

  /// Asks every eastmost vertex, so that it cannot matter which of them is taken.
  std::optional<int> find_depth_shift(const Component& component) {
    std::optional<int> shift;
    Box side = paths_.bounds();
    side.min_x = side.max_x = component.east;
    for (const std::uint32_t curve : curves_of(component)) {
      const PathView path = paths_.path(curve);
      if (!path.box.meets(rounded(side))) continue;
      const bool agreed = each_segment(path, side, work_, [&](std::uint32_t segment) {
        if (path.points[segment].x != component.east) return true;
        const std::optional<int> earlier = shift;
        shift = depth_shift_at(component, curve, path.points + segment - vertices_);
        return shift && (!earlier || earlier == shift);
      });
      if (!agreed) return std::nullopt;
    }
    return shift;
  }

  /// Returns the number of the component's edges that are on the outline.
  std::uint32_t shift_depths(const Component& component, int shift) {
    std::uint32_t outline_edges = 0;
    for (const std::uint32_t curve : curves_of(component)) {
      for (std::uint32_t i = first_pass(curve); i < last_pass(curve); ++i) {
        passes_[i].depth += shift;
        outline_edges += passes_[i].depth == 1 ? 1 : 0;
      }
      passes_[last_pass(curve)].depth = 0;  // no edge starts here
    }
    return outline_edges;
  }

  /// Whether the piece that an edge has of a segment heads up, or else due east. Its ends are
  /// rounded only if that could make it level.
  bool heads_up(std::uint32_t edge, std::uint32_t segment) {
    const Pass& from = passes_[edge];
    const Pass& to = passes_[edge + 1];
    const double share = (to.segment == segment ? to.along - to.margin : 1) -
                         (from.segment == segment ? from.along + from.margin : 0);
    const Point run = step(segment);
    if (std::abs(run.y) * share > crossings_.rounding) return run.y > 0;
    return run.y == 0 ? run.x > 0 : precedes(piece_start(edge, segment), piece_end(edge, segment));
  }

  /// Writes the far ends of the edges at a node, anticlockwise from due east, and returns the end
  /// of the list.
  std::uint32_t* list_neighbours(std::uint32_t pass, std::uint32_t* out) {
    struct Arm {
      std::uint32_t far_end;
      bool is_up;
    };
    const auto ahead = [&](std::uint32_t own) {
      return Arm{own + 1, heads_up(own, passes_[own].segment)};
    };
    const auto back = [&](std::uint32_t own) {
      return Arm{own - 1, !heads_up(own - 1, passes_[own].segment - (is_crossing(own) ? 0 : 1))};
    };
    std::uint32_t a = std::min(pass, passes_[pass].twin);
    std::uint32_t b = std::max(pass, passes_[pass].twin);
    if (!is_crossing(pass)) {
      const Point* start = vertices_ + passes_[a].segment;
      const Arm first = ahead(a);
      const Arm last = back(b);
      const bool in_order =
          first.is_up != last.is_up
              ? first.is_up
              : orientation(start[0], start[1], vertices_[passes_[b].segment - 1], work_) > 0;
      *out++ = (in_order ? first : last).far_end;
      *out++ = (in_order ? last : first).far_end;
      return out;
    }
    // The depth rises along the pass whose partner heads to its left.
    if (passes_[a].depth < passes_[a - 1].depth) std::swap(a, b);
    const Arm arms[] = {ahead(a), ahead(b), back(a), back(b)};
    std::uint32_t first = 0;
    for (std::uint32_t i = 1; i < 4; ++i) first = arms[i].is_up && !arms[i - 1].is_up ? i : first;
    for (std::uint32_t i = 0; i < 4; ++i) *out++ = arms[(first + i) % 4].far_end;
    return out;
  }

  /// Goes only as far as it must to meet every ring.
  bool walk(std::uint32_t start, std::uint32_t outline_edges) {
    SmallVector<std::uint32_t, 64> stack(1, start);
    while (outline_edges > 0 && !stack.empty()) {
      const std::uint32_t pass = stack.back();
      stack.truncate(stack.end() - 1);
      const std::uint32_t twin = passes_[pass].twin;
      if (passes_[pass].is_walked) continue;
      work_.spend(8);
      passes_[pass].is_walked = passes_[twin].is_walked = true;
      for (const std::uint32_t edge : {pass, twin}) {
        if (passes_[edge].depth == 1 && !passes_[edge].is_traced) outline_edges -= trace_ring(edge);
      }
      if (outline_edges > 0) stack.truncate(list_neighbours(pass, stack.extend(4)));
    }
    return outline_edges == 0;
  }

  /// At every node the outline changes to the other pass. Returns the number of edges.
  std::uint32_t trace_ring(std::uint32_t first_edge) {
    const auto first = static_cast<std::uint32_t>(result_.vertices.size());
    std::uint32_t edges = 0;
    for (std::uint32_t edge = first_edge; !passes_[edge].is_traced; edge = passes_[edge + 1].twin) {
      passes_[edge].is_traced = true;
      ++edges;
      result_.vertices.push_back(point(edge));
      const Point* inner = vertices_ + passes_[edge].segment + 1;
      const Point* end = vertices_ + passes_[edge + 1].segment + (is_crossing(edge + 1) ? 1 : 0);
      work_.spend(2 + (end - inner) / 4);
      std::copy(inner, end, result_.vertices.extend(end - inner));
    }
    result_.vertices.push_back(result_.vertices[first]);
    rings_.push_back({first, static_cast<std::uint32_t>(result_.vertices.size()) - first,
                      static_cast<std::uint32_t>(rings_.size())});
    return edges;
  }

  const Shape& paths_;
  const Point* const vertices_;
  const ClearCrossings& crossings_;
  Pass* const passes_;
  const BufferRules& rules_;
  TracedRings& rings_;
  PathList& result_;
  Work& work_;
  bool is_sure_ = true;
  SmallVector<std::uint32_t, 8> component_of_curve_;
  SmallVector<std::uint32_t, 8> curves_;  // by component
  SmallVector<Members, 4> members_;
  SmallVector<Component, 4> components_;
};

}  // namespace

bool trace_clear_outline(const OffsetCurves& curves, TracedRings& rings, PathList& result,
                         Work& work) {
  ShapePlan plan;
  for (const OffsetCurves::Curve& curve : curves.curves()) plan.add_path(curve.count);
  alignas(Point) std::byte room[4096];
  Shape paths;
  paths.start(Dimension::line, plan, room);
  for (const OffsetCurves::Curve& curve : curves.curves()) {
    work.spend(2 + curve.count / 4);
    const std::span<const Point> points = curves.points(curve);
    if (curve.rise > 0) {
      std::copy(points.begin(), points.end(), paths.next_path());
    } else {
      std::reverse_copy(points.begin(), points.end(), paths.next_path());
    }
    if (paths.end_path(curve.count, false) != Defect::none) return false;
  }
  paths.finish(work);
  ClearCrossings crossings;
  if (!crossings.find(paths, curves, work)) return false;
  if (crossings.passes.size() == 2 * std::size_t{paths.path_count()}) {
    result.vertices.reserve(paths.vertex_count());
  }
  return ClearOutline(paths, crossings, curves.rules(), rings, result, work).trace();
}

}  // namespace geos_turbo
