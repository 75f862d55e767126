// One engine for every spatial relation between points, lines and areas.
//
// It joins the two Segment R-trees, reads the matrix off the edges around each point of contact,
// and locates one vertex of every path for the parts that meet nothing.
#pragma once

#include "src/operand/operand.h"
#include "src/relate/matrix.h"

namespace geos_turbo {

/// What may settle a question at once, whatever else the shapes do.
enum class Proof : std::uint8_t {
  clear_crossing,  ///< two segments that cross at a fair angle, with nothing else near
  vertex,          ///< that, any contact at a vertex, or where a path's first vertex lies
  contact,         ///< those, and the point where any two segments cross
  any_crossing,    ///< those, and all that any two segments that cross show
};

struct RelateRequest {
  Question question;
  Proof proof = Proof::clear_crossing;
  BoundaryRule rule = BoundaryRule::mod2;
  bool report_closeness = false;  ///< whether `came_close` has to cover point operands
  /// Locates both shapes' first and end vertices before seeking contacts, and takes each as proof.
  bool vertices_first = false;
  /// Stops at the first touch that proves nothing, with `needs_soundness` set. It is for a caller
  /// who knows that a shape is not sound.
  bool stop_at_touch = false;
  /// Stops once `Work::rounding_sensitive` is sure to be set, and leaves the matrix incomplete.
  bool stop_at_rounding = false;
};

/// If none of the flags is set, nor `Work::rounding_sensitive`, the answer does not depend on how
/// either shape meets itself, nor on how crossing points are rounded.
struct Related {
  /// Whole, unless the question was settled early, or ignores the exteriors and an operand is
  /// points.
  Matrix matrix;
  /// The answer was read where paths touch, and is only as good as is_sound() of both shapes.
  bool needs_soundness = false;
  /// Something of one shape lies in the box of a segment of the other.
  bool came_close = false;
  /// A third path touches where both shapes are in the middle of a segment.
  bool node_in_mid_overlap = false;
};

Related relate(const Operand& a, const Operand& b, const RelateRequest& request, Work& work);

/// Whether a shape is lines, of which one may be clear of `box`, and one has an end that is not
/// boundary.
bool has_far_line_and_inner_end(const Shape& shape, const Box& box, BoundaryRule rule);

/// The matrix against one point of an area, of a line (but for its boundary), or of that same
/// point.
constexpr Matrix point_matrix(Dimension dimension, Location location) {
  Matrix matrix;
  if (dimension != Dimension::point) {
    matrix.add(Location::inside, Location::outside, static_cast<int>(dimension));
  }
  if (dimension == Dimension::area) matrix.add(Location::boundary, Location::outside, 1);
  matrix.add(location, Location::inside, 0);
  return matrix;
}

}  // namespace geos_turbo
