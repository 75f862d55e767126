// The stream is made of groups: a byte of flags, lowest bit first, and up to eight items. For a
// clear bit the item is one byte of output. For a set bit it is a match, which repeats earlier
// output: 4 bits of length less 3, 12 bits of distance, and one more byte of length if those 4 bits
// are all set.
#include "compat/postgres/pglz.h"

#include <bit>
#include <cstring>

namespace geos_turbo::postgres {
namespace {

constexpr unsigned kGroupItems = 8;
constexpr std::ptrdiff_t kLongMatch = 18;
constexpr std::ptrdiff_t kWord = 8;

class Decompressor {
 public:
  Decompressor(std::span<const std::byte> compressed, std::span<std::byte> out)
      : in_(compressed.data()),
        in_end_(in_ + compressed.size()),
        start_(out.data()),
        out_(start_),
        out_end_(start_ + out.size()) {}

  bool run() {
    while (in_ < in_end_ && out_ < out_end_) {
      const bool has_room = in_end_ - in_ >= 1 + 3 * kGroupItems + kWord &&
                            out_end_ - out_ >= kLongMatch * kGroupItems + kWord;
      if (!(has_room ? fast_group() : checked_group())) return false;
    }
    return in_ == in_end_ && out_ == out_end_;
  }

 private:
  [[nodiscard]] std::ptrdiff_t peek(int i) const { return std::to_integer<int>(in_[i]); }
  [[nodiscard]] std::ptrdiff_t length() const { return (peek(0) & 0x0f) + 3; }
  [[nodiscard]] std::ptrdiff_t distance() const { return (peek(0) & 0xf0) << 4 | peek(1); }

  static void copy_word(std::byte* to, const std::byte* from) { std::memcpy(to, from, kWord); }

  /// Needs room on both sides for eight matches that are not long, and a word more.
  bool fast_group() {
    // The bit above the flags ends the last run of plain bytes.
    unsigned flags = std::to_integer<unsigned>(*in_++) | 1U << kGroupItems;
    for (;;) {
      const int plain = std::countr_zero(flags);
      copy_word(out_, in_);
      in_ += plain;
      out_ += plain;
      flags >>= plain + 1;
      if (flags == 0) return true;
      const std::ptrdiff_t back = distance();
      const std::ptrdiff_t count = length();
      if (count == kLongMatch || back < kWord || back > out_ - start_) [[unlikely]] {
        return checked_items(flags << 1 | 1);
      }
      copy_word(out_, out_ - back);
      if (count > kWord) {
        copy_word(out_ + kWord, out_ + kWord - back);
        copy_word(out_ + 2 * kWord, out_ + 2 * kWord - back);
      }
      in_ += 2;
      out_ += count;
    }
  }

  bool checked_group() {
    return checked_items(std::to_integer<unsigned>(*in_++) | 1U << kGroupItems);
  }

  /// The highest set bit of `flags` marks their end.
  bool checked_items(unsigned flags) {
    for (; flags > 1 && in_ < in_end_; flags >>= 1) {
      if ((flags & 1) != 0) {
        if (!checked_match()) return false;
      } else {
        if (out_ == out_end_) return false;
        *out_++ = *in_++;
      }
    }
    return true;
  }

  bool checked_match() {
    std::ptrdiff_t count = length();
    const int bytes = count == kLongMatch ? 3 : 2;
    if (in_end_ - in_ < bytes) return false;
    if (bytes == 3) count += peek(2);
    const std::ptrdiff_t back = distance();
    if (back == 0 || back > out_ - start_ || count > out_end_ - out_) return false;
    in_ += bytes;
    if (back >= count) {
      std::memcpy(out_, out_ - back, count);
    } else {
      for (std::ptrdiff_t i = 0; i < count; ++i) out_[i] = out_[i - back];
    }
    out_ += count;
    return true;
  }

  const std::byte* in_;
  const std::byte* in_end_;
  std::byte* start_;
  std::byte* out_;
  std::byte* out_end_;
};

}  // namespace

bool decompress_pglz(std::span<const std::byte> compressed, std::span<std::byte> out) {
  return Decompressor(compressed, out).run();
}

}  // namespace geos_turbo::postgres
