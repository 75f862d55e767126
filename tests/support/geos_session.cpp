#include "tests/support/geos_session.h"

#include <dlfcn.h>

#include <algorithm>
#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <stdexcept>
#include <vector>

#include "geos_turbo/geos_turbo.h"

namespace geos_turbo::test {
namespace {

std::string* global_messages = nullptr;

void collect(std::string& messages, char kind, const char* text) {
  messages.append({kind, ':', ' '}).append(text).push_back('\n');
}

template <char kKind>
void on_message(const char* text, void* messages) {
  collect(*static_cast<std::string*>(messages), kKind, text);
}

template <char kKind>
void on_global_message(const char* format, ...) {
  char text[1024];
  va_list arguments;
  va_start(arguments, format);
  std::vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  if (global_messages != nullptr) collect(*global_messages, kKind, text);
}

}  // namespace

void* load_geos(const std::string& path) {
  const std::filesystem::path folder = std::filesystem::path(path).parent_path();
  if (folder.extension() == ".libs") {
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
      if (file.path().filename().string().starts_with("libgeos-"))
        dlopen(file.path().c_str(), RTLD_NOW);
    }
  }
  void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) throw std::runtime_error(dlerror());
  return library;
}

void* symbol(Side side, const std::string& name) {
  static void* const geos = [] {
    const char* path = std::getenv("GEOS_TURBO_TEST_GEOS");
    return load_geos(path != nullptr ? path : "libgeos_c.so.1");
  }();
  void* stock = dlsym(geos, name.c_str());
  if (side == Side::stock || (stock == nullptr && name.starts_with("GEOS"))) return stock;
  void* ours = dlsym(RTLD_DEFAULT, name.c_str());
  if (ours == nullptr || ours == stock) {
    throw std::runtime_error(name + " is not replaced: is libgeos_turbo.so in LD_PRELOAD?");
  }
  return ours;
}

bool is_one_of(std::initializer_list<std::string> releases) {
  return std::any_of(releases.begin(), releases.end(), [](const std::string& release) {
    return std::string(STOCK(GEOSversion)()).starts_with(release + "-");
  });
}

int geos_minor() {
  static const int minor = std::stoi(STOCK(GEOSversion)() + 2);
  return minor;
}

std::string last_route() {
  [[maybe_unused]] static const size_t started = OURS(geos_turbo_stats)(nullptr, 0);
  return OURS(geos_turbo_last_route)();
}

long resident_figure(const std::string& name) {
  char text[256] = "\n";
  OURS(geos_turbo_resident_stats)(text + 1, sizeof text - 1);
  return std::atol(std::strstr(text, ("\n" + name + "\t").c_str()) + name.size() + 2);
}

Session::Session() : context(STOCK(GEOS_init_r)()) {
  STOCK(GEOSContext_setErrorMessageHandler_r)(context, on_message<'E'>, &messages);
  STOCK(GEOSContext_setNoticeMessageHandler_r)(context, on_message<'N'>, &messages);
}

Session::~Session() {
  if (global_messages == &messages) global_messages = nullptr;
  STOCK(GEOS_finish_r)(context);
}

void Session::adopt_global_context() {
  global_messages = &messages;
  STOCK(initGEOS)(on_global_message<'N'>, on_global_message<'E'>);
}

Session::Owned Session::read(const std::string& text) const {
  if (text.starts_with("00") || text.starts_with("01")) {
    const auto* bytes = reinterpret_cast<const unsigned char*>(text.data());
    return own(STOCK(GEOSGeomFromHEX_buf_r)(context, bytes, text.size()));
  }
  return own(STOCK(GEOSGeomFromWKT_r)(context, text.c_str()));
}

