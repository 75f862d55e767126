#include "src/overlay/interpolation.h"

#include <functional>

#include "src/exact/orientation.h"
#include "src/overlay/elevation_model.h"
#include "src/overlay/window.h"
#include "src/shape/search.h"

namespace geos_turbo {
namespace {

OrdinateSet ordinates_of(const IndexedShape* operand) {
  return operand != nullptr && operand->ordinates() != nullptr ? operand->ordinates()->present : 0;
}

bool agree_in(OrdinateSet set, Zm a, Zm b) {
  return ((set & kZ) == 0 || has_same_bits(a.z, b.z)) &&
         ((set & kM) == 0 || has_same_bits(a.m, b.m));
}

OrdinateSet given_in(Zm value) {
  return (std::isnan(value.z) ? 0 : kZ) | (std::isnan(value.m) ? 0 : kM);
}

/// The first's values, and the second's where those are missing.
Zm filled_from(Zm first, Zm second) {
  return {std::isnan(first.z) ? second.z : first.z, std::isnan(first.m) ? second.m : first.m};
}

struct MeasuredSegment {
  /// The order of the operations decides the last bits.
  [[nodiscard]] Zm at(Point point) const {
    const auto square = [&](Point to) {
      return (to.x - ends[0].x) * (to.x - ends[0].x) + (to.y - ends[0].y) * (to.y - ends[0].y);
    };
    const auto between = [&](double from, double to) {
      if (std::isnan(from)) return to;
      if (std::isnan(to) || point == ends[0]) return from;
      if (point == ends[1]) return to;
      return from == to ? from : from + (to - from) * std::sqrt(square(point) / square(ends[1]));
    };
    return {between(values[0].z, values[1].z), between(values[0].m, values[1].m)};
  }

  const Point* ends;
  Zm values[2];
  std::uint32_t operand;
  std::uint32_t path;
};

/// The value of a node, which is known only if every contact there gives the same.
class NodeValue {
 public:
  explicit NodeValue(OrdinateSet wanted) : wanted_(wanted) {}

  void offer(Zm value) {
    differ_ |= value_ && !agree_in(wanted_, *value_, value);
    value_ = value;
  }
  /// For an end of `own` that lies on `other`.
  void offer_ends(const MeasuredSegment& own, const MeasuredSegment& other, Point node) {
    for (const int i : {0, 1}) {
      if (own.ends[i] != node) continue;
      offer(filled_from(own.values[i], other.at(node)));
      for (const int j : {0, 1}) {
        if (other.ends[j] == node) offer(filled_from(own.values[i], other.values[j]));
      }
    }
  }
  void offer_crossing(Zm a, Zm b) {
    const auto mean = [](double p, double q) {
      return std::isnan(p) ? q : std::isnan(q) ? p : (p + q) / 2;
    };
    offer({mean(a.z, b.z), mean(a.m, b.m)});
  }

  [[nodiscard]] bool was_offered() const { return value_.has_value(); }
  [[nodiscard]] std::optional<Zm> get() const { return differ_ ? std::nullopt : value_; }

 private:
  const OrdinateSet wanted_;
  std::optional<Zm> value_;
  bool differ_ = false;
};

class Interpolator {
 public:
  Interpolator(const IndexedShape& a, const IndexedShape* b, const std::optional<Box>& window,
               const OverlayOptions& options, Work& work)
      : operands_{&a, b},
        window_(window),
        options_(options),
        present_(ordinates_of(&a) | ordinates_of(b)),
        work_(work) {}

  bool run(OverlayResult& result) {
    std::vector<Zm>& values = result.ordinates.values;
    values.resize(result.vertices.size());
    work_.spend(static_cast<std::int64_t>(values.size() / 2));
    for (std::size_t i = 0; i < values.size() && !in_doubt_;) {
      if (i >= result.origins.size()) {
        values[i] = value_of_isolated(result.vertices[i]);
        ++i;
      } else if (result.origins[i].is_node) {
        values[i] = value_of(result.origins[i], result.vertices[i]);
        ++i;
      } else {
        i += copy_inner_values(std::span(result.origins).subspan(i), &values[i]);
      }
    }
    if (in_doubt_) return false;
    if ((present_ & kM) != 0) drop_measures(result);
    return (present_ & kZ) == 0 || fill_missing_z(result);
  }

