#include "compat/hosts/postgres/history.h"

#include <cstring>

#include "compat/hosts/postgres/cache.h"

namespace geos_turbo::postgres {

bool History::add(const Argument& a, const Argument& b) {
  const Repeats repeats = compare_with_last(a, b);
  if (repeats == Repeats::both && last().leaves_one_prepared) return true;
  // Whatever came before, two unrelated calls leave nothing prepared, and three that share one
  // argument leave that one prepared.
  const bool third_alike = is_third_alike(repeats);
  if (repeats == Repeats::neither) keep_last(1);
  if (third_alike) keep_last(2);
  if (count_ == kRoom) return false;
  Entry& entry = append(a, b);
  entry.repeats = repeats;
  entry.leaves_one_prepared = third_alike || repeats == Repeats::both;
  return true;
}

std::optional<int> History::surely_prepared(const Argument& a, const Argument& b) const {
  const Repeats repeats = compare_with_last(a, b);
  if (!is_third_alike(repeats)) return std::nullopt;
  return repeats == Repeats::first ? 0 : 1;
}

void History::replace(const Argument& a, const Argument& b) {
  if (count_ == 0) count_ = 1;
  from_last(0).a.keep(a);
  from_last(0).b.keep(b);
}

History::Repeats History::compare_with_last(const Argument& a, const Argument& b) const {
  if (count_ == 0) return Repeats::unknown;
  const std::optional<bool> first = last().a.equals(a);
  const std::optional<bool> second = last().b.equals(b);
  if (!first || !second) return Repeats::unknown;
  if (*first) return *second ? Repeats::both : Repeats::first;
  return *second ? Repeats::second : Repeats::neither;
}

bool History::is_third_alike(Repeats repeats) const {
  return (repeats == Repeats::first || repeats == Repeats::second) && repeats == last().repeats;
}

History::Entry& History::append(const Argument& a, const Argument& b) {
  ++last_;
  ++count_;
  Entry& entry = from_last(0);
  entry.a.keep(a);
  entry.b.keep(b);
  return entry;
}

void History::keep_last(unsigned count) {
  for (; count_ > count; --count_) {
    from_last(count_ - 1).a.forget();
    from_last(count_ - 1).b.forget();
  }
}

void History::Value::keep(const Argument& argument) {
  if (argument.is_loaded()) {
    geometry_ = argument.shared();
    return;
  }
  geometry_.reset();
  point_ = argument.header().point;
  std::memcpy(point_datum_.data(), argument.datum().data(), argument.datum().size());
}

std::optional<bool> History::Value::equals(const Argument& argument) const {
  if (argument.is_loaded() && geometry_ == argument.shared()) return true;
  const std::span<const Point> own = geometry_ ? geometry_->vertices() : std::span(&point_, 1);
  if (!same_bytes(std::as_bytes(own), std::as_bytes(argument.vertices()))) return false;
  const Bytes other = argument.is_loaded() ? argument.geometry().fetched() : argument.datum();
  return same_bytes(bytes(), other) ? std::optional(true) : std::nullopt;
}

Bytes History::Value::bytes() const {
  return geometry_ ? geometry_->fetched() : bytes_of(point_datum_.data());
}

}  // namespace geos_turbo::postgres
