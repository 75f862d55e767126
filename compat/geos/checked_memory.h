// Reads memory that may not be there, without crashing.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace geos_turbo::compat {

/// Asks the kernel whether a page can be read, by writing a byte of it to a pipe. The answers are
/// remembered, so nothing that has been read may be unmapped while this lives.
class CheckedMemory {
 public:
  CheckedMemory();
  CheckedMemory(const CheckedMemory&) = delete;
  CheckedMemory& operator=(const CheckedMemory&) = delete;
  ~CheckedMemory();

  /// All bits are zero if the field cannot be read.
  template <class Field>
  Field load(const void* object, std::size_t offset) {
    Field field{};
    copy(&field, reinterpret_cast<std::uintptr_t>(object) + offset, sizeof field);  // NOLINT
    return field;
  }

 private:
  /// For less than a page.
  void copy(void* to, std::uintptr_t from, std::size_t bytes);
  bool is_readable(std::uintptr_t address);

  int pipe_[2] = {-1, -1};
  int saved_errno_;
  std::array<std::uintptr_t, 64> readable_pages_{};  // one more than a page's number, at its hash
};

}  // namespace geos_turbo::compat
