#include "src/relate/box_contact.h"

#include "src/exact/orientation.h"
#include "src/shape/search.h"

namespace geos_turbo {
namespace {

bool has_part_starting_in(const Shape& shape, const Box& box, Work& work) {
  return !each_path(shape, rounded(box), [&](std::uint32_t path) {
    work.spend(1);
    return shape.is_hole(path) || !box.covers(box_of(shape.path(path).points[0]));
  });
}

}  // namespace

bool meets_box(const Operand& operand, const Box& box, Work& work, bool& ambiguous) {
  const Shape& shape = operand.shape;
  if (shape.dimension() == Dimension::point) return has_part_starting_in(shape, box, work);
  const Point outline[] = {{box.min_x, box.min_y},
                           {box.max_x, box.min_y},
                           {box.max_x, box.max_y},
                           {box.min_x, box.max_y},
                           {box.min_x, box.min_y}};
  const auto is_in_area = [&](Point corner) {
    return operand.locate(corner, work, ambiguous) != Location::outside;
  };
  if (shape.dimension() == Dimension::area && std::any_of(outline, outline + 4, is_in_area))
    return true;

  const bool clear =
      each_segment(shape, box, work, [](std::uint32_t, std::uint32_t) { return false; });
  if (clear) return false;
  for (const Point* side = outline; side != outline + 4; ++side) {
    const auto misses_side = [&](std::uint32_t path, std::uint32_t segment) {
      work.spend(4);
      return contact(side, shape.path(path).points + segment, work).kind == Contact::Kind::none;
    };
    if (!each_segment(shape, box_of(side[0], side[1]), work, misses_side)) return true;
  }
  // Each path is now wholly inside the box, or wholly outside it.
  return has_part_starting_in(shape, box, work);
}

}  // namespace geos_turbo
