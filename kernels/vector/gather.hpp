// Scattered cells into the lanes of a 16-byte register, one insertion each. That beats the
// gather instructions where they exist, and needs no second loop to find a cell of 0.
#pragma once

#include <limits>

#include "kernels/core/dense_view.hpp"
#include "kernels/core/query.hpp"

namespace mewc::MEWC_ISA {

template <class Cell>
struct Gather {
    using Sum = SumOf<Cell>;
#if defined(MEWC_SCALAR)
    static constexpr std::size_t size = 1;
#else
    static constexpr std::size_t size = 16 / sizeof(Sum);
#endif
    using Sums [[gnu::vector_size(size * sizeof(Sum)), gnu::may_alias]] = Sum;
    using Cells [[gnu::vector_size(size * sizeof(Sum))]] = Cell;

    /// Lane i is from[offsets[i]].
    template <class Offset>
    MEWC_INLINE static Sums of(const Cell* from, const Offset* offsets) {
        if constexpr (size == 1) return Sums{from[*offsets]};
        constexpr std::size_t cells_a_sum =
            std::numeric_limits<Sum>::digits / std::numeric_limits<Cell>::digits;
        Cells cells{};
#pragma GCC unroll 8
        for (std::size_t lane = 0; lane < size; ++lane)
            cells[lane * cells_a_sum] = from[offsets[lane]];
        return reinterpret_cast<Sums>(cells);
    }

    /// `first` is aligned to a register.
    MEWC_INLINE static Sums& at(Sum* first) {
        return *reinterpret_cast<Sums*>(first);
    }

    /// The totals of the lanes of a and of b.
    MEWC_INLINE static void add_up(Sums a, Sums b, Sum& total_a, Sum& total_b) {
        if constexpr (size == 1) {
            total_a = a[0];
            total_b = b[0];
        } else {
            // No total overflows its lane, so whole words can be added, and a product folds one.
            using Words [[gnu::vector_size(16)]] = Word;
            const auto x = reinterpret_cast<Words>(a);
            const auto y = reinterpret_cast<Words>(b);
            const Words both =
                __builtin_shufflevector(x, y, 0, 2) + __builtin_shufflevector(x, y, 1, 3);
            constexpr Word each_lane = ~Word{0} / static_cast<Sum>(~Sum{0});
            total_a = static_cast<Sum>(both[0] * each_lane >> (word_bits - 8 * sizeof(Sum)));
            total_b = static_cast<Sum>(both[1] * each_lane >> (word_bits - 8 * sizeof(Sum)));
        }
    }
};

}  // namespace mewc::MEWC_ISA
