#include "compat/functions/relations.h"

#include "compat/functions/relation_solver.h"
#include "compat/functions/shortcuts.h"

namespace geos_turbo::compat {
namespace {

Answer<char> verdict_on(Question question, const Answer<Matrix>& matrix) {
  return matrix ? Answer<char>(question.holds(*matrix) ? 1 : 0) : matrix.reason();
}

/// For a pattern or the whole matrix.
Answer<Matrix> find_matrix(const Call& call, Argument& a, Argument& b, Question question,
                           BoundaryRule rule) {
  if (!a.is_readable(call) || !b.is_readable(call)) return Reason::collection;
  if (const Status read = read_usable_envelopes(call, a, b); !read) return read.reason();
  // GEOS then writes the matrix down without reading a vertex.
  if (!a.envelope.meets(b.envelope)) return Reason::faster;
  return solve_relation(call, a, b, {std::nullopt, question, rule});
}

}  // namespace

Answer<char> relate_past_envelopes(const Call& call, const Argument& a, const Argument& b,
                                   Relation relation) {
  if (!in_range(a.envelope) || !in_range(b.envelope)) return Reason::extreme;
  if (a.geometry == b.geometry && a.prepared != nullptr && relation == Relation::intersects &&
      plainly_meets_itself(call, a)) {
    return char{1};
  }
  if (const auto answer = answer_by_rectangle(call, a, b, relation)) return *answer;
  const Question question = question_of(relation, a.dimension(), b.dimension());
  const Locator* warm = a.prepared != nullptr ? a.prepared->warm_locator() : nullptr;
  if (warm != nullptr && !b.is_point() &&
      method_for(call.geos.behaviour, a, relation) == Method::own) {
    if (const auto answer = answer_by_clear_envelope(call, b, *warm, question)) return *answer;
  }
  return verdict_on(question, solve_relation(call, a, b, {relation, question}));
}

Answer<char> relate_keeping_flags(const Call& call, Argument& a, Argument& b, Relation relation) {
  const auto flags = call.keep_flags();
  return relate_by_envelopes(call, a, b, relation);
}

Answer<char> relate_collections(const Call& call, Argument& a, Argument& b, Relation relation) {
  if (!a.is_readable(call) || !b.is_readable(call) || !read_usable_envelopes(call, a, b))
    return Reason::collection;
  const Question question = question_of(relation, a.dimension(), b.dimension());
  if (question.settled({}) || envelopes_refute(call, a, b, relation)) return Reason::faster;
  return verdict_on(question, solve_relation(call, a, b, {relation, question}));
}

Answer<char> functions::RelatePattern::answer(const Call& call, Argument a, Argument b,
                                              const char* pattern) {
  const auto question = pattern != nullptr ? Question::parse(pattern) : std::nullopt;
  if (!question) return Reason::argument;
  return verdict_on(*question, find_matrix(call, a, b, *question, BoundaryRule::mod2));
}

Answer<char*> functions::RelateBoundaryNodeRule::answer(const Call& call, Argument a, Argument b,
                                                        int rule) {
  constexpr BoundaryRule kRules[] = {BoundaryRule::mod2, BoundaryRule::endpoint,
                                     BoundaryRule::multivalent, BoundaryRule::monovalent};
  if (rule < 1 || rule > 4) return Reason::argument;
  // The graph applies the other rules to some line ends only, and to the starts of rings too.
  if (rule != 1 && !call.geos.behaviour.uses_relate_ng) return Reason::quirk;
  const Answer<Matrix> matrix = find_matrix(call, a, b, {}, kRules[rule - 1]);
  if (!matrix) return matrix.reason();
  return copy_for_host(matrix->text().data());
}

}  // namespace geos_turbo::compat