 private:
  using Segments = SmallVector<MeasuredSegment, 8>;

  [[nodiscard]] const Shape& shape(std::uint32_t operand) const {
    return operands_[operand]->shape;
  }
  [[nodiscard]] std::uint32_t operand_holding(const Point* vertex) const {
    const std::less<const Point*> before;
    const Point* first = shape(0).vertices();
    return before(vertex, first) || !before(vertex, first + shape(0).vertex_count()) ? 1 : 0;
  }
  [[nodiscard]] std::uint32_t path_holding(std::uint32_t operand, const Point* vertex) const {
    return shape(operand).path_holding(vertex - shape(operand).vertices());
  }

  Zm own_value(std::uint32_t operand, const Point* vertex) {
    const Ordinates* ordinates = operands_[operand]->ordinates();
    if (ordinates == nullptr) return {};
    Zm value = ordinates->at(vertex - shape(operand).vertices());
    if (loses_m(operand, vertex)) value.m = kNoOrdinate;
    return value;
  }

  /// Whether clipping drops M from the path of a vertex.
  bool loses_m(std::uint32_t operand, const Point* vertex) {
    const Ordinates* ordinates = operands_[operand]->ordinates();
    if (!window_ || ordinates == nullptr) return false;
    const bool may_lose = options_.ordinates.loses_m && (ordinates->present & kM) != 0;
    if ((!may_lose && !ordinates->repeats_differ) || !is_clipped(operand, vertex)) return false;
    // A piece of a line may start at the last of some repeated points.
    in_doubt_ |= ordinates->repeats_differ;
    return may_lose;
  }

  /// Whether clipping copies the path of a vertex, and does not take it as it is.
  bool is_clipped(std::uint32_t operand, const Point* vertex) {
    const std::uint32_t number = path_holding(operand, vertex);
    auto& [known_path, clipped] = latest_clipped_[operand];
    if (known_path == number) return clipped;
    known_path = number;
    const PathView path = shape(operand).path(number);
    clipped = locate_path(path, *window_, work_) != Location::inside;
    if (clipped && shape(operand).dimension() == Dimension::line && is_short_line(path)) {
      in_doubt_ |= shape(operand).had_repeats();  // with them it may count as a long one
      clipped = false;
    }
    return clipped;
  }

  /// For the leading origins that are not nodes, and are in one path. Returns their number.
  std::size_t copy_inner_values(std::span<const VertexOrigin> origins, Zm* out) {
    const auto vertex_of = [](const VertexOrigin& origin) {
      return origin.segment + (origin.is_end ? 1 : 0);
    };
    const Point* first = vertex_of(origins[0]);
    const std::ptrdiff_t way = origins[0].is_end ? 1 : -1;
    const std::uint32_t operand = operand_holding(first);
    const Ordinates* ordinates = operands_[operand]->ordinates();
    const bool keeps_m = !loses_m(operand, first);
    const Point* const vertices = shape(operand).vertices();
    std::size_t count = 0;
    for (const Point* vertex = first;
         count < origins.size() && !origins[count].is_node && vertex_of(origins[count]) == vertex;
         ++count, vertex += way) {
      const Zm value = ordinates != nullptr ? ordinates->at(vertex - vertices) : Zm{};
      out[count] = {value.z, keeps_m ? value.m : kNoOrdinate};
    }
    return count;
  }

