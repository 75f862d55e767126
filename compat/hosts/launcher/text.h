#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace geos_turbo::launcher {

/// The text from the first `open` to the last `close`, or to the end if `close` is empty.
inline std::optional<std::string> between(std::string_view line, std::string_view open,
                                          std::string_view close = "") {
  const std::size_t start = line.find(open);
  if (start == line.npos) return std::nullopt;
  line.remove_prefix(start + open.size());
  const std::size_t end = line.rfind(close);
  if (end == line.npos) return std::nullopt;
  return std::string(line.substr(0, end));
}

/// `text` as one word of a shell command.
inline std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

}  // namespace geos_turbo::launcher
