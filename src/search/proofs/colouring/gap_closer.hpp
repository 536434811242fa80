#pragma once

#include "search/proofs/colouring/root_search.hpp"

namespace mewc {

/// What a clique of `most` vertices would weigh with the heaviest weights throughout.
Weight bound_by_size(const Scope& scope, Vertex most);

/// A bound that takes no search: from one colouring of the whole graph, and from the size.
/// `order` may be null.
Weight first_bound(const Scope& scope, const DegeneracyOrder* order);

/// Lowers the team's upper bound while a proof lasts. Pass after pass, it shows that the roots
/// which are still open hold nothing above a floor, and lowers the floor towards the best weight.
/// The bounds of a depth-first search's open nodes would stay far higher until its very end.
class GapCloser {
public:
    GapCloser(Run& run, const ProofBoard& board, std::unique_ptr<RootSearch> search);

    /// Goes on for about `effort`, and gives what it took: less if there is nothing to gain.
    std::int64_t advance(std::int64_t effort);

private:
    bool start_pass();
    void place_floor(double share);

    Run& run_;
    const ProofBoard& board_;
    std::unique_ptr<RootSearch> search_;
    Weight bound_;
    std::optional<Weight> floor_;  // Of the pass under way.
    std::size_t next_root_ = 0;
    std::int64_t effort_ = 0;
    std::int64_t allowance_ = 0;  // The effort at which the pass raises its floor.
    double share_ = 0.5;          // Of the gap, that a pass closes.
};

}  // namespace mewc
