// The exported GEOS functions, as a list.
#pragma once

namespace geos_turbo::compat {

/// Our function of that name, plain or _r, and whether it is one that we only watch.
struct Export {
  void* address = nullptr;
  bool watched = false;
};
Export find_export(const char* name);

}  // namespace geos_turbo::compat
