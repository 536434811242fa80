#pragma once

#include <immintrin.h>

#include <xsimd/xsimd.hpp>

#include "kernels/core/query.hpp"

namespace mewc::MEWC_ISA {

MEWC_INLINE __m128i load_16_bytes(const void* from) {
    return _mm_loadu_si128(static_cast<const __m128i*>(from));
}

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
MEWC_INLINE Lanes<T> keep_lanes(Word bits, std::size_t first, Lanes<T> a) {
    bits >>= first;
    if constexpr (sizeof(T) == 1) return _mm512_maskz_mov_epi8(bits, a);
    if constexpr (sizeof(T) == 2) return _mm512_maskz_mov_epi16(static_cast<__mmask32>(bits), a);
    if constexpr (sizeof(T) == 4) return _mm512_maskz_mov_epi32(static_cast<__mmask16>(bits), a);
    return _mm512_maskz_mov_epi64(static_cast<__mmask8>(bits), a);
}

template <class T>
MEWC_INLINE Lanes<T> equal_lanes(Lanes<T> a, Lanes<T> b) {
    return keep_lanes<T>(equal_bits<T>(a, b), 0, _mm512_set1_epi32(-1));
}

MEWC_INLINE Lanes<std::uint16_t> look_up(const std::uint8_t* table, Lanes<std::uint16_t> index) {
    return _mm512_shuffle_epi8(_mm512_broadcast_i32x4(load_16_bytes(table)), index);
}

template <class T, class From>
MEWC_INLINE Lanes<T> load_widened(const From* from) {
    const __m256i half = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from));
    return sizeof(From) == 1 ? _mm512_cvtepu8_epi16(half) : _mm512_cvtepu16_epi32(half);
}

#else

// Several comparisons are packed into bytes, so that one move-mask reads them all.
#define MEWC_PACKS_LANES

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

// Packing works within each half of a register, so the pieces are put back in order.
MEWC_INLINE Word packed_sign_bits(__m256i a, __m256i b) {
    return sign_bits<std::uint8_t>(_mm256_permute4x64_epi64(_mm256_packs_epi16(a, b), 0xd8));
}
MEWC_INLINE Word packed_sign_bits(__m256i a, __m256i b, __m256i c, __m256i d) {
    const __m256i bytes = _mm256_packs_epi16(_mm256_packs_epi32(a, b), _mm256_packs_epi32(c, d));
    return sign_bits<std::uint8_t>(
        _mm256_permutevar8x32_epi32(bytes, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7)));
}

MEWC_INLINE Lanes<std::uint16_t> look_up(const std::uint8_t* table, Lanes<std::uint16_t> index) {
    return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load_16_bytes(table)), index);
}

template <class T, class From>
MEWC_INLINE Lanes<T> load_widened(const From* from) {
    const __m128i half = load_16_bytes(from);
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

MEWC_INLINE Word packed_sign_bits(__m128i a, __m128i b) {
    return sign_bits<std::uint8_t>(_mm_packs_epi16(a, b));
}
MEWC_INLINE Word packed_sign_bits(__m128i a, __m128i b, __m128i c, __m128i d) {
    return packed_sign_bits(_mm_packs_epi32(a, b), _mm_packs_epi32(c, d));
}

MEWC_INLINE Lanes<std::uint16_t> look_up(const std::uint8_t* table, Lanes<std::uint16_t> index) {
    return _mm_shuffle_epi8(load_16_bytes(table), index);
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

// One broadcast serves as many lanes as a lane has bits.
template <class T>
MEWC_INLINE Lanes<T> keep_lanes(Word bits, std::size_t first, Lanes<T> a) {
    static constexpr T lane_bits[16] = {1,   2,   4,    8,    16,   32,   64,    128,
                                        256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
    const std::size_t within = first % (8 * sizeof(T));
    const auto own = Lanes<T>::load_unaligned(lane_bits) << static_cast<int>(within);
    return a & equal_lanes<T>(Lanes<T>(static_cast<T>(bits >> (first - within))) & own, own);
}

#endif

template <class T>
MEWC_INLINE Lanes<T> higher(Lanes<T> a, Lanes<T> b) {
    return xsimd::max(a, b);
}

}  // namespace mewc::MEWC_ISA
