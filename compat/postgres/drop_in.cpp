#include "compat/postgres/drop_in.h"

#include <dlfcn.h>

#include <cstdlib>
#include <cstring>
#include <utility>

#include "compat/runtime/options.h"
#include "compat/runtime/statistics.h"

// geos_turbo.h cannot be included, since its geos_turbo_stats is not the module's.
extern "C" int geos_turbo_attach();
extern "C" int geos_turbo_set_mode(const char* mode);

namespace geos_turbo::postgres {
namespace {

struct DropIn {
  std::size_t (*write_counts)(char*, std::size_t) = compat::write_counts;
  int (*set_mode)(const char*) = geos_turbo_set_mode;  ///< null in release 0.2.0 of the library

  Mode mode = Mode::on;
  bool has_verified = false;  ///< since the last look for mismatches
  std::uint64_t reported_mismatches = 0;
} drop_in;

/// Returns whether the server had a libgeos_turbo before this module. The module exports none of
/// the functions of geos_turbo.h, so it never finds itself.
bool find_earlier_library() {
  Dl_info place{};
  void* version = dlsym(RTLD_DEFAULT, "geos_turbo_version");
  if (version == nullptr || dladdr(version, &place) == 0) return false;
  void* library = dlopen(place.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
  if (library == nullptr) return false;
  drop_in.write_counts =
      reinterpret_cast<decltype(drop_in.write_counts)>(dlsym(library, "geos_turbo_stats"));
  drop_in.set_mode =
      reinterpret_cast<decltype(drop_in.set_mode)>(dlsym(library, "geos_turbo_set_mode"));
  return true;
}

/// The drop-in cannot raise a warning from inside GEOS's caller, so it comes with the commit.
void warn_of_mismatches(XactEvent event, void* /*argument*/) {
  if (event != XACT_EVENT_PRE_COMMIT && event != XACT_EVENT_PARALLEL_PRE_COMMIT) return;
  if (!std::exchange(drop_in.has_verified, drop_in.mode == Mode::verify)) return;
  std::uint64_t mismatches = 0;
  each_drop_in_count(
      [](void* sum, const char* /*function*/, const char* reason, std::uint64_t calls) {
        if (std::strcmp(reason, "mismatch") == 0) *static_cast<std::uint64_t*>(sum) += calls;
      },
      &mismatches);
  if (std::exchange(drop_in.reported_mismatches, mismatches) == mismatches) return;
  ereport(WARNING, (errmsg("geos_turbo differs from GEOS"),
                    errhint("The view geos_turbo_stats names the function.")));
}

}  // namespace

void start_drop_in() {
  if (find_earlier_library()) {
    // An older library leaves some functions to our copy, which would not see the calls that change
    // or destroy their geometries.
    compat::set_paused(true);
  } else if (geos_turbo_attach() != 0) {
    ereport(LOG_SERVER_ONLY,
            (errmsg("geos_turbo cannot take over the calls to GEOS of libraries that were loaded "
                    "before it"),
             errhidestmt(true), errhidecontext(true)));
  }
  drop_in.write_counts(nullptr, 0);  // starts the counting
  RegisterXactCallback(warn_of_mismatches, nullptr);
}

void set_drop_in_mode(Mode mode) {
  // While the setting has never left its default, the server's GEOS_TURBO variable holds.
  if (std::exchange(drop_in.mode, mode) == mode || drop_in.set_mode == nullptr) return;
  drop_in.has_verified |= mode == Mode::verify;
  drop_in.set_mode(mode == Mode::on ? "on" : mode == Mode::off ? "off" : "verify");
}

void each_drop_in_count(void (*visit)(void*, const char*, const char*, std::uint64_t),
                        void* argument) {
  const std::size_t size = drop_in.write_counts(nullptr, 0) + 1;
  char* text = static_cast<char*>(palloc(size));
  drop_in.write_counts(text, size);
  for (char* rest = text; *rest != 0;) {
    const char* function = strsep(&rest, "\t");
    const char* reason = strsep(&rest, "\t");
    const std::uint64_t calls = std::strtoull(strsep(&rest, "\n"), nullptr, 10);
    // As with PostGIS's functions, nothing is counted while the mode is off.
    if (std::strcmp(reason, "off") != 0) visit(argument, function, reason, calls);
  }
  pfree(text);
}

}  // namespace geos_turbo::postgres
