// What the first buffer finds out about a copy of GEOS.
#pragma once

#include <optional>

#include "compat/geos/call.h"
#include "src/buffer/rules.h"

namespace geos_turbo::compat {

struct BufferSetup {
  /// May throw Reported or std::bad_alloc, and then a later call tries again.
  static const BufferSetup& of(const Call& call);

  /// With the functions that this GEOS calls. Nothing if they cannot be found.
  std::optional<Trigonometry> trigonometry;
  /// All but the context in which to ask for a crossing.
  BufferRules rules;
  /// Whether a GEOSBufferParams is laid out as BufferParameters is.
  bool reads_parameters = false;
};

/// Whether the engine, on these rules, gives the buffer that GEOS gave with one step to a quarter.
bool reproduces_buffer(const Call& call, Geom geometry, double distance, const BufferRules& rules,
                       Geom expected);

}  // namespace geos_turbo::compat
