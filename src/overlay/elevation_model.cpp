#include "src/overlay/elevation_model.h"

namespace geos_turbo {
namespace {

/// `visit(point, z)` in storage order, repeated points included, until it returns false.
template <class Visit>
bool each_lent_z(const IndexedShape& operand, Visit&& visit) {
  const Ordinates* ordinates = operand.ordinates();
  if (ordinates == nullptr) return true;
  const Shape& shape = operand.shape;
  auto repeat = ordinates->repeats.begin();
  std::uint32_t vertex = 0;
  const auto lend = [&](double z) { return std::isnan(z) || visit(shape.vertices()[vertex], z); };
  for (std::uint32_t path = 0; path < shape.path_count() && (ordinates->of_path(path) & kZ) != 0;
       ++path) {
    for (const std::uint32_t last = vertex + shape.path(path).segments; vertex <= last; ++vertex) {
      if (!lend(ordinates->at(vertex).z)) return false;
      for (; repeat != ordinates->repeats.end() && repeat->vertex == vertex; ++repeat) {
        if (!lend(repeat->z)) return false;
      }
    }
  }
  return true;
}

/// The order of the terms decides the last bits.
struct RunningMean {
  void add(double value) {
    sum += value;
    ++count;
  }
  [[nodiscard]] double value_or(double none) const { return count > 0 ? sum / count : none; }

  double sum = 0;
  int count = 0;
};

}  // namespace

ElevationModel::ElevationModel(const IndexedShape& a, const IndexedShape* b, Work& work) {
  const Box extent = b != nullptr ? a.shape.bounds().joined(b->shape.bounds()) : a.shape.bounds();
  origin_ = {extent.min_x, extent.min_y};
  cell_size_ = {extent.width() / kSide, extent.height() / kSide};
  std::array<RunningMean, kSide * kSide> cells;
  for (const IndexedShape* operand : {&a, b}) {
    if (operand == nullptr || operand->ordinates() == nullptr) continue;
    work.spend(operand->shape.vertex_count());
    each_lent_z(*operand, [&](Point point, double z) {
      cells[cell_of(point)].add(z);
      return true;
    });
  }
  RunningMean of_cells;
  for (const RunningMean& cell : cells) {
    if (cell.count > 0) of_cells.add(cell.value_or(0));
  }
  for (std::size_t i = 0; i < cells.size(); ++i) {
    means_[i] = cells[i].value_or(of_cells.value_or(kNoOrdinate));
  }
}

int ElevationModel::cell_of(Point point) const {
  const auto place = [](double offset, double size) {
    return size > 0 ? std::clamp(static_cast<int>(offset / size), 0, kSide - 1) : 0;
  };
  return kSide * place(point.y - origin_.y, cell_size_.y) +
         place(point.x - origin_.x, cell_size_.x);
}

bool ElevationModel::lends_z(const IndexedShape& operand) {
  return !each_lent_z(operand, [](Point /*point*/, double /*z*/) { return false; });
}

bool averages_exactly(double z) {
  // Two operands have at most 2^27 vertices, so 26 significant bits leave room for every sum.
  const auto bits = std::bit_cast<std::uint64_t>(z);
  return z == 0 ? bits == 0 : std::countr_zero(bits) >= 27;
}

}  // namespace geos_turbo
