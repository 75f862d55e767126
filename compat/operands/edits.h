// Geometries that the host has edited in place, through a coordinate sequence that it borrowed.
//
// GEOS does not update their envelopes, and goes by the old ones in some steps and by the new
// coordinates in others. We leave those geometries to GEOS. Finding them takes a pass over the
// operands, so that only starts once a host has been seen to edit.
#pragma once

#include <atomic>

#include "compat/geos/call.h"

namespace geos_turbo::compat {

/// The host has made a sequence of its own. Filling it in edits no geometry.
void note_created(const GeosSequence* sequence);
/// The host has borrowed the sequence of a point, line or ring.
void note_lent(const GeosSequence* sequence, GeometryType type);
/// The host is about to write to a sequence. Returns whether that may be the first edit of its
/// type.
bool note_written(const GeosSequence* sequence);

/// Whether some envelope in the geometry may be out of date.
bool may_be_stale(const Call& call, Geom geometry);

}  // namespace geos_turbo::compat
