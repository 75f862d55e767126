#include "src/index/slice_scan.h"

#include <set>

#include "src/kernel/orientation.h"

namespace geos_turbo {

// The sweep line is tilted by a hair, as `precedes` has it, so that no edge is level with it. Edges
// that would change places are caught while they are neighbours, and one of them is dropped.
class SliceScan::Sweep {
 public:
  Sweep(const SliceScan& scan, Visitor& visitor, Work& work)
      : scan_(scan), visitor_(visitor), work_(work), active_(Order{&work}) {
    places_.assign(scan.slots_, active_.end());
  }

  /// Handles all the stops at one point.
  bool visit(std::span<const Stop> stops) {
    work_.spend(16);
    point_ = stops[0].point;
    auto [first, last] = edges_through(read_stops(stops));
    below_.clear();
    for (auto it = first; it != last; ++it) {
      below_.push_back(it->edge);
      if (it->edge.high != point_) above_.push_back(it->edge);
    }
    std::sort(above_.begin(), above_.end(), [&](const Edge& a, const Edge& b) {
      return orientation(point_, a.high, b.high, work_) < 0;
    });
    const Place left = first == active_.begin() ? active_.end() : std::prev(first);
    replace(first, last, left != active_.end() && left->edge.odd);

    if (!visitor_.at(
            {point_, below_, above_, left != active_.end() ? &left->edge : nullptr, probes_})) {
      return false;
    }
    if (!above_.empty() && !separate_from_next(std::prev(last))) return false;
    return left == active_.end() || separate_from_next(left);
  }

 private:
  struct Entry {
    mutable Edge edge;  // replaced in place, by one that takes the same position
  };
  /// Entries are placed by hint, so among themselves they count as equal. Only points search.
  struct Order {
    using is_transparent = void;
    Work* work;
    bool operator()(const Entry& /*a*/, const Entry& /*b*/) const { return false; }
    bool operator()(const Entry& entry, Point point) const {
      return orientation(entry.edge.low, entry.edge.high, point, *work) < 0;
    }
  };
  using Active = std::multiset<Entry, Order>;
  using Place = Active::iterator;

  /// Lists the edges that start here and the probes. Returns the place of an edge that ends here.
  Place read_stops(std::span<const Stop> stops) {
    above_.clear();
    probes_.clear();
    Place ending = active_.end();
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
        } else if (places_[slot] != active_.end()) {
          ending = places_[slot];
        }
      };
      if (stop.vertex > 0) take(stop.vertex - 1, source.points[stop.vertex - 1], false);
      if (stop.vertex < source.segments) take(stop.vertex, source.points[stop.vertex + 1], true);
    }
    return ending;
  }

  std::pair<Place, Place> edges_through(Place known) {
    const auto passes = [&](Place it) {
      return orientation(it->edge.low, it->edge.high, point_, work_) == 0;
    };
    Place first = known != active_.end() ? known : active_.lower_bound(point_);
    Place last = first;
    while (known != active_.end() && first != active_.begin() && passes(std::prev(first))) --first;
    while (last != active_.end() && passes(last)) ++last;
    return {first, last};
  }

  /// Puts the edges that leave the point in the place of those that reach it.
  void replace(Place first, Place last, bool odd) {
    for (Edge& edge : above_) {
      edge.odd = odd = !odd;
      if (first == last) {
        places_[edge.slot] = active_.insert(last, Entry{edge});
      } else {
        first->edge = edge;
        places_[edge.slot] = first++;
      }
    }
    while (first != last) first = active_.erase(first);
  }

  /// Drops the edges after `left` for as long as they cross it.
  bool separate_from_next(Place left) {
    for (Place right = std::next(left); right != active_.end(); right = active_.erase(right)) {
      const Point a[2] = {left->edge.low, left->edge.high};
      const Point b[2] = {right->edge.low, right->edge.high};
      if (contact(a, b, work_).kind != Contact::Kind::crossing) break;
      if (!visitor_.dropped(right->edge)) return false;
      places_[right->edge.slot] = active_.end();
    }
    return true;
  }

  const SliceScan& scan_;
  Visitor& visitor_;
  Work& work_;
  Active active_;
  std::vector<Place> places_;  // by slot, so that only a local minimum needs a search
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
  stops_.reserve(stops_.size() + slots_ + sources_.size());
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
    while (last != stops_.end() && last->point == first->point) ++last;
    if (!sweep.visit({first, last})) return false;
  }
  return true;
}

}  // namespace geos_turbo
