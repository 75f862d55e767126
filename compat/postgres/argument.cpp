#include "compat/postgres/argument.h"

#include "compat/postgres/pglz.h"
#include "compat/postgres/session.h"

namespace geos_turbo::postgres {
namespace {

Bytes payload_of(const varlena* value) {
  return {reinterpret_cast<const std::byte*>(VARDATA_ANY(value)), VARSIZE_ANY_EXHDR(value)};
}

bool is_large_and_uncompressed(varlena* value) {
  if (!VARATT_IS_EXTERNAL(value))
    return !VARATT_IS_COMPRESSED(value) && VARSIZE_ANY(value) >= kSmallBytes;
  if (!VARATT_IS_EXTERNAL_ONDISK(value)) return false;
  const std::size_t stored = toast_datum_size(PointerGetDatum(value));
  return stored >= kSmallBytes && stored + VARHDRSZ >= toast_raw_datum_size(PointerGetDatum(value));
}

/// Decompresses pglz itself. Any other method, and any corrupt value, is left to the server.
varlena* decompressed(varlena* compressed) {
  if (VARDATA_COMPRESSED_GET_COMPRESS_METHOD(compressed) == TOAST_PGLZ_COMPRESSION_ID) {
    const std::size_t size = VARDATA_COMPRESSED_GET_EXTSIZE(compressed);
    varlena* plain = allocate_value(size);
    const std::span out(reinterpret_cast<std::byte*>(VARDATA(plain)), size);
    if (decompress_pglz(bytes_of(compressed).subspan(VARHDRSZ_COMPRESSED), out)) return plain;
    pfree(plain);
  }
  varlena* volatile plain = nullptr;
  call_server([&] { plain = detoast_attr(compressed); });
  return plain;
}

}  // namespace

Bytes Argument::body() const { return payload_of(datum_).subspan(header_.body); }

std::optional<StartAndBounds> Argument::start_and_bounds() const {
  if (!is_loaded()) return read_start_and_bounds(payload_of(datum_), header_);
  if (!geometry_->status()) return std::nullopt;
  return StartAndBounds{shape().vertices()[0], shape().bounds()};
}

bool Argument::is_new_to_query() {
  if (!is_new_) {
    is_new_ = !slot_.is_constant && !is_small() && !find_cached() &&
              geometry_cache().is_first_use(datum());
    slot_.new_values = *is_new_ ? slot_.new_values + 1 : 0;
  }
  return *is_new_;
}

bool Argument::is_first_use() { return is_large_and_uncompressed(datum_) && is_new_to_query(); }

bool Argument::is_only_use_against(const Argument& point) {
  // A join repeats some value within this many calls, or else has so many that a first scan of each
  // hardly counts. A fixed point meets each row once.
  constexpr std::uint64_t kLongRun = 32;
  return point.looks_like_point() && is_first_use() &&
         (point.slot_.is_fixed || slot_.new_values > kLongRun);
}

Status Argument::open() {
  // An external datum that is not on disk is a pointer into memory, which cannot be a cache key.
  if (VARATT_IS_EXTERNAL(datum_) && !VARATT_IS_EXTERNAL_ONDISK(datum_)) return Reason::storage;
  // The boxes alone may settle the call, so read only the header if that needs no decompressing.
  if (!is_toasted() || is_first_use()) {
    if (const Status status = read_header(payload_of(fetch()), header_); !status) return status;
  }
  if (!header_.box) {
    if (const Status status = find_or_read(); !status) return status;
    if (!geometry_->header_status()) return geometry_->header_status();
    header_ = geometry_->header();
  }
  box_ = header_.box.value_or(FloatBox{});
  return Done{};
}

Status Argument::load() {
  const Status status = find_or_read();
  return status ? geometry_->status() : status;
}

bool Argument::find_cached() {
  if (!std::exchange(looked_up_, true)) {
    SharedGeometry& latest = slot_.latest;
    if (!latest || !(slot_.is_constant || same_bytes(latest->datum(), datum())))
      latest = is_small() ? nullptr : geometry_cache().find(datum());
    geometry_ = latest.get();
  }
  return geometry_ != nullptr;
}

Status Argument::find_or_read() {
  if (find_cached()) return Done{};
  // The datum and the plain value are kept, and the index takes at most twice the value's room.
  const std::size_t bytes =
      (is_toasted() ? datum().size() : 0) + 3 * toast_raw_datum_size(PointerGetDatum(datum_));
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

/// If this throws, PostgreSQL frees the decompressed copy with its memory context.
SharedGeometry Argument::read() {
  if (VARATT_IS_EXTERNAL(datum_)) {
    varatt_external pointer{};
    VARATT_EXTERNAL_GET_POINTER(pointer, datum_);
    watch_toast_table(pointer.va_toastrelid);
  }
  varlena* fetched = fetch();
  varlena* value = VARATT_IS_COMPRESSED(fetched) ? decompressed(fetched) : fetched;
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
