// The functions that make, change and destroy what our indexes stand for. GEOS does their work; we
// only take note.
//
// Each struct has `run(call, function, parameters...)`, where `function` is GEOS's own.
#pragma once

#include "compat/geos/progress.h"
#include "compat/operands/edits.h"
#include "compat/operands/prepared.h"

namespace geos_turbo::compat::functions {

/// Whether we may put questions of our own to GEOS during this call.
inline bool may_ask_geos(const Call& call) {
  return call.is_ordinary() ||
         (call.geos.accelerated && call.context != nullptr && !reports_progress(call));
}

class Prepare {
 public:
  static Handle run(const Call& call, decltype(Geos::Prepare) function, Geom base) {
    const Handle handle = function(call.context, base);
    if (handle != nullptr && call.is_ordinary()) [[likely]] {
      adopt(call, handle, base);
    } else {
      adopt_with_care(call, handle, base);
    }
    return handle;
  }

 private:
  [[gnu::always_inline]] static void adopt(const Call& call, Handle handle, Geom base) {
    if (PreparedClass::adopt(call, handle, base)) [[likely]] {
      count_answered(call.function);
    } else {
      count_handed_on(call.function, Reason::memory);
    }
  }
  static void adopt_with_care(Call call, Handle handle, Geom base);
};

/// Our state ends in the handle's own destructor.
struct PreparedGeom_destroy {
  static void run(const Call& call, decltype(Geos::PreparedGeom_destroy) function, Handle handle) {
    function(call.context, handle);
  }
};

struct Geom_destroy {
  static void run(const Call& call, decltype(Geos::Geom_destroy) function, GeosGeometry* geometry) {
    if (!store::is_empty() && may_ask_geos(call)) before_destroying({call, geometry});
    function(call.context, geometry);
  }
};

struct Geom_getUserData {
  static void* run(const Call& call, decltype(Geos::Geom_getUserData) function, Geom geometry) {
    return without_stamp(geometry, function(call.context, geometry));
  }
};

struct Geom_setUserData {
  static void run(const Call& call, decltype(Geos::Geom_setUserData) function,
                  GeosGeometry* geometry, void* data) {
    if (geometry == nullptr || !may_ask_geos(call)) return function(call.context, geometry, data);
    set_user_data({call, geometry}, data);
  }
};

struct ChangesInPlace {
  template <class Function, class... Rest>
  static auto run(const Call& call, Function function, GeosGeometry* geometry, Rest... rest) {
    take_note(call, geometry);
    return function(call.context, geometry, rest...);
  }
  static void take_note(const Call& call, Geom geometry);
};
using Normalize = ChangesInPlace;
using OrientPolygons = ChangesInPlace;
using Geom_releaseCollection = ChangesInPlace;

struct Geom_getCoordSeq {
  static const GeosSequence* run(const Call& call, decltype(Geos::Geom_getCoordSeq) function,
                                 Geom geometry) {
    const GeosSequence* sequence = function(call.context, geometry);
    if (sequence != nullptr && call.geos.accelerated) {
      note_lent(sequence, may_ask_geos(call) ? call.type(geometry) : GeometryType::other);
    }
    return sequence;
  }
};

struct CoordSeq_create {
  static GeosSequence* run(const Call& call, decltype(Geos::CoordSeq_create) function,
                           unsigned size, unsigned dimensions) {
    GeosSequence* sequence = function(call.context, size, dimensions);
    note_created(sequence);
    return sequence;
  }
};

struct WritesCoordinates {
  template <class Function, class... Rest>
  static int run(const Call& call, Function function, GeosSequence* sequence, Rest... rest) {
    if (note_written(sequence)) calls_need_care = true;
    return function(call.context, sequence, rest...);
  }
};
using CoordSeq_setX = WritesCoordinates;
using CoordSeq_setY = WritesCoordinates;
using CoordSeq_setZ = WritesCoordinates;
using CoordSeq_setM = WritesCoordinates;
using CoordSeq_setXY = WritesCoordinates;
using CoordSeq_setXYZ = WritesCoordinates;
using CoordSeq_setOrdinate = WritesCoordinates;

struct Context_setProgressCallback {
  static ProgressCallback run(const Call& call,
                              decltype(Geos::Context_setProgressCallback) function,
                              ProgressCallback callback, void* data) {
    const ProgressCallback previous = function(call.context, callback, data);
    if (call.context != nullptr) note_progress_callback(call.context, callback, data);
    return previous;
  }
};

}  // namespace geos_turbo::compat::functions