  /// For a node. An edge that ends at a vertex of its own keeps that vertex's value. Any other end
  /// of an edge takes the value of the contact there.
  Zm value_of(const VertexOrigin& origin, Point point) {
    const std::uint32_t operand = operand_holding(origin.segment);
    const Point* vertex = origin.segment + (origin.is_end ? 1 : 0);
    if (!origin.is_end || *vertex != point) return value_at_node(origin.segment, point, present_);
    const Zm own = own_value(operand, vertex);
    if (!options_.ordinates.nodes_lend) return own;
    const Ordinates* ordinates = operands_[operand]->ordinates();
    const OrdinateSet lacking =
        present_ & ~(ordinates != nullptr ? ordinates->of_path(path_holding(operand, vertex)) : 0);
    if (lacking == 0) return own;
    const Zm lent = value_at_node(origin.segment, point, lacking);
    return {(lacking & kZ) != 0 ? lent.z : own.z, (lacking & kM) != 0 ? lent.m : own.m};
  }

  /// An isolated point is the end of the first edge that reaches it.
  Zm value_of_isolated(Point point) {
    Segments near;
    find_segments(point, near);
    std::sort(near.begin(), near.end(), [](const MeasuredSegment& a, const MeasuredSegment& b) {
      return a.operand != b.operand ? a.operand < b.operand : a.ends < b.ends;
    });
    for (const MeasuredSegment& segment : near) {
      NodeValue contacts(present_);
      offer_contacts(segment, near, point, contacts);
      if (!contacts.was_offered() && !path_end_at(segment, point)) continue;
      const bool is_start = segment.ends[0] == point;
      if (is_start && !path_end_at(segment, point)) {
        return value_of({segment.ends - 1, true, true}, point);
      }
      return value_of({segment.ends, !is_start, true}, point);
    }
    in_doubt_ = true;
    return {};
  }

  /// The value of an end of the segment that is at `point`, if that is an end of its path too.
  [[nodiscard]] std::optional<Zm> path_end_at(const MeasuredSegment& segment, Point point) const {
    const PathView path = shape(segment.operand).path(segment.path);
    if (segment.ends == path.points && segment.ends[0] == point) return segment.values[0];
    if (segment.ends + 1 == path.points + path.segments && segment.ends[1] == point) {
      return segment.values[1];
    }
    return std::nullopt;
  }

  void find_segments(Point point, Segments& near) {
    for (std::uint32_t operand = 0; operand < 2 && operands_[operand] != nullptr; ++operand) {
      each_segment(shape(operand), box_of(point), work_, [&](std::uint32_t path, std::uint32_t i) {
        work_.allow(kStepsPerCandidatePair);
        const Point* ends = shape(operand).path(path).points + i;
        near.push_back(
            {ends, {own_value(operand, ends), own_value(operand, ends + 1)}, operand, path});
        return true;
      });
    }
  }

  /// The value with which the path of `segment` is cut at a node on that segment.
  Zm value_at_node(const Point* segment, Point node, OrdinateSet wanted) {
    Segments near;
    find_segments(node, near);
    // Most often only vertices meet here, and they agree.
    const Zm first = near[0].values[near[0].ends[0] == node ? 0 : 1];
    if ((wanted & ~given_in(first)) == 0 &&
        std::all_of(near.begin(), near.end(), [&](const MeasuredSegment& other) {
          const int end = other.ends[0] == node ? 0 : 1;
          return other.ends[end] == node && agree_in(wanted, other.values[end], first);
        })) {
      return first;
    }
    NodeValue value(wanted);
    for (const MeasuredSegment& own : near) {
      if (own.ends != segment && !(own.ends + 1 == segment && segment[0] == node) &&
          !(own.ends == segment + 1 && segment[1] == node)) {
        continue;
      }
      if (const std::optional<Zm> end = path_end_at(own, node)) value.offer(*end);
      offer_contacts(own, near, node, value);
    }
    in_doubt_ |= !value.get();
    return value.get().value_or(Zm{});
  }

