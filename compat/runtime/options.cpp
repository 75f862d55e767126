#include "compat/runtime/options.h"

#include <pthread.h>
#include <unistd.h>

#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <string_view>

#include "compat/runtime/output.h"
#include "compat/runtime/statistics.h"
#include "geos_turbo/geos_turbo.h"
#include "src/simd/kernels.h"

namespace geos_turbo::compat {

constinit std::atomic<bool> residents_wanted{false};
constinit std::atomic<bool> calls_need_care{false};

namespace {

constinit Options current;

bool set_switch(bool& option, std::string_view value) {
  const bool on = value == "1" || value == "on";
  if (!on && value != "0" && value != "off") return false;
  option = on;
  return true;
}

bool set_path(Options::Path& option, std::string_view value) {
  if (value.size() >= option.size()) return false;
  option[value.copy(option.data(), value.size())] = 0;
  return true;
}

bool set_mebibytes(std::size_t& bytes, std::string_view value) {
  std::uint32_t number = 0;
  const char* end = value.data() + value.size();
  const auto [stop, error] = std::from_chars(value.data(), end, number);
  if (stop != end || error != std::errc()) return false;
  bytes = std::size_t{number} << 20;
  return true;
}

std::optional<Mode> mode_named(std::string_view name) {
  if (name == "verify") return Mode::verify;
  bool on = true;
  return set_switch(on, name) ? std::optional(on ? Mode::on : Mode::off) : std::nullopt;
}

struct Option {
  const char* name;
  const char* expected;
  bool (*set)(std::string_view value);
};

constexpr Option kOptions[] = {
    {"GEOS_TURBO", "on, off or verify",
     [](std::string_view value) {
       const std::optional<Mode> mode = mode_named(value);
       if (mode) current.mode = *mode;
       return mode.has_value();
     }},
    {"GEOS_TURBO_CPU", "baseline, avx2 or avx512, and one that this CPU has", select_kernels},
    {"GEOS_TURBO_RESIDENT_MB", "a whole number of MiB, or 0 for no resident indexes",
     [](std::string_view value) { return set_mebibytes(current.resident_bound, value); }},
    {"GEOS_TURBO_IN_PLACE", "1 or 0",
     [](std::string_view value) { return set_switch(current.in_place, value); }},
    {"GEOS_TURBO_VERBOSE", "1 or 0",
     [](std::string_view value) { return set_switch(current.verbose, value); }},
    {"GEOS_TURBO_STATS", "1, 0 or an absolute path",
     [](std::string_view value) {
       if (value[0] != '/') return set_switch(current.report, value);
       current.report = set_path(current.report_path, value);
       return current.report;
     }},
    {"GEOS_TURBO_MISMATCHES", "a path",
     [](std::string_view value) { return set_path(current.mismatch_path, value); }},
};

void read_options() {
  for (const Option& option : kOptions) {
    const char* value = secure_getenv(option.name);
    if (value == nullptr || *value == 0 || option.set(value)) continue;
    Text line;
    line.add("geos-turbo: ignoring %s=", option.name);
    line.add_printable(std::string_view(value).substr(0, 200));
    line.add(": expected %s\n", option.expected);
    line.write_to_stderr();
  }
  const char* temporary = secure_getenv("TMPDIR");
  if (temporary == nullptr || *temporary != '/' || !set_path(current.temporary_folder, temporary)) {
    set_path(current.temporary_folder, "/tmp");
  }
  current.report |= current.mode == Mode::verify;
  residents_wanted = current.resident_bound > 0;
  if (current.mode == Mode::verify) calls_need_care = true;
  if (current.report) start_counting();
  note_verifying(current.mode == Mode::verify);
}

}  // namespace

const Options& options() {
  // Unlike a C++ static, glibc's once survives a fork in the middle.
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, read_options);
  return current;
}

bool set_mode(const char* name) {
  const std::optional<Mode> mode = name != nullptr ? mode_named(name) : std::nullopt;
  if (!mode) return false;
  if (options().mode == Mode::off) return mode == Mode::off;
  note_verifying(mode == Mode::verify);
  if (mode == Mode::verify) calls_need_care = true;
  set_paused(mode == Mode::off);
  current.mode = mode == Mode::verify ? Mode::verify : Mode::on;
  return true;
}

bool set_paused(bool paused) {
  if (paused) calls_need_care = true;
  return current.paused.exchange(paused);
}

Options::Path mismatch_path() {
  Options::Path path = options().mismatch_path;
  if (path[0] == 0) {
    std::snprintf(path.data(), path.size(), "%.4000s/geos-turbo-mismatches-%d.tsv",
                  options().temporary_folder.data(), getpid());
  }
  return path;
}

}  // namespace geos_turbo::compat

extern "C" [[gnu::visibility("default")]] int geos_turbo_set_mode(const char* mode) {
  return geos_turbo::compat::set_mode(mode) ? 0 : -1;
}
