#include "compat/postgres/history.h"

#include <cstring>

#include "compat/postgres/cache.h"

namespace geos_turbo::postgres {

bool History::add(const Argument& a, const Argument& b) {
  const Repeats repeats = compare_with_last(a, b);
  if (repeats == Repeats::both && last().leaves_one_prepared) return true;
  // Whatever came before, two unrelated calls leave nothing prepared, and three that share one
  // argument leave that one prepared.
  const bool third_in_a_row =
      (repeats == Repeats::first || repeats == Repeats::second) && repeats == last().repeats;
  if (repeats == Repeats::neither) keep_last(1);
  if (third_in_a_row) keep_last(2);
  if (count_ == kCapacity) return false;
  Entry& entry = append(a, b);
  entry.repeats = repeats;
  entry.leaves_one_prepared = third_in_a_row || repeats == Repeats::both;
  return true;
}

std::optional<int> History::known_prepared(const Argument& a, const Argument& b) const {
  if (count_ == 0 || !last().leaves_one_prepared) return std::nullopt;
  if (last().repeats == Repeats::first && last().a.equals(a) == true) return 0;
  if (last().repeats == Repeats::second && last().b.equals(b) == true) return 1;
  return std::nullopt;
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
  box_ = argument.box();
  if (!argument.is_small()) {
    geometry_ = argument.shared();
    return;
  }
  geometry_.reset();
  body_size_ = argument.body().size();
  std::memcpy(small_datum_.data(), argument.datum().data(), argument.datum().size());
}

std::optional<bool> History::Value::equals(const Argument& argument) const {
  if (!same_box(box_, argument.box())) return false;
  if (argument.is_small() != (geometry_ == nullptr)) return std::nullopt;
  if (argument.is_small()) {
    if (!same_bytes(bytes().last(body_size_), argument.body())) return false;
  } else {
    if (geometry_ == argument.shared()) return true;
    const Bytes vertices = std::as_bytes(geometry_->vertices());
    if (!same_bytes(vertices, std::as_bytes(argument.vertices()))) return false;
  }
  const Bytes other = argument.is_small() ? argument.datum() : argument.geometry().detoasted();
  return same_bytes(bytes(), other) ? std::optional(true) : std::nullopt;
}

/// PostGIS keeps the value behind each argument's latest TOAST pointer, and so need neither fetch
/// nor compare it again. But only the next call's pointer is sure to lead somewhere: the table of
/// any other may have been dropped.
Datum History::Value::datum(Datum next) const {
  const char* pointer = DatumGetPointer(next);
  const bool same_pointer =
      geometry_ && VARATT_IS_EXTERNAL(pointer) && same_bytes(geometry_->datum(), bytes_of(pointer));
  return same_pointer ? next : PointerGetDatum(bytes().data());
}

Bytes History::Value::bytes() const {
  return geometry_ ? geometry_->detoasted() : bytes_of(small_datum_.data());
}

}  // namespace geos_turbo::postgres
