#include "compat/geos/member_reader.h"

#include <utility>

#include "compat/geos/reader.h"

namespace geos_turbo::compat {
namespace {

/// `visit(path, role)` for the paths of the members of a dimension, or of all, empty ones included.
template <class Visit>
Status each_member_path(const View& geometry, std::optional<Dimension> dimension, Visit&& visit) {
  return each_member(geometry, [&](const View& member) {
    Status status = Done{};
    if (dimension && member.dimension() != dimension) return status;
    bool is_hole = false;
    member.each_path([&](const View& path) {
      status = visit(path, role_of(member.dimension(), std::exchange(is_hole, true)));
      return static_cast<bool>(status);
    });
    return status;
  });
}

class OrdinateReader {
 public:
  OrdinateReader(const Call& call, Ordinates& ordinates, Work& work)
      : call_(call), ordinates_(ordinates), work_(work) {}

  Status read(const View& geometry, std::optional<Dimension> dimension) {
    const Status status = each_member_path(
        geometry, dimension, [&](const View& path, PathList::Role /*role*/) { return add(path); });
    if (!status) return status;
    if ((of_empty_paths_ & ~ordinates_.present) != 0) return Reason::z_or_m;
    simplify();
    return Done{};
  }

 private:
  Status add(const View& path) {
    const Coordinates coordinates = path.coordinates();
    const OrdinateSet declared = declared_ordinates(path);
    if (coordinates.size() == 0) {
      of_empty_paths_ |= declared;
      return Done{};
    }
    const bool lenient = call_.geos.behaviour.sequences_declare_ordinates;
    if (!lenient) {
      unsigned dimensions = 0;
      call_.geos.CoordSeq_getDimensions(call_.context, coordinates.sequence(), &dimensions);
      if ((dimensions == 3) != (declared == kZ)) return Reason::z_or_m;
    }
    ordinates_.present |= declared;
    ordinates_.of_paths.push_back(declared);
    const auto is_usable = [&](double value, OrdinateSet which) {
      const bool is_declared = (declared & which) != 0;
      return has_same_bits(value, kNoOrdinate) ? lenient || !is_declared
                                               : is_declared && in_range(value);
    };
    const StridedPath vertices =
        (declared & kM) != 0 ? with_measures(coordinates) : coordinates.vertices(buffer_);
    work_.spend(static_cast<std::int64_t>(1 + vertices.size / 2));
    std::vector<Zm>& values = ordinates_.values;
    for (std::size_t i = 0; i < vertices.size; ++i) {
      const Zm value{vertices.z(i), (declared & kM) != 0 ? buffer_[4 * i + 3] : kNoOrdinate};
      if (!is_usable(value.z, kZ) || !is_usable(value.m, kM)) return Reason::z_or_m;
      if (i == 0 || vertices[i] != vertices[i - 1]) {
        values.push_back(value);
        continue;
      }
      ordinates_.repeats.push_back({static_cast<std::uint32_t>(values.size() - 1), value.z});
      ordinates_.repeats_differ |= !has_same_bits(value, values.back());
    }
    return Done{};
  }

  StridedPath with_measures(const Coordinates& coordinates) {
    buffer_.resize(4 * coordinates.size());
    Call::checked(call_.geos.CoordSeq_copyToBuffer(call_.context, coordinates.sequence(),
                                                   buffer_.data(), 1, 1));
    return {buffer_.data(), coordinates.size(), 4};
  }

  void simplify() {
    const OrdinateSet present = ordinates_.present;
    if (!std::ranges::all_of(ordinates_.of_paths, [&](OrdinateSet set) { return set == present; }))
      return;
    ordinates_.of_paths.clear();
    if (present == kZ && !ordinates_.repeats_differ) {
      const double z = ordinates_.values[0].z;
      const auto has_that_z = [&](Zm value) { return has_same_bits(value.z, z); };
      if (in_range(z) && !has_same_bits(z, -0.0) &&
          std::ranges::all_of(ordinates_.values, has_that_z)) {
        ordinates_.constant_z = z;
      }
    }
    if (present == 0 || ordinates_.constant_z) ordinates_.values = std::vector<Zm>();
  }

  const Call& call_;
  Ordinates& ordinates_;
  Work& work_;
  VertexBuffer buffer_;
  OrdinateSet of_empty_paths_ = 0;
};

}  // namespace

Dimension highest_dimension(const View& geometry) {
  if (!geometry.is_collection()) return geometry.dimension();
  Dimension highest = Dimension::point;
  for (std::size_t i = 0; i < geometry.part_count() && highest != Dimension::area; ++i)
    highest = std::max(highest, highest_dimension(geometry.part(i)));
  return highest;
}

OrdinateSet declared_ordinates(const View& geometry) {
  const Call& call = geometry.call();
  const bool has_z = call.geos.HasZ(call.context, geometry.geometry()) != 0;
  const bool has_m =
      call.geos.HasM != nullptr && call.geos.HasM(call.context, geometry.geometry()) != 0;
  return (has_z ? kZ : 0) | (has_m ? kM : 0);
}

Status read_ordinates(const View& geometry, Dimension dimension, const IndexedShape& operand,
                      Work& work) {
  const auto check_flat = [&](const View& member) {
    const bool is_flat = member.dimension() != dimension || has_only_xy(member, work);
    return is_flat ? Status(Done{}) : Reason::z_or_m;
  };
  if (operand.ordinates() != nullptr ||
      (declared_ordinates(geometry) == 0 && each_member(geometry, check_flat))) {
    return Done{};
  }
  auto ordinates = std::make_unique<Ordinates>();
  ordinates->values.reserve(operand.shape.vertex_count());
  const Status status = OrdinateReader(geometry.call(), *ordinates, work).read(geometry, dimension);
  if (status && ordinates->present != 0) operand.offer_ordinates(std::move(ordinates));
  return status;
}

Status read_paths(const View& geometry, std::optional<Dimension> dimension, PathList& paths,
                  Work& work) {
  VertexBuffer buffer;
  return each_member_path(
      geometry, dimension, [&](const View& path, PathList::Role role) -> Status {
        const Coordinates coordinates = path.coordinates();
        const std::size_t first = paths.vertices.size();
        if (coordinates.size() == 0) return Done{};
        if (first + coordinates.size() > kMaxVertices) return Reason::too_large;
        const StridedPath vertices = coordinates.vertices(buffer);
        work.spend(static_cast<std::int64_t>(1 + vertices.size / 2));
        paths.paths.push_back(
            {static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(vertices.size), role});
        Point* out = paths.vertices.extend(vertices.size);
        for (std::size_t i = 0; i < vertices.size; ++i) {
          out[i] = vertices[i];
          if (!in_range(out[i])) return Reason::extreme;
        }
        return Done{};
      });
}

Status read_result(const View& geometry, std::optional<Dimension> dimension, OverlayResult& result,
                   Work& work) {
  if (const Status read = read_paths(geometry, dimension, result, work); !read) return read;
  const Status read =
      OrdinateReader(geometry.call(), result.ordinates, work).read(geometry, dimension);
  // The values are those of the distinct vertices.
  return result.ordinates.present == 0 || result.ordinates.repeats.empty() ? read : Reason::z_or_m;
}

}  // namespace geos_turbo::compat
