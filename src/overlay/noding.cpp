#include "src/overlay/noding.h"

#include <utility>

#include "src/base/node_table.h"
#include "src/index/fan.h"
#include "src/index/self_pairs.h"
#include "src/overlay/window.h"

namespace geos_turbo {
namespace {

class CutFinder {
 public:
  CutFinder(Noding& noding, const OverlayOptions& options, Work& work)
      : noding_(noding), options_(options), work_(work) {}

  OverlayStatus run(OverlayOp op) {
    if (noding_.present().size() == 2) {
      ContactSearch(noding_.sides[0].shape(), noding_.sides[1].shape(), *this, work_).run();
      if (!wants_more()) return OverlayStatus::rounding;
      drop_repeated_pairs();
      if (op == OverlayOp::intersection && !options_.any_point_order &&
          only_cross_at_several_points()) {
        return OverlayStatus::library_order;
      }
    }
    for (std::uint8_t side = 0; side < 2 && wants_more(); ++side) {
      if (noding_.sides[side].may_self_intersect) find_own_contacts(side);
    }
    if (!wants_more() || !cut_at_nodes()) return OverlayStatus::rounding;
    cut_at_crossings();
    sort_cuts();
    return OverlayStatus::done;
  }

  // The sink of the ContactSearch.
  void came_close() {}
  [[nodiscard]] bool wants_more() const { return !unclear_ && !work_.rounding_sensitive; }
  static bool shared_vertex(Point /*point*/) { return true; }
  bool node(Point point) {
    work_.allow(kStepsPerContact);
    unclear_ |= options_.takes_only_crossings;
    if (nodes_.empty() || nodes_.back() != point) nodes_.push_back(point);
    return wants_more();
  }
  bool crossing(SegmentRef a, SegmentRef b) { return add_crossing(a, 0, b, 1); }

 private:
  struct CrossingPair {
    SegmentRef a, b;
    RoundedCrossing rounded;
    std::uint8_t a_side, b_side;
  };

  /// A segment that passes within the deviation of a crossing meets one of its two segments, or
  /// ends, within about 4 * deviation / sine of it.
  static constexpr double kMarginPerDeviation = 16;

  /// Stops the search at a crossing that is too near an end of its segments to be proved clear.
  bool add_crossing(SegmentRef a, std::uint8_t a_side, SegmentRef b, std::uint8_t b_side) {
    work_.allow(kStepsPerContact);
    work_.spend(16);
    const std::optional<RoundedCrossing> found = round_crossing(a.ends, b.ends, options_.crossing);
    const auto is_near = [&](Point end) {
      return (std::abs(end.x - found->at.x) + std::abs(end.y - found->at.y)) * found->sine <=
             kMarginPerDeviation * found->deviation;
    };
    unclear_ |= !found || is_near(a.ends[0]) || is_near(a.ends[1]) || is_near(b.ends[0]) ||
                is_near(b.ends[1]);
    if (!unclear_) pairs_.push_back({a, b, *found, a_side, b_side});
    return !unclear_;
  }

  /// For two sets of lines, before either is noded with itself.
  [[nodiscard]] bool only_cross_at_several_points() const {
    return !noding_.sides[0].is_area() && !noding_.sides[1].is_area() && nodes_.empty() &&
           std::any_of(pairs_.begin(), pairs_.end(), [&](const CrossingPair& pair) {
             return pair.rounded.at != pairs_[0].rounded.at;
           });
  }

  /// The slice scan reports again what the join had found, and a crossing once for each segment.
  void drop_repeated_pairs() {
    const auto ends = [](const CrossingPair& pair) { return std::pair(pair.a.ends, pair.b.ends); };
    std::sort(pairs_.begin(), pairs_.end(), [&](const CrossingPair& p, const CrossingPair& q) {
      work_.spend(1);
      return ends(p) < ends(q);
    });
    pairs_.truncate(std::unique(
        pairs_.begin(), pairs_.end(),
        [&](const CrossingPair& p, const CrossingPair& q) { return ends(p) == ends(q); }));
  }

  /// Every vertex of a stretch that lines share with themselves becomes a node.
  void find_own_contacts(std::uint8_t side) {
    const Shape& lines = noding_.sides[side].shape();
    const Box& window = noding_.window ? *noding_.window : lines.bounds();
    const auto region = [&](const PathView& line) -> const Box& {
      return is_short_line(line) ? lines.bounds() : window;
    };
    const Box& reach = options_.clipping_keeps_short_lines ? lines.bounds() : window;
    // Two crossings at one point are never clear, and lines on a grid have many. They are found
    // close together, so a small cache sees the first such point and spares the rest of the search.
    constexpr int kRecentBits = 5;
    std::array<Point, 1 << kRecentBits> recent;
    recent.fill({0x1p101, 0});  // out of range
    each_self_pair(lines, reach, region, work_, [&](SegmentRef a, SegmentRef b) {
      work_.allow(kStepsPerCandidatePair);
      const Contact found = contact(a.ends, b.ends, work_);
      if (found.kind == Contact::Kind::none) return true;
      if (found.kind != Contact::Kind::crossing) return node(found.first) && node(found.last);
      if (!add_crossing(a, side, b, side)) return false;
      const Point at = pairs_.back().rounded.at;
      unclear_ |= std::exchange(recent[hash_of(at) >> (64 - kRecentBits)], at) == at;
      return !unclear_;
    });
  }

