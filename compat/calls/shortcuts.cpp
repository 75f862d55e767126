#include "compat/calls/shortcuts.h"

namespace geos_turbo::compat {
namespace {

// Measuring a line this short costs less than asking for its first vertex.
constexpr int kMeasurableLine = 8;

/// Whether `other` is one part, and inside whatever looks like the rectangle `box`.
bool is_well_inside(Kind kind, const Box& other, const Box& box) {
  return !is_multi(kind) &&
         box.grown(-4 * kRectangleSlack * std::max(box.width(), box.height())).surrounds(other);
}

/// Whether a geometry is one path that its extent holds, with no NaN, and has not collapsed. The
/// measure that proves it takes none of the checked casts that reading does.
bool is_one_proper_path(const Call& call, Geom geometry, Kind kind) {
  if (kind == Kind::line) return std::isgreater(measure(call, call.geos.Length, geometry), 0.0);
  return kind == Kind::polygon && call.geos.GetNumInteriorRings(call.context, geometry) == 0 &&
         std::isgreater(measure(call, call.geos.Area, geometry), 0.0);
}

}  // namespace

std::optional<Answer<char>> answer_by_rectangle(const Call& call, const Operands& in,
                                                Relation relation) {
  Prepared* prepared = in.prepared;
  if (prepared != nullptr && in.b_dimension() == Dimension::point) return std::nullopt;
  const bool graph = call.geos.minor < 13;
  const bool contact = relation == Relation::intersects || relation == Relation::disjoint;
  const bool a_covers = relation == Relation::contains || relation == Relation::covers;
  const bool b_covers = relation == Relation::within || relation == Relation::covered_by;

  // Only an exact rectangle keeps GEOS from reading a path, with whatever is wrong in it.
  const auto answer = [&](Kind other, const Box& extent, const Box& box, auto is_exact) {
    const bool holds = relation != Relation::disjoint && is_well_inside(other, extent, box) &&
                       (other == Kind::point || is_exact());
    return holds ? Answer<char>(1) : Route::faster;
  };
  if ((contact || (a_covers && (prepared != nullptr || graph))) &&
      (prepared != nullptr ? prepared->looks_like_rectangle(call)
                           : looks_like_rectangle(call, in.a, in.a_kind, in.a_extent))) {
    return answer(in.b_kind, in.b_extent, in.a_extent, [&] {
      return prepared != nullptr ? prepared->is_rectangle(call)
                                 : is_rectangle(call, in.a, in.a_extent);
    });
  }
  if (((contact && prepared == nullptr) || (b_covers && graph)) &&
      looks_like_rectangle(call, in.b, in.b_kind, in.b_extent)) {
    return answer(in.a_kind, in.a_extent, in.b_extent,
                  [&] { return is_rectangle(call, in.b, in.b_extent); });
  }
  return std::nullopt;
}

std::optional<Answer<char>> answer_by_clear_extent(const Call& call, const Operands& in,
                                                   const Locator& locator, Question question) {
  const std::optional<Location> location = locator.locate(in.b_extent);
  if (!location) return std::nullopt;
  Matrix matrix;
  matrix.add(*location, Location::inside, 0);
  const Answer<char> verdict(question.holds(matrix) ? 1 : 0);
  if (question.settled(matrix)) {
    // GEOS stops at the first vertex. A ring's is no NaN, or the ring would be open.
    if (in.b_kind == Kind::polygon) return verdict;
    if (in.b_kind != Kind::line || in.b_vertices(call) > kMeasurableLine) return std::nullopt;
  }
  if (is_one_proper_path(call, in.b, in.b_kind)) return verdict;
  Work work;
  Shape b;
  const Route route = Reader(call, in.b, in.b_kind).read(b, work);
  return route == Route::engine ? verdict : route;
}

}  // namespace geos_turbo::compat
