// The text that we parse: geometry files, loader traces, test WKT and DE-9IM patterns.
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "bench/input/input.h"
#include "compat/hosts/launcher/loader_trace.h"
#include "src/relate/matrix.h"
#include "tests/support/figure.h"

namespace {

namespace fs = std::filesystem;

struct Scratch {
  Scratch() { fs::create_directory(folder); }
  ~Scratch() { fs::remove_all(folder); }
  fs::path folder = fs::temp_directory_path() / ("geos-turbo-fuzz-" + std::to_string(getpid()));
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace geos_turbo;
  static const Scratch scratch;
  const std::string text(data, data + size);
  const fs::path file = scratch.folder / "trace.1";
  std::ofstream(file, std::ios::binary) << text;

  Question::parse(text);
  if (const auto figure = test::parse_figure(text)) {
    const std::string wkt = test::to_wkt(*figure);
    if (test::to_wkt(test::parse_figure(wkt).value()) != wkt) __builtin_trap();
  }
  launcher::read_traces(scratch.folder, file.c_str());
  try {
    bench::Geos geos("libgeos_c.so.1", "libgeos_c.so.1");
    bench::read_shapes(geos, file);
  } catch (const std::runtime_error&) {
    // The way in which the reader refuses a file.
  }
  return 0;
}
