#include "compat/postgres/argument.h"

#include "compat/postgres/pglz.h"
#include "compat/postgres/session.h"

namespace geos_turbo::postgres {
namespace {

Bytes payload_of(const varlena* value) {
  return {reinterpret_cast<const std::byte*>(VARDATA_ANY(value)), VARSIZE_ANY_EXHDR(value)};
}

bool is_long_and_uncompressed(varlena* value) {
  if (!VARATT_IS_EXTERNAL(value))
    return !VARATT_IS_COMPRESSED(value) && VARSIZE_ANY(value) >= kSmallBytes;
  if (!VARATT_IS_EXTERNAL_ONDISK(value)) return false;
  const std::size_t stored = toast_datum_size(PointerGetDatum(value));
  return stored >= kSmallBytes && stored + VARHDRSZ >= toast_raw_datum_size(PointerGetDatum(value));
}

/// A compressed value as a plain one. The server unpacks what we cannot, or raises its error.
varlena* unpacked(varlena* packed) {
  if (VARDATA_COMPRESSED_GET_COMPRESS_METHOD(packed) == TOAST_PGLZ_COMPRESSION_ID) {
    const std::size_t size = VARDATA_COMPRESSED_GET_EXTSIZE(packed);
    varlena* plain = allocate_value(size);
    const std::span out(reinterpret_cast<std::byte*>(VARDATA(plain)), size);
    if (unpack_pglz(bytes_of(packed).subspan(VARHDRSZ_COMPRESSED), out)) return plain;
    pfree(plain);
  }
  varlena* volatile plain = nullptr;
  call_server([&] { plain = detoast_attr(packed); });
  return plain;
}

}  // namespace

Bytes Argument::body() const { return payload_of(datum_).subspan(header_.body); }

std::optional<Glimpse> Argument::glimpse() const {
  if (!is_loaded()) return postgres::glimpse(payload_of(datum_), header_);
  if (!geometry_->status()) return std::nullopt;
  return Glimpse{shape().vertices()[0], shape().bounds()};
}

bool Argument::is_new() {
  if (!is_new_) {
    is_new_ = !slot_.is_constant && is_long_and_uncompressed(datum_) && !recall() &&
              geometry_cache().is_first_sighting(datum());
  }
  return *is_new_;
}

Status Argument::open() {
  // Any other external value points into memory, and says nothing of what is there.
  if (VARATT_IS_EXTERNAL(datum_) && !VARATT_IS_EXTERNAL_ONDISK(datum_)) return Reason::storage;
  // The boxes alone may settle the call, and then a new value need not be indexed.
  if (!is_packed() || is_new()) {
    if (const Status status = read_header(payload_of(fetch()), header_); !status) return status;
  }
  if (!header_.box) {
    if (const Status status = acquire(); !status) return status;
    if (!geometry_->header_status()) return geometry_->header_status();
    header_ = geometry_->header();
  }
  box_ = header_.box.value_or(FloatBox{});
  return Done{};
}

Status Argument::load() {
  const Status status = acquire();
  return status ? geometry_->status() : status;
}

bool Argument::recall() {
  if (!std::exchange(looked_up_, true)) {
    SharedGeometry& latest = slot_.latest;
    if (!latest || !(slot_.is_constant || same_bytes(latest->datum(), datum())))
      latest = is_small() ? nullptr : geometry_cache().find(datum());
    geometry_ = latest.get();
  }
  return geometry_ != nullptr;
}

Status Argument::acquire() {
  if (recall()) return Done{};
  // The datum and the plain value are kept, and the index takes at most twice the value's room.
  const std::size_t bytes =
      (is_packed() ? datum().size() : 0) + 3 * toast_raw_datum_size(PointerGetDatum(datum_));
  if (bytes > settings.cache_bytes()) return Reason::too_large;
  if (!geometry_cache().shrink_to(settings.cache_bytes() - bytes)) return Reason::memory;
  slot_.latest = read();
  if (!is_small()) geometry_cache().offer(slot_.latest);
  geometry_ = slot_.latest.get();
  return Done{};
}

varlena* Argument::fetch() {
  if (!VARATT_IS_EXTERNAL(datum_)) return datum_;
  if (fetched_ == nullptr) call_server([this] { fetched_ = detoast_external_attr(datum_); });
  return fetched_;
}

/// If it throws, PostgreSQL frees the unpacked copy with its memory context.
SharedGeometry Argument::read() {
  if (VARATT_IS_EXTERNAL(datum_)) {
    varatt_external pointer{};
    VARATT_EXTERNAL_GET_POINTER(pointer, datum_);
    watch_toast_table(pointer.va_toastrelid);
  }
  varlena* fetched = fetch();
  varlena* value = VARATT_IS_COMPRESSED(fetched) ? unpacked(fetched) : fetched;
  auto geometry = std::make_shared<Geometry>(datum(), value != datum_ ? bytes_of(value) : Bytes());
  geometry->read(payload_of(value), work_);
  if (value != fetched) pfree(value);
  return geometry;
}

Status open_both(Argument& a, Argument& b) {
  if (const Status status = a.open(); !status) return status;
  if (const Status status = b.open(); !status) return status;
  return a.header().srid == b.header().srid ? Status(Done{}) : Reason::argument;
}

Status load_both(Argument& a, Argument& b) {
  const Status status = a.load();
  return status ? b.load() : status;
}

}  // namespace geos_turbo::postgres
