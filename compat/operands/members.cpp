#include "compat/operands/members.h"

#include "src/valid/faults.h"

namespace geos_turbo::compat {
namespace {

/// The members of each dimension at any depth of nesting, empty ones too.
using MemberCounts = std::array<std::size_t, 3>;

/// False if there is a curve among them.
bool count_members(const View& geometry, MemberCounts& counts) {
  if (geometry.type() == GeometryType::other) return false;
  if (!geometry.is_collection()) return ++counts[static_cast<int>(geometry.dimension())], true;
  for (std::size_t i = 0, members = geometry.part_count(); i < members; ++i) {
    if (!count_members(geometry.part(i), counts)) return false;
  }
  return true;
}

}  // namespace

Members::Members(const View& collection, Work& work) {
  MemberCounts counts{};
  if (!count_members(collection, counts)) status_ = Reason::collection;
  polygonal_members_ = counts[static_cast<int>(Dimension::area)];
  for (const Dimension dimension : {Dimension::area, Dimension::line, Dimension::point}) {
    if (!status_ || counts[static_cast<int>(dimension)] == 0) continue;
    const Status read =
        read_shape(collection, shapes_[count_].shape, work, {.dimension = dimension});
    if (read) {
      ++count_;
    } else if (read.reason() == Reason::empty) {
      has_higher_empty_member_ |= count_ == 0;
    } else {
      status_ = read;
    }
  }
  if (status_ && count_ == 0) status_ = Reason::empty;
  if (status_) return;
  count_ = 0;
  for (IndexedShape& each : shapes_) each.shape = {};
}

bool Members::polygons_act_as_one(Work& work) const {
  const IndexedShape& polygons = shapes_[0];
  if (polygons.shape.dimension() != Dimension::area) return true;
  Known known = polygons_act_as_one_.load(std::memory_order_relaxed);
  if (known == Known::unknown) {
    const bool as_one = polygons.is_clearly_sound(work) &&
                        (polygonal_members_ == 1 || polygons_are_apart(polygons.shape, work));
    known = as_one ? Known::yes : Known::no;
    polygons_act_as_one_.store(known, std::memory_order_relaxed);
  }
  return known == Known::yes;
}

std::size_t Members::bytes() const {
  std::size_t sum = sizeof(Members);
  for (const IndexedShape& each : shapes()) sum += each.bytes() - sizeof each;
  return sum;
}

}  // namespace geos_turbo::compat
