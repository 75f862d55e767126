#include "compat/functions/intermediate.h"

#include <utility>

#include "compat/functions/buffer.h"
#include "compat/geos/reader.h"
#include "compat/runtime/statistics.h"
#include "src/valid/valid.h"

namespace geos_turbo::compat {

namespace {

Answer<GeosGeometry*> try_buffer_by_zero(const View& area) {
  try {
    return answer_buffer(area, 0);
  } catch (const OverBudget&) {
    return Reason::budget;
  }
}

}  // namespace

bool is_valid_area(const View& area, Work& work) {
  const Call& call = area.call();
  alignas(Point) std::byte room[2048];  // spares a small area an allocation
  Shape shape;
  const Status read = read_shape(area, shape, work, {.room = room});
  if (!read && read.reason() == Reason::collapsed) return false;
  if (read || read.reason() == Reason::invalid) {
    const bool valid = is_valid(shape, work);
    if (!std::exchange(work.rounding_sensitive, false) && (read || !valid)) return valid;
  }
  count_step_handed_on(call.function);
  const char valid = call.geos.isValidDetail(call.context, area.geometry(), 0, nullptr, nullptr);
  Call::checked(valid != kPredicateError);
  return valid == 1;
}

OwnedGeometry buffer_by_zero(const Call& call, Geom area) {
  if (const Answer<GeosGeometry*> ours = try_buffer_by_zero({call, area})) return own(call, *ours);
  count_step_handed_on(call.function);
  return own(call, call.geos.Buffer(call.context, area, 0, 8));
}

}  // namespace geos_turbo::compat
