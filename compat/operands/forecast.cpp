#include "compat/operands/forecast.h"

#include "compat/geos/float_flags.h"
#include "compat/geos/member_reader.h"
#include "src/distance/distance.h"
#include "src/scan/scan.h"

namespace geos_turbo::compat {
namespace {

bool concede_if(bool geos_is_quicker, IndexedArgument& a, IndexedArgument& b) {
  if (geos_is_quicker) {
    a.count_use();
    b.count_use();
  }
  return geos_is_quicker;
}

bool is_costly_to_load(IndexedArgument& indexed) {
  const Argument& argument = indexed.argument();
  return (argument.has_many_paths() || argument.is_collection()) && !indexed.has_index();
}

/// Where a vertex lies in an operand's polygons.
Answer<Location> guess_location(IndexedArgument& indexed, Point vertex) {
  const Argument& area = indexed.argument();
  if (!area.is_collection())
    return indexed.has_index() ? indexed.locate(vertex) : locate_ring_by_ring(area, vertex);
  Answer<Location> location = Location::outside;
  static_cast<void>(each_member(area, [&](const View& member) {
    if (member.is_polygon() && location && *location == Location::outside)
      location = locate_ring_by_ring(member, vertex);
    return Done{};
  }));
  return location;
}

/// Adds what the first vertices of the paths of `from` show, as the second operand, until
/// `settles(matrix)`.
template <class Settles>
bool some_vertex_settles(const Argument& from, IndexedArgument& indexed, Settles settles) {
  const Argument& in = indexed.argument();
  if (in.is_collection() && indexed.has_index()) return false;
  const bool in_is_costly = is_costly_to_load(indexed);
  const std::size_t parts = from.part_count();
  if (in_is_costly && in.has_many_paths() && from.dimension() == Dimension::point &&
      parts <= 2 * kFewLocations)
    return true;
  // The scans may cost a quarter of what they hope to save.
  const std::size_t affordable = parts * kScannedVerticesPerPart / 4;
  std::size_t scans = in_is_costly || indexed.has_index()
                          ? kFewLocations
                          : 1 + affordable / (in.vertex_count(affordable) + kShortPath);
  const bool has_area = highest_dimension(in) == Dimension::area;
  bool settled = false;
  from.each_path([&](const View& path) {
    const Answer<Point> vertex = first_vertex(path);
    if (!vertex) return true;
    const bool may_be_in = has_area && in.envelope.covers(box_of(*vertex));
    const Answer<Location> location =
        may_be_in ? guess_location(indexed, *vertex) : Location::outside;
    if (location) {
      Matrix shown;
      shown.add(*location, Location::inside, 0);
      if (from.dimension() == Dimension::area && *location != Location::boundary)
        shown.add(*location, Location::outside, 2);
      settled = settles(shown);
    }
    if (!has_area) return false;  // the next would show the same
    return !settled && (!may_be_in || --scans > 0);
  });
  return settled;
}

/// GEOS locates the first vertex of each path of the second operand in the first, and then perhaps
/// the other way round.
bool stops_at_early_vertex(IndexedArgument& a, IndexedArgument& b, Question question,
                           bool both_ways) {
  if (!is_costly_to_load(a) && !is_costly_to_load(b)) return false;
  Matrix matrix;
  const auto settles = [&](Matrix shown) { return matrix.add(shown), question.settled(matrix); };
  const auto settles_swapped = [&](Matrix shown) { return settles(shown.transposed()); };
  return some_vertex_settles(b.argument(), a, settles) ||
         (both_ways && some_vertex_settles(a.argument(), b, settles_swapped));
}

/// GEOS's plain distance takes the pairs of segments in storage order, and stops at one that is
/// within the limit. This tries the first of them, at a sixth of the cost of indexing.
bool stops_at_early_pair(const Argument& a, const Argument& b, double limit) {
  if (!a.envelope.grown(limit).meets(b.envelope)) return false;
  const auto pairs_for = [](const Argument& operand) {
    const std::size_t parts = operand.part_count();
    const std::size_t vertices = parts < kManyParts ? operand.vertex_count() : 0;
    return static_cast<std::int64_t>((vertices + kIndexedVerticesPerPart * parts) / 4);
  };
  std::int64_t pairs = pairs_for(a) + pairs_for(b);
  if (pairs < static_cast<std::int64_t>(kFewPairs)) return false;
  const KeptFloatFlags flags;
  bool found = false;
  a.each_path([&](const View& first) {
    return b.each_path([&](const View& second) {
      found =
          scan_for_near_pair(first.coordinates(), second.coordinates(), b.envelope, limit, pairs);
      return !found && pairs > 0;
    });
  });
  return found;
}

/// Whether an operand is many points with no index, of which GEOS has few to locate in the other
/// operand. It passes over the rest by their envelopes.
bool has_few_points_near(IndexedArgument& indexed, IndexedArgument& other) {
  const Argument& points = indexed.argument();
  if (points.dimension() != Dimension::point || !is_costly_to_load(indexed)) return false;
  std::size_t allowed = is_costly_to_load(other) ? 2 * kFewLocations : 1;
  return points.each_path([&](const View& point) {
    const Answer<Box> at = point.usable_envelope();
    return !at || !other.argument().envelope.covers(*at) || allowed-- > 0;
  });
}

/// Against a few parts, GEOS skips most of many by their envelopes. It then measures every pair of
/// vertices in those that are left. Each pair costs it about half of what indexing a part costs us.
bool outweighs_pairs(IndexedArgument& indexed, const Argument& other) {
  const Argument& argument = indexed.argument();
  const std::size_t parts = argument.part_count();
  if (parts < kManyParts || other.part_count() >= kManyParts || indexed.has_index()) return false;
  if (other.is_point()) return true;
  const std::size_t vertices = argument.vertex_count();
  const std::size_t enough = (2 * parts + vertices / 16) / (vertices / parts + 1) + 1;
  return other.vertex_count(enough) < enough;
}

/// Whether an operand is a collection, and the call would not repay the indexing that it needs.
/// That takes in the proof that its polygons are valid, and every part of the other operand.
bool outweighs_relation(IndexedArgument& indexed, IndexedArgument& other) {
  if (!indexed.argument().is_collection()) return false;
  if (other.argument().has_many_parts() && !other.has_index() &&
      indexed.argument().vertex_count(kShortPath) < kShortPath)
    return true;
  if (indexed.has_index()) return false;
  const std::size_t vertices = indexed.argument().vertex_count(kLargeCollection);
  const std::size_t enough = kVerticesPerVertexOfCollection * vertices;
  return vertices >= kLargeCollection || other.argument().vertex_count(enough) < enough;
}

/// GEOS's prepared DistanceWithin may say no by the second operand's envelope alone.
bool stops_at_envelope(IndexedArgument& a, IndexedArgument& b, double limit) {
  if (limit < 0 || !is_costly_to_load(b)) return false;
  const Box& box = b.argument().envelope;
  if (!box.grown(limit).meets(a.argument().envelope)) return true;
  Work work;
  return a.argument().part_count() == 1 && a.load() && is_clear_of(a.shape(), box, limit, work);
}

}  // namespace

bool geos_tries_all_pairs_sooner(IndexedArgument& a, IndexedArgument& b) {
  if (!outweighs_pairs(a, b.argument()) && !outweighs_pairs(b, a.argument())) return false;
  a.count_whole_use();
  b.count_whole_use();
  return true;
}

bool geos_relates_sooner(IndexedArgument& a, IndexedArgument& b, Question question, Method method) {
  if (method == Method::graph) return false;  // it reads all of both
  const Argument& first = a.argument();
  const Argument& second = b.argument();
  const bool of_points = first.dimension() == Dimension::point;
  if (of_points && second.dimension() == Dimension::point)
    return concede_if(!a.has_index() && !b.has_index(), a, b);
  return concede_if(
      outweighs_relation(a, b) || outweighs_relation(b, a) ||
          stops_at_early_vertex(a, b, question, method == Method::relate_ng || of_points) ||
          has_few_points_near(a, b) || has_few_points_near(b, a),
      a, b);
}

bool geos_measures_sooner(IndexedArgument& a, IndexedArgument& b, double limit, bool on_tree) {
  if (!on_tree && geos_tries_all_pairs_sooner(a, b)) return true;
  if (stops_at_early_vertex(a, b, Question::meeting("*********"), true))
    return concede_if(true, a, b);
  if (on_tree) return concede_if(stops_at_envelope(a, b, limit), a, b);
  if (a.argument().is_point() || b.argument().is_point() || a.has_index() || b.has_index())
    return false;
  return concede_if(stops_at_early_pair(a.argument(), b.argument(), std::max(limit, 0.0)), a, b);
}

}  // namespace geos_turbo::compat
