// The command line of geos-turbo.
#include <unistd.h>

#include <cstdlib>
#include <exception>
#include <iostream>
#include <stdexcept>
#include <string>
#include <string_view>

#include "doctor.h"
#include "launch.h"
#include "standin.h"

namespace geos_turbo::launcher {
namespace {

constexpr int kOwnFailure = 125;  // as with env(1), apart from the statuses that commands use

constexpr std::string_view kHelp = R"(Usage: geos-turbo [--stats] [--verify] [--] COMMAND...
       geos-turbo doctor COMMAND...
       geos-turbo standin FOLDER [LIBGEOS_C]

Runs COMMAND with its GEOS calls accelerated. The answers do not change.

  --stats    at exit, print how many calls were answered and how many went to GEOS
  --verify   run every call both ways, return GEOS's answer, and report mismatches and times
  --library  print the path of libgeos_turbo.so.0, for LD_PRELOAD
  --help     print this text
  --version  print the version

  doctor     run COMMAND, then say which GEOS it used, whether that was accelerated, and if
             not, what to do; the exit status is 0 if the engine answered any call
  standin    write FOLDER/libgeos_c.so.1, for programs that find GEOS with dlopen and dlsym;
             it stands in for LIBGEOS_C, by default the system's

Example: geos-turbo --stats ogr2ogr -clipsrc border.gpkg clipped.gpkg parcels.gpkg
)";

[[noreturn]] void usage_error(const std::string& message) {
  throw std::runtime_error(message + "; see geos-turbo --help");
}

bool take(char**& arguments, std::string_view word) {
  const bool found = *arguments && *arguments == word;
  arguments += found;
  return found;
}

bool is_option(const char* argument) { return argument && argument[0] == '-'; }

/// What remains after the options, which must not be nothing.
char** operands(char** arguments, const std::string& name) {
  if (!take(arguments, "--") && is_option(*arguments)) {
    usage_error("unknown option " + std::string(*arguments));
  }
  if (!*arguments || !**arguments) usage_error("no " + name + " given");
  return arguments;
}

int run(char** arguments) {
  const bool is_doctor = take(arguments, "doctor");
  const bool is_standin = !is_doctor && take(arguments, "standin");
  for (;;) {
    if (take(arguments, "--help") || take(arguments, "-h")) {
      std::cout << kHelp;
      return 0;
    }
    if (take(arguments, "--version")) {
      std::cout << "geos-turbo " GEOS_TURBO_VERSION "\n";
      return 0;
    }
    if (take(arguments, "--library")) {
      std::cout << find_library().native() << '\n';
      return 0;
    }
    if (is_doctor) return doctor(operands(arguments, "command"));
    if (is_standin) {
      arguments = operands(arguments, "folder");
      if (arguments[1] && arguments[2]) usage_error("too many arguments");
      write_standin(arguments[0], arguments[1]);
      return 0;
    }
    if (take(arguments, "--verify")) {
      setenv("GEOS_TURBO", "verify", 1);
      // The command keeps this process's ID, and will report even if it makes no call.
      setenv("GEOS_TURBO_LAUNCHED_TO_VERIFY", std::to_string(getpid()).c_str(), 1);
    } else if (take(arguments, "--stats")) {
      const char* destination = std::getenv("GEOS_TURBO_STATS");
      if (!destination || destination[0] != '/') setenv("GEOS_TURBO_STATS", "1", 1);
    } else {
      arguments = operands(arguments, "command");
      preload_library();
      execute(arguments);
    }
  }
}

}  // namespace
}  // namespace geos_turbo::launcher

int main(int, char** argv) {
  try {
    return geos_turbo::launcher::run(argv + 1);
  } catch (const std::exception& error) {
    std::cerr << "geos-turbo: " << error.what() << '\n';
    return geos_turbo::launcher::kOwnFailure;
  }
}
