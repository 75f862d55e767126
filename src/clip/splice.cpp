#include "src/clip/splice.h"

#include <iterator>

#include "src/exact/orientation.h"
#include "src/index/search.h"
#include "src/relate/relate.h"
#include "src/valid/valid.h"

namespace geos_turbo {
namespace {

// Each round cuts the chords that cross into four. Coasts need two to five.
constexpr int kMostRounds = 10;

/// Keeps the segments of a ring that are near the window or another ring, and the ends of the runs
/// between.
class Shortener {
 public:
  Shortener(const Shape& area, std::uint32_t ring, const Box& window, Work& work)
      : area_(area), ring_(ring), path_(area.path(ring)), window_(rounded(window)), work_(work) {}

  std::vector<std::uint32_t> run() {
    kept_ = landmarks(path_, true, 1, work_);
    // An overlay may order its edges by their first and last segments.
    kept_.push_back(1);
    kept_.push_back(path_.segments - 1);
    if (path_.leaves() == 1) {
      keep_near(0, path_.segments);
    } else {
      visit(path_.root());
    }
    sort_numbers(kept_);
    return std::move(kept_);
  }

 private:
  void visit(const BoxGroup& group) {
    for (std::uint32_t i = 0; i < group.size(); ++i) {
      if (is_alone(group.box(i))) {
        kept_.push_back(path_.leaf_start(group.first_leaf(i)));
        kept_.push_back(path_.leaf_start(group.first_leaf(i + 1)));
      } else if (group.level() == 0) {
        keep_near(path_.leaf_start(group.first_leaf(i)), path_.leaf_start(group.first_leaf(i + 1)));
      } else {
        visit(group.children(i));
      }
    }
  }

  bool is_alone(const FloatBox& box) {
    work_.spend(4);
    return !box.meets(window_) && each_path(area_, box, [&](std::uint32_t other) {
      return other == ring_ || each_leaf(area_.path(other), box, [](auto&&...) { return false; });
    });
  }

  /// Within a leaf, halves a run until it is alone.
  void keep_near(std::uint32_t from, std::uint32_t to) {
    Box box = box_of(path_.points[to]);
    for (std::uint32_t i = from; i < to; ++i) box = box.joined(box_of(path_.points[i]));
    if (to - from > 1 && !is_alone(rounded(box))) {
      keep_near(from, (from + to) / 2);
      return keep_near((from + to) / 2, to);
    }
    kept_.push_back(from);
    kept_.push_back(to);
  }

  const Shape& area_;
  std::uint32_t ring_;
  PathView path_;
  FloatBox window_;
  Work& work_;
  std::vector<std::uint32_t> kept_;
};

enum class Untangled : std::uint8_t { already, in_part, never };

/// Keeps more vertices under each chord of `ring` that meets another of its segments.
Untangled untangle(const PathView& ring, std::vector<std::uint32_t>& kept, Work& work) {
  const std::size_t count = kept.size();
  const auto split = [&](std::uint32_t segment) {
    const std::uint64_t length = kept[segment + 1] - kept[segment];
    for (int i = 1; i < 4; ++i) kept.push_back(kept[segment] + length * i / 4);
  };
  const bool searched = each_segment_pair(
      ring, work, Budget(work, ring.segments), [&](std::uint32_t i, std::uint32_t j) {
        if (j - i != ring.segments - 1 &&
            contact(ring.points + i, ring.points + j, work).kind != Contact::Kind::none) {
          split(i);
          split(j);
        }
        return true;
      });
  if (!searched) return Untangled::never;
  if (kept.size() == count) return Untangled::already;
  sort_numbers(kept);
  return kept.size() > count ? Untangled::in_part : Untangled::never;
}

Reduction make_simple(const Shape& big, std::vector<KeptPath>& kept, Work& work) {
  for (KeptPath& ring : kept) {
    const bool whole = ring.vertices.size() > big.path(ring.path).segments;
    Untangled state = whole ? Untangled::already : Untangled::in_part;
    for (int round = 0; state == Untangled::in_part && round < kMostRounds; ++round) {
      Shape alone;
      if (!build_outline(big, {&ring, 1}, alone, work)) return Reduction::unsound;
      state = untangle(alone.path(0), ring.vertices, work);
    }
    if (state != Untangled::already) return Reduction::unsound;
  }
  return Reduction::done;
}

bool has_negative_zero(const Shape& shape) {
  return std::any_of(shape.vertices(), shape.vertices() + shape.vertex_count(), [](Point p) {
    return (p.x == 0 && std::signbit(p.x)) || (p.y == 0 && std::signbit(p.y));
  });
}

}  // namespace

bool Splicer::before(const Chord& a, const Chord& b) {
  return *a.from != *b.from ? precedes(*a.from, *b.from) : precedes(*a.to, *b.to);
}

Reduction Splicer::shorten(const Shape& big, const Shape& small, Shape& outline, Work& work) {
  const Box& near = small.bounds();
  const Box window = near.grown(0.1 * std::max(near.width(), near.height()));
  std::vector<KeptPath> kept;
  std::size_t vertices = 0;
  for (std::uint32_t ring = 0; ring < big.path_count(); ++ring) {
    kept.push_back({ring, Shortener(big, ring, window, work).run()});
    vertices += kept.back().vertices.size();
    // Proving validity and copying cost about a tenth of the overlay, on top of what is kept.
    if (vertices > big.vertex_count() / 2) return Reduction::no_gain;
  }
  if (!is_valid(small, work) || !is_valid(big, work) ||
      make_simple(big, kept, work) != Reduction::done || !build_outline(big, kept, outline, work) ||
      !is_valid(outline, work)) {
    return Reduction::unsound;
  }
  relate({outline}, {small}, {}, work);  // for `rounding_sensitive`
  // Where 0 meets -0, an overlay keeps the one that it comes to first, which chords can change.
  work.rounding_sensitive |= has_negative_zero(outline) || has_negative_zero(small);

  for (const KeptPath& ring : kept) {
    const Point* points = big.path(ring.path).points;
    for (std::size_t i = 1; i < ring.vertices.size(); ++i) {
      const Chord chord{points + ring.vertices[i - 1], points + ring.vertices[i]};
      if (chord.to - chord.from == 1) continue;
      chords_.push_back(chord);
      chords_.push_back({chord.to, chord.from});
    }
  }
  std::sort(chords_.begin(), chords_.end(), before);
  return Reduction::done;
}

void Splicer::restore(const PathView& ring, std::vector<Point>& full) const {
  full.clear();
  for (const Point* at = ring.points; at != ring.points + ring.segments; ++at) {
    const Chord segment{at, at + 1};
    const auto chord = std::lower_bound(chords_.begin(), chords_.end(), segment, before);
    full.push_back(*at);
    if (chord == chords_.end() || before(segment, *chord)) continue;
    if (chord->from < chord->to) {
      full.insert(full.end(), chord->from + 1, chord->to);
    } else {
      full.insert(full.end(), std::reverse_iterator(chord->from),
                  std::reverse_iterator(chord->to + 1));
    }
  }
  full.push_back(ring.points[ring.segments]);
}

}  // namespace geos_turbo
