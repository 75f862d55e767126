#include "bench/input/text_file.h"

#include <cctype>
#include <cstdint>
#include <string_view>

#include "bench/input/file_bytes.h"

namespace geos_turbo::bench {
namespace {

using namespace std::string_view_literals;

struct Encoding {
  std::size_t width;  // bytes in a code unit
  bool big_endian;

  [[nodiscard]] std::uint32_t unit(std::string_view bytes) const {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < width; ++i) {
      value = value << 8 | static_cast<std::uint8_t>(bytes[big_endian ? i : width - 1 - i]);
    }
    return value;
  }
};

constexpr std::uint32_t kByteOrderMark = 0xfeff;
constexpr std::uint32_t kNoBreakSpace = 0xa0;

// Every format starts with an ASCII character or a byte-order mark, which gives the encoding away.
Encoding encoding_of(std::string_view bytes) {
  for (const Encoding wide : {Encoding{4, false}, {4, true}, {2, false}, {2, true}}) {
    if (bytes.size() < wide.width) continue;
    const std::uint32_t first = wide.unit(bytes);
    if (first == kByteOrderMark || (first > 0 && first < 0x80)) return wide;
  }
  return {1, false};
}

// Removes the first character of `bytes` and returns it.
std::uint32_t take_character(std::string_view& bytes, Encoding encoding) {
  const std::uint32_t unit = encoding.unit(bytes);
  if (encoding.width == 1 && unit >= 0x80) {
    for (const std::string_view blank : {"\xef\xbb\xbf"sv, "\xc2\xa0"sv}) {
      if (!bytes.starts_with(blank)) continue;
      bytes.remove_prefix(blank.size());
      return ' ';
    }
  }
  bytes.remove_prefix(encoding.width);
  return unit;
}

std::string fold(std::string_view bytes) {
  const Encoding encoding = encoding_of(bytes);
  std::string text;
  text.reserve(bytes.size() / encoding.width);
  for (std::uint32_t previous = 0; bytes.size() >= encoding.width;) {
    const std::uint32_t next = take_character(bytes, encoding);
    if (next == '\r' || next == '\n') {
      if (next == '\r' || previous != '\r') text += '\n';
    } else if (next < ' ' || next == kByteOrderMark || next == kNoBreakSpace) {
      text += ' ';
    } else {
      text += next < 0x7f ? static_cast<char>(std::tolower(static_cast<int>(next))) : '?';
    }
    previous = next;
  }
  return text;
}

}  // namespace

std::string read_text(const std::string& path) { return fold(read_bytes(path)); }

}  // namespace geos_turbo::bench
