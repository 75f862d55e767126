// How each type of answer fails, is compared to the bit, and is freed.
#pragma once

#include <array>
#include <bit>
#include <cstdlib>
#include <cstring>

#include "compat/dispatch/mismatch.h"
#include "compat/functions/values.h"

namespace geos_turbo::compat {

/// There is no default, so that a new type of answer cannot be compared as some narrower one.
template <class Value>
struct ValueTraits;

inline bool same_bits(double a, double b) {
  return std::bit_cast<std::uint64_t>(a) == std::bit_cast<std::uint64_t>(b);
}

template <>
struct ValueTraits<char> {
  static constexpr char kError = kPredicateError;
  static bool is_error(char value) { return value == kError; }
  static bool same(const Call& /*call*/, char a, char b) { return a == b; }
  static void discard(const Call& /*call*/, char /*value*/) {}
};

template <>
struct ValueTraits<char*> {
  static constexpr char* kError = nullptr;
  static bool is_error(const char* text) { return text == nullptr; }
  static bool same(const Call& /*call*/, const char* a, const char* b) {
    return a == nullptr || b == nullptr ? a == b : std::strcmp(a, b) == 0;
  }
  static void discard(const Call& /*call*/, char* text) { std::free(text); }
};

template <>
struct ValueTraits<GeosGeometry*> {
  static constexpr GeosGeometry* kError = nullptr;
  static bool is_error(Geom geometry) { return geometry == nullptr; }
  static bool same(const Call& call, Geom a, Geom b) {
    return hex_wkb(call, a) == hex_wkb(call, b);
  }
  static void discard(const Call& call, GeosGeometry* geometry) {
    const OwnedGeometry owned(geometry, {&call});
  }
};

/// A pair of nearest points.
template <>
struct ValueTraits<GeosSequence*> {
  static constexpr GeosSequence* kError = nullptr;
  static bool is_error(const GeosSequence* pair) { return pair == nullptr; }
  static bool same(const Call& call, const GeosSequence* a, const GeosSequence* b) {
    const auto bits = [&](const GeosSequence* pair) {
      std::array<double, 4> xy{};
      call.geos.CoordSeq_copyToBuffer(call.context, pair, xy.data(), 0, 0);
      return std::bit_cast<std::array<std::uint64_t, 4>>(xy);
    };
    return b != nullptr && bits(a) == bits(b);
  }
  static void discard(const Call& call, GeosSequence* pair) {
    if (pair != nullptr) call.geos.CoordSeq_destroy(call.context, pair);
  }
};

template <>
struct ValueTraits<MeasuredDistance> {
  static constexpr MeasuredDistance kError{};
  static bool is_error(MeasuredDistance distance) { return distance.status == 0; }
  static bool same(const Call& /*call*/, MeasuredDistance a, MeasuredDistance b) {
    return a.status == b.status && same_bits(a.value, b.value);
  }
  static void discard(const Call& /*call*/, MeasuredDistance /*distance*/) {}
};

template <>
struct ValueTraits<LinePosition> {
  static constexpr LinePosition kError{};
  static bool is_error(LinePosition position) { return same_bits(position.value, kError.value); }
  static bool same(const Call& /*call*/, LinePosition a, LinePosition b) {
    return same_bits(a.value, b.value);
  }
  static void discard(const Call& /*call*/, LinePosition /*position*/) {}
};

template <>
struct ValueTraits<ValidityDetail> {
  static constexpr ValidityDetail kError{};
  static bool is_error(ValidityDetail detail) { return detail.valid == kPredicateError; }
  static bool same(const Call& call, ValidityDetail a, ValidityDetail b) {
    return a.valid == b.valid && ValueTraits<char*>::same(call, a.reason, b.reason) &&
           ValueTraits<GeosGeometry*>::same(call, a.location, b.location);
  }
  static void discard(const Call& call, ValidityDetail detail) {
    ValueTraits<char*>::discard(call, detail.reason);
    ValueTraits<GeosGeometry*>::discard(call, detail.location);
  }
};

}  // namespace geos_turbo::compat
