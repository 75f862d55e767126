// The drop-in, which answers the calls that PostGIS makes to GEOS.
//
// The module holds a copy of it and exports its GEOS functions, and PostgreSQL puts every library
// in the global scope. If the server has libgeos_turbo already, by a preload or through a relinked
// PostGIS, that one gets the calls, and it is the one that these functions speak to.
#pragma once

#include <cstdint>

#include "compat/postgres/session.h"
#include "compat/runtime/options.h"

namespace geos_turbo::postgres {

/// Call this once, before the others. It also takes over a PostGIS that was loaded earlier.
void start_drop_in();

/// Raises no error, so it may be called while the server assigns a setting.
void set_drop_in_mode(Mode mode);

/// Runs `call`, which must own nothing, with the module's own drop-in passing every call to GEOS.
template <class Call>
Datum without_drop_in(const Call& call) {
  const bool was_paused = compat::set_paused(true);
  volatile Datum result = 0;
  PG_TRY();
  { result = call(); }
  PG_FINALLY();
  { compat::set_paused(was_paused); }
  PG_END_TRY();
  return result;
}

/// Calls `visit` for each GEOS function and reason that has had a call. Both may raise errors.
void each_drop_in_count(void (*visit)(void* argument, const char* function, const char* reason,
                                      std::uint64_t calls),
                        void* argument);

}  // namespace geos_turbo::postgres
