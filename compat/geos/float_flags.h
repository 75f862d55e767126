// Keeps floating-point exception flags from reaching the host, where NumPy would warn of them.
#pragma once

#include <cstdint>

namespace geos_turbo::compat {

/// Puts the flags back at the end of its scope. The engine raises none, but GEOS can when we ask it
/// for something that stock might never have worked out, such as the extent of a NaN in 3.11.
/// <cfenv> would bring libm into the host.
class KeptFloatFlags {
 public:
  KeptFloatFlags() = default;
  KeptFloatFlags(const KeptFloatFlags&) = delete;
  KeptFloatFlags& operator=(const KeptFloatFlags&) = delete;
  ~KeptFloatFlags() {
    if (((read() ^ before_) & ~kInexact) != 0) write(before_);
  }

 private:
#if defined(__x86_64__)
  static constexpr std::uint64_t kInexact = 0x20;
  static std::uint64_t read() { return __builtin_ia32_stmxcsr(); }
  static void write(std::uint64_t status) { __builtin_ia32_ldmxcsr(status); }
#elif defined(__aarch64__)
  static constexpr std::uint64_t kInexact = 0x10;
  static std::uint64_t read() {
    std::uint64_t status = 0;
    __asm__ volatile("mrs %0, fpsr" : "=r"(status));
    return status;
  }
  static void write(std::uint64_t status) { __asm__ volatile("msr fpsr, %0" : : "r"(status)); }
#else
  static constexpr std::uint64_t kInexact = 0;
  static std::uint64_t read() { return 0; }
  static void write(std::uint64_t /*status*/) {}
#endif

  std::uint64_t before_ = read();
};

}  // namespace geos_turbo::compat
