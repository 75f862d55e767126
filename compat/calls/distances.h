// Distance, DistanceWithin and NearestPoints, plain and prepared.
#pragma once

#include "compat/calls/operands.h"

namespace geos_turbo::compat {

Answer<Measure> answer_distance(const Call& call, Operands operands);
Answer<char> answer_distance_within(const Call& call, Operands operands, double limit);
Answer<GeosSequence*> answer_nearest_points(const Call& call, Operands operands);

}  // namespace geos_turbo::compat
