// The sizes at which one way of answering becomes quicker than another. No answer depends on them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace geos_turbo::compat {

/// Up to this many vertices, scanning a path for a point costs less than reaching its resident
/// index, and less than indexing a prepared polygon for its first point.
inline constexpr std::size_t kShortPath = 48;

/// Up to this many vertices, checking each costs less than a search between two indexes.
inline constexpr std::size_t kMediumPath = 256;

/// Up to this many vertices, a scan is about as quick as a prepared polygon's warm index.
inline constexpr std::size_t kTinyPath = 8;

/// From this many parts, GEOS's walk over their envelopes costs far less than reading them all.
inline constexpr std::size_t kManyParts = 17;

/// Up to this many parts, looking at the type of each costs less than GEOS's quickest relation.
inline constexpr std::size_t kPartsToCheck = 64;

/// Indexing many parts costs about as much as GEOS's locating this many vertices among them.
inline constexpr std::size_t kFewLocations = 8;

/// Indexing a part costs about as much as scanning this many vertices for a point.
inline constexpr std::size_t kScannedVerticesPerPart = 64;
/// Indexing a part costs about as much as indexing this many more vertices.
inline constexpr std::size_t kIndexedVerticesPerPart = 24;

/// Indexing a collection and proving it valid is repaid in one call if the other operand has this
/// many vertices for each of its own. A large one is left to earn a resident index.
inline constexpr std::size_t kVerticesPerVertexOfCollection = 8;
inline constexpr std::size_t kLargeCollection = 4096;

/// GEOS measures a pair of vertices in about 8 ns. Up to this many pairs, it is done before we have
/// indexed both operands and searched them.
inline constexpr std::size_t kFewPairs = 32;

/// GEOS projects a point on to a segment in about 25 ns. Up to this many vertices, it is done
/// before we have indexed them.
inline constexpr std::size_t kFewSegments = 8;

// The budgets for Work::limit_to(). The fixed part is several times what giving up costs. The rest
// is for each vertex of the operands.
inline constexpr std::int64_t kFixedBudget = 8192;
/// Enough for a slice scan. The engine adds an allowance for each contact that GEOS must find too.
inline constexpr std::int64_t kTopologyBudget = 512;
/// Searches take under one step a vertex unless many pairs tie, and GEOS tries ties faster.
inline constexpr std::int64_t kDistanceBudget = 32;

/// The budget of a search for a distance. Against a small operand it is lower, since GEOS can try
/// every pair of vertices at about a step each. We may waste half of that.
constexpr std::int64_t distance_budget(std::int64_t vertices_a, std::int64_t vertices_b) {
  // Giving up costs about 1,000 steps. An ordinary search takes under 200 for a point, and a few
  // thousand between small shapes whose boxes all overlap.
  const std::int64_t fixed = std::min(vertices_a, vertices_b) == 1 ? 1024 : 6144;
  return fixed + std::min(kDistanceBudget * (vertices_a + vertices_b), vertices_a * vertices_b / 2);
}

}  // namespace geos_turbo::compat
