#pragma once

#include <arm_neon.h>

#include <type_traits>
#include <xsimd/xsimd.hpp>

#include "kernels/core/query.hpp"

namespace mewc::MEWC_ISA {

template <class T>
using Lanes = xsimd::batch<T, xsimd::neon64>;

template <class T>
MEWC_INLINE Lanes<T> equal_lanes(Lanes<T> a, Lanes<T> b) {
    return (a == b).data;
}

/// Lane i holds bit i mod 8.
template <class T>
MEWC_INLINE Lanes<T> own_bits() {
    static constexpr T bits[16] = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    return Lanes<T>::load_unaligned(bits);
}

// NEON has no move-mask: each lane keeps its own bit, and the lanes are added up.
template <class T>
MEWC_INLINE Word equal_bits(Lanes<T> a, Lanes<T> b) {
    using Mask = std::make_unsigned_t<T>;
    const auto bits = (Lanes<Mask>((a == b).data) & own_bits<Mask>()).data;
    if constexpr (sizeof(T) == 1) {
        return vaddv_u8(vget_low_u8(bits)) | Word{vaddv_u8(vget_high_u8(bits))} << 8U;
    } else if constexpr (sizeof(T) == 2) {
        return vaddvq_u16(bits);
    } else if constexpr (sizeof(T) == 4) {
        return vaddvq_u32(bits);
    } else {
        return vaddvq_u64(bits);
    }
}

template <class T>
MEWC_INLINE Lanes<T> keep_lanes(Word bits, std::size_t first, Lanes<T> a) {
    return a &
           equal_lanes<T>(Lanes<T>(static_cast<T>(bits >> first)) & own_bits<T>(), own_bits<T>());
}

MEWC_INLINE Lanes<std::uint16_t> look_up(const std::uint8_t* table, Lanes<std::uint16_t> index) {
    return vreinterpretq_u16_u8(vqtbl1q_u8(vld1q_u8(table), vreinterpretq_u8_u16(index)));
}

template <class T, class From>
MEWC_INLINE Lanes<T> load_widened(const From* from) {
    if constexpr (sizeof(From) == 1) {
        return vmovl_u8(vld1_u8(from));
    } else {
        return vmovl_u16(vld1_u16(from));
    }
}

template <class T>
MEWC_INLINE Lanes<T> higher(Lanes<T> a, Lanes<T> b) {
    return xsimd::max(a, b);
}

}  // namespace mewc::MEWC_ISA
