// Draws one offset curve at a time: shifted segments, joins, caps and circles. The order of every
// operation on a coordinate is part of the contract, since callers compare bits.
#pragma once

#include <span>

#include "geos_turbo/buffer_style.h"
#include "src/base/small_vector.h"
#include "src/base/work.h"
#include "src/buffer/rules.h"

namespace geos_turbo {

using CurveVertices = SmallVector<Point, 256>;

/// Sets `work.rounding_sensitive` where a vertex is in doubt.
class CurveWriter {
 public:
  /// `style.quad_segs` is at least 1. Nothing may be drawn if the radius is 0.
  CurveWriter(double radius, const BufferStyle& style, const BufferRules& rules,
              CurveVertices& vertices, Work& work);

  /// Starts a curve around points whose coordinates are at most `magnitude`.
  void begin(double magnitude);
  /// Repeats the first vertex, if the curve has not come back to it.
  void close();

  /// A circle, a square or nothing, as the cap style says. Returns whether the curve is sure to be
  /// simple and clockwise.
  bool add_point(Point centre);
  /// The joins at all but the first and last vertex, on the left if `side` is 1 and on the right if
  /// it is -1. The path has no consecutive repeats.
  void add_joins(std::span<const Point> path, int side, bool opens_ring);
  /// Goes round `end`, from the left of the segment that arrives to that of the one that leaves.
  void add_cap(Point arriving_from, Point end, Point leaving_for);

 private:
  /// A length, and a square above which a distance is sure to be no less.
  struct Limit {
    explicit Limit(double length) : length(length), square(length * length * (1 + 0x1p-40)) {}
    [[nodiscard]] bool exceeds_root_of(double other) const {
      return other < square && std::sqrt(other) < length;
    }
    double length, square;
  };
  /// `steps` equal steps from the angle `first`.
  struct Sweep {
    double first, step;
    int steps;
  };

  [[nodiscard]] Point offset(Point from, Point to, int side) const;
  [[nodiscard]] Point polar(Point centre, double radius, double angle) const;
  [[nodiscard]] Sweep sweep(double first, double last, int sense) const;
  [[nodiscard]] Sweep sweep_between(Point centre, Point from, Point to, int sense) const;
  [[nodiscard]] bool may_rotate(Point centre) const;

  bool add(Point vertex);
  void add_inner_join(Point corner, const Point* before, const Point* after);
  void add_outer_join(const Point* corner, const Point* before, const Point* after, int turn);
  void add_mitre(const Point* corner, const Point* before, const Point* after);
  std::optional<Point> mitre_end(const Point* cut, const Point* segment, bool forwards);
  void add_arc(Point centre, Point from, Point to, int sense);
  void add_sweep(Point centre, const Sweep& sweep, bool has_start);
  template <class ExactSweep>
  void add_by_rotation(Point centre, Point start, double step, int steps, ExactSweep exact);

  const double radius_;
  const BufferStyle& style_;
  const BufferRules& rules_;
  CurveVertices& vertices_;
  Work& work_;
  const double quantum_;  // the angle of one step of a circle
  const Limit least_gap_;
  const Limit least_join_;
  /// An outer join whose ends are nearer than the root of this has one step at most.
  double short_chord_square_;

  std::size_t first_ = 0;
  Point last_{};
  /// Whether the least gap is well above a vertex's rounding, and well below a step of an arc.
  bool is_well_resolved_ = false;
};

}  // namespace geos_turbo
