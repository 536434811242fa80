// Loads, stores, sums, comparisons and maxima are xsimd's. Each function here has an operation that
// xsimd 8.1 lacks, or spells otherwise than its later versions, and says which.
#pragma once

#include <immintrin.h>

#include <xsimd/xsimd.hpp>

#include "kernels/core/query.hpp"

namespace mewc::MEWC_ISA {

template <class T>
using Lanes128 = xsimd::batch<T, xsimd::sse4_2>;
template <class T>
#if defined(__AVX512BW__)
using Lanes = xsimd::batch<T, xsimd::avx512bw>;
#elif defined(__AVX2__)
using Lanes = xsimd::batch<T, xsimd::avx2>;
#else
using Lanes = Lanes128<T>;
#endif
using ByteLanes = Lanes<std::uint8_t>;
using ShortLanes = Lanes<std::uint16_t>;

template <class T>
MEWC_INLINE Lanes<T> higher(Lanes<T> a, Lanes<T> b) {
    return xsimd::max(a, b);
}

/// xsimd's unaligned load of 16 bytes is lddqu, which the next instruction cannot take in.
MEWC_INLINE __m128i load_16_bytes(const void* from) {
    return _mm_loadu_si128(static_cast<const __m128i*>(from));
}
template <class T>
MEWC_INLINE Lanes<T> load_anywhere(const T* from) {
    if constexpr (sizeof(Lanes<T>) == 16) {
        return load_16_bytes(from);
    } else {
        return Lanes<T>::load_unaligned(from);
    }
}

/// table[index] for each byte, or 0 where its top bit is set. xsimd swizzles by constants only.
MEWC_INLINE ByteLanes shuffled(const std::uint8_t* table, ByteLanes index) {
    const auto sixteen = load_16_bytes(table);
#if defined(__AVX512BW__)
    return _mm512_shuffle_epi8(_mm512_broadcast_i32x4(sixteen), index);
#elif defined(__AVX2__)
    return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(sixteen), index);
#else
    return _mm_shuffle_epi8(sixteen, index);
#endif
}

MEWC_INLINE ShortLanes look_up(const std::uint8_t* table, ShortLanes index) {
    return shuffled(table, index.data).data;
}

/// xsimd widens value by value, through a buffer.
template <class T, class From>
MEWC_INLINE Lanes<T> load_widened(const From* from) {
#if defined(__AVX512BW__)
    const auto half = xsimd::batch<From, xsimd::avx2>::load_unaligned(from);
    return sizeof(From) == 1 ? _mm512_cvtepu8_epi16(half) : _mm512_cvtepu16_epi32(half);
#elif defined(__AVX2__)
    const auto half = load_16_bytes(from);
    return sizeof(From) == 1 ? _mm256_cvtepu8_epi16(half) : _mm256_cvtepu16_epi32(half);
#else
    const __m128i half = _mm_loadu_si64(from);
    return sizeof(From) == 1 ? _mm_cvtepu8_epi16(half) : _mm_cvtepu16_epi32(half);
#endif
}

#if defined(__AVX512BW__)

/// xsimd does not give a comparison as a number.
template <class T>
MEWC_INLINE Word equal_bits(Lanes<T> a, Lanes<T> b) {
    if constexpr (sizeof(T) == 1) return _mm512_cmpeq_epi8_mask(a, b);
    if constexpr (sizeof(T) == 2) return _mm512_cmpeq_epi16_mask(a, b);
    if constexpr (sizeof(T) == 4) return _mm512_cmpeq_epi32_mask(a, b);
    return _mm512_cmpeq_epi64_mask(a, b);
}

/// Nor does it select by a number.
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
    return keep_lanes<T>(equal_bits<T>(a, b), 0, Lanes<std::int32_t>(-1).data);
}

#define MEWC_COMPRESSES_WORDS

