// For an overlay whose crossings are clear: where each path is cut, and what lies beside it there.
#pragma once

#include <array>
#include <optional>

#include "src/overlay/overlay.h"

namespace geos_turbo {

/// How a piece of a path lies in the other operand.
struct Placement {
  bool left;    ///< the other's interior is on the piece's left
  bool right;   ///< and on its right
  bool shared;  ///< the piece runs along a path of the other
};

struct Cut {
  PathPosition position;
  /// For a crossing, how far it has to stay from everything else; for a vertex, 0.
  double margin;
  std::uint32_t path;
  Placement next;    ///< of the piece that starts here
  bool with_itself;  ///< a line meets only its own operand here, so `next` is as before the cut
};

struct OverlaySide {
  const IndexedShape* indexed = nullptr;
  const Profile* profile = nullptr;
  std::span<const PathPosition> self_touches;
  bool has_ambiguous_touch = false;  ///< see SelfTouches::ambiguous_order
  /// Whether it is lines that may cross, touch or overlap one another.
  bool may_self_intersect = false;
  /// In order. They leave out the ends of paths, and the self-touches.
  SmallVector<Cut, 16> cuts;

  [[nodiscard]] const Shape& shape() const { return indexed->shape; }
  [[nodiscard]] bool is_area() const {
    return indexed != nullptr && shape().dimension() == Dimension::area;
  }
};

struct Noding {
  /// If given, lines are noded with themselves only as far as clipping to it leaves them.
  std::optional<Box> window;
  /// The second has no shape when one operand is noded alone.
  std::array<OverlaySide, 2> sides;
  /// The distinct points at which the operands meet, but for those inside a shared piece.
  SmallVector<Point, 16> contacts;
  /// Many times the most by which a rounded crossing bends a segment.
  double clearance = 0;

  [[nodiscard]] std::span<const OverlaySide> present() const {
    return {sides.data(), sides[1].indexed != nullptr ? 2U : 1U};
  }
};

/// Fills in the cuts and the contacts. The status is `rounding` if that could change them, and
/// `library_order` if it is clear already that the intersection is several isolated points.
OverlayStatus find_cuts(OverlayOp op, Noding& noding, const OverlayOptions& options, Work& work);

}  // namespace geos_turbo
