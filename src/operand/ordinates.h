// The Z and M of a list of vertices, kept beside their x and y.
#pragma once

#include <bit>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

namespace geos_turbo {

inline constexpr double kNoOrdinate = std::numeric_limits<double>::quiet_NaN();

/// Each is in_range(), or is kNoOrdinate.
struct Zm {
  double z = kNoOrdinate;
  double m = kNoOrdinate;
};

/// Raises no flag, and tells 0 from -0.
inline bool has_same_bits(double a, double b) {
  return std::bit_cast<std::uint64_t>(a) == std::bit_cast<std::uint64_t>(b);
}
inline bool has_same_bits(Zm a, Zm b) { return has_same_bits(a.z, b.z) && has_same_bits(a.m, b.m); }

/// A set of the next two.
using OrdinateSet = std::uint8_t;
inline constexpr OrdinateSet kZ = 1;
inline constexpr OrdinateSet kM = 2;

struct Ordinates {
  /// A point that was dropped from a shape because it repeats the x and y of `vertex`.
  struct Repeat {
    std::uint32_t vertex;
    double z;
  };

  [[nodiscard]] OrdinateSet of_path(std::size_t path) const {
    return of_paths.empty() ? present : of_paths[path];
  }
  [[nodiscard]] Zm at(std::size_t vertex) const {
    return values.empty() ? Zm{constant_z.value_or(kNoOrdinate)} : values[vertex];
  }
  [[nodiscard]] std::size_t bytes() const {
    return sizeof(Ordinates) + of_paths.capacity() + values.capacity() * sizeof(Zm) +
           repeats.capacity() * sizeof(Repeat);
  }

  /// Those that any path has room for. Their values may still be missing.
  OrdinateSet present = 0;
  /// Empty if every path has all of `present`.
  std::vector<OrdinateSet> of_paths;
  /// For each vertex. Empty if there is a constant Z, or nothing is present.
  std::vector<Zm> values;
  /// Set only if every vertex has this Z, and none has M. It is never -0.
  std::optional<double> constant_z;
  /// In order.
  std::vector<Repeat> repeats;
  /// Whether one of those had another Z or M than the vertex that stayed.
  bool repeats_differ = false;
};

}  // namespace geos_turbo
