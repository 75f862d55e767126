// The reference for spatial relations: slow, exact, and sharing no code with the engine.
#pragma once

#include <string>

#include "geos_turbo/types.h"
#include "tests/support/figure.h"

namespace geos_turbo::test {

/// The DE-9IM matrix of (a, b), such as "FF2F11212", with every double taken at its exact value.
///
/// Invalid input has an answer too. A polygon's boundary is every point of its rings, and its
/// interior the rest of what the even-odd rule over all the rings encloses. A line of no length is
/// a point at which two ends meet. `rule` applies to lines only, and both ends of a closed line
/// count.
///
/// Throws std::invalid_argument for a coordinate that is not finite or a ring that is open.
std::string exact_relate(const Figure& a, const Figure& b, BoundaryRule rule = BoundaryRule::mod2);

}  // namespace geos_turbo::test
