// The solves that take several searches, one after another.
#pragma once

#include "graph/random.hpp"
#include "search/core/ledger.hpp"

namespace mewc {

/// One search. It keeps the overlap with the `earlier` cliques of a list.
Result solve_round(const Instance& instance, const Options& options,
                   std::span<const Clique> earlier = {});

/// The choice of one size whose worst pair is best. It reaches a threshold if it is a clique among
/// the pairs that do, so rounds raise the best threshold and lower the bound.
Result best_worst_pair(const Instance& instance, const Options& options);

/// The top list under Constraints::max_overlap: a round for each clique in turn. Each gets an
/// equal share of what is left of the limits.
Result distinct_list(const Instance& instance, const Options& options);

class Rounds : public Ledger {
protected:
    using Ledger::Ledger;

    std::uint64_t moves_left() const {
        const std::uint64_t end = options_.max_moves.value_or(UINT64_MAX);
        return end - std::min(end, result_.moves);
    }
    /// For a round that has no start and no target, and tells nobody what it finds.
    Options silent_options() const {
        Options round = options_;
        round.target.reset();
        round.start.clear();
        round.on_improvement = round.on_progress = nullptr;
        round.on_clique = nullptr;
        round.on_bound = nullptr;
        return round;
    }
    void count_in(const Result& round) {
        result_.moves += round.moves;
        result_.cpu_seconds += round.cpu_seconds + round.setup_seconds;
        result_.lost_seconds += round.lost_seconds;
        result_.signature = mix(result_.signature + round.signature);
    }
};

}  // namespace mewc
