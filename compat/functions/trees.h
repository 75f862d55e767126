// The STR-tree's queries, and the functions that change what they find.
#pragma once

#include "compat/geos/call.h"

namespace geos_turbo::compat::functions {

struct STRtree_create {
  static GeosTree* run(const Call& call, decltype(Geos::STRtree_create) function,
                       std::size_t capacity);
};

struct STRtree_insert {
  static void run(const Call& call, decltype(Geos::STRtree_insert) function, GeosTree* handle,
                  Geom geometry, void* item);
};

struct STRtree_remove {
  static char run(const Call& call, decltype(Geos::STRtree_remove) function, GeosTree* handle,
                  Geom geometry, void* item);
};

/// Its answer is a sequence of callbacks and not a value, so it does without serve.h.
struct STRtree_query {
  static void run(const Call& call, decltype(Geos::STRtree_query) function, GeosTree* handle,
                  Geom geometry, TreeCallback callback, void* data);
};

}  // namespace geos_turbo::compat::functions
