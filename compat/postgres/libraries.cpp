#include "compat/postgres/libraries.h"

#include <dlfcn.h>

#include <limits>

#include "compat/rules/overlay.h"

namespace geos_turbo::postgres {
namespace {

template <class Pointer>
bool find_symbol(void* library, const char* name, Pointer& pointer) {
  pointer = reinterpret_cast<Pointer>(dlsym(library, name));
  return pointer != nullptr;
}

}  // namespace

Libraries Libraries::of(PGFunction function) {
  Dl_info place{};
  if (dladdr(reinterpret_cast<void*>(function), &place) == 0) return {};
  void* library = dlopen(place.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
  if (library == nullptr) return {};
  Libraries found;
  PGFunction postgis_version = nullptr;
  const char* (*geos_version)() = nullptr;
  const bool complete =
      find_symbol(library, "postgis_lib_version", postgis_version) &&
      find_symbol(library, "GEOSversion", geos_version) &&
      find_symbol(library, "GEOS_init_r", found.new_context_) &&
      find_symbol(library, "GEOSSegmentIntersection_r", found.segment_intersection_);
  dlclose(library);  // PostgreSQL keeps it loaded
  if (!complete) return {};

  found.postgis_version_ =
      compat::Version::parse(TextDatumGetCString(DirectFunctionCall1(postgis_version, 0)));
  found.geos_version_ = compat::Version::parse(geos_version());
  found.postgis_ = PostgisBehaviour(found.postgis_version_);
  found.geos_ = compat::Behaviour(found.geos_version_);
  return found;
}

OverlayOptions Libraries::overlay_options() const {
  return compat::overlay_options(geos_, ask_for_crossing, this);
}

/// Gives NaN if GEOS finds no crossing, and the engine then gives up.
Point Libraries::ask_for_crossing(const void* libraries, const Point* a, const Point* b) {
  const auto& self = *static_cast<const Libraries*>(libraries);
  // A process has one libgeos_c.so.1, however many copies of PostGIS it has loaded.
  static void* const context = self.new_context_();
  Point at{};
  const int found = self.segment_intersection_(context, a[0].x, a[0].y, a[1].x, a[1].y, b[0].x,
                                               b[0].y, b[1].x, b[1].y, &at.x, &at.y);
  return found == 1 ? at : Point{std::numeric_limits<double>::quiet_NaN(), 0};
}

}  // namespace geos_turbo::postgres
