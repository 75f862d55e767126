// The distances that look only at paths, and not at what is inside a polygon.
#include "compat/functions/distances.h"
#include "compat/operands/forecast.h"
#include "src/distance/distance.h"

namespace geos_turbo::compat {
namespace {

/// GEOS reads all of both operands, whatever it finds. `on_trees` says whether it indexes them.
template <class Measure>
Answer<MeasuredDistance> measure_whole(const Argument& a, const Argument& b, bool on_trees,
                                       Measure measure) {
  if (!is_simple_feature(a.type()) || !is_simple_feature(b.type())) return Reason::collection;
  if (has_few_pairs(a, b)) return Reason::faster;
  Work work;
  IndexedArgument first(a, work);
  IndexedArgument second(b, work);
  if (!on_trees && geos_tries_all_pairs_sooner(first, second)) return Reason::faster;
  for (IndexedArgument* operand : {&first, &second}) {
    if (const Status loaded = operand->load(); !loaded) return loaded.reason();
  }
  const double distance = measure(first.shape(), second.shape(), work);
  if (work.rounding_sensitive) return Reason::rounding;
  return MeasuredDistance{1, distance};
}

}  // namespace

Answer<MeasuredDistance> functions::DistanceIndexed::answer(const Call& /*call*/, Argument a,
                                                            Argument b, double* /*out*/) {
  return measure_whole(a, b, true, [](const Shape& first, const Shape& second, Work& work) {
    work.limit_to(distance_budget(first.vertex_count(), second.vertex_count()));
    return find_nearest({first}, Operand{second}, {.outlines_only = true}, work).distance;
  });
}

Answer<MeasuredDistance> functions::HausdorffDistance::answer(const Call& /*call*/, Argument a,
                                                              Argument b, double* /*out*/) {
  // Some versions take a LinearRing for a point at its first vertex. No budget is needed, since
  // GEOS always tries every vertex against every segment.
  if (has_linear_ring(a) || has_linear_ring(b)) return Reason::quirk;
  return measure_whole(a, b, false, discrete_hausdorff_distance);
}

}  // namespace geos_turbo::compat
