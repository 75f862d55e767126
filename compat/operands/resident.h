// Knowing a plain geometry again, so that its index can stay with it.
//
// An address proves nothing, since a geometry can be freed unseen and the next one take its place.
// But every geometry has a word of user data that starts out null, in clones too. A stamp written
// there dies with the geometry. At first the stamp counts how much the geometry has been used; once
// that has paid for an index, it holds a ticket for the store.
#pragma once

#include "compat/operands/resident_store.h"

namespace geos_turbo::compat {

/// One call's look at the stamp of a geometry that is not a lone point.
class ResidentLookup {
 public:
  /// The geometry's resident index, if it has one or has earned one now.
  Pin find(const View& geometry, Work& work);

  // Otherwise one of these counts the use, and any after it does nothing. The stamp is all that a
  // geometry pays for if it comes only once.
  void count_full_read(const View& geometry, std::size_t vertices);
  /// The call read only some of it, or was handed on because GEOS would read only some.
  void count_partial_read(const View& geometry) { add_credit(geometry, 1); }

 private:
  Pin admit(const View& geometry, Work& work);
  void add_credit(const View& geometry, std::uint32_t credit);

  void* word_ = nullptr;
  std::uint32_t credit_ = 0;
  bool may_stamp_ = false;
  bool lost_an_index_ = false;
};

bool has_resident_index(const View& geometry);

/// The user data as the host should see it.
void* without_stamp(Geom geometry, void* word);
/// Ends the residency, and stores the host's own data.
void set_user_data(const View& geometry, void* data);

/// Frees the indexes of a geometry and of its members and rings. Nothing depends on this being
/// called.
void before_destroying(const View& geometry);
/// Ends the residency of a geometry, of its parts and rings, and of whatever holds any of those.
void before_changing(const View& geometry);

}  // namespace geos_turbo::compat
