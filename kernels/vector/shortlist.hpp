// Thins a large candidate set a vector at a time, before any candidate is looked at singly.
// The arrays are read in whole words of 64 vertices, so they are padded to that.
#pragma once

#include "kernels/vector/lanes.hpp"

namespace mewc::MEWC_ISA {

/// kept = the vertices of `set` with until[v] <= now.
MEWC_INLINE void keep_free(const Word* set, std::size_t words, const std::uint32_t* until,
                           std::uint32_t now, Word* kept) {
    using T = std::uint32_t;
    const auto limit = splat(now);
    for (std::size_t word = 0; word < words; ++word, until += word_bits) {
        const auto capped = [&](std::size_t lane) { return higher<T>(load(until + lane), limit); };
        kept[word] = set[word] & equal_word<T>(capped, limit);
    }
}

/// The highest values[v] ^ flip in `set`, flipped back; all ones so finds the lowest.
template <class T>
MEWC_INLINE T highest_among(const Word* set, std::size_t words, const T* values, T flip = 0) {
    auto best = splat<T>(0);
    for (std::size_t word = 0; word < words; ++word, values += word_bits) {
        const Word bits = set[word];
#pragma GCC unroll 16
        for (std::size_t lane = 0; lane < word_bits; lane += Lanes<T>::size)
            best = higher<T>(best, keep_lanes<T>(bits, lane, load(values + lane) ^ splat(flip)));
    }
    return static_cast<T>(highest_lane<T>(best) ^ flip);
}

/// kept = the vertices of `set` with values[v] == wanted.
template <class T>
MEWC_INLINE void keep_equal(const Word* set, std::size_t words, const T* values, T wanted,
                            Word* kept) {
    for (std::size_t word = 0; word < words; ++word, values += word_bits) {
        const auto value = [&](std::size_t lane) { return load(values + lane); };
        kept[word] = set[word] & equal_word<T>(value, splat(wanted));
    }
}

}  // namespace mewc::MEWC_ISA
