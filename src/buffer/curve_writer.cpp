#include "src/buffer/curve_writer.h"

#include "src/buffer/intersection.h"
#include "src/buffer/vectors.h"
#include "src/distance/formulas.h"
#include "src/exact/orientation.h"

namespace geos_turbo {

CurveWriter::CurveWriter(double radius, const BufferStyle& style, const BufferRules& rules,
                         CurveVertices& vertices, Work& work)
    : radius_(radius),
      style_(style),
      rules_(rules),
      vertices_(vertices),
      work_(work),
      quantum_(kPi / 2 / style.quad_segs),
      least_gap_(radius * rules.least_gap),
      least_join_(radius * 1e-3) {
  // The chord of an angle x has a square of at least x^2 - x^4 / 12. The last factor covers the
  // rounding of its ends, on a curve that is well resolved.
  const double square = 2.25 * quantum_ * quantum_;
  short_chord_square_ = radius * radius * (square - square * square * (1.0 / 12)) * (1 - 1e-5);
}

void CurveWriter::begin(double magnitude) {
  first_ = vertices_.size();
  last_ = {0x1p400, 0};
  is_well_resolved_ = radius_ > 0x1p-28 * magnitude && style_.quad_segs <= 1024;
}

void CurveWriter::close() {
  if (vertices_.size() > first_ && vertices_[first_] != last_)
    vertices_.push_back(vertices_[first_]);
}

inline bool CurveWriter::add(Point vertex) {
  if (least_gap_.exceeds_root_of(squared_distance(vertex, last_))) return false;
  vertices_.push_back(vertex);
  last_ = vertex;
  return true;
}

inline Point CurveWriter::offset(Point from, Point to, int side) const {
  const PointLanes step = lanes_of(to) - lanes_of(from);
  const PointLanes squares = step * step;
  const PointLanes along = side * radius_ * step / std::sqrt(squares[0] + squares[1]);
  return {-along[1], along[0]};
}

Point CurveWriter::polar(Point centre, double radius, double angle) const {
  return centre + radius * rules_.trigonometry->direction(angle);
}

bool CurveWriter::add_point(Point centre) {
  const double r = radius_;
  if (style_.cap == CapStyle::flat) return false;
  if (style_.cap == CapStyle::square) {
    for (const Point corner : {Point{r, r}, {r, -r}, {-r, -r}, {-r, r}}) add(centre + corner);
  } else if (is_well_resolved_ && style_.quad_segs <= Trigonometry::kMostKeptQuadSegs) {
    const std::span<const Point> directions = rules_.trigonometry->circle(style_.quad_segs);
    vertices_.reserve(vertices_.size() + directions.size() + 1);
    Point* out = vertices_.extend(directions.size());
#pragma GCC unroll 4
    for (const Point& direction : directions) {
      simd::store(out++, lanes_of(centre) + r * simd::load<PointLanes>(&direction));
    }
    last_ = vertices_.back();
  } else {
    add({centre.x + r, centre.y});
    add_sweep(centre, sweep(0, 2 * kPi, -1), true);
  }
  return is_well_resolved_;
}

void CurveWriter::add_joins(std::span<const Point> path, int side, bool opens_ring) {
  // A loop of its own keeps the roots and divisions clear of the branches below.
  constexpr std::size_t kBatch = 64;
  Point offsets[kBatch + 1];
  for (std::size_t first = 0; first + 2 < path.size(); first += kBatch) {
    const std::size_t count = std::min(kBatch, path.size() - 2 - first);
    work_.spend(8 * static_cast<std::int64_t>(count));
    const Point* corner = path.data() + first;
    for (std::size_t i = 0; i <= count; ++i) offsets[i] = offset(corner[i], corner[i + 1], side);
    for (std::size_t i = 0; i < count; ++i, ++corner) {
      const Point before[] = {corner[0] + offsets[i], corner[1] + offsets[i]};
      const Point after[] = {corner[1] + offsets[i + 1], corner[2] + offsets[i + 1]};
      const int turn = orientation(corner[0], corner[1], corner[2], work_);
      if (turn == side) {
        add_inner_join(corner[1], before, after);
      } else if (turn != 0) {
        add_outer_join(corner, before, after, turn);
      } else if (precedes(corner[0], corner[1]) == precedes(corner[1], corner[2])) {
        continue;
      } else if (style_.join == JoinStyle::round) {
        add_arc(corner[1], before[1], after[0], -1);
      } else {
        if (!opens_ring || first + i > 0) add(before[1]);
        add(after[0]);
      }
    }
  }
}

inline void CurveWriter::add_inner_join(Point corner, const Point* before, const Point* after) {
  if (Point crossing; segments_meet(before, after, rules_.crossing, crossing, work_)) {
    add(crossing);
    return;
  }
  add(before[1]);
  if (least_join_.exceeds_root_of(squared_distance(before[1], after[0]))) return;
  // The curve goes part of the way to the corner and back, which leaves a loop inside the buffer.
  const double weight = style_.join == JoinStyle::round && style_.quad_segs >= 8 ? 80 : 1;
  add((weight * before[1] + corner) / (weight + 1));
  add((weight * after[0] + corner) / (weight + 1));
  add(after[0]);
}

inline void CurveWriter::add_outer_join(const Point* corner, const Point* before,
                                        const Point* after, int turn) {
  const double chord_square = squared_distance(before[1], after[0]);
  if (least_join_.exceeds_root_of(chord_square)) {
    add(before[1]);
  } else if (style_.join == JoinStyle::mitre) {
    add_mitre(corner, before, after);
  } else if (style_.join == JoinStyle::bevel) {
    add(before[1]);
    add(after[0]);
  } else if (chord_square < short_chord_square_ && is_well_resolved_ && add(before[1])) {
    add(after[0]);
  } else {
    add_arc(corner[1], before[1], after[0], turn);
  }
}

void CurveWriter::add_mitre(const Point* corner, const Point* before, const Point* after) {
  const double limit = style_.mitre_limit * radius_;
  const auto tip = line_intersection(before, after, rules_.crossing.is_double_double);
  if (tip && point_distance(*tip, corner[1]) <= limit) {
    add(*tip);
    return;
  }
  Point ends[] = {before[1], after[0]};
  if (Ruler(ends).distance(corner[1]) < limit) {
    const auto wrapped = [](double angle) {
      return angle > kPi ? angle - 2 * kPi : angle <= -kPi ? angle + 2 * kPi : angle;
    };
    const double back = rules_.trigonometry->angle(corner[0] - corner[1]);
    const double ahead = rules_.trigonometry->angle(corner[2] - corner[1]);
    const double outwards = wrapped(wrapped(back + wrapped(ahead - back) / 2) + kPi);
    const double across = wrapped(outwards + kPi / 2);
    const Point middle = polar(corner[1], limit, outwards);
    const Point cut[] = {polar(middle, radius_, across), polar(middle, radius_, across + kPi)};
    const std::optional<Point> from = mitre_end(cut, before, true);
    const std::optional<Point> to = mitre_end(cut, after, false);
    if (from && to) {
      ends[0] = *from;
      ends[1] = *to;
    }
  }
  add(ends[0]);
  add(ends[1]);
}

/// Where an offset segment, made longer, meets the segment that cuts a mitre off.
std::optional<Point> CurveWriter::mitre_end(const Point* cut, const Point* segment, bool forwards) {
  if (segment[0] == segment[1] || cut[0] == cut[1]) {
    work_.rounding_sensitive = true;
    return std::nullopt;
  }
  if (!rules_.cuts_mitres_on_lines) {
    const double more = 2 * std::max(style_.mitre_limit * radius_, radius_) /
                        point_distance(segment[0], segment[1]);
    Point longer[] = {segment[0], segment[1]};
    longer[forwards ? 1 : 0] =
        segment[0] + (forwards ? 1 + more : -more) * (segment[1] - segment[0]);
    Point at;
    return segments_meet(cut, longer, rules_.crossing, at, work_) ? std::optional(at)
                                                                  : std::nullopt;
  }
  const int first_side = orientation(segment[0], segment[1], cut[0], work_);
  if (first_side == 0) return cut[0];
  const int second_side = orientation(segment[0], segment[1], cut[1], work_);
  if (second_side == 0) return cut[1];
  if (first_side == second_side) return std::nullopt;
  const auto at = line_intersection(segment, cut, rules_.crossing.is_double_double);
  work_.rounding_sensitive |= !at;
  return at;
}

void CurveWriter::add_cap(Point arriving_from, Point end, Point leaving_for) {
  const bool both_sides = rules_.caps_follow_both_sides;
  const Point from = end + offset(arriving_from, end, 1);
  const Point to = end + offset(both_sides ? leaving_for : arriving_from, end, -1);
  const Point ahead = both_sides ? end - arriving_from / 2 - leaving_for / 2 : end - arriving_from;
  if (style_.cap == CapStyle::round && both_sides) return add_arc(end, from, to, -1);
  const bool started = add(from);
  if (style_.cap == CapStyle::square) {
    const Point further =
        radius_ * rules_.trigonometry->direction(rules_.trigonometry->angle(ahead));
    add(from + further);
    add(to + further);
    return;
  }
  if (style_.cap == CapStyle::round) {
    const auto exact = [&] {
      const double angle = rules_.trigonometry->angle(ahead);
      return sweep(angle + kPi / 2, angle - kPi / 2, -1);
    };
    if (started && may_rotate(end)) {
      add_by_rotation(end, {-ahead.y, ahead.x}, -quantum_, 2 * style_.quad_segs, exact);
    } else {
      add_sweep(end, exact(), started);
    }
  }
  add(to);
}

CurveWriter::Sweep CurveWriter::sweep(double first, double last, int sense) const {
  const double total = std::abs(first - last);
  const int steps = static_cast<int>(total / quantum_ + 0.5);  // NOLINT(*-incorrect-roundings)
  return {first, steps > 0 ? sense * (total / steps) : 0, steps};
}

CurveWriter::Sweep CurveWriter::sweep_between(Point centre, Point from, Point to, int sense) const {
  const double first = rules_.trigonometry->angle(from - centre);
  const double last = rules_.trigonometry->angle(to - centre);
  return sweep(sense * first >= sense * last ? first - sense * 2 * kPi : first, last, sense);
}

void CurveWriter::add_sweep(Point centre, const Sweep& sweep, bool has_start) {
  work_.spend(8 * std::int64_t{sweep.steps});
  const auto vertex = [&](int i) { return polar(centre, radius_, sweep.first + i * sweep.step); };
  if (!has_start || !is_well_resolved_) {
    for (int i = 0; i < sweep.steps; ++i) add(vertex(i));
    return;
  }
  // The first vertex is the arc's start but for rounding, and each other is well past the last.
  Point* out = vertices_.extend(std::max(sweep.steps, 1) - 1);
  for (int i = 1; i < sweep.steps; ++i) *out++ = vertex(i);
  last_ = vertices_.back();
}

/// At this ratio of coordinates to radius, rotation decides about three vertices in four, which
/// repays its own cost.
bool CurveWriter::may_rotate(Point centre) const {
  return is_well_resolved_ && 1000 * radius_ < std::min(std::abs(centre.x), std::abs(centre.y));
}

void CurveWriter::add_arc(Point centre, Point from, Point to, int sense) {
  const auto exact = [&] { return sweep_between(centre, from, to, sense); };
  const bool started = add(from);
  if (started && may_rotate(centre)) {
    const Point start = from - centre;
    const Point end = to - centre;
    double total = rules_.trigonometry->angle({dot(start, end), sense * cross(start, end)});
    if (total < 0) total += 2 * kPi;
    const double steps = total / quantum_ + 0.5;
    const int whole = static_cast<int>(steps);
    if (total > 1e-4 && total < 3.3 && std::abs(steps - whole - 0.5) < 0.5 - 1e-9) {
      if (whole > 1) add_by_rotation(centre, start, sense * total / whole, whole, exact);
      add(to);
      return;
    }
  }
  add_sweep(centre, exact(), started);
  add(to);
}

/// Adds the inner vertices of an arc of up to 3.3 radians whose start has just been added, with the
/// bits of `exact()`. It turns the radius step by step, and calls the maths library only for a
/// vertex that the error of doing so could round either way.
template <class ExactSweep>
void CurveWriter::add_by_rotation(Point centre, Point start, double step, int steps,
                                  ExactSweep exact) {
  work_.spend(8 + steps);
  // In units of 2^-51 of the radius: the exact sweep's angles, which reach 3 pi, are off by 8, and
  // its sines by 2. Our start and angle are off by 5, and each rotation by 1.25.
  const double bound = 0x1p-51 * radius_ * (16 + 1.25 * steps);
  const Point turn = rules_.trigonometry->direction(step);
  const PointLanes sines{-turn.y, turn.y};
  const PointLanes middle = lanes_of(centre);
  PointLanes radius = radius_ / std::sqrt(dot(start, start)) * lanes_of(start);
  Sweep known{0, 0, 0};
  Point* out = vertices_.extend(steps - 1);
  for (int i = 1; i < steps; ++i, ++out) {
    radius = radius * turn.x + PointLanes{radius[1], radius[0]} * sines;
    const PointLanes vertex = middle + (radius - bound);
    simd::store(out, vertex);
    if (simd::bits(vertex != middle + (radius + bound)) != 0) [[unlikely]] {
      if (known.steps == 0) known = exact();
      *out = polar(centre, radius_, known.first + i * known.step);
    }
  }
  last_ = vertices_.back();
}

}  // namespace geos_turbo
