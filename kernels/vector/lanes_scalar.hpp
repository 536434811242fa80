// One lane: the twin of each vector kernel, for any processor.
#pragma once

#include "kernels/core/query.hpp"

namespace mewc::MEWC_ISA {

template <class T>
struct Lanes {
    static constexpr std::size_t size = 1;
    T value;

    explicit Lanes(std::uint64_t wide) : value(static_cast<T>(wide)) {}
    static Lanes load_unaligned(const T* from) { return Lanes(*from); }
    static Lanes load_aligned(const T* from) { return Lanes(*from); }
    void store_unaligned(T* to) const { *to = value; }

    Lanes operator+(Lanes other) const {
        return Lanes(static_cast<std::uint64_t>(value) + other.value);
    }
    Lanes operator-(Lanes other) const {
        return Lanes(static_cast<std::uint64_t>(value) - other.value);
    }
    Lanes operator&(Lanes other) const { return Lanes(value & other.value); }
    Lanes operator|(Lanes other) const { return Lanes(value | other.value); }
    Lanes operator^(Lanes other) const { return Lanes(value ^ other.value); }
    Lanes operator<<(int bits) const { return Lanes(std::uint64_t{value} << bits); }
    Lanes operator~() const { return Lanes(~std::uint64_t{value}); }
};

template <class T>
Word equal_bits(Lanes<T> a, Lanes<T> b) {
    return a.value == b.value ? 1 : 0;
}
template <class T>
Lanes<T> equal_lanes(Lanes<T> a, Lanes<T> b) {
    return Lanes<T>(-equal_bits(a, b));
}
template <class T>
Lanes<T> keep_lanes(Word bits, std::size_t first, Lanes<T> a) {
    return Lanes<T>(a.value & -(bits >> first & 1U));
}
MEWC_INLINE Lanes<std::uint16_t> look_up(const std::uint8_t* table, Lanes<std::uint16_t> index) {
    return Lanes<std::uint16_t>(table[index.value] + 256U * table[0]);
}
template <class T, class From>
MEWC_INLINE Lanes<T> load_widened(const From* from) {
    return Lanes<T>(*from);
}

template <class T>
Lanes<T> higher(Lanes<T> a, Lanes<T> b) {
    return a.value > b.value ? a : b;
}

}  // namespace mewc::MEWC_ISA