/// Writes a register's words with those that are not 0 first, and the vertex that each begins with.
/// Gives how many are not 0. xsimd has no compression.
MEWC_INLINE std::size_t compress_words(const Word* from, Vertex base, Word* words, Vertex* bases) {
    using Eight = xsimd::batch<Vertex, xsimd::avx2>;
    const auto eight = Lanes<Word>::load_aligned(from);
    const __mmask8 filled = _mm512_test_epi64_mask(eight, eight);
    const auto firsts =
        Lanes<Vertex>(_mm512_castsi256_si512(Eight{0, 64, 128, 192, 256, 320, 384, 448})) + base;
    Lanes<Word>(_mm512_mask_compress_epi64(eight, filled, eight)).store_unaligned(words);
    Eight(_mm512_castsi512_si256(_mm512_mask_compress_epi32(firsts, filled, firsts)))
        .store_unaligned(bases);
    return static_cast<std::size_t>(__builtin_popcount(filled));
}

#else

// Several comparisons are packed into bytes, so that one move-mask reads them all.
#define MEWC_PACKS_LANES
#define MEWC_INTERLEAVES_BYTES

using Register = ByteLanes::register_type;

struct LanePair {
    ShortLanes first;
    ShortLanes second;
};

// Below AVX-512, a comparison's result already is a register of all-ones lanes.
template <class T>
MEWC_INLINE Lanes<T> equal_lanes(Lanes<T> a, Lanes<T> b) {
    return (a == b).data;
}

#if defined(__AVX2__)

/// xsimd has no move-mask.
template <class T>
MEWC_INLINE Word sign_bits(Register lanes) {
    if constexpr (sizeof(T) == 1) return static_cast<unsigned>(_mm256_movemask_epi8(lanes));
    if constexpr (sizeof(T) == 2) {
        return static_cast<unsigned>(_mm_movemask_epi8(
            _mm_packs_epi16(_mm256_castsi256_si128(lanes), _mm256_extracti128_si256(lanes, 1))));
    }
    if constexpr (sizeof(T) == 4)
        return static_cast<unsigned>(_mm256_movemask_ps(_mm256_castsi256_ps(lanes)));
    return static_cast<unsigned>(_mm256_movemask_pd(_mm256_castsi256_pd(lanes)));
}

/// Lanes of T, saturated to half their width. xsimd has no packing. AVX2 packs within each half of
/// a register, and the two functions after these put the pieces back in order.
template <class T>
MEWC_INLINE Register packed(Register a, Register b) {
    return sizeof(T) == 2 ? _mm256_packs_epi16(a, b) : _mm256_packs_epi32(a, b);
}
MEWC_INLINE Register packed_unsigned(Register a, Register b) {
    return _mm256_packus_epi16(a, b);
}
/// The constants of xsimd's swizzles are spelt otherwise in its later versions.
MEWC_INLINE Register two_in_order(Register pieces) {
    return _mm256_permute4x64_epi64(pieces, 0xd8);
}
MEWC_INLINE Register four_in_order(Register pieces) {
    return _mm256_permutevar8x32_epi32(pieces, Lanes<std::int32_t>{0, 4, 1, 5, 2, 6, 3, 7});
}

/// Within each half of the register. xsimd's zip does that in 8.1, but not later.
MEWC_INLINE LanePair interleaved(ByteLanes a, ByteLanes b) {
    return {_mm256_unpacklo_epi8(a, b), _mm256_unpackhi_epi8(a, b)};
}

/// in - out, widened: one multiply-add of bytes with +1 and -1, which xsimd lacks.
MEWC_INLINE LanePair differences(ByteLanes in, ByteLanes out) {
    const auto [first, second] = interleaved(in, out);
    const Lanes<std::int16_t> signs(1 - 256);
    const Register low = _mm256_maddubs_epi16(first, signs);
    const Register high = _mm256_maddubs_epi16(second, signs);
    return {_mm256_inserti128_si256(low, _mm256_castsi256_si128(high), 1),
            _mm256_permute2x128_si256(low, high, 0x31)};
}

/// Each byte of `bits` from bit `first` on, eight times. xsimd swizzles no bytes on AVX2.
MEWC_INLINE ByteLanes spread_bytes(Word bits, std::size_t first) {
    constexpr Word each = 0x0101010101010101;
    return _mm256_shuffle_epi8(Lanes<std::uint32_t>(static_cast<std::uint32_t>(bits >> first)),
                               Lanes<Word>{0, each, 2 * each, 3 * each});
}

