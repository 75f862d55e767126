// Whether a family of constructions may answer on a release of GEOS that has not been tested.
#pragma once

#include <functional>

#include "compat/geos/part_list.h"
#include "compat/operands/argument.h"

namespace geos_turbo::compat {

/// Runs `specimens_match` on first need, and remembers the verdict. `subject` names what was tried,
/// in the plural, for verbose mode.
bool passes_check(const Call& call, std::atomic<SpecimenCheck>& verdict, const char* subject,
                  const std::function<bool()>& specimens_match);

struct SpecimenFamily {
  const char* subject;
  std::atomic<SpecimenCheck> Geos::*verdict;
  std::span<const char* const> specimens;  ///< as WKT
  bool (*matches)(const Argument& specimen);
};

bool matches_specimens(const Call& call, const SpecimenFamily& family);
inline bool may_construct(const Call& call, const SpecimenFamily& family) {
  return call.geos.behaviour.tested || matches_specimens(call, family);
}

/// Whether our answer has the bytes of GEOS's, or we gave none. Frees both.
bool agrees_with_geos(const Call& call, const Answer<GeosGeometry*>& ours, OwnedGeometry expected);

}  // namespace geos_turbo::compat
