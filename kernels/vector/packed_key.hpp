// Query's order in one 64-bit key, so that choosing is a branch-free maximum.
#pragma once

#include "kernels/vector/lanes.hpp"

namespace mewc::MEWC_ISA {

enum class Ranking { none, after_delta, first };

/// A key's high half holds delta and rank in the query's order, its low half the tie key, from
/// which the winner is recovered. The best free key and the best of all are tracked apart, and
/// aspiration is settled once at the end.
template <bool barred, Ranking ranking>
class PackedKeys {
public:
    /// `delta_bits` hold any delta with its sign.
    MEWC_INLINE static bool fit(const Query& query, unsigned delta_bits) {
        return delta_bits + (ranking == Ranking::none ? 0 : bits_to_hold(query.highest_rank)) <= 31;
    }

    MEWC_INLINE PackedKeys(const Query& query, unsigned delta_bits)
        : until_(query.until),
          rank_(query.rank),
          now_(query.now),
          salt_(query.salt),
          shift_(32 + (ranking == Ranking::first         ? delta_bits
                       : ranking == Ranking::after_delta ? bits_to_hold(query.highest_rank)
                                                         : 0)) {}

    MEWC_INLINE void offer(Vertex v, Weight delta) {
        std::uint64_t bits =
            (static_cast<std::uint64_t>(delta) << delta_shift()) + tie_key(v, salt_);
        if constexpr (ranking == Ranking::after_delta)
            bits += std::uint64_t{~rank_[v] & rank_mask()} << 32U;
        if constexpr (ranking == Ranking::first) bits -= std::uint64_t{rank_[v]} << shift_;
        const auto key = static_cast<Weight>(bits);
        if constexpr (barred && ranking != Ranking::first) best_ = key > best_ ? key : best_;
        Weight free_key = key;
        if constexpr (barred) {
            // All ones if barred. Spelt as arithmetic, or the compiler makes it a branch.
            const Weight mask = (Weight{now_} - Weight{until_[v]}) >> 63U;
            free_key ^= (key ^ lowest_weight) & mask;
        }
        best_free_ = free_key > best_free_ ? free_key : best_free_;
    }

    /// No candidate with a lower delta can win any more. Not for Ranking::first.
    MEWC_INLINE Weight hurdle() const { return best_free_ >> delta_shift(); }

    MEWC_INLINE Vertex winner(Weight aspiration) const {
        const Weight best_delta = best_ >> delta_shift();
        const Weight key =
            barred && best_delta > hurdle() && best_delta > aspiration ? best_ : best_free_;
        return key == lowest_weight ? no_vertex
                                    : vertex_of_tie_key(static_cast<std::uint32_t>(key), salt_);
    }

private:
    MEWC_INLINE unsigned delta_shift() const {
        return ranking == Ranking::after_delta ? shift_ : 32;
    }
    MEWC_INLINE std::uint32_t rank_mask() const { return (1U << (shift_ - 32)) - 1; }

    const std::uint32_t* until_;
    const std::uint32_t* rank_;
    std::uint32_t now_;
    std::uint32_t salt_;
    unsigned shift_;
    Weight best_ = lowest_weight;
    Weight best_free_ = lowest_weight;
};

}  // namespace mewc::MEWC_ISA
