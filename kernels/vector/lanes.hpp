// The one shim over xsimd. Everything under vector/ is compiled once for each instruction set,
// into the namespace MEWC_ISA. Each back end gives Lanes<T> for unsigned T, and what xsimd 8.1
// lacks:
//   equal_lanes(a, b)      all ones in the lanes that are equal
//   equal_bits(a, b)       the same as one bit a lane
//   keep_lanes(bits, first, a)  a, with zero in each lane i whose bit first + i is clear
//   look_up(table, index)  table[index] from 16 bytes, in the low byte of 16-bit lanes, and
//                          table[0] in the high byte
//   load_widened<T>(from)  lanes of T from values half as wide
//   higher(a, b)           the lane-wise maximum
#pragma once

#include <utility>

#include "kernels/core/query.hpp"

#if defined(MEWC_SCALAR)
#include "kernels/vector/lanes_scalar.hpp"
#elif defined(__aarch64__)
#include "kernels/vector/lanes_neon.hpp"
#else
#include "kernels/vector/lanes_x86.hpp"
#endif

namespace mewc::MEWC_ISA {

template <class T>
MEWC_INLINE Lanes<T> load(const T* from) {
    return Lanes<T>::load_unaligned(from);
}

/// SSE folds only an aligned load into the instruction that uses it.
template <class T>
MEWC_INLINE Lanes<T> load_aligned(const T* from) {
    return Lanes<T>::load_aligned(from);
}

template <class T>
MEWC_INLINE void store(T* to, Lanes<T> lanes) {
    lanes.store_unaligned(to);
}

template <class T>
MEWC_INLINE Lanes<T> splat(T value) {
    return Lanes<T>(value);
}

template <class T, class From>
MEWC_INLINE Lanes<T> load_as(const From* from) {
    if constexpr (sizeof(T) == sizeof(From)) {
        return load_aligned(from);
    } else {
        return load_widened<T>(from);
    }
}

/// Lane i is table[places[i]]. Single loads, since the gather instruction is slow on most
/// processors.
template <class Place>
MEWC_INLINE Lanes<std::uint32_t> gathered(const std::uint32_t* table, const Place* places) {
#if defined(MEWC_SCALAR)
    return splat(table[*places]);
#else
    constexpr std::size_t count = Lanes<std::uint32_t>::size;
    using Values [[gnu::vector_size(4 * count)]] = std::uint32_t;
    return [&]<std::size_t... lane>(std::index_sequence<lane...>) MEWC_INLINE_LAMBDA {
        return reinterpret_cast<typename Lanes<std::uint32_t>::register_type>(
            Values{table[places[lane]]...});
    }
    (std::make_index_sequence<count>());
#endif
}

/// a & ~b, as one instruction that the compiler does not rearrange. xsimd's bitwise_andnot negates
/// its first operand in 8.1, and its second later.
MEWC_INLINE Lanes<Word> without(Lanes<Word> a, Lanes<Word> b) {
#if defined(MEWC_SCALAR) || defined(__aarch64__) || defined(__AVX512BW__)
    return a & ~b;
#elif defined(__AVX2__)
    return _mm256_andnot_si256(b, a);
#else
    return _mm_andnot_si128(b, a);
#endif
}

/// Bit i says whether lane i of 64 equals `wanted`; lanes_at(i) gives a register from lane i on.
template <class T, class LanesAt>
MEWC_INLINE Word equal_word(LanesAt lanes_at, Lanes<T> wanted) {
    constexpr std::size_t step = Lanes<T>::size;
    Word bits = 0;
#if defined(MEWC_PACKS_LANES)
    const auto equal = [&](std::size_t lane) { return equal_lanes<T>(lanes_at(lane), wanted); };
#pragma GCC unroll 4
    for (std::size_t lane = 0; lane < word_bits; lane += sizeof(T) * step) {
        if constexpr (sizeof(T) == 1) {
            bits |= sign_bits<T>(equal(lane)) << lane;
        } else if constexpr (sizeof(T) == 2) {
            bits |= packed_sign_bits(equal(lane), equal(lane + step)) << lane;
        } else {
            bits |= packed_sign_bits(equal(lane), equal(lane + step), equal(lane + 2 * step),
                                     equal(lane + 3 * step))
                    << lane;
        }
    }
#else
    for (std::size_t lane = 0; lane < word_bits; lane += step)
        bits |= equal_bits<T>(lanes_at(lane), wanted) << lane;
#endif
    return bits;
}

template <class T>
MEWC_INLINE T highest_lane(Lanes<T> lanes) {
#if defined(MEWC_INTERLEAVES_BYTES)
    if constexpr (sizeof(T) <= 4) return highest_lane_by_halves<T>(lanes);
#endif
    T values[Lanes<T>::size];
    store(values, lanes);
    T highest = 0;
    for (const T value : values) highest = value > highest ? value : highest;
    return highest;
}

MEWC_INLINE Vertex count_bits(Word word) {
    return static_cast<Vertex>(__builtin_popcountll(word));
}
MEWC_INLINE Vertex lowest_bit(Word word) {
    return static_cast<Vertex>(__builtin_ctzll(word));
}
MEWC_INLINE unsigned bits_to_hold(std::uint64_t value) {
    return word_bits - static_cast<unsigned>(__builtin_clzll(value | 1U));
}
MEWC_INLINE void flip_bit(Word* words, Vertex v) {
    words[v / word_bits] ^= Word{1} << (v % word_bits);
}

}  // namespace mewc::MEWC_ISA
