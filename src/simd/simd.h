// The compiler's vector types, and the few operations that it has no portable spelling for.
//
// This header is compiled for several CPUs. Everything in it is always inlined, so that the linker
// never has copies to choose between.
#pragma once

#include <cstdint>

#if defined(__AVX__)
#include <immintrin.h>
#elif defined(__SSE2__)
#include <emmintrin.h>  // a small part of the above, and far quicker to compile
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#define GEOS_TURBO_INLINE [[gnu::always_inline]] inline

namespace geos_turbo::simd {

template <class Lane, int Bytes>
struct VectorOf {
  typedef Lane Type __attribute__((vector_size(Bytes)));
};
template <class Lane, int Bytes>
using Vector = typename VectorOf<Lane, Bytes>::Type;

template <class V>
GEOS_TURBO_INLINE V load(const void* from) {
  V v;
  __builtin_memcpy(&v, from, sizeof v);
  return v;
}

template <class V>
GEOS_TURBO_INLINE void store(void* to, V v) {
  __builtin_memcpy(to, &v, sizeof v);
}

template <class V>
GEOS_TURBO_INLINE V min(V a, V b) {
#if defined(__SSE2__)  // against a constant, GCC would compare and blend
  if constexpr (__is_same(V, Vector<double, 16>)) return _mm_min_pd(a, b);
#endif
  return a < b ? a : b;
}

template <class V>
GEOS_TURBO_INLINE V max(V a, V b) {
#if defined(__SSE2__)
  if constexpr (__is_same(V, Vector<double, 16>)) return _mm_max_pd(a, b);
#endif
  return a > b ? a : b;
}

/// For a vector of doubles.
template <class V>
GEOS_TURBO_INLINE V sqrt(V v) {
#if defined(__AVX512F__)
  if constexpr (sizeof v == 64) return _mm512_maskz_sqrt_pd(0xff, v);
#endif
#if defined(__AVX__)
  if constexpr (sizeof v == 32) return _mm256_sqrt_pd(v);
#endif
#if defined(__SSE2__)
  if constexpr (sizeof v == 16) return _mm_sqrt_pd(v);
#endif
  for (unsigned i = 0; i < sizeof v / sizeof(double); ++i) v[i] = __builtin_sqrt(v[i]);
  return v;
}

/// The sign bits of a vector of integers, lane 0 lowest.
template <class V>
GEOS_TURBO_INLINE std::uint32_t bits(V v) {
  constexpr bool kWide = sizeof v[0] == 8;
#if defined(__AVX512DQ__)
  if constexpr (sizeof v == 64) {
    return kWide ? _mm512_movepi64_mask((__m512i)v) : _mm512_movepi32_mask((__m512i)v);
  }
#endif
#if defined(__AVX__)
  if constexpr (sizeof v == 32) {
    return kWide ? _mm256_movemask_pd((__m256d)v) : _mm256_movemask_ps((__m256)v);
  }
#endif
#if defined(__SSE2__)
  if constexpr (sizeof v == 16) {
    return kWide ? _mm_movemask_pd((__m128d)v) : _mm_movemask_ps((__m128)v);
  }
#elif defined(__aarch64__)
  if constexpr (sizeof v == 16 && kWide) {
    return vaddvq_u64(vshlq_u64(vshrq_n_u64((uint64x2_t)v, 63), int64x2_t{0, 1}));
  } else if constexpr (sizeof v == 16) {
    return vaddvq_u32(vshlq_u32(vshrq_n_u32((uint32x4_t)v, 31), int32x4_t{0, 1, 2, 3}));
  }
#endif
  std::uint32_t result = 0;
  for (unsigned i = 0; i < sizeof v / (kWide ? 8 : 4); ++i) result |= (v[i] < 0 ? 1U : 0U) << i;
  return result;
}

}  // namespace geos_turbo::simd
