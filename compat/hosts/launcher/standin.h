// The stand-in libgeos_c.so.1, for hosts whose dlopen and dlsym go past a preloaded library.
#pragma once

#include <filesystem>

namespace geos_turbo::launcher {

/// Writes `folder`/libgeos_c.so.1 for the GEOS C library `geos`, or for the system's if that is
/// null. It replaces no file but an earlier stand-in. Failures throw std::runtime_error.
void write_standin(const std::filesystem::path& folder, const char* geos);

}  // namespace geos_turbo::launcher
