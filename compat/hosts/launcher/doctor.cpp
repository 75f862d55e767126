// The evidence is the library's verbose lines, its statistics, and the loader's trace, which also
// shows the copies of GEOS whose calls never reached the library.
#include "doctor.h"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <map>
#include <set>
#include <string>
#include <system_error>

#include "launch.h"
#include "loader_trace.h"
#include "text.h"

namespace geos_turbo::launcher {
namespace {

namespace fs = std::filesystem;

/// What the library said of one GEOS.
struct GeosReport {
  std::string version;
  bool accelerated;
  std::string detail;  ///< the CPU variant, or the reason for passing through
  std::set<std::string> remarks;
};
using GeosReports = std::map<fs::path, GeosReport>;

[[noreturn]] void fail(const std::string& what) {
  throw std::system_error(errno, std::generic_category(), what);
}

class TemporaryFolder {
 public:
  TemporaryFolder() {
    std::string pattern = fs::absolute(fs::temp_directory_path()) / "geos-turbo-XXXXXX";
    if (!mkdtemp(pattern.data())) fail("cannot create " + pattern);
    path = pattern;
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path, ignored);
  }
  fs::path path;
};

void note_verbose_line(const std::string& line, GeosReports& reports) {
  std::error_code ignored;
  if (const auto about = between(line, "geos-turbo: about GEOS at ", "\n")) {
    const std::size_t colon = about->rfind(": ");
    const auto known = reports.find(fs::weakly_canonical(about->substr(0, colon), ignored));
    if (known != reports.end()) known->second.remarks.insert(about->substr(colon + 2));
    return;
  }
  auto text = between(line, "geos-turbo: accelerating GEOS ", ")");
  const bool accelerated = text.has_value();
  if (!text) text = between(line, "geos-turbo: passing through GEOS ", "\n");
  const std::string separator = accelerated ? " (" : ": ";
  const auto path = between(text.value_or(""), " at ", separator);
  if (!path) return;
  GeosReport& report = reports[fs::weakly_canonical(*path, ignored)];
  report.version = text->substr(0, text->find(' '));
  report.accelerated = accelerated;
  report.detail = text->substr(text->rfind(separator) + separator.size());
}

/// Runs the command, copying its standard error to ours, and returns its wait status.
int watch(char** command, GeosReports& reports) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) fail("cannot create a pipe");
  const pid_t child = fork();
  if (child < 0) fail("cannot fork");
  if (child == 0) {
    dup2(ends[1], STDERR_FILENO);
    execute(command);
  }
  close(ends[1]);
  std::signal(SIGINT, SIG_IGN);  // Ctrl-C ends the command, and the report still follows
  std::string line;
  char buffer[4096];
  for (ssize_t size; (size = read(ends[0], buffer, sizeof buffer)) > 0;) {
    std::fwrite(buffer, 1, size, stderr);
    for (const char c : std::string_view(buffer, size)) {
      line += c;
      if (c != '\n') continue;
      note_verbose_line(line, reports);
      line.clear();
    }
  }
  close(ends[0]);
  int status = 0;
  waitpid(child, &status, 0);
  return status;
}

/// Calls by route, summed over functions and processes.
std::map<std::string, unsigned long long> read_routes(const fs::path& statistics) {
  std::map<std::string, unsigned long long> routes;
  std::ifstream words(statistics);
  for (std::string word; words >> word;) {
    const auto route = between(word, "", "=");
    // The last line of a report, on resident indexes, counts no calls.
    if (word == "resident") std::getline(words, word);
    if (!route || *route == "mismatches" || route->ends_with("_ms")) continue;
    routes[*route] += std::strtoull(word.c_str() + route->size() + 1, nullptr, 10);
  }
  return routes;
}

void describe(const fs::path& path, const GeosCopy& copy, const GeosReport* seen) {
  std::cout << "GEOS " << (seen ? seen->version + ' ' : "") << "at " << path.string() << "\n  ";
  if (seen && !seen->accelerated) {
    std::cout << "Not accelerated: " << seen->detail
              << ".\n  Use a shared libgeos_c from 3.11 to 3.15, and leave GEOS_TURBO unset.\n";
  } else if (copy.linkage == Linkage::opened) {
    std::cout << (seen ? "Partly" : "Not")
              << " accelerated: it is opened with dlopen, and dlsym goes past a preload.\n"
                 "  Make a stand-in, and run the command with FOLDER first in LD_LIBRARY_PATH:\n"
                 "    geos-turbo standin FOLDER "
              << shell_word(copy.loaded_as.native()) << '\n';
  } else if (seen) {
    std::cout << "Accelerated (" << seen->detail << ").\n";
  } else if (copy.linkage == Linkage::built_in) {
    std::cout << "No call was seen. GEOS is statically linked into this file, which usually hides\n"
                 "  its calls. If the command does use it, get a build that links libgeos_c.\n";
  } else {
    std::cout << "Loaded, but no call that geos-turbo replaces was seen. Try a command that tests\n"
                 "  validity or a spatial relation, measures a distance or clips.\n";
  }
  if (seen == nullptr) return;
  for (const std::string& remark : seen->remarks) std::cout << "  " << remark << ".\n";
}

}  // namespace

int doctor(char** command) {
  const TemporaryFolder folder;
  const fs::path statistics = folder.path / "statistics", traces = folder.path / "traces";
  preload_library();
  trace_loader(traces);
  setenv("GEOS_TURBO_VERBOSE", "1", 1);
  setenv("GEOS_TURBO_STATS", statistics.c_str(), 1);
  GeosReports reports;
  const int status = watch(command, reports);

  std::cout << "\ngeos-turbo doctor: the command "
            << (WIFEXITED(status) ? "exited with status " + std::to_string(WEXITSTATUS(status))
                                  : "ended on signal " + std::to_string(WTERMSIG(status)))
            << ".\n";
  auto [copies, has_sf] = read_traces(traces, command[0]);
  for (const auto& report : reports) copies.try_emplace(report.first);
  for (const auto& [path, copy] : copies) {
    const auto seen = reports.find(path);
    describe(path, copy, seen == reports.end() ? nullptr : &seen->second);
  }
  if (copies.empty()) {
    std::cout << "No GEOS was seen. If the work is done by a server, in a container or under\n"
                 "sudo, set LD_PRELOAD there to "
              << find_library().string() << '\n';
  }

  auto routes = read_routes(statistics);
  const auto answered = routes["engine"];
  routes.erase("engine");
  std::cout << "Calls answered by the engine: " << answered << '\n';
  for (const auto& [route, calls] : routes) {
    std::cout << (route == "step" ? "Steps of the engine's calls handed to GEOS"
                                  : "Calls handed to GEOS (" + route + ")")
              << ": " << calls << '\n';
  }
  if (has_sf && answered == 0) {
    std::cout
        << "R's sf gives longitudes and latitudes to S2, not to GEOS, and those gain nothing.\n"
           "Projected layers go to GEOS. So do all after sf_use_s2(FALSE), which changes the\n"
           "answers: it treats the Earth as flat.\n";
  }
  return answered > 0 ? 0 : 1;
}

}  // namespace geos_turbo::launcher
