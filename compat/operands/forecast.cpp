#include "compat/operands/forecast.h"

namespace geos_turbo::compat {
namespace {

/// Indexing a part costs about as much as scanning this many vertices for a point.
constexpr std::size_t kScannedVerticesPerPart = 64;

/// Adds what the first vertices of `from` show, as the second operand, until `settles(matrix)`.
template <class Settles>
bool some_vertex_settles(const Argument& from, const Argument& in, bool in_is_costly,
                         Settles settles) {
  const std::size_t parts = from.part_count();
  if (in_is_costly && from.dimension() == Dimension::point && parts <= 2 * kFewLocations)
    return true;
  // The scans may cost a quarter of what they hope to save.
  const std::size_t affordable = parts * kScannedVerticesPerPart / 4;
  std::size_t scans =
      in_is_costly ? kFewLocations : 1 + affordable / (in.vertex_count(affordable) + kShortPath);
  for (std::size_t i = 0; i < parts && scans > 0; ++i) {
    const Answer<Point> vertex = first_vertex(from.part(i));
    if (!vertex) continue;
    const bool may_be_in = in.dimension() == Dimension::area && in.envelope.covers(box_of(*vertex));
    scans -= may_be_in ? 1 : 0;
    const Answer<Location> location =
        may_be_in ? locate_ring_by_ring(in, *vertex) : Location::outside;
    if (!location) continue;
    Matrix shown;
    shown.add(*location, Location::inside, 0);
    if (from.dimension() == Dimension::area && *location != Location::boundary)
      shown.add(*location, Location::outside, 2);
    if (settles(shown)) return true;
  }
  return false;
}

}  // namespace

bool geos_stops_at_early_vertex(IndexedArgument& a, IndexedArgument& b, Question question,
                                VerticesOf vertices) {
  const bool a_is_costly = a.is_costly_to_load();
  const bool b_is_costly = b.is_costly_to_load();
  if (!a_is_costly && !b_is_costly) return false;
  Matrix matrix;
  const auto settles = [&](Matrix shown) { return matrix.add(shown), question.settled(matrix); };
  const bool stops =
      some_vertex_settles(b.argument(), a.argument(), a_is_costly, settles) ||
      (vertices == VerticesOf::both &&
       some_vertex_settles(a.argument(), b.argument(), b_is_costly,
                           [&](Matrix shown) { return settles(shown.transposed()); }));
  if (stops) {
    a.count_use();
    b.count_use();
  }
  return stops;
}

}  // namespace geos_turbo::compat
