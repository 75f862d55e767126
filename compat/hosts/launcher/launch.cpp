#include "launch.h"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <stdexcept>
#include <string>

namespace geos_turbo::launcher {
namespace {

namespace fs = std::filesystem;

void append_to_list(const char* variable, const std::string& item) {
  const char* list = std::getenv(variable);
  setenv(variable, (list && *list ? std::string(list) + ':' + item : item).c_str(), 1);
}

}  // namespace

fs::path find_library() {
  const fs::path here = fs::read_symlink("/proc/self/exe").parent_path();
  const fs::path installed = (here / GEOS_TURBO_BIN_TO_LIB / GEOS_TURBO_SONAME).lexically_normal();
  for (const fs::path& path : {here / GEOS_TURBO_SONAME, installed}) {
    if (fs::exists(path)) return path;
  }
  throw std::runtime_error("cannot find " + installed.string());
}

void preload_library() {
  const fs::path library = find_library();
  const auto has = [&](const char* characters) {
    return library.native().find_first_of(characters) != std::string::npos;
  };
  // The loader has no quoting: it splits LD_PRELOAD at " :" and LD_LIBRARY_PATH at ":;".
  if (!has(" :")) return append_to_list("LD_PRELOAD", library);
  if (has(":;")) {
    throw std::runtime_error("cannot preload " + library.string() +
                             ": move it to a path with no ':' or ';'");
  }
  append_to_list("LD_LIBRARY_PATH", library.parent_path());
  append_to_list("LD_PRELOAD", library.filename());
}

void execute(char** command) {
  execvp(command[0], command);
  const int error = errno;
  std::fprintf(stderr, "geos-turbo: cannot run %s: %s\n", command[0], std::strerror(error));
  _exit(error == ENOENT ? 127 : 126);
}

}  // namespace geos_turbo::launcher
