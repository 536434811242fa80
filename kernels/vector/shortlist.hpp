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
    for (std::size_t word = 0; word < words; ++word) {
        Word free = 0;
        for (std::size_t lane = 0; lane < word_bits; lane += Lanes<T>::size) {
            free |= equal_bits<T>(higher<T>(load(until + word * word_bits + lane), limit), limit)
                    << lane;
        }
        kept[word] = set[word] & free;
    }
}

/// kept = the vertices of `set` whose values[v] ^ flip is highest; all ones so finds the lowest.
template <class T>
MEWC_INLINE void keep_highest(const Word* set, std::size_t words, const T* values, T flip,
                              Word* kept) {
    auto best = splat<T>(0);
    for (std::size_t word = 0; word < words; ++word) {
        const Word bits = set[word];
        for (std::size_t lane = 0; lane < word_bits; lane += Lanes<T>::size) {
            best = higher<T>(
                best,
                keep_lanes<T>(bits >> lane, load(values + word * word_bits + lane) ^ splat(flip)));
        }
    }
    const auto wanted = splat(static_cast<T>(highest_lane<T>(best) ^ flip));
    for (std::size_t word = 0; word < words; ++word) {
        Word equal = 0;
        for (std::size_t lane = 0; lane < word_bits; lane += Lanes<T>::size) {
            equal |= equal_bits<T>(load(values + word * word_bits + lane), wanted) << lane;
        }
        kept[word] = set[word] & equal;
    }
}

}  // namespace mewc::MEWC_ISA
