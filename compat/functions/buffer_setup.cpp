#include "compat/functions/buffer_setup.h"

#include <cstddef>

#include "compat/functions/buffer.h"
#include "compat/geos/checked_memory.h"
#include "compat/geos/float_flags.h"
#include "compat/geos/part_list.h"
#include "compat/rules/buffer.h"

namespace geos_turbo::compat {
namespace {

/// Gives NaN if GEOS finds no point.
Point ask_for_intersection(const void* context, const Point* a, const Point* b) {
  const Call& call = *static_cast<const Call*>(context);
  Point at{std::numeric_limits<double>::quiet_NaN(), 0};
  Call::checked(call.geos.SegmentIntersection(call.context, a[0].x, a[0].y, a[1].x, a[1].y, b[0].x,
                                              b[0].y, b[1].x, b[1].y, &at.x, &at.y));
  return at;
}

/// Whether a binding has been made. Until the first call, the loader may leave there the address of
/// a stub in the object itself.
bool is_imported(const void* address, const LoadedObject& object) {
  const std::optional<LoadedObject> home = LoadedObject::holding(address);
  return home && home->path() != object.path();
}

void find_maths_library(const Call& call, BufferSetup& setup) {
  constexpr double kDistance = 0.7;
  const Geos& geos = call.geos;
  const OwnedGeometry specimen = own(call, geos.GeomFromWKT(call.context, kTiedComponents));
  const OwnedGeometry expected = own(call, geos.Buffer(call.context, specimen.get(), kDistance, 1));
  const std::optional<LoadedObject> core = LoadedObject::holding(first_word(call.context));
  if (!core) return;
  void* sincos = nullptr;
  void* atan2 = nullptr;
  core->each_binding([&](const char* name, void** slot) {
    if (std::strcmp(name, "sincos") == 0) sincos = __atomic_load_n(slot, __ATOMIC_RELAXED);
    if (std::strcmp(name, "atan2") == 0) atan2 = __atomic_load_n(slot, __ATOMIC_RELAXED);
  });
  if (!is_imported(sincos, *core) || !is_imported(atan2, *core)) return;
  setup.rules.trigonometry = &setup.trigonometry.emplace(
      reinterpret_cast<Trigonometry::SinCos>(sincos), reinterpret_cast<Trigonometry::Atan2>(atan2),
      snaps_sines(geos.behaviour));
  setup.rules.trusts_unstable_sort =
      reproduces_buffer(call, specimen.get(), kDistance, setup.rules, expected.get());
}

bool parameters_lie_as_expected(const Call& call) {
  const Geos& geos = call.geos;
  const auto destroy = [&](GeosBufferParams* made) {
    geos.BufferParams_destroy(call.context, made);
  };
  const std::unique_ptr<GeosBufferParams, decltype(destroy)> params(
      Call::checked(geos.BufferParams_create(call.context)), destroy);
  CheckedMemory memory;
  const auto holds = [&](auto value, std::size_t offset) {
    using Bytes = std::array<std::byte, sizeof value>;
    return memory.load<Bytes>(params.get(), offset) == std::bit_cast<Bytes>(value);
  };
  for (const BufferParameters& set : {BufferParameters{-77777, 2, 3, 0.1, true}, {5, 3, 2, 7}}) {
    geos.BufferParams_setQuadrantSegments(call.context, params.get(), set.quad_segs);
    geos.BufferParams_setEndCapStyle(call.context, params.get(), set.cap);
    geos.BufferParams_setJoinStyle(call.context, params.get(), set.join);
    geos.BufferParams_setMitreLimit(call.context, params.get(), set.mitre_limit);
    geos.BufferParams_setSingleSided(call.context, params.get(), set.single_sided ? 1 : 0);
    if (!holds(set.quad_segs, offsetof(BufferParameters, quad_segs)) ||
        !holds(set.cap, offsetof(BufferParameters, cap)) ||
        !holds(set.join, offsetof(BufferParameters, join)) ||
        !holds(set.mitre_limit, offsetof(BufferParameters, mitre_limit)) ||
        !holds(set.single_sided, offsetof(BufferParameters, single_sided))) {
      return false;
    }
  }
  return true;
}

/// Of threads that race here, one wins. Its setup lasts as long as the record of the GEOS.
[[gnu::cold]] const BufferSetup& examine_buffers(const Call& call) {
  const KeptFloatFlags flags;
  auto setup = std::make_unique<BufferSetup>();
  setup->rules = buffer_rules(call.geos.behaviour);
  setup->rules.crossing.round = ask_for_intersection;
  find_maths_library(call, *setup);
  setup->reads_parameters = options().in_place && parameters_lie_as_expected(call);
  const BufferSetup* first = nullptr;
  if (!call.geos.buffer_setup.compare_exchange_strong(first, setup.get())) return *first;
  if (!setup->trigonometry)
    call.geos.remark("Its maths library was not found, so GEOS answers all buffers");
  return *setup.release();
}

}  // namespace

const BufferSetup& BufferSetup::of(const Call& call) {
  const BufferSetup* setup = call.geos.buffer_setup.load(std::memory_order_acquire);
  return setup != nullptr ? *setup : examine_buffers(call);
}

}  // namespace geos_turbo::compat
