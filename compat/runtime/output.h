// Text that goes out in one write, so that processes which share a log do not garble it.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace geos_turbo::compat {

/// Allocates nothing. What does not fit is cut off.
class Text {
 public:
  [[gnu::format(printf, 2, 3)]] void add(const char* format, ...);
  /// For the user's own text: control characters become '?'.
  void add_printable(std::string_view text);

  [[nodiscard]] std::string_view view() const { return {buffer_.data(), size_}; }
  void write_to_stderr() const;

 private:
  std::array<char, 16384> buffer_;
  std::size_t size_ = 0;
};

/// Appends to a file, creating it for its owner alone. In a folder that others may write to, set
/// `own_only`, which refuses links and other people's files. False on failure.
bool append_to_file(const char* path, std::string_view text, bool own_only = false);

}  // namespace geos_turbo::compat