/// The maximum of the two halves. xsimd cannot split a register.
template <class T>
MEWC_INLINE Lanes128<T> folded(Lanes<T> lanes) {
    return xsimd::max(Lanes128<T>(_mm256_castsi256_si128(lanes)),
                      Lanes128<T>(_mm256_extracti128_si256(lanes, 1)));
}

#define MEWC_COMPRESSES_WORDS

/// For each pattern of zeros among four words: the halves of the others, and their first bits.
struct WordCompressions {
    struct alignas(64) Entry {
        std::uint32_t halves[8];
        Vertex bases[4];
        std::size_t count;
    } of[16] = {};

    constexpr WordCompressions() {
        for (Vertex zeros = 0; zeros < 16; ++zeros) {
            for (Vertex word = 0; word < 4; ++word) {
                if ((zeros >> word & 1U) != 0) continue;
                Entry& entry = of[zeros];
                entry.halves[2 * entry.count] = 2 * word;
                entry.halves[2 * entry.count + 1] = 2 * word + 1;
                entry.bases[entry.count++] = word * word_bits;
            }
        }
    }
};
inline constexpr WordCompressions word_compressions;

/// As for AVX-512, but by a permutation from a table, where xsimd takes only a constant.
MEWC_INLINE std::size_t compress_words(const Word* from, Vertex base, Word* words, Vertex* bases) {
    const auto four = Lanes<Word>::load_aligned(from);
    const auto& entry =
        word_compressions.of[sign_bits<Word>(equal_lanes(four, Lanes<Word>(Word{0})))];
    Lanes<Word>(_mm256_permutevar8x32_epi32(four, Lanes<std::uint32_t>::load_aligned(entry.halves)))
        .store_unaligned(words);
    (Lanes128<Vertex>::load_aligned(entry.bases) + base).store_unaligned(bases);
    return entry.count;
}

#else

// These are as for AVX2, and for the same reasons, but a register has no halves.
template <class T>
MEWC_INLINE Register packed(Register a, Register b) {
    return sizeof(T) == 2 ? _mm_packs_epi16(a, b) : _mm_packs_epi32(a, b);
}
MEWC_INLINE Register packed_unsigned(Register a, Register b) {
    return _mm_packus_epi16(a, b);
}
MEWC_INLINE Register two_in_order(Register pieces) {
    return pieces;
}
MEWC_INLINE Register four_in_order(Register pieces) {
    return pieces;
}

template <class T>
MEWC_INLINE Word sign_bits(Register lanes) {
    if constexpr (sizeof(T) == 1) return static_cast<unsigned>(_mm_movemask_epi8(lanes));
    if constexpr (sizeof(T) == 2) return sign_bits<std::uint8_t>(packed<T>(lanes, Register{}));
    if constexpr (sizeof(T) == 4)
        return static_cast<unsigned>(_mm_movemask_ps(_mm_castsi128_ps(lanes)));
    return static_cast<unsigned>(_mm_movemask_pd(_mm_castsi128_pd(lanes)));
}

MEWC_INLINE LanePair interleaved(ByteLanes a, ByteLanes b) {
    return {xsimd::zip_lo(a, b).data, xsimd::zip_hi(a, b).data};
}

MEWC_INLINE LanePair differences(ByteLanes in, ByteLanes out) {
    const auto [first, second] = interleaved(in, out);
    const Lanes<std::int16_t> signs(1 - 256);
    return {_mm_maddubs_epi16(first, signs), _mm_maddubs_epi16(second, signs)};
}

MEWC_INLINE ByteLanes spread_bytes(Word bits, std::size_t first) {
    constexpr Word each = 0x0101010101010101;
    return _mm_shuffle_epi8(_mm_cvtsi64_si128(static_cast<long long>(bits)),
                            Lanes<Word>{first / 8 * each, (first / 8 + 1) * each});
}

