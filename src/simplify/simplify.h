// Douglas-Peucker simplification, plain and preserving topology.
//
// The input's vertices are in range, and may repeat. Each path has two or more, and a ring is
// closed and may run either way. The result has one path for each of the input's, with its role.
// A few spare vertices are appended to the input.
#pragma once

#include "src/base/work.h"
#include "src/graph/vertex_selection.h"

namespace geos_turbo {

/// Each path on its own. A ring may be left with fewer than four vertices. If `moves_ring_start`,
/// a ring's first vertex may go too, and the ring then starts at the next.
void simplify(PathList& input, double tolerance, bool moves_ring_start, VertexSelection& result);

/// The choices in which the usual implementations of the next function differ.
struct TopologyRules {
  /// Which of a ring's own input segments cannot block the shortcut past its first vertex.
  enum class Exempt : std::uint8_t { none, all, first_and_last_two };

  /// Whether a shortcut may not equal a segment, nor pass to the other side of another path. A
  /// ring's first vertex then goes unchecked if it is in line with its neighbours.
  bool strict = true;
  /// Whether a finished path is represented by its first vertex. Otherwise, and until then, it is
  /// represented by the second of its input.
  bool representative_moves = true;
  /// Whether a ring's first vertex may go, after which the ring starts at the one before.
  bool moves_ring_start = true;
  /// Whether the shortcut past it takes the place of the shortcuts on either side. If not, and
  /// there is one, no later path may try a shortcut.
  bool indexes_new_ring_start = true;
  Exempt exempt = Exempt::none;
};

/// Takes a shortcut only if it meets the other segments, as they stand then, at common ends alone.
/// Paths are taken in order. False if the rules leave the result open.
bool simplify_preserving_topology(PathList& input, double tolerance, const TopologyRules& rules,
                                  VertexSelection& result, Work& work);

}  // namespace geos_turbo
