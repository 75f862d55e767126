#include "compat/geos/checked_memory.h"

#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>

namespace geos_turbo::compat {

// If there is no pipe, nothing counts as readable.
CheckedMemory::CheckedMemory() : saved_errno_(errno) {
  if (pipe2(pipe_, O_CLOEXEC | O_NONBLOCK) != 0) pipe_[0] = pipe_[1] = -1;
}

CheckedMemory::~CheckedMemory() {
  for (const int end : pipe_) {
    if (end >= 0) close(end);
  }
  errno = saved_errno_;
}

bool CheckedMemory::is_readable(std::uintptr_t address) {
  constexpr std::uintptr_t kSmallestPage = 4096;
  const std::uintptr_t page = address / kSmallestPage + 1;
  std::uintptr_t& known = readable_pages_[page % readable_pages_.size()];
  if (known == page) return true;
  // The sanitizers' own write() would object to the address.
  char byte = 0;
  if (syscall(SYS_write, pipe_[1], address, 1) != 1 || read(pipe_[0], &byte, 1) != 1) return false;
  known = page;
  return true;
}

// A field may lie outside the object that it was sought in.
__attribute__((no_sanitize("address", "thread"))) void CheckedMemory::copy(void* to,
                                                                           std::uintptr_t from,
                                                                           std::size_t bytes) {
  if (!is_readable(from) || !is_readable(from + bytes - 1)) return;
  for (std::size_t i = 0; i < bytes; ++i) {
    static_cast<char*>(to)[i] = reinterpret_cast<const volatile char*>(from)[i];
  }
}

}  // namespace geos_turbo::compat
