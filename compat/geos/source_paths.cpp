#include "compat/geos/source_paths.h"

namespace geos_turbo::compat {

Status SourcePaths::admit(const View& geometry) {
  const Geos& geos = call_.geos;
  if (!geometry.each_path([](const View& /*path*/) { return true; })) return Reason::collection;
  if (!geometry.has_default_factory()) return Reason::precision;
  if (geos.HasM != nullptr && geos.HasM(call_.context, geometry.geometry()) != 0) {
    return Reason::z_or_m;
  }
  geometry_has_z_ = geos.HasZ(call_.context, geometry.geometry()) != 0;
  return Done{};
}

Status SourcePaths::add(const View& path, PathList::Role role) {
  const Coordinates coordinates = path.coordinates();
  if (coordinates.size() == 0) return Done{};
  if (coordinates.size() == 1) return Reason::collapsed;
  const std::size_t first = list.vertices.size();
  if (first + coordinates.size() > kMaxVertices) return Reason::too_large;
  if (has_z_.value_or(geometry_has_z_) != geometry_has_z_) return Reason::z_or_m;
  has_z_ = geometry_has_z_;

  const StridedPath from = coordinates.vertices(buffer_);
  const auto count = static_cast<std::uint32_t>(from.size);
  Point* to = list.vertices.extend(count);
  // A geometry can hide a Z in a sequence that it calls two-dimensional, so every one is looked at.
  std::uint64_t in_every_z = ~std::uint64_t{0};
#pragma GCC unroll 4
  for (std::size_t i = 0; i < count; ++i) {
    std::memcpy(to + i, from.ordinates + i * from.stride, sizeof(Point));
    in_every_z &= std::bit_cast<std::uint64_t>(from.z(i));
  }
  if (!kernels().survey(to, count, nullptr).in_range) return Reason::extreme;
  list.paths.push_back({static_cast<std::uint32_t>(first), count, role});

  constexpr std::uint64_t kQuietNan = 0x7ff8ULL << 48;
  if (!has_z()) return (in_every_z & kQuietNan) == kQuietNan ? Status(Done{}) : Reason::z_or_m;
  unsigned dimensions = 0;
  call_.geos.CoordSeq_getDimensions(call_.context, coordinates.sequence(), &dimensions);
  double* z = z_.extend(count);
  for (std::size_t i = 0; i < count; ++i) z[i] = from.z(i);
  const bool complete = std::none_of(z, z + count, [](double value) { return std::isnan(value); });
  return dimensions == 3 && complete ? Status(Done{}) : Reason::z_or_m;
}

OwnedGeometry SourcePaths::write(std::span<const std::uint32_t> numbers, GeometryType type) {
  const Geos& geos = call_.geos;
  const bool with_z = has_z();
  ordinates_.clear();
  double* out = ordinates_.extend(numbers.size() * (with_z ? 3 : 2));
  for (const std::uint32_t number : numbers) {
    std::memcpy(out, &list.vertices[number], sizeof(Point));
    out += 2;
    if (with_z) *out++ = z_[number];
  }
  GeosSequence* sequence = Call::checked(geos.CoordSeq_copyFromBuffer(
      call_.context, ordinates_.data(), numbers.size(), with_z ? 1 : 0, 0));
  const auto create =
      type == GeometryType::ring ? geos.Geom_createLinearRing : geos.Geom_createLineString;
  return own(call_, create(call_.context, sequence));
}

}  // namespace geos_turbo::compat
