#include "bench/input/file_bytes.h"

#include <lzma.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace geos_turbo::bench {
namespace {

std::string decompress(const std::string& packed) {
  lzma_stream stream = LZMA_STREAM_INIT;
  lzma_ret status = lzma_stream_decoder(&stream, UINT64_MAX, LZMA_CONCATENATED);
  stream.next_in = reinterpret_cast<const std::uint8_t*>(packed.data());
  stream.avail_in = packed.size();
  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (status == LZMA_OK) {
    stream.next_out = reinterpret_cast<std::uint8_t*>(block.data());
    stream.avail_out = block.size();
    status = lzma_code(&stream, LZMA_FINISH);
    bytes.append(block.data(), block.size() - stream.avail_out);
  }
  lzma_end(&stream);
  if (status != LZMA_STREAM_END) throw std::runtime_error("the xz data is damaged or cut short");
  return bytes;
}

}  // namespace

std::string read_bytes(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error(std::strerror(errno));
  if (std::filesystem::is_directory(path)) throw std::runtime_error("a folder, not a file");
  std::ostringstream contents;
  contents << file.rdbuf();
  std::string bytes = std::move(contents).str();
  return bytes.starts_with("\3757zXZ") ? decompress(bytes) : std::move(bytes);
}

}  // namespace geos_turbo::bench
