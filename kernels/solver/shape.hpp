#pragma once

#include "kernels/solver/proof_state.hpp"
#include "kernels/solver/signed_lanes.hpp"

namespace mewc::MEWC_ISA {

/// The size of a table's rows: `Width` lanes, which then stay in registers, or any if it is 0.
template <std::size_t Width>
struct Shape {
    static constexpr std::size_t most_lanes = Width > 0 ? Width : ProofState::most_candidates;
    static constexpr std::size_t most_words = (most_lanes + word_bits - 1) / word_bits;

    const ProofTable& table;

    MEWC_INLINE std::size_t lanes() const { return Width > 0 ? Width : table.stride; }
    MEWC_INLINE std::size_t words() const { return Width > 0 ? most_words : table.words; }
    MEWC_INLINE const Word* apart(std::size_t v) const { return table.apart + v * words(); }

    MEWC_INLINE void copy(Word* to, const Word* from) const {
        for (std::size_t word = 0; word < words(); ++word) to[word] = from[word];
    }
    MEWC_INLINE bool any(const Word* bits) const {
        Word all = 0;
        for (std::size_t word = 0; word < words(); ++word) all |= bits[word];
        return all != 0;
    }
    MEWC_INLINE bool meet(const Word* one, const Word* other) const {
        Word all = 0;
        for (std::size_t word = 0; word < words(); ++word) all |= one[word] & other[word];
        return all != 0;
    }
    MEWC_INLINE Vertex count(const Word* bits) const {
        Vertex all = 0;
        for (std::size_t word = 0; word < words(); ++word) all += count_bits(bits[word]);
        return all;
    }
    template <class Visit>
    MEWC_INLINE void for_each(const Word* bits, Visit visit) const {
        for (std::size_t word = 0; word < words(); ++word) {
            for (Word rest = bits[word]; rest != 0; rest &= rest - 1)
                visit(static_cast<Vertex>(word * word_bits + lowest_bit(rest)));
        }
    }
    /// Takes an independent set out of `pool`, which is not empty, greedily from the lowest, and
    /// visits its members.
    template <class Visit>
    MEWC_INLINE void take_class(Word* pool, Visit visit) const {
        Word fits[most_words];
        copy(fits, pool);
        if constexpr (Width > word_bits) {
            // One loop for all words, since the end of each loop is a branch that is missed.
            do {
                std::size_t v = 0;
                Word first = 0;
                for (std::size_t word = most_words; word-- > 0;) {
                    const Word is_empty = -Word{fits[word] == 0};
                    first = fits[word] | (first & is_empty);
                    v = (v + word_bits) & is_empty;
                }
                v += lowest_bit(first);
                for (std::size_t word = 0; word < most_words; ++word) {
                    fits[word] &= apart(v)[word];
                    pool[word] ^= Word{v / word_bits == word} << v % word_bits;
                }
                visit(v);
            } while (any(fits));
            return;
        }
        for (std::size_t word = 0; word < words(); ++word) {
            while (fits[word] != 0) {
                const std::size_t v = word * word_bits + lowest_bit(fits[word]);
                pool[word] ^= fits[word] & -fits[word];
                for (std::size_t later = word; later < words(); ++later)
                    fits[later] &= apart(v)[later];
                visit(v);
            }
        }
    }
};

/// What a lane of a table can hold. Narrow lanes saturate, and serve weights that are not
/// negative. Wide ones have two spare bits, and are clamped.
template <class Lane>
struct LaneLimits {
    static constexpr Weight cap = sizeof(Lane) == 2 ? INT16_MAX : Weight{1} << 29U;
    /// Not positive, whatever charge is added to it.
    static constexpr Lane no_edge = sizeof(Lane) == 2 ? INT16_MIN : -(1 << 30);

    MEWC_INLINE static Lane rounded_up(Weight weight, unsigned shift) {
        const Weight units = -(-weight >> shift);
        return static_cast<Lane>(units > cap ? cap : units < -cap ? -cap : units);
    }
    MEWC_INLINE static Lanes<Lane> sum(Lanes<Lane> a, Lanes<Lane> b) {
        if constexpr (sizeof(Lane) == 2) {
            return capped_sum(a, b);
        } else {
            return a + b;
        }
    }
};

/// How much a clique may gain and still not pass the threshold.
MEWC_INLINE Weight gap_of(const ProofState& state, Weight weight) {
    Weight gap = 0;
    if (!__builtin_sub_overflow(state.threshold, weight, &gap)) return gap;
    return weight > 0 ? lowest_weight : highest_weight;
}

/// Calls visit with the matrix's cells in their own type.
template <class Visit>
MEWC_INLINE auto with_cells(const ProofMatrix& matrix, Visit visit) {
    if (matrix.cell_bytes == 1) return visit(static_cast<const std::uint8_t*>(matrix.cells));
    if (matrix.cell_bytes == 2) return visit(static_cast<const std::uint16_t*>(matrix.cells));
    if (matrix.cell_bytes == 4) return visit(static_cast<const std::uint32_t*>(matrix.cells));
    return visit(static_cast<const std::uint64_t*>(matrix.cells));
}

MEWC_INLINE Weight weight_of_cell(const ProofMatrix& matrix, std::uint64_t cell) {
    return static_cast<Weight>(cell + static_cast<std::uint64_t>(matrix.offset));
}

}  // namespace mewc::MEWC_ISA
