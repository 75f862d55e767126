#include "loader_trace.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>
#include <fstream>
#include <set>
#include <sstream>
#include <string>
#include <string_view>

#include "text.h"

namespace geos_turbo::launcher {
namespace {

namespace fs = std::filesystem;

/// Looks for one of the C API's error messages, which unlike its symbols survives stripping.
bool contains_geos(const fs::path& path) {
  constexpr std::string_view kMessage = "Argument is not a Point";
  std::error_code error;
  const std::size_t size = fs::file_size(path, error);
  if (error || fs::equivalent(path, "/proc/self/exe", error)) return false;
  const int file = open(path.c_str(), O_RDONLY);
  void* bytes = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file, 0);
  close(file);
  if (bytes == MAP_FAILED) return false;
  const bool found = memmem(bytes, size, kMessage.data(), kMessage.size()) != nullptr;
  munmap(bytes, size);
  return found;
}

fs::path find_program(const std::string& name) {
  const char* search_path = std::getenv("PATH");
  if (!search_path || name.find('/') != std::string::npos) return name;
  std::istringstream folders(search_path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    fs::path path = fs::path(folder) / name;
    if (access(path.c_str(), X_OK) == 0) return path;
  }
  return {};
}

/// Adds the objects that one process loaded to `loaded`, and those that it named in a dlopen to
/// `opened`. Only the dlopen that loads a file counts: our library opens GEOS again afterwards.
void read_trace(const fs::path& trace, std::set<fs::path>& loaded, std::set<fs::path>& opened) {
  std::set<fs::path> requested;
  std::ifstream lines(trace);
  for (std::string line; std::getline(lines, line);) {
    if (auto path = between(line, "\tcalling init: ")) {
      loaded.insert(*path);
    } else if (auto program = between(line, "\tinitialize program: ")) {
      loaded.insert(find_program(*program));
    } else if (auto name = between(line, "\tfile=", " [0];  dynamically loaded by ")) {
      requested.insert(fs::path(*name).filename());
    } else if (auto file = between(line, "\topening file=", " [0]; direct_opencount")) {
      if (requested.erase(fs::path(*file).filename())) opened.insert(*file);
    }
  }
}

}  // namespace

void trace_loader(const fs::path& folder) {
  fs::create_directory(folder);
  setenv("LD_DEBUG", "files", 1);
  setenv("LD_DEBUG_OUTPUT", (folder / "process").c_str(), 1);
}

Traced read_traces(const fs::path& folder, const char* program) {
  std::set<fs::path> loaded{find_program(program)}, opened;
  for (const auto& trace : fs::directory_iterator(folder)) read_trace(trace, loaded, opened);
  Traced traced;
  for (const fs::path& path : loaded) {
    traced.has_sf |= path.native().ends_with("/sf/libs/sf.so");
    if (!contains_geos(path)) continue;
    GeosCopy& copy = traced.copies[fs::canonical(path)];
    if (path.filename().native().starts_with("libgeos_c") && copy.linkage != Linkage::opened) {
      copy = {opened.contains(path) ? Linkage::opened : Linkage::shared, path};
    }
  }
  return traced;
}

}  // namespace geos_turbo::launcher
