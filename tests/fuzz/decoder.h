// Figures from a fuzzer's bytes, such that a small change of bytes is a small change of shape.
#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include <cmath>

#include "tests/support/generators.h"

namespace geos_turbo::test {

class Decoder : public FuzzedDataProvider {
 public:
  using FuzzedDataProvider::FuzzedDataProvider;

  int up_to(int most) { return ConsumeIntegralInRange(0, most); }

  /// Lines have two vertices or more, and rings are closed and have four. Nothing else is promised.
  Figure figure(bool with_nans = false) {
    Figure figure{up_to(2), {}};
    figure.parts.resize(1 + up_to(2));
    for (auto& part : figure.parts) {
      part.resize(figure.dimension == 2 ? 1 + up_to(2) : 1);
      for (Path& path : part) {
        path.resize(figure.dimension == 0 ? 1 : figure.dimension + 1 + up_to(7));
        for (Point& vertex : path) vertex = {coordinate(), coordinate()};
        const std::size_t at = with_nans ? 63 - up_to(63) : path.size();
        if (at < path.size() && (at > 0 || figure.dimension < 2)) {
          (ConsumeBool() ? path[at].x : path[at].y) = NAN;
        }
        if (figure.dimension == 2) path.push_back(path[0]);
      }
    }
    constexpr int kPieces[] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 3, 8, 64};
    const int pieces = PickValueInArray(kPieces);
    return pieces > 1 ? subdivided(figure, pieces) : figure;
  }

 private:
  double coordinate() {
    const int byte = up_to(255);
    const double on_lattice = (byte % 32) * scale_;
    if (byte == 255) return ConsumeFloatingPoint<double>();
    if (byte == 254) return std::ldexp(up_to(255), up_to(255) - 128);
    return byte < 224 ? on_lattice : std::nextafter(on_lattice + scale_, ConsumeBool() ? 0 : 1e9);
  }

  double scale_ = ConsumeBool() ? 1 : 0.1;
};

}  // namespace geos_turbo::test
