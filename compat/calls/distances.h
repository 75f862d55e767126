// Distance, DistanceWithin and NearestPoints, plain and prepared.
#pragma once

#include "compat/calls/subject.h"

namespace geos_turbo::compat {

Answer<Measure> answer_distance(const Call& call, Subject a, Geom b);
Answer<char> answer_distance_within(const Call& call, Subject a, Geom b, double limit);
Answer<GeosSequence*> answer_nearest_points(const Call& call, Subject a, Geom b);

}  // namespace geos_turbo::compat
