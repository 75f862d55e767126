#include "src/index/slice_scan.h"

#include "src/base/memory.h"
#include "src/exact/orientation.h"
#include "src/index/active_edges.h"

namespace geos_turbo {

// The sweep line is tilted by a hair, as `precedes` has it, so that no edge is level with it. Edges
// that would change places are caught while they are neighbours, and one of them is dropped.
class SliceScan::Sweep {
 public:
  Sweep(const SliceScan& scan, Visitor& visitor, Work& work)
      : scan_(scan), visitor_(visitor), work_(work), active_(scan.slots_, work) {}

  // Stops come in no useful order in memory, so what they will read is fetched in two steps ahead.
  void fetch_vertex(const Stop& stop) const {
    if (stop.source == kProbe) return;
    const Source& source = scan_.sources_[stop.source];
    __builtin_prefetch(source.points + stop.vertex - (stop.vertex > 0 ? 1 : 0));
    __builtin_prefetch(source.points + stop.vertex + 1);
    active_.fetch_note(source.first_slot + stop.vertex);
  }
  void fetch_edges(const Stop& stop) const {
    if (stop.source == kProbe) return;
    const std::uint32_t slot = scan_.sources_[stop.source].first_slot + stop.vertex;
    active_.fetch_block(slot);
    if (slot > 0) active_.fetch_block(slot - 1);
  }

  /// Handles all the stops at one point.
  bool visit(std::span<const Stop> stops) {
    point_ = stops[0].point;
    const Place first = first_through(read_stops(stops));
    below_.clear();
    for (Place place = first; passes(place); place = ActiveEdges::next(place)) {
      below_.push_back(*place);
      if (place->high != point_) above_.push_back(*place);
    }
    work_.spend(12 + 2 * static_cast<std::int64_t>(below_.size() + above_.size()));
    std::sort(above_.begin(), above_.end(), [&](const Edge& a, const Edge& b) {
      return orientation(point_, a.high, b.high, work_) < 0;
    });
    const Place before = active_.previous(first);
    const Edge left = before ? *before : Edge{};
    const Place after = replace(first, left.odd);

    if (!visitor_.at({point_, below_, above_, before ? &left : nullptr, probes_})) return false;
    if (!above_.empty() && !separate(above_.back(), after)) return false;
    return !before || separate(left, above_.empty() ? after : active_.find(above_[0].slot));
  }

 private:
  using Place = ActiveEdges::Place;

  /// Lists the edges that start here and the probes. Returns the place of an edge that ends here.
  Place read_stops(std::span<const Stop> stops) {
    above_.clear();
    probes_.clear();
    Place ending;
    for (const Stop& stop : stops) {
      if (stop.source == kProbe) {
        probes_.push_back(stop.vertex);
        continue;
      }
      const Source& source = scan_.sources_[stop.source];
      const auto take = [&](std::uint32_t segment, Point other, bool rising) {
        const std::uint32_t slot = source.first_slot + segment;
        if (precedes(point_, other)) {
          above_.push_back(
              {point_, other, source.number, segment, slot, source.operand, rising, false});
        } else if (!ending) {
          ending = active_.find(slot);
        }
      };
      if (stop.vertex > 0) take(stop.vertex - 1, source.points[stop.vertex - 1], false);
      if (stop.vertex < source.segments) take(stop.vertex, source.points[stop.vertex + 1], true);
    }
    return ending;
  }

  bool passes(Place place) {
    return place && orientation(place->low, place->high, point_, work_) == 0;
  }

  Place first_through(Place known) {
    if (!known) return active_.find(point_);
    while (passes(active_.previous(known))) known = active_.previous(known);
    return known;
  }

  /// Puts the edges that leave the point in the place of those that reach it.
  Place replace(Place place, bool odd) {
    // An edge that passes through is in both lists, so it must be out before it goes back in.
    const bool in_place = below_.size() == 1 && above_.size() == 1;
    for (std::size_t i = 0; i < below_.size() && !in_place; ++i) place = active_.erase(place);
    for (Edge& edge : above_) {
      edge.odd = odd = !odd;
      place = in_place ? active_.overwrite(place, edge) : active_.insert_before(place, edge);
    }
    return place;
  }

  /// Drops the edges from `right` on for as long as they cross `left`, their neighbour.
  bool separate(const Edge& left, Place right) {
    const Point a[2] = {left.low, left.high};
    for (; right; right = active_.erase(right)) {
      const Point b[2] = {right->low, right->high};
      if (contact(a, b, work_).kind != Contact::Kind::crossing) break;
      if (!visitor_.dropped(*right)) return false;
    }
    return true;
  }

  const SliceScan& scan_;
  Visitor& visitor_;
  Work& work_;
  ActiveEdges active_;
  Point point_{};
  std::vector<Edge> below_;
  std::vector<Edge> above_;
  std::vector<std::uint32_t> probes_;
};

void SliceScan::add(const Shape& shape, std::uint8_t operand) {
  for (std::uint32_t i = 0; i < shape.path_count(); ++i) add(shape.path(i), i, operand);
}

void SliceScan::add(const PathView& path, std::uint32_t number, std::uint8_t operand) {
  sources_.push_back({path.points, path.segments, number, slots_, operand});
  slots_ += path.segments;
}

void SliceScan::add_probe(Point point, std::uint32_t number) {
  stops_.push_back({point, kProbe, number});
}

bool SliceScan::run(Visitor& visitor, Work& work) {
  reserve_large(stops_, stops_.size() + slots_ + sources_.size());
  for (std::uint32_t i = 0; i < sources_.size(); ++i) {
    for (std::uint32_t vertex = 0; vertex <= sources_[i].segments; ++vertex) {
      work.spend(1);
      stops_.push_back({sources_[i].points[vertex], i, vertex});
    }
  }
  std::sort(stops_.begin(), stops_.end(), [&](const Stop& a, const Stop& b) {
    work.spend(1);
    return precedes(a.point, b.point);
  });

  Sweep sweep(*this, visitor, work);
  for (auto first = stops_.begin(), last = first; first != stops_.end(); first = last) {
    for (; last != stops_.end() && last->point == first->point; ++last) {
      constexpr int kAhead = 6;  // about a read from memory, at the scan's pace
      if (stops_.end() - last <= 2 * kAhead) continue;
      sweep.fetch_vertex(last[2 * kAhead]);
      sweep.fetch_edges(last[kAhead]);
    }
    if (!sweep.visit({first, last})) return false;
  }
  return true;
}

}  // namespace geos_turbo
