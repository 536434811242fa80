// Miss counts, bit-sliced: plane p holds bit p of every vertex's count, so one operation
// counts for as many vertices as a register has bits.
#pragma once

#include "kernels/vector/lanes.hpp"

namespace mewc::MEWC_ISA {

struct SlicedCounters {
    static constexpr std::size_t step = Lanes<Word>::size;

    Word* planes;  // The planes of one register's vertices lie together.
    std::size_t words;
    unsigned plane_room;  // At least 4.

    /// Counts the row `in` up and the row `out` down, in the lowest `used` planes. Writes the
    /// eligible vertices that then count 0 and 1, and says whether any counts 0.
    template <bool entering, bool leaving>
    MEWC_INLINE bool count(const Word* in, const Word* out, unsigned used, const Word* eligible,
                           Word* zeros, Word* ones) const {
        // The usual depths get a loop of their own, with the planes unrolled.
        if (used <= 4) return ripple<entering, leaving>(in, out, 4, eligible, zeros, ones);
        if (used == 5) return ripple<entering, leaving>(in, out, 5, eligible, zeros, ones);
        if (used == 6) return ripple<entering, leaving>(in, out, 6, eligible, zeros, ones);
        if (used == 7) return ripple<entering, leaving>(in, out, 7, eligible, zeros, ones);
        return ripple<entering, leaving>(in, out, used, eligible, zeros, ones);
    }

    template <bool entering, bool leaving>
    MEWC_INLINE bool ripple(const Word* in, const Word* out, unsigned used, const Word* eligible,
                            Word* zeros, Word* ones) const {
        const auto nothing = splat<Word>(0);
        auto any_zero = nothing;
        Word* plane = planes;
        const std::size_t skip = plane_room * step;
        for (std::size_t word = 0, end = words; word < end; word += step, plane += skip) {
            const auto down = leaving ? load_aligned(out + word) : nothing;
            // A vertex in both rows keeps its count. A carry goes on where it finds a 1 and a
            // borrow where it finds a 0, so XOR with `down` lets one chain do both.
            auto carry = (entering ? load_aligned(in + word) : nothing) ^ down;
            const auto lowest = load_aligned(plane);
            const auto odd = carry ^ lowest;
            store(plane, odd);
            carry = carry & (lowest ^ down);
            auto many = nothing;
            for (std::size_t level = 1; level < used; ++level) {
                Word* const higher_plane = plane + level * step;
                const auto before = load_aligned(higher_plane);
                const auto bit = carry ^ before;
                store(higher_plane, bit);
                many = many | bit;
                carry = carry & (before ^ down);
            }
            const auto few = without(load_aligned(eligible + word), many);
            store(ones + word, few & odd);
            store(zeros + word, without(few, odd));
            any_zero = any_zero | without(few, odd);
        }
        return equal_bits<Word>(any_zero, nothing) != (Word{1} << step) - 1;
    }
};

}  // namespace mewc::MEWC_ISA
