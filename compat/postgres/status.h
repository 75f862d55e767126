// Tells the user whether the module is answering calls, and if not, why not.
#pragma once

#include "compat/postgres/libraries.h"

namespace geos_turbo::postgres {

/// Records the libraries that this session has just found. If they are not supported, and differ
/// from those recorded before, it writes one line to the server's log.
void update_status(const Libraries& libraries);

/// Writes one line to the server's log, about a function that will be left to PostGIS.
void log_differing_specimens(const char* function);

/// The value of geos_turbo.status. It does not look for PostGIS: loading that library defines
/// settings, which is unsafe while the server is listing them.
const char* show_status();

}  // namespace geos_turbo::postgres
