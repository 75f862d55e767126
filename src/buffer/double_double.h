// Numbers of about 106 bits, each the sum of two doubles (Dekker 1971; Hida, Li and Bailey 2001).
#pragma once

namespace geos_turbo {

class DoubleDouble {
 public:
  explicit DoubleDouble(double high, double low = 0) : high_(high), low_(low) {}

  [[nodiscard]] double rounded() const { return high_ + low_; }

  friend DoubleDouble operator-(DoubleDouble a, DoubleDouble b) {
    const DoubleDouble highs = sum(a.high_, -b.high_);
    const DoubleDouble lows = sum(a.low_, -b.low_);
    const DoubleDouble most = ordered_sum(highs.high_, highs.low_ + lows.high_);
    return ordered_sum(most.high_, lows.low_ + most.low_);
  }
  friend DoubleDouble operator*(DoubleDouble a, DoubleDouble b) {
    const DoubleDouble highs = product(a.high_, b.high_);
    return ordered_sum(highs.high_, highs.low_ + (a.high_ * b.low_ + a.low_ * b.high_));
  }
  friend DoubleDouble operator/(DoubleDouble a, DoubleDouble b) {
    const double quotient = a.high_ / b.high_;
    const DoubleDouble back = product(quotient, b.high_);
    const double remainder = a.high_ - back.high_ - back.low_ + a.low_ - quotient * b.low_;
    return ordered_sum(quotient, remainder / b.high_);
  }

 private:
  // These three are exact.
  static DoubleDouble sum(double a, double b) {
    const double high = a + b;
    const double from_b = high - a;
    return DoubleDouble(high, (a - (high - from_b)) + (b - from_b));
  }
  static DoubleDouble ordered_sum(double larger, double smaller) {
    const double high = larger + smaller;
    return DoubleDouble(high, smaller + (larger - high));
  }
  static DoubleDouble product(double a, double b) {
    const auto upper_half = [](double value) {
      const double scaled = value * (0x1p27 + 1);
      return scaled - (scaled - value);
    };
    const double high = a * b;
    const double a1 = upper_half(a);
    const double b1 = upper_half(b);
    return DoubleDouble(high, a1 * b1 - high + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1));
  }

  double high_;
  double low_;
};

}  // namespace geos_turbo
