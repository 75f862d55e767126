// The paths that an overlay nodes: those of both operands, clipped to its window if it has one.
#pragma once

#include <optional>

#include "src/overlay/overlay.h"

namespace geos_turbo {

struct ClippedPaths {
  struct Source {
    std::uint32_t operand;
    std::uint32_t path;
    /// Where the operand has the same run of vertices. Null for a ring that was cut.
    const Point* points;
  };

  /// As lines, the first operand's first. It is not built if no path is left.
  Shape shape;
  SmallVector<Source, 8> sources;
  /// Whether a line that had repeated points was cut. It may then come in more pieces, which
  /// matters only to the order in which vertices are snapped.
  bool pieces_in_doubt = false;
};

/// Rings are cut along the window's bottom, right, top and left in turn, and lines as
/// is_short_line() says. What lies outside is skipped through the index. False if the outcome is in
/// doubt, or out of the engine's range.
bool clip_paths(const Shape& a, const Shape* b, const std::optional<Box>& window,
                const OverlayOptions& options, ClippedPaths& clipped, Work& work);

/// Turns origins in the clipped paths into origins in the operands. False if one is on a segment
/// that the window has cut.
bool unclip_origins(const ClippedPaths& clipped, const Shape& a, const Shape& b,
                    std::span<VertexOrigin> origins, Work& work);

}  // namespace geos_turbo
