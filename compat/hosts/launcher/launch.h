// Starts a command with the library preloaded. Failures throw std::runtime_error.
#pragma once

#include <filesystem>

namespace geos_turbo::launcher {

/// The library that was built or installed with this program.
std::filesystem::path find_library();

/// Adds the library to this process's LD_PRELOAD, after whatever is there.
void preload_library();

/// Replaces this process with `command`, a null-terminated argument list. If that fails it exits as
/// a shell would: with 127 when there is no such command, else with 126.
[[noreturn]] void execute(char** command);

}  // namespace geos_turbo::launcher
