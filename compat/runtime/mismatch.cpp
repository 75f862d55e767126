#include "compat/runtime/mismatch.h"

#include <unistd.h>

#include <bit>
#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <vector>

#include "compat/runtime/output.h"

namespace geos_turbo::compat {
namespace {

using CString = std::unique_ptr<char, decltype([](char* text) { std::free(text); })>;

std::vector<char> hex_wkb(const Call& call, Geom geometry) {
  const Geos& geos = call.geos;
  void* writer = geometry != nullptr ? geos.WKBWriter_create(call.context) : nullptr;
  if (writer == nullptr) return {'-'};
  geos.WKBWriter_setOutputDimension(call.context, writer, geos.HasM != nullptr ? 4 : 3);
  geos.WKBWriter_setIncludeSRID(call.context, writer, 1);
  std::size_t size = 0;
  const CString hex(geos.WKBWriter_writeHEX(call.context, writer, geometry, &size));
  geos.WKBWriter_destroy(call.context, writer);
  return hex ? std::vector<char>(hex.get(), hex.get() + size) : std::vector<char>{'-'};
}

}  // namespace

Options::Path mismatch_path() {
  Options::Path path = options().mismatch_path;
  if (path[0] == 0) {
    std::snprintf(path.data(), path.size(), "%.4000s/geos-turbo-mismatches-%d.tsv",
                  options().temporary_folder.data(), getpid());
  }
  return path;
}

void record_mismatch(const Call& call, const Inputs& inputs) {
  Text head;
  head.add("%s\tverify", kFunctionNames[static_cast<std::size_t>(call.function)]);
  if (inputs.pattern != nullptr) head.add(" pattern=%.9s", inputs.pattern);
  for (int i = 0; i < inputs.number_count; ++i) {
    head.add(" bits=%016" PRIx64, std::bit_cast<std::uint64_t>(inputs.numbers[i]));
  }
  std::vector<char> line(head.view().begin(), head.view().end());
  for (const Geom geometry : {inputs.a, inputs.b}) {
    const std::vector<char> hex = hex_wkb(call, geometry);
    line.push_back('\t');
    line.insert(line.end(), hex.begin(), hex.end());
  }
  line.push_back('\n');
  if (!append_to_file(mismatch_path().data(), {line.data(), line.size()},
                      options().mismatch_path[0] == 0)) {
    Text warning;
    warning.add("geos-turbo: cannot record a mismatch; set GEOS_TURBO_MISMATCHES to a file\n");
    warning.write_to_stderr();
  }
}

bool same_then_free(const Call& /*call*/, const char* stock, char* ours) {
  const CString owned(ours);
  return ours != nullptr && std::strcmp(stock, ours) == 0;
}

bool same_then_free(const Call& call, Geom stock, GeosGeometry* ours) {
  const OwnedGeometry owned(ours, {&call});
  return hex_wkb(call, stock) == hex_wkb(call, ours);
}

bool same_then_free(const Call& call, const GeosSequence* stock, GeosSequence* ours) {
  if (ours == nullptr) return false;
  const auto bits = [&](const GeosSequence* pair) {
    std::array<double, 4> xy{};
    call.geos.CoordSeq_copyToBuffer(call.context, pair, xy.data(), 0, 0);
    return std::bit_cast<std::array<std::uint64_t, 4>>(xy);
  };
  const bool same = bits(stock) == bits(ours);
  call.geos.CoordSeq_destroy(call.context, ours);
  return same;
}

bool same_then_free(const Call& /*call*/, Measure stock, Measure ours) {
  return ours.status == stock.status &&
         std::bit_cast<std::uint64_t>(stock.value) == std::bit_cast<std::uint64_t>(ours.value);
}

}  // namespace geos_turbo::compat