  void offer_contacts(const MeasuredSegment& own, const Segments& near, Point node,
                      NodeValue& value) {
    for (const MeasuredSegment& other : near) {
      if (other.ends == own.ends) continue;
      work_.spend(4);
      const Contact found = contact(own.ends, other.ends, work_);
      const bool are_neighbours = other.ends + 1 == own.ends || own.ends + 1 == other.ends;
      if (found.kind == Contact::Kind::crossing) {
        const std::optional<Point> at = crossing_point(
            own.ends, other.ends, std::numeric_limits<double>::max(), options_.crossing);
        in_doubt_ |= !at;
        if (at == node) value.offer_crossing(own.at(node), other.at(node));
      } else if ((found.kind == Contact::Kind::overlap ||
                  (found.kind == Contact::Kind::touch && !are_neighbours)) &&
                 (found.first == node || found.last == node)) {
        value.offer_ends(own, other, node);
        value.offer_ends(other, own, node);
      }
    }
  }

  /// A ring may be closed without its M, and a point has an M only if it has a value for it.
  void drop_measures(OverlayResult& result) const {
    Ordinates& ordinates = result.ordinates;
    for (const PathList::Path& path : result.paths) {
      double& last = ordinates.values[path.first + path.count - 1].m;
      if (options_.ordinates.loses_m && dimension_of(path.role) == Dimension::area) {
        last = kNoOrdinate;
      }
      const bool is_bare = path.role == PathList::Role::point && std::isnan(last);
      ordinates.of_paths.push_back(is_bare ? present_ & ~kM : present_);
    }
  }

  bool fill_missing_z(OverlayResult& result) const {
    std::optional<ElevationModel> model;
    for (std::size_t i = 0; i < result.vertices.size(); ++i) {
      double& z = result.ordinates.values[i].z;
      if (!std::isnan(z)) continue;
      if (!model) model.emplace(*operands_[0], operands_[1], work_);
      z = model->z_at(result.vertices[i]);
      if (std::isnan(z) && !options_.ordinates.z_may_be_missing) return false;
    }
    return true;
  }

  const std::array<const IndexedShape*, 2> operands_;
  const std::optional<Box>& window_;
  const OverlayOptions& options_;
  const OrdinateSet present_;
  Work& work_;
  std::array<std::pair<std::optional<std::uint32_t>, bool>, 2> latest_clipped_{};
  bool in_doubt_ = false;
};

OrdinateSet ordinates_of_empty(const IndexedShape& a, const IndexedShape* b, Dimension dimension,
                               const OrdinateRules& rules) {
  const int least = rules.empty_keeps_ordinates
                        ? std::min(std::popcount(ordinates_of(&a)), std::popcount(ordinates_of(b)))
                        : 0;
  const bool has_elevation =
      (ElevationModel::lends_z(a) || (b != nullptr && ElevationModel::lends_z(*b))) &&
      (dimension != Dimension::point || rules.empty_point_has_z);
  return (has_elevation || least > 0 ? kZ : 0) | (least > 1 ? kM : 0);
}

}  // namespace

std::optional<double> common_z(const IndexedShape& a, const IndexedShape* b) {
  const Ordinates* first = a.ordinates();
  const Ordinates* second = b != nullptr ? b->ordinates() : first;
  if (first == nullptr) std::swap(first, second);
  const std::optional<double> z = first->constant_z;
  return z && (second != nullptr ? second->constant_z == z : averages_exactly(*z)) ? z
                                                                                   : std::nullopt;
}

bool find_ordinates(const IndexedShape& a, const IndexedShape* b, const std::optional<Box>& window,
                    const OverlayOptions& options, OverlayResult& result, Work& work) {
  if (result.paths.empty()) {
    result.ordinates.present = ordinates_of_empty(a, b, result.dimension, options.ordinates);
    return true;
  }
  result.ordinates.present = ordinates_of(&a) | ordinates_of(b);
  const std::optional<double> z = result.ordinates.constant_z = common_z(a, b);
  if (!z) return Interpolator(a, b, window, options, work).run(result);
  // A point at which the window cuts a ring has no Z, and gets an average. Snapping can bring one
  // into the result if the operands are only a few tolerances across.
  return !window || result.method != OverlayMethod::snapped || averages_exactly(*z) ||
         std::ranges::all_of(result.vertices,
                             [&](Point vertex) { return window->surrounds(box_of(vertex)); });
}

}  // namespace geos_turbo
