// From a bit set to its vertices, with as few mispredicted branches as possible.
#pragma once

#include "kernels/vector/lanes.hpp"

namespace mewc::MEWC_ISA {

/// The non-zero words of a bit set, side by side, and the number of bits in them.
struct PackedSet {
    Word* words;    // Room for one more than the set has: the cursor reads ahead.
    Vertex* bases;  // The vertex that each word's lowest bit stands for.
    Vertex used = 0;
    Vertex count = 0;

    /// `set` is padded with zeros to whole registers.
    MEWC_INLINE void pack(const Word* set, std::size_t set_words) {
        if (set_words > 20 && Lanes<Word>::size >= 4) return pack_long(set, set_words);
        Word* const to = words;
        Vertex* const to_base = bases;
        std::size_t next = 0;
        Vertex bits = 0;
#pragma GCC unroll 4
        for (std::size_t index = 0; index < set_words; ++index) {
            const Word word = set[index];
            to[next] = word;
            to_base[next] = static_cast<Vertex>(index * word_bits);
            next += word != 0 ? 1 : 0;
            bits += count_bits(word);
        }
        used = static_cast<Vertex>(next);
        count = bits;
    }

    /// Most words of a long set are zero: vector compares find the others.
    MEWC_INLINE void pack_long(const Word* set, std::size_t set_words) {
        constexpr std::size_t step = Lanes<Word>::size;
        Word* const to = words;
        Vertex* const to_base = bases;
        std::size_t next = 0;
        Vertex bits = 0;
        for (std::size_t first = 0; first < set_words; first += word_bits) {
            const std::size_t span = set_words - first < word_bits ? set_words - first : word_bits;
            Word empty = ~Word{0};
            for (std::size_t index = (span + step - 1) / step * step; index > 0; index -= step) {
                empty = empty << step |
                        equal_bits<Word>(load(set + first + index - step), splat<Word>(0));
            }
            for (Word filled = ~empty; filled != 0; filled &= filled - 1) {
                const std::size_t index = first + lowest_bit(filled);
                const Word word = set[index];
                to[next] = word;
                to_base[next++] = static_cast<Vertex>(index * word_bits);
                bits += count_bits(word);
            }
        }
        used = static_cast<Vertex>(next);
        count = bits;
    }

    /// Calls visit(vertex) in ascending order.
    template <class Visit>
    MEWC_INLINE void for_each(Visit&& visit) const {
        const Word* const from = words;
        const Vertex* const from_base = bases;
        if (count > 8 * used) return for_each_by_word(visit);
        // A loop for each word would mispredict once a word. This one steps to the next word
        // with arithmetic, so only its end is a branch.
        Word bits = from[0];
        std::size_t index = 0;
        for (Vertex left = count; left > 0; --left) {
            const Vertex v = from_base[index] + lowest_bit(bits);
            const Word following = from[index + 1];
            bits &= bits - 1;
            const Word spent = bits == 0 ? 1 : 0;
            bits |= following & -spent;
            index += spent;
            visit(v);
        }
    }

    /// The same, for full words: their loops are long enough to pay for a misprediction each.
    template <class Visit>
    MEWC_INLINE void for_each_by_word(Visit&& visit) const {
        const Word* const from = words;
        const Vertex* const from_base = bases;
        for (std::size_t index = 0, end = used; index < end; ++index) {
            const std::size_t base = from_base[index];
            for (Word bits = from[index]; bits != 0; bits &= bits - 1)
                visit(base + static_cast<std::size_t>(__builtin_ctzll(bits)));
        }
    }

    MEWC_INLINE Vertex nth(Vertex rank) const {
        std::size_t index = 0;
        for (; rank >= count_bits(words[index]); ++index) rank -= count_bits(words[index]);
        Word bits = words[index];
        for (; rank > 0; --rank) bits &= bits - 1;
        return bases[index] + lowest_bit(bits);
    }
};

}  // namespace mewc::MEWC_ISA
