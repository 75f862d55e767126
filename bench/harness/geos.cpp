#include "bench/harness/geos.h"

#include <filesystem>
#include <stdexcept>

namespace geos_turbo::bench {
namespace {

// Some Python wheels give their libgeos_c no path to the libgeos beside it.
Library open_geos(const std::filesystem::path& path) {
  try {
    return Library(path);
  } catch (const std::runtime_error&) {
    if (!path.has_parent_path() || !exists(path)) throw;
  }
  for (const auto& sibling : std::filesystem::directory_iterator(path.parent_path())) {
    const std::string name = sibling.path().filename();
    if (name.starts_with("libgeos-") || name.starts_with("libgeos.so.")) {
      const Library core(sibling.path());
    }
  }
  return Library(path);
}

void store_message(const char* text, void* message) { *static_cast<std::string*>(message) = text; }

}  // namespace

Geos::Geos(const std::string& geos_path, const std::string& library_path)
    : geos_(open_geos(geos_path)), library_(library_path) {
#define GEOS_TURBO_BENCH_LOAD(name) \
  geos_.require(#name, stock.name); \
  find(#name, stock.name, ours.name);
  GEOS_TURBO_BENCH_FUNCTIONS(GEOS_TURBO_BENCH_LOAD)
#undef GEOS_TURBO_BENCH_LOAD
  library_.find("geos_turbo_stats", stats);
  context = stock.GEOS_init_r();
  call(&Api::GEOSContext_setErrorMessageHandler_r, store_message, &message);
  call(&Api::GEOSContext_setNoticeMessageHandler_r, store_message, &message);
}

Geos::~Geos() {
  destroy_kept();
  call(&Api::GEOS_finish_r);
}

void Geos::destroy_kept() {
  for (GEOSGeometry* geometry : owned_) call(&Api::GEOSGeom_destroy_r, geometry);
  owned_.clear();
}

Shape Geos::keep(GEOSGeometry* geometry) {
  if (geometry == nullptr) throw std::runtime_error(message);
  return owned_.emplace_back(geometry);
}

Shape Geos::parse(const std::string& text) {
  // WKB starts with its byte order, 00 or 01.
  if (!text.starts_with('0')) return keep(call(&Api::GEOSGeomFromWKT_r, text.c_str()));
  const auto* digits = reinterpret_cast<const unsigned char*>(text.data());
  return keep(call(&Api::GEOSGeomFromHEX_buf_r, digits, text.size()));
}

std::string Geos::bytes(Shape shape) const {
  GEOSWKBWriter* writer = call(&Api::GEOSWKBWriter_create_r);
  call(&Api::GEOSWKBWriter_setOutputDimension_r, writer, 3);
  call(&Api::GEOSWKBWriter_setIncludeSRID_r, writer, char{1});
  std::size_t size = 0;
  unsigned char* wkb = call(&Api::GEOSWKBWriter_write_r, writer, shape, &size);
  std::string result(wkb, wkb + size);
  call(&Api::GEOSFree_r, wkb);
  call(&Api::GEOSWKBWriter_destroy_r, writer);
  return result;
}

std::size_t Geos::vertices(Shape shape) const { return call(&Api::GEOSGetNumCoordinates_r, shape); }

}  // namespace geos_turbo::bench
