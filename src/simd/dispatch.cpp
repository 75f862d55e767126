#include <array>

#include "src/simd/kernels.h"

namespace geos_turbo {

extern const Kernels baseline_kernels;
#if defined(__x86_64__)
extern const Kernels avx2_kernels;
extern const Kernels avx512_kernels;
#endif

std::atomic<const Kernels*> detail::selected_kernels{nullptr};

std::span<const Kernels* const> available_kernels() {
#if defined(__x86_64__)
  static constexpr std::array kVariants{&baseline_kernels, &avx2_kernels, &avx512_kernels};
  __builtin_cpu_init();
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi");
  const bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512vl");
  return std::span(kVariants).first(!avx2 ? 1 : !avx512 ? 2 : 3);
#else
  static constexpr std::array kVariants{&baseline_kernels};
  return kVariants;
#endif
}

bool select_kernels(std::string_view name) {
  for (const Kernels* variant : available_kernels()) {
    if (name == variant->name) {
      detail::selected_kernels.store(variant, std::memory_order_relaxed);
      return true;
    }
  }
  return false;
}

const Kernels& detail::select_fastest_kernels() {
  const Kernels* fastest = available_kernels().back();
  selected_kernels.store(fastest, std::memory_order_relaxed);
  return *fastest;
}

}  // namespace geos_turbo
