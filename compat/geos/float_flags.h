// Keeps floating-point exception flags from reaching the host, where NumPy would warn of them.
#pragma once

#include <cstdint>

namespace geos_turbo::compat {

/// The flags as they were. The engine raises none, but GEOS can when we ask it for something that
/// stock might never have worked out, such as the extent of a NaN in 3.11. <cfenv> would bring libm
/// into the host.
class FloatFlags {
 public:
  explicit FloatFlags(bool wanted) : wanted_(wanted), before_(wanted ? read() : 0) {}

  void restore() const {
    if (wanted_ && ((read() ^ before_) & ~kInexact) != 0) write(before_);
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

  bool wanted_;
  std::uint64_t before_;
};

/// Restores them at the end of its scope.
class KeptFloatFlags : FloatFlags {
 public:
  using FloatFlags::FloatFlags;
  KeptFloatFlags(const KeptFloatFlags&) = delete;
  KeptFloatFlags& operator=(const KeptFloatFlags&) = delete;
  ~KeptFloatFlags() { restore(); }
};

}  // namespace geos_turbo::compat
