// The predicates and matrices, and validity.
#include "compat/rules/relations.h"
#include "compat/postgres/cache.h"
#include "compat/postgres/call.h"
#include "src/shape/search.h"

namespace geos_turbo::postgres {
namespace {

Answer<Datum> as_datum(Answer<bool> verdict) {
  return verdict ? Answer<Datum>(BoolGetDatum(*verdict)) : verdict.reason();
}

using compat::first_must_cover;
using compat::second_must_cover;

/// PostGIS's first test, which it makes before it reads a vertex.
bool boxes_allow(Relation relation, const FloatBox& a, const FloatBox& b) {
  if (first_must_cover(relation)) return a.covers(b);
  return second_must_cover(relation) ? b.covers(a) : a.meets(b);
}

/// Whether PostGIS locates the points by itself, without GEOS.
bool is_point_in_polygon(const Libraries& libraries, Relation relation, Dimension a, Dimension b) {
  const bool either_way =
      relation == Relation::intersects ||
      (relation == Relation::disjoint && libraries.postgis().locates_points_for_disjoint);
  if (a == Dimension::area && b == Dimension::point) {
    return either_way || relation == Relation::contains || relation == Relation::covers;
  }
  return a == Dimension::point && b == Dimension::area &&
         (either_way || second_must_cover(relation));
}

/// Whether PostGIS may have GEOS prepare an argument. `relation` is empty for ST_Relate.
bool may_prepare(const Libraries& libraries, std::optional<Relation> relation) {
  if (libraries.postgis().prepares_most_relations) return relation != Relation::equals;
  return relation && (relation == Relation::intersects || relation == Relation::within ||
                      first_must_cover(*relation));
}

Answer<bool> points_in_polygon(Call& call, Relation relation, Argument& area, Argument& points) {
  if (const Status status = area.load(); !status) return status.reason();
  if (!points.is_point()) {
    if (const Status status = points.load(); !status) return status.reason();
  }
  const Relation from_area = relation == Relation::within       ? Relation::contains
                             : relation == Relation::covered_by ? Relation::covers
                                                                : relation;
  const Question question = question_of(from_area, Dimension::area, Dimension::point);
  Matrix matrix;
  for (const Point point : points.vertices()) {
    const Answer<Location> location = area.geometry().locate(point, call.work);
    if (!location) return location.reason();
    call.work.spend(1);
    matrix.add(*location, Location::inside, 0);
    if (question.settled(matrix)) break;
  }
  return question.holds(matrix);
}

/// Before RelateNG, GEOS builds a graph of both operands whole, and raises an error if rounding has
/// put an area's edges out of order anywhere in it.
bool graph_may_fail(const Call& call, const Argument& a, const Argument& b) {
  return !call.site.libraries.geos().uses_relate_ng &&
         std::max(a.dimension(), b.dimension()) == Dimension::area;
}

/// The matrix, or enough of it for the question, if every method of GEOS's would give it: PostGIS
/// chooses between a plain call and preparing either argument. Both are loaded.
Answer<Matrix> relate_by_any_method(Call& call, const Argument& a, const Argument& b,
                                    Question question, std::optional<Relation> relation) {
  for (const Argument* side : {&a, &b}) {
    if (side->dimension() == Dimension::area && !side->is_clearly_sound()) return Reason::invalid;
  }
  // PostGIS may ask GEOS for these three by their patterns.
  if (relation == Relation::covers || relation == Relation::covered_by ||
      relation == Relation::contains_properly) {
    relation.reset();
  }
  return compat::relate_as_geos(
      call.site.libraries.geos(), compat::Method::graph, {a.operand(), a.geometry().indexed()},
      {b.operand(), b.geometry().indexed()}, {relation, question}, call.work);
}

/// The argument of ST_Intersects that PostGIS would surely use prepared, or null.
Argument* prepared_argument(Call& call, Argument& a, Argument& b) {
  for (Argument* side : {&a, &b}) {
    if (!side->is_small() && !side->load()) return nullptr;
  }
  const std::optional<int> position = call.site.prepared.known_prepared(a, b);
  return !position ? nullptr : *position == 0 ? &a : &b;
}

/// Answers ST_Intersects with a prepared polygon if the other geometry starts inside it, or has a
/// box that is clear of its edges, as most in a join do. GEOS looks no further in those cases, so
/// the other geometry need not be indexed, nor be valid.
std::optional<bool> intersects_by_location(Call& call, Argument& area, const Argument& small) {
  if (area.dimension() != Dimension::area || !area.load() || !area.is_clearly_sound()) {
    return std::nullopt;
  }
  const std::optional<StartAndBounds> other = small.start_and_bounds();
  if (!other) return std::nullopt;
  const Locator& locator = area.geometry().indexed().locator;
  if (const std::optional<Location> whole = locator.locate(other->bounds)) {
    return whole != Location::outside;
  }
  const Location start = locator.locate(other->first_vertex, call.work);
  if (std::exchange(call.work.rounding_sensitive, false)) return std::nullopt;
  if (start != Location::outside) return true;
  const bool clear = each_segment(area.shape(), other->bounds, call.work,
                                  [](std::uint32_t, std::uint32_t) { return false; });
  return clear ? std::optional(false) : std::nullopt;
}

/// The whole matrix needs every contact, whereas a prepared geometry may stop at the first. Large
/// geometries are checked for validity before the limit is set, since a check that is cut short
/// would be repeated.
void limit_search_for_contacts(Call& call, const Argument& a, const Argument& b) {
  // About what PostGIS spends on reading a vertex and giving it to GEOS. It leaves room for a box
  // search to use up its Budget, and for the slice scan that follows.
  constexpr std::int64_t kStepsPerVertex = 32;
  for (const Argument* side : {&a, &b}) {
    if (side->is_small() || side->dimension() == Dimension::point) continue;
    side->geometry().indexed().is_clearly_sound(call.work);
  }
  call.set_fixed_budget(kStepsPerVertex, a, b);
}

/// Whether GEOS has a quicker method than its graph for this relation, once PostGIS has prepared an
/// argument.
bool has_prepared_method(Relation relation) {
  return relation == Relation::disjoint || relation == Relation::within ||
         compat::prepared_polygon_has_own_method(relation);
}

Answer<bool> holds_as_geos(Call& call, Argument& a, Argument& b, Question question,
                           std::optional<Relation> relation) {
  // A prepared ST_Intersects builds no graph, and leaves PostGIS's cache as it is.
  Argument* prepared = relation == Relation::intersects ? prepared_argument(call, a, b) : nullptr;
  if (prepared != nullptr) {
    const std::optional<bool> plain =
        intersects_by_location(call, *prepared, prepared == &a ? b : a);
    if (plain) return *plain;
  }
  if (const Status status = load_both(a, b); !status) return status.reason();
  const bool whole_matrix = prepared == nullptr && graph_may_fail(call, a, b);
  if (whole_matrix && relation && has_prepared_method(*relation)) {
    limit_search_for_contacts(call, a, b);
  } else {
    call.set_budget(compat::kTopologyBudget, a, b);
  }
  const Answer<Matrix> matrix =
      relate_by_any_method(call, a, b, whole_matrix ? Question() : question, relation);
  if (!matrix) return matrix.reason();
  if (prepared == nullptr && may_prepare(call.site.libraries, relation) &&
      !call.site.prepared.add(a, b)) {
    return Reason::quirk;
  }
  return question.holds(*matrix);
}

/// Whether to leave a point to PostGIS's scan of the polygon. Assume that the other argument is a
/// polygon, since checking could mean fetching it. PostGIS is not faster if GEOS must first prepare
/// what earlier calls were given.
bool point_scan_is_faster(const Call& call, Relation relation, Argument& a, Argument& b) {
  const auto guess = [](const Argument& side) {
    return side.looks_like_point() ? Dimension::point : Dimension::area;
  };
  return call.site.prepared.empty() &&
         is_point_in_polygon(call.site.libraries, relation, guess(a), guess(b)) &&
         is_point_against_only_use(a, b);
}

Answer<bool> holds(Call& call, Relation relation) {
  Argument a = call.argument(0);
  Argument b = call.argument(1);
  // Opening an external value fetches it, and PostGIS would then fetch it again.
  if ((a.is_toasted() || b.is_toasted()) && point_scan_is_faster(call, relation, a, b))
    return Reason::faster;
  if (const Status status = open_both(a, b); !status) return status.reason();
  if (!boxes_allow(relation, a.box(), b.box())) return relation == Relation::disjoint;
  if (relation == Relation::equals &&
      (!same_box(a.box(), b.box()) || same_bytes(a.datum(), b.datum()))) {
    return Reason::faster;
  }
  if (!is_point_in_polygon(call.site.libraries, relation, a.dimension(), b.dimension())) {
    return holds_as_geos(call, a, b, question_of(relation, a.dimension(), b.dimension()), relation);
  }
  if (point_scan_is_faster(call, relation, a, b)) return Reason::faster;
  const Answer<bool> verdict = a.dimension() == Dimension::area
                                   ? points_in_polygon(call, relation, a, b)
                                   : points_in_polygon(call, relation, b, a);
  if (verdict) call.site.point_in_polygon.replace(a, b);
  return verdict;
}

/// Whether this PostGIS may match the pattern against the matrix of the swapped operands.
bool may_misapply_pattern(const Libraries& libraries, const std::array<char, 9>& pattern) {
  const bool symmetric =
      pattern[1] == pattern[3] && pattern[2] == pattern[6] && pattern[5] == pattern[7];
  return !symmetric && libraries.postgis().forgets_to_transpose_pattern &&
         libraries.geos().has_prepared_relate;
}

/// PostGIS takes t and f in either case.
Answer<Question> read_pattern(const Libraries& libraries, Datum datum) {
  const char* value = DatumGetPointer(datum);
  std::array<char, 9> pattern{};
  if (VARATT_IS_EXTERNAL(value) || VARATT_IS_COMPRESSED(value) ||
      VARSIZE_ANY_EXHDR(value) != pattern.size()) {
    return Reason::argument;
  }
  std::transform(VARDATA_ANY(value), VARDATA_ANY(value) + pattern.size(), pattern.begin(),
                 [](char c) { return c == 't'   ? 'T'
                                     : c == 'f' ? 'F'
                                                : c; });
  const std::optional<Question> question = Question::parse({pattern.data(), pattern.size()});
  if (!question) return Reason::argument;
  if (may_misapply_pattern(libraries, pattern)) return Reason::quirk;
  return *question;
}

/// For ST_Relate. Geometries whose boxes are apart are handed on: GEOS fills in their matrix at
/// once, by a rule of its own.
Status load_if_boxes_meet(Argument& a, Argument& b) {
  if (const Status status = open_both(a, b); !status) return status.reason();
  if (!a.box().meets(b.box())) return Reason::faster;
  if (const Status status = load_both(a, b); !status) return status.reason();
  return a.shape().bounds().meets(b.shape().bounds()) ? Status(Done{}) : Reason::faster;
}

}  // namespace

Answer<Datum> answer_relation(Call& call, Relation relation) {
  return as_datum(holds(call, relation));
}

Answer<Datum> answer_pattern(Call& call) {
  const Answer<Question> question = read_pattern(call.site.libraries, call.datum(2));
  if (!question) return question.reason();
  Argument a = call.argument(0);
  Argument b = call.argument(1);
  if (const Status status = load_if_boxes_meet(a, b); !status) return status.reason();
  return as_datum(holds_as_geos(call, a, b, *question, std::nullopt));
}

Answer<Datum> answer_matrix(Call& call) {
  Argument a = call.argument(0);
  Argument b = call.argument(1);
  if (const Status status = load_if_boxes_meet(a, b); !status) return status.reason();
  call.set_budget(compat::kTopologyBudget, a, b);
  const Answer<Matrix> matrix = relate_by_any_method(call, a, b, {}, std::nullopt);
  if (!matrix) return matrix.reason();
  const std::array<char, 10> cells = matrix->text();
  varlena* result = allocate_value(cells.size() - 1);
  std::copy(cells.begin(), cells.end() - 1, VARDATA(result));
  return PointerGetDatum(result);
}

Answer<Datum> answer_is_valid(Call& call) {
  Argument a = call.argument(0);
  if (const Status status = a.open(); !status) return status.reason();
  if (a.is_point()) return BoolGetDatum(true);
  if (const Status status = a.load(); !status) return status.reason();
  // PostGIS gives the reason for an invalid one in a notice.
  if (a.dimension() == Dimension::area && !a.is_clearly_sound()) return Reason::invalid;
  return BoolGetDatum(true);
}

}  // namespace geos_turbo::postgres
