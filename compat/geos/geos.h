// One copy of GEOS in this process. There may be several, and an object only ever goes to its own.
#pragma once

#include <atomic>

#include "compat/geos/api.h"
#include "compat/geos/loaded_object.h"

namespace geos_turbo::compat {

struct Geos {
  /// The copy that `library` is, set up on first use. It stays loaded from then on.
  static const Geos& in(const LoadedObject& library);
  /// The first copy loaded. With none, one whose functions all fail.
  static const Geos& any();

  /// The y of GEOS 3.y.
  int minor = 0;
  /// False if every call is to be passed through.
  bool accelerated = false;
  /// The context of GEOS's plain functions. Set if `accelerated`.
  Context const* global_context = nullptr;
  /// The vtable of its points, once we have seen one.
  mutable std::atomic<const void*> point_class{nullptr};
  /// A line that Call::poll gives GEOS to work on; made on first need and kept.
  mutable std::atomic<Geom> poll_line{nullptr};

  // GEOS's own functions. Replaced ones that it lacks return their error value.
#define GEOS_TURBO_ROW(name, Result, parameters, ...) \
  Result (*name)(Context GEOS_TURBO_AFTER_FIRST parameters) = nullptr;
  GEOS_TURBO_REPLACED_FUNCTIONS(GEOS_TURBO_ROW)
  GEOS_TURBO_HELPER_FUNCTIONS(GEOS_TURBO_ROW)
  GEOS_TURBO_ROW(HasM, char, (Geom))  // null before 3.12
#undef GEOS_TURBO_ROW
#define GEOS_TURBO_ROW(name, Result, parameters, ...) Result(*plain_##name) parameters = nullptr;
  GEOS_TURBO_REPLACED_FUNCTIONS(GEOS_TURBO_ROW)
#undef GEOS_TURBO_ROW

  const void* identity = nullptr;
  const Geos* next = nullptr;
};

}  // namespace geos_turbo::compat