Session::Owned Session::make(const Figure& figure) const {
  const auto sequence = [&](const Path& path) {
    return STOCK(GEOSCoordSeq_copyFromBuffer_r)(context, &path[0].x, path.size(), 0, 0);
  };
  std::vector<GEOSGeometry*> parts;
  for (const auto& part : figure.parts) {
    if (figure.dimension == 0) {
      parts.push_back(STOCK(GEOSGeom_createPointFromXY_r)(context, part[0][0].x, part[0][0].y));
    } else if (figure.dimension == 1) {
      parts.push_back(STOCK(GEOSGeom_createLineString_r)(context, sequence(part[0])));
    } else {
      std::vector<GEOSGeometry*> rings(part.size());
      for (std::size_t i = 0; i < part.size(); ++i) {
        rings[i] = STOCK(GEOSGeom_createLinearRing_r)(context, sequence(part[i]));
      }
      parts.push_back(
          STOCK(GEOSGeom_createPolygon_r)(context, rings[0], rings.data() + 1, rings.size() - 1));
    }
  }
  if (parts.size() == 1) return own(parts[0]);
  return own(STOCK(GEOSGeom_createCollection_r)(context, GEOS_MULTIPOINT + figure.dimension,
                                                parts.data(), parts.size()));
}

std::string Session::hex(const GEOSGeometry* geometry) const {
  GEOSWKBWriter* writer = STOCK(GEOSWKBWriter_create_r)(context);
  STOCK(GEOSWKBWriter_setOutputDimension_r)(context, writer, geos_minor() >= 12 ? 4 : 3);
  STOCK(GEOSWKBWriter_setIncludeSRID_r)(context, writer, 1);
  size_t size = 0;
  unsigned char* bytes = STOCK(GEOSWKBWriter_write_r)(context, writer, geometry, &size);
  std::string text(2 * size, 0);  // GEOS's own hex takes half as long as an overlay
  for (size_t i = 0; i < text.size(); ++i) {
    text[i] = "0123456789ABCDEF"[bytes[i / 2] >> (i % 2 == 0 ? 4 : 0) & 15];
  }
  STOCK(GEOSFree_r)(context, bytes);
  STOCK(GEOSWKBWriter_destroy_r)(context, writer);
  return text;
}

std::string Session::describe(const GEOSGeometry* geometry) const {
  if (geometry == nullptr) return "-";
  const std::optional<Figure> plain = figure(geometry);
  if (!plain) return hex(geometry);
  const std::string wkt = to_wkt(*plain);
  const Owned again = read(wkt);
  return again && hex(again.get()) == hex(geometry) ? wkt : hex(geometry) + " ~ " + wkt;
}

std::optional<Figure> Session::figure(const GEOSGeometry* geometry) const {
  if (STOCK(GEOSGeomTypeId_r)(context, geometry) >= GEOS_GEOMETRYCOLLECTION) return std::nullopt;
  Figure result{STOCK(GEOSGeom_getDimensions_r)(context, geometry), {}};
  const auto add_path = [&](const GEOSGeometry* line) {
    Path path(STOCK(GEOSGetNumCoordinates_r)(context, line));
    if (path.empty()) return;
    STOCK(GEOSCoordSeq_copyToBuffer_r)
    (context, STOCK(GEOSGeom_getCoordSeq_r)(context, line), &path[0].x, 0, 0);
    result.parts.back().push_back(path);
  };
  for (int i = 0; i < STOCK(GEOSGetNumGeometries_r)(context, geometry); ++i) {
    const GEOSGeometry* part = STOCK(GEOSGetGeometryN_r)(context, geometry, i);
    if (STOCK(GEOSGeom_getDimensions_r)(context, part) != result.dimension) return std::nullopt;
    result.parts.emplace_back();
    add_path(result.dimension == 2 ? STOCK(GEOSGetExteriorRing_r)(context, part) : part);
    for (int k = 0; result.dimension == 2 && k < STOCK(GEOSGetNumInteriorRings_r)(context, part);
         ++k) {
      add_path(STOCK(GEOSGetInteriorRingN_r)(context, part, k));
    }
  }
  std::erase(result.parts, std::vector<Path>());
  return !result.parts.empty() ? std::optional(result) : std::nullopt;
}

}  // namespace geos_turbo::test
