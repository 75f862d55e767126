#include "compat/postgres/status.h"

#include "compat/postgres/session.h"

namespace geos_turbo::postgres {
namespace {

using StatusText = std::array<char, 128>;

StatusText status_text{"waiting: this session has made no call that the module could answer"};

StatusText describe(const Libraries& libraries) {
  const compat::Version postgis = libraries.postgis_version();
  const compat::Version geos = libraries.geos_version();
  if (postgis.number() == 0) return {"inactive: the versions of PostGIS and GEOS cannot be read"};
  const char* problem = !libraries.postgis().supported ? ", and this PostGIS is not supported"
                        : !libraries.geos().supported  ? ", and this GEOS is not supported"
                                                       : "";
  StatusText text{};
  snprintf(text.data(), text.size(), "%s: found PostGIS %d.%d.%d with GEOS %d.%d.%d%s",
           libraries.are_supported() ? "active" : "inactive", postgis.major, postgis.minor,
           postgis.patch, geos.major, geos.minor, geos.patch, problem);
  return text;
}

}  // namespace

void update_status(const Libraries& libraries) {
  const StatusText text = describe(libraries);
  if (std::exchange(status_text, text) == text) return;
  // Parallel workers start anew for each query, and would fill the log.
  if (libraries.are_supported() || IsParallelWorker()) return;
  ereport(LOG_SERVER_ONLY,
          (errmsg("geos_turbo is %s", text.data()), errhidestmt(true), errhidecontext(true)));
}

void log_differing_specimens(const char* function) {
  if (IsParallelWorker()) return;
  ereport(
      LOG_SERVER_ONLY,
      (errmsg("geos_turbo leaves %s to PostGIS, which answers its specimens otherwise", function),
       errhidestmt(true), errhidecontext(true)));
}

const char* show_status() {
  return settings.mode() == Mode::off ? "inactive: geos_turbo.mode is off" : status_text.data();
}

}  // namespace geos_turbo::postgres
