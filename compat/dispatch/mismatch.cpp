#include "compat/dispatch/mismatch.h"

#include <bit>
#include <cinttypes>
#include <cstdlib>
#include <memory>

#include "compat/runtime/options.h"
#include "compat/runtime/output.h"

namespace geos_turbo::compat {

std::vector<char> hex_wkb(const Call& call, Geom geometry) {
  const Geos& geos = call.geos;
  void* writer = geometry != nullptr ? geos.WKBWriter_create(call.context) : nullptr;
  if (writer == nullptr) return {'-'};
  geos.WKBWriter_setOutputDimension(call.context, writer, geos.HasM != nullptr ? 4 : 3);
  geos.WKBWriter_setIncludeSRID(call.context, writer, 1);
  std::size_t size = 0;
  const std::unique_ptr<char, decltype(&std::free)> hex(
      geos.WKBWriter_writeHEX(call.context, writer, geometry, &size), &std::free);
  geos.WKBWriter_destroy(call.context, writer);
  return hex ? std::vector<char>(hex.get(), hex.get() + size) : std::vector<char>{'-'};
}

void record_mismatch(const Call& call, const Inputs& inputs) {
  Text head;
  head.add("%s\tverify", name_of(call.function));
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

}  // namespace geos_turbo::compat
