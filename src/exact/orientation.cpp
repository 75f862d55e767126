#include "src/exact/orientation.h"

#include <array>

namespace geos_turbo {
namespace {

/// An exact result as its rounded value and the rest (Dekker 1971; Shewchuk 1997).
struct Split {
  double rounded;
  double rest;
};

Split exact_sum(double a, double b) {
  const double sum = a + b;
  const double b_part = sum - a;
  return {sum, (a - (sum - b_part)) + (b - b_part)};
}

Split halves(double a) {
  const double scaled = a * (0x1p27 + 1);
  const double high = scaled - (scaled - a);
  return {high, a - high};
}

Split exact_product(double a, double b) {
  const double product = a * b;
  const auto [a1, a2] = halves(a);
  const auto [b1, b2] = halves(b);
  return {product, ((a1 * b1 - product) + a1 * b2 + a2 * b1) + a2 * b2};
}

/// An exact sum of non-overlapping, non-zero terms, the least first.
class Expansion {
 public:
  void add_product(Split a, Split b) {
    for (const double u : {a.rest, a.rounded}) {
      for (const double v : {b.rest, b.rounded}) {
        if (u == 0 || v == 0) continue;
        const Split product = exact_product(u, v);
        add(product.rest);
        add(product.rounded);
      }
    }
  }

  [[nodiscard]] double estimate() const {
    double sum = 0;
    for (int i = 0; i < size_; ++i) sum += terms_[i];
    return sum;
  }
  [[nodiscard]] int sign() const { return size_ == 0 ? 0 : terms_[size_ - 1] > 0 ? 1 : -1; }

 private:
  void add(double carry) {
    int kept = 0;
    for (int i = 0; i < size_; ++i) {
      const Split sum = exact_sum(carry, terms_[i]);
      if (sum.rest != 0) terms_[kept++] = sum.rest;
      carry = sum.rounded;
    }
    if (carry != 0) terms_[kept++] = carry;
    size_ = kept;
  }

  std::array<double, 16> terms_;
  int size_ = 0;
};

bool difference_is_exact(Point a, Point b) {
  return exact_sum(a.x, -b.x).rest == 0 && exact_sum(a.y, -b.y).rest == 0;
}

}  // namespace

int exact_orientation(Point a, Point b, Point q, Work& work) {
  if (a == b) return 0;
  Expansion determinant;
  determinant.add_product(exact_sum(a.x, -q.x), exact_sum(b.y, -q.y));
  determinant.add_product(exact_sum(q.y, -a.y), exact_sum(b.x, -q.x));

  // Whichever corner it starts from, double-double is exact when the differences are plain doubles.
  // Otherwise it is off by a few times 2^-106 of the two products, each at most width * height.
  const Box box = box_of(a, b).joined(box_of(q));
  if (std::abs(determinant.estimate()) <= 0x1p-96 * box.width() * box.height() &&
      !(difference_is_exact(a, b) && difference_is_exact(b, q) && difference_is_exact(q, a))) {
    work.rounding_sensitive = true;
  }
  return determinant.sign();
}

Contact collinear_contact(const Point* a, const Point* b) {
  const auto [a_first, a_last] = std::minmax(a[0], a[1], precedes);
  const auto [b_first, b_last] = std::minmax(b[0], b[1], precedes);
  const Point first = std::max(a_first, b_first, precedes);
  const Point last = std::min(a_last, b_last, precedes);
  if (precedes(last, first)) return {};
  return {first == last ? Contact::Kind::touch : Contact::Kind::overlap, first, last};
}

}  // namespace geos_turbo
