#include "src/relate/evidence.h"

namespace geos_turbo {

Related relate(const Operand& a, const Operand& b, const RelateRequest& request, Work& work) {
  Evidence evidence{a, b, request, work};
  const bool have_segments =
      a.shape.dimension() != Dimension::point && b.shape.dimension() != Dimension::point;
  if (!locate_paths(evidence, false) || (have_segments && !find_contacts(evidence)) ||
      !locate_paths(evidence, true)) {
    return {evidence.proven};
  }
  if (!evidence.nodes.empty()) read_nodes(evidence);
  work.fragile |= evidence.crowded;
  return evidence.result;
}

}  // namespace geos_turbo
