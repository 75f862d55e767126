// Knowing a plain geometry again, so that its index can stay with it.
//
// An address proves nothing, since a geometry can be freed unseen and the next one take its place.
// But every geometry has a word of user data that starts out null, in clones too. A stamp written
// there dies with the geometry. At first the stamp counts how much the geometry has been used; once
// that has paid for an index, it holds a ticket for the store.
#pragma once

#include "compat/operands/resident_store.h"

namespace geos_turbo::compat {

/// One call's look at a geometry that is not a lone point.
class Sighting {
 public:
  /// The geometry's resident index, if it has one or has earned one now.
  Pin find_resident(const Call& call, Geom geometry, GeometryType type, Work& work);

  // Otherwise one of these notes the use. The stamp is all that a geometry seen once pays for.
  void note_read_whole(const Call& call, Geom geometry, std::uint32_t vertices) const;
  /// The call read only some of it, or was handed on as GEOS would read only some.
  void note_glance(const Call& call, Geom geometry) const { add_credit(call, geometry, 1); }

 private:
  void add_credit(const Call& call, Geom geometry, std::uint32_t credit) const;

  void* word_ = nullptr;
  std::uint32_t credit_ = 0;
  bool may_stamp_ = false;
  bool lost_an_index_ = false;
};

/// Whether the geometry has a resident index now.
bool has_resident(const Call& call, Geom geometry);

/// The user data as the host should see it.
void* without_stamp(Geom geometry, void* word);
/// Ends the residency, and stores the host's own data.
void set_user_data(const Call& call, GeosGeometry* geometry, void* data);

/// Frees the geometry's index ahead of the geometry. Nothing depends on this being called.
void before_destroying(const Call& call, Geom geometry);
/// Ends the residency of a geometry, of its parts and rings, and of whatever holds any of those.
void before_changing(const Call& call, Geom geometry);

}  // namespace geos_turbo::compat
