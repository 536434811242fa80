// One thread's search on each route. A driver gives turns to the strategies that the table finds
// for its route, and to the proofs.
#pragma once

#include "search/proofs/proof_turns.hpp"
#include "search/solver/plan.hpp"

namespace mewc {

/// What the threads of one attempt share, besides their team.
struct SharedWork {
    const Plan& plan;
    std::vector<Proof> proofs;
    std::atomic<unsigned> finished_peelers = 0;
};

/// Searches until the run stops.
using Driver = std::function<void()>;

Driver portfolio_search(Run& run, const SharedWork& shared);
Driver listed_search(Run& run, const SharedWork& shared);
Driver peeled_search(Run& run, SharedWork& shared);

}  // namespace mewc
