#include "compat/runtime/output.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdarg>
#include <cstdio>

namespace geos_turbo::compat {
namespace {

bool write_all(int file, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(file, text.data(), text.size());
    if (written < 0 && errno != EINTR) return false;
    text.remove_prefix(std::max<ssize_t>(written, 0));
  }
  return true;
}

}  // namespace

void Text::add(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length =
      std::vsnprintf(buffer_.data() + size_, buffer_.size() - size_, format, arguments);
  va_end(arguments);
  size_ = std::min(size_ + std::max(length, 0), buffer_.size() - 1);
}

void Text::add_printable(std::string_view text) {
  for (const char c : text) add("%c", static_cast<unsigned char>(c) < ' ' || c == 0x7f ? '?' : c);
}

void Text::write_to_stderr() const { write_all(STDERR_FILENO, view()); }

bool append_to_file(const char* path, std::string_view text, bool own_only) {
  const int file =
      open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC | (own_only ? O_NOFOLLOW : 0), 0600);
  if (file < 0) return false;
  struct stat status {};
  const bool allowed = !own_only || (fstat(file, &status) == 0 && status.st_uid == geteuid());
  const bool written = allowed && write_all(file, text);
  close(file);
  return written;
}

}  // namespace geos_turbo::compat
