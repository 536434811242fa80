// Signed lanes, for bounds and gains. A sum wraps, unless it is a capped_sum.
#pragma once

#include "kernels/vector/lanes.hpp"

namespace mewc::MEWC_ISA {

/// The lanes that above_bits reads at once. Arrays of signed lanes are padded to it.
constexpr std::size_t lane_block = 32;

template <class T>
MEWC_INLINE Lanes<T> greater_of(Lanes<T> a, Lanes<T> b) {
#if defined(MEWC_SCALAR)
    return higher(a, b);
#else
    return xsimd::max(a, b);
#endif
}

template <class T>
MEWC_INLINE Lanes<T> lesser_of(Lanes<T> a, Lanes<T> b) {
#if defined(MEWC_SCALAR)
    return a.value < b.value ? a : b;
#else
    return xsimd::min(a, b);
#endif
}

MEWC_INLINE Lanes<std::int16_t> capped_sum(Lanes<std::int16_t> a, Lanes<std::int16_t> b) {
#if defined(MEWC_SCALAR)
    const int sum = a.value + b.value;
    return Lanes<std::int16_t>(sum > INT16_MAX ? INT16_MAX : sum < INT16_MIN ? INT16_MIN : sum);
#elif defined(__AVX512BW__)
    return _mm512_adds_epi16(a, b);  // GCC compiles xsimd 8.1's only when it optimises.
#else
    return xsimd::sadd(a, b);
#endif
}

/// Bit i says whether values[i] > limit, for a block of lanes.
template <class T>
MEWC_INLINE Word above_bits(const T* values, Lanes<T> limit) {
    constexpr std::size_t step = Lanes<T>::size;
    Word bits = 0;
#if defined(MEWC_PACKS_LANES)
    const auto above = [&](std::size_t lane) { return (load_aligned(values + lane) > limit).data; };
    for (std::size_t lane = 0; lane < lane_block; lane += sizeof(T) * step) {
        if constexpr (sizeof(T) == 2) {
            bits |= packed_sign_bits(above(lane), above(lane + step)) << lane;
        } else {
            bits |= packed_sign_bits(above(lane), above(lane + step), above(lane + 2 * step),
                                     above(lane + 3 * step))
                    << lane;
        }
    }
    return bits;
#else
    for (std::size_t lane = 0; lane < lane_block; lane += step)
        bits |= equal_bits<T>(greater_of<T>(load_aligned(values + lane), limit), limit) << lane;
    return bits ^ UINT32_MAX;
#endif
}

template <class T>
MEWC_INLINE T greatest_lane(Lanes<T> lanes) {
    T values[Lanes<T>::size];
    store(values, lanes);
    T greatest = values[0];
    for (const T value : values) greatest = value > greatest ? value : greatest;
    return greatest;
}

}  // namespace mewc::MEWC_ISA
