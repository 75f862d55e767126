#include "src/graph/edge.h"

namespace geos_turbo {

void Edge::append(std::uint32_t after, std::uint32_t last, PathList& result) const {
  if (after == last) return;
  Point* out = result.vertices.extend(last - after);
  const std::uint32_t count = last - after - 1;
  if (reversed) {
    const Point* end = inner + inner_count - after;
    for (std::uint32_t i = 0; i < count; ++i) std::memcpy(out + i, end - 1 - i, sizeof(Point));
  } else {
    std::copy_n(inner + after, count, out);
  }
  out[count] = vertex(last);
  if (!result.records_origins) return;
  VertexOrigin* origins = result.origins.extend(last - after);
  const Edge edge = *this;  // a copy, which the writes cannot alias
  for (std::uint32_t piece = after; piece < last; ++piece) {
    *origins++ = edge.origin(piece + 1, piece);
  }
}

}  // namespace geos_turbo
