#pragma once

namespace geos_turbo::launcher {

/// Runs `command` accelerated, waits for it and its children, and prints what became of each GEOS
/// that they loaded. Returns 0 if the engine answered any call, else 1.
int doctor(char** command);

}  // namespace geos_turbo::launcher
