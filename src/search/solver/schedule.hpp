#pragma once

#include <array>
#include <vector>

#include "search/strategies/strategy.hpp"

namespace mewc {

/// Shares out the turns of a round: most go to the strategy that meets the heaviest cliques.
class Schedule {
public:
    void add(Evidence evidence) { standings_.push_back({evidence}); }
    /// `peak` is the heaviest weight that the strategy met in its turn.
    void note_turn(std::size_t strategy, Weight peak);
    /// In the order of add(). They add up to one for each strategy.
    std::vector<double> shares() const;

private:
    struct Standing {
        Evidence evidence;
        std::array<Weight, 4> peaks{lowest_weight, lowest_weight, lowest_weight,
                                    lowest_weight};  // Of its best turns, descending.
        unsigned repeats = 0;  // Turns that met the best weight again, since it last rose.

        /// One that keeps finding the same best clique has nothing more to give.
        bool is_spent() const { return repeats >= 4; }
        bool is_ahead_of(const Standing& other) const;
    };

    double weight_of(const Standing& own) const;

    std::vector<Standing> standings_;
    Weight best_ = lowest_weight;
    std::uint64_t turns_ = 0;
    std::uint64_t turns_to_best_ = 0;
};

}  // namespace mewc