  void cut_at_crossings() {
    for (const CrossingPair& pair : pairs_) {
      noding_.clearance = std::max(noding_.clearance, kMarginPerDeviation * pair.rounded.deviation);
    }
    for (const CrossingPair& pair : pairs_) {
      work_.spend(2);
      const RoundedCrossing& crossing = pair.rounded;
      const bool with_itself = pair.a_side == pair.b_side;
      const auto cut = [&](std::uint8_t side, SegmentRef own, SegmentRef other, bool leftwards) {
        const OverlaySide& crossed = noding_.sides[1 - side];
        const bool enters = !with_itself && crossed.is_area() &&
                            crossed.profile->interior_on_left[other.path] == leftwards;
        noding_.sides[side].cuts.push_back(
            {PathPosition::on(noding_.sides[side].shape(), own.ends, crossing.at),
             noding_.clearance / crossing.sine,
             own.path,
             {enters, enters, false},
             with_itself});
      };
      cut(pair.a_side, pair.a, pair.b, !crossing.leftwards);
      cut(pair.b_side, pair.b, pair.a, crossing.leftwards);
      if (!with_itself) noding_.contacts.push_back(crossing.at);
    }
  }

  bool cut_at_nodes() {
    std::sort(nodes_.begin(), nodes_.end(), [&](Point a, Point b) {
      work_.spend(1);
      return precedes(a, b);
    });
    nodes_.truncate(std::unique(nodes_.begin(), nodes_.end()));
    Fan fan;
    for (const Point point : nodes_) {
      fan.reset(point);
      fan.add(noding_.sides[0].shape(), 0, 0, work_);
      const std::size_t of_first = fan.spokes().size();
      if (noding_.present().size() == 2) fan.add(noding_.sides[1].shape(), 1, 0, work_);
      const bool with_itself = of_first == 0 || of_first == fan.spokes().size();
      fan.sort(work_);
      for (const OverlaySide& side : noding_.present()) {
        if (fan.has_ambiguous_order(side.shape(), work_)) return false;
      }
      cut_spokes(fan, 0, with_itself);
      cut_spokes(fan, 1, with_itself);
      if (!with_itself) noding_.contacts.push_back(point);
    }
    return wants_more();
  }

  /// Goes anticlockwise round a node, keeping track of whether it is inside the other operand.
  void cut_spokes(const Fan& fan, std::uint8_t operand, bool with_itself) {
    OverlaySide& own = noding_.sides[operand];
    const OverlaySide& other = noding_.sides[1 - operand];
    const auto inside_after = [&](const Spoke& spoke) {
      return other.is_area() && other.profile->interior_on_left[spoke.path] == spoke.outgoing;
    };
    const std::span<const Spoke> spokes = fan.spokes();
    bool inside = false;
    for (const Spoke& spoke : spokes) {
      if (spoke.operand != operand) inside = inside_after(spoke);
    }
    for (std::size_t first = 0, last = 0; first < spokes.size(); first = last) {
      Placement placement{inside, inside, false};
      do {
        if (spokes[last].operand != operand) placement = {inside_after(spokes[last]), inside, true};
      } while (++last < spokes.size() && fan.same_direction(spokes[first], spokes[last], work_));
      inside = placement.left;
      for (const Spoke& spoke : spokes.subspan(first, last - first)) {
        if (spoke.operand != operand || !spoke.outgoing) continue;
        const Point* segment = own.shape().path(spoke.path).points + spoke.segment;
        own.cuts.push_back({PathPosition::on(own.shape(), segment, fan.centre()), 0, spoke.path,
                            placement, with_itself});
      }
    }
  }

  void sort_cuts() {
    for (OverlaySide& side : noding_.sides) {
      std::sort(side.cuts.begin(), side.cuts.end(), [&](const Cut& a, const Cut& b) {
        work_.spend(1);
        return a.position < b.position;
      });
    }
  }

  Noding& noding_;
  const OverlayOptions& options_;
  Work& work_;
  SmallVector<Point, 32> nodes_;
  SmallVector<CrossingPair, 16> pairs_;
  bool unclear_ = false;
};

}  // namespace

OverlayStatus find_cuts(OverlayOp op, Noding& noding, const OverlayOptions& options, Work& work) {
  return CutFinder(noding, options, work).run(op);
}

}  // namespace geos_turbo
