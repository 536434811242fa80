// The default search where most pairs are allowed and few matter. Its strategies and proofs keep
// to the listed weights and conflicts, so nothing takes memory or time for all pairs.
#include "search/proofs/colouring/neighbourhood.hpp"
#include "search/solver/drivers.hpp"

namespace mewc {

Driver listed_search(Run& run, const SharedWork& shared) {
    const auto proofs = std::make_shared<ProofTurns>(run, shared.proofs);
    const auto strategies = std::make_shared<std::vector<NamedStrategy>>(make_strategies(
        shared.plan.lineup(Route::listed).lines, {run, Route::listed, shared.plan.machine_isa()}));
    return [&run, proofs, strategies] {
        // Turns start short, so that an easy problem is proved at once.
        constexpr std::uint64_t shortest_turn = 16;
        constexpr std::uint64_t longest_turn = 4000;
        if (strategies->empty() && run.running()) {  // Any limit must leave an answer.
            run.credit("start");
            count_root(run, 0, true, 0);
        }
        const double effort = effort_of_a_move(run.team().instance().vertices());
        for (std::uint64_t moves = shortest_turn; run.running();
             moves = std::min(2 * moves, longest_turn)) {
            if (strategies->empty() && !proofs->any()) return;  // Another thread has the proof.
            for (const NamedStrategy& strategy : *strategies) {
                if (run.running()) strategy.take_turn(run, moves);
            }
            proofs->follow(
                static_cast<double>(moves * std::max<std::size_t>(strategies->size(), 1)) * effort);
        }
    };
}

}  // namespace mewc