template <class T>
MEWC_INLINE Lanes128<T> folded(Lanes<T> lanes) {
    return lanes;
}

#endif

/// xsimd has no maximum across lanes.
template <class T>
MEWC_INLINE T highest_lane_by_halves(Lanes<T> lanes) {
    using Shorts = Lanes128<std::uint16_t>;
    Lanes128<T> half = folded(lanes);
    if constexpr (sizeof(T) == 1)
        half =
            (Shorts(xsimd::max(half, Lanes128<T>((Shorts(half.data) << 8).data)).data) >> 8).data;
    if constexpr (sizeof(T) <= 2)
        return static_cast<T>(~_mm_cvtsi128_si32(_mm_minpos_epu16(~half.data)));
    half = xsimd::max(half, Lanes128<T>(_mm_shuffle_epi32(half, 0x4e)));
    return static_cast<T>(
        _mm_cvtsi128_si32(xsimd::max(half, Lanes128<T>(_mm_shuffle_epi32(half, 0xb1)))));
}

MEWC_INLINE Register packed_bytes(Register a, Register b, Register c, Register d) {
    return four_in_order(
        packed<std::int16_t>(packed<std::int32_t>(a, b), packed<std::int32_t>(c, d)));
}
MEWC_INLINE Word packed_sign_bits(Register a, Register b) {
    return sign_bits<std::uint8_t>(two_in_order(packed<std::int16_t>(a, b)));
}
MEWC_INLINE Word packed_sign_bits(Register a, Register b, Register c, Register d) {
    return sign_bits<std::uint8_t>(packed_bytes(a, b, c, d));
}

template <class T>
MEWC_INLINE Word equal_bits(Lanes<T> a, Lanes<T> b) {
    return sign_bits<T>(equal_lanes<T>(a, b));
}

/// sums += in - out
MEWC_INLINE void add_difference(std::uint16_t* sums, ByteLanes in, ByteLanes out) {
    const auto [first, second] = differences(in, out);
    (first + ShortLanes::load_aligned(sums)).store_aligned(sums);
    sums += ShortLanes::size;
    (second + ShortLanes::load_aligned(sums)).store_aligned(sums);
}

/// table[index], or 0 where an index has its top bit set. The table has the low bytes of 16 values,
/// then the high.
MEWC_INLINE LanePair look_up_both(const std::uint8_t* table, ByteLanes index) {
    index = two_in_order(index);
    return interleaved(shuffled(table, index), shuffled(table + 16, index));
}

/// All ones in each byte i whose bit first + i is clear.
MEWC_INLINE ByteLanes clear_bits_as_bytes(Word bits, std::size_t first) {
    const ByteLanes own_bits = Lanes<Word>(Word{0x8040201008040201U}).data;
    return equal_lanes(spread_bytes(bits, first) & own_bits, ByteLanes(std::uint8_t{0}));
}

/// Values below 2^31 as bytes; those above 255 become 255.
MEWC_INLINE ByteLanes capped_bytes(const std::uint32_t* values) {
    using Values = Lanes<std::uint32_t>;
    const auto pair = [&](std::size_t index) MEWC_INLINE_LAMBDA {
        return packed<std::int32_t>(load_anywhere(values + index * Values::size),
                                    load_anywhere(values + (index + 1) * Values::size));
    };
    return four_in_order(packed_unsigned(pair(0), pair(2)));
}

/// All ones in each lane i of T with values[i] <= limit.
template <class T>
MEWC_INLINE Lanes<T> at_most(const std::uint32_t* values, Lanes<std::uint32_t> limit) {
    using Values = Lanes<std::uint32_t>;
    const auto part = [&](std::size_t index) MEWC_INLINE_LAMBDA {
        return equal_lanes(higher(load_anywhere(values + index * Values::size), limit), limit).data;
    };
    if constexpr (sizeof(T) == 4) return part(0);
    if constexpr (sizeof(T) == 2) return two_in_order(packed<std::int32_t>(part(0), part(1)));
    return packed_bytes(part(0), part(1), part(2), part(3));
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

}  // namespace mewc::MEWC_ISA
