#include "compat/functions/specimen_check.h"

#include "compat/dispatch/mismatch.h"
#include "compat/geos/float_flags.h"

namespace geos_turbo::compat {

// Threads that race here reach the same verdict.
bool passes_check(const Call& call, std::atomic<SpecimenCheck>& verdict, const char* subject,
                  const std::function<bool()>& specimens_match) {
  if (verdict.load(std::memory_order_relaxed) == SpecimenCheck::pending) {
    const KeptFloatFlags flags;
    const bool passed = specimens_match();
    if (verdict.exchange(passed ? SpecimenCheck::passed : SpecimenCheck::failed) ==
        SpecimenCheck::pending) {
      char remark[128];
      std::snprintf(
          remark, sizeof remark, "%s %s", subject,
          passed ? "match on the specimens" : "differ on the specimens, so GEOS answers them all");
      call.geos.remark(remark);
    }
  }
  return verdict.load(std::memory_order_relaxed) == SpecimenCheck::passed;
}

bool matches_specimens(const Call& call, const SpecimenFamily& family) {
  const auto matches = [&](const char* wkt) {
    const OwnedGeometry specimen = own(call, call.geos.GeomFromWKT(call.context, wkt));
    const bool same = family.matches(Argument(call, specimen.get()));
    before_destroying({call, specimen.get()});  // it goes past our own GEOSGeom_destroy
    return same;
  };
  auto& verdict = const_cast<std::atomic<SpecimenCheck>&>(call.geos.*family.verdict);
  return passes_check(call, verdict, family.subject, [&] {
    return std::all_of(family.specimens.begin(), family.specimens.end(), matches);
  });
}

bool agrees_with_geos(const Call& call, const Answer<GeosGeometry*>& ours, OwnedGeometry expected) {
  if (!ours) return true;
  const OwnedGeometry own(*ours, {&call});
  return hex_wkb(call, own.get()) == hex_wkb(call, expected.get());
}

}  // namespace geos_turbo::compat
