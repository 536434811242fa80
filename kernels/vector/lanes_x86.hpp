#pragma once

#include <immintrin.h>

#include <xsimd/xsimd.hpp>

#include "kernels/query.hpp"

namespace mewc::MEWC_ISA {

#if defined(__AVX512BW__)

template <class T>
using Lanes = xsimd::batch<T, xsimd::avx512bw>;

template <class T>
MEWC_INLINE Word equal_bits(Lanes<T> a, Lanes<T> b) {
    if constexpr (sizeof(T) == 1) return _mm512_cmpeq_epi8_mask(a, b);
    if constexpr (sizeof(T) == 2) return _mm512_cmpeq_epi16_mask(a, b);
    if constexpr (sizeof(T) == 4) return _mm512_cmpeq_epi32_mask(a, b);
    return _mm512_cmpeq_epi64_mask(a, b);
}

template <class T>
MEWC_INLINE Lanes<T> keep_lanes(Word bits, Lanes<T> a) {
    if constexpr (sizeof(T) == 1) return _mm512_maskz_mov_epi8(bits, a);
    if constexpr (sizeof(T) == 2) return _mm512_maskz_mov_epi16(static_cast<__mmask32>(bits), a);
    if constexpr (sizeof(T) == 4) return _mm512_maskz_mov_epi32(static_cast<__mmask16>(bits), a);
    return _mm512_maskz_mov_epi64(static_cast<__mmask8>(bits), a);
}

template <class T>
MEWC_INLINE Lanes<T> equal_lanes(Lanes<T> a, Lanes<T> b) {
    return keep_lanes<T>(equal_bits<T>(a, b), _mm512_set1_epi32(-1));
}

template <class T, class From>
MEWC_INLINE Lanes<T> load_widened(const From* from) {
    const __m256i half = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from));
    return sizeof(From) == 1 ? _mm512_cvtepu8_epi16(half) : _mm512_cvtepu16_epi32(half);
}

#else

#if defined(__AVX2__)

template <class T>
using Lanes = xsimd::batch<T, xsimd::avx2>;

template <class T>
MEWC_INLINE Word sign_bits(__m256i lanes) {
    if constexpr (sizeof(T) == 1) return static_cast<unsigned>(_mm256_movemask_epi8(lanes));
    if constexpr (sizeof(T) == 2) {
        return static_cast<unsigned>(_mm_movemask_epi8(
            _mm_packs_epi16(_mm256_castsi256_si128(lanes), _mm256_extracti128_si256(lanes, 1))));
    }
    if constexpr (sizeof(T) == 4)
        return static_cast<unsigned>(_mm256_movemask_ps(_mm256_castsi256_ps(lanes)));
    return static_cast<unsigned>(_mm256_movemask_pd(_mm256_castsi256_pd(lanes)));
}

template <class T, class From>
MEWC_INLINE Lanes<T> load_widened(const From* from) {
    const __m128i half = _mm_loadu_si128(reinterpret_cast<const __m128i*>(from));
    return sizeof(From) == 1 ? _mm256_cvtepu8_epi16(half) : _mm256_cvtepu16_epi32(half);
}

#else

template <class T>
using Lanes = xsimd::batch<T, xsimd::sse4_2>;

template <class T>
MEWC_INLINE Word sign_bits(__m128i lanes) {
    if constexpr (sizeof(T) == 1) return static_cast<unsigned>(_mm_movemask_epi8(lanes));
    if constexpr (sizeof(T) == 2)
        return static_cast<unsigned>(
            _mm_movemask_epi8(_mm_packs_epi16(lanes, _mm_setzero_si128())));
    if constexpr (sizeof(T) == 4)
        return static_cast<unsigned>(_mm_movemask_ps(_mm_castsi128_ps(lanes)));
    return static_cast<unsigned>(_mm_movemask_pd(_mm_castsi128_pd(lanes)));
}

template <class T, class From>
MEWC_INLINE Lanes<T> load_widened(const From* from) {
    const __m128i half = _mm_loadl_epi64(reinterpret_cast<const __m128i*>(from));
    return sizeof(From) == 1 ? _mm_cvtepu8_epi16(half) : _mm_cvtepu16_epi32(half);
}

#endif

// Below AVX-512, a comparison's result already is a register of all-ones lanes.
template <class T>
MEWC_INLINE Lanes<T> equal_lanes(Lanes<T> a, Lanes<T> b) {
    return (a == b).data;
}

template <class T>
MEWC_INLINE Word equal_bits(Lanes<T> a, Lanes<T> b) {
    return sign_bits<T>(equal_lanes<T>(a, b));
}

template <class T>
MEWC_INLINE Lanes<T> keep_lanes(Word bits, Lanes<T> a) {
    static constexpr T lane_bits[16] = {1,   2,   4,    8,    16,   32,   64,    128,
                                        256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
    const auto own = Lanes<T>::load_unaligned(lane_bits);
    return a & equal_lanes<T>(Lanes<T>(static_cast<T>(bits)) & own, own);
}

#endif

template <class T>
MEWC_INLINE Lanes<T> higher(Lanes<T> a, Lanes<T> b) {
    return xsimd::max(a, b);
}

}  // namespace mewc::MEWC_ISA
