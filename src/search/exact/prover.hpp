#pragma once

#include "search/exact/gap_closer.hpp"

namespace mewc {

/// One thread's part of a proof, in turns: root after root from the board. The first thread also
/// keeps the upper bound.
class Prover {
public:
    Prover(Run& run, ProofBoard& board);

    /// Goes on for about `effort`, of which `gap_share` goes to the upper bound. Returns true
    /// once no root is left for this thread; the last one to finish concludes the search.
    bool advance(std::int64_t effort, double gap_share);
    std::int64_t effort() const { return effort_; }
    /// What this thread's part would take at the pace so far. Early branches are the largest, so
    /// this is too high, by a factor that grows with the depth.
    double projected_effort() const;

private:
    std::unique_ptr<RootSearch> make_search() const;

    Run& run_;
    ProofBoard& board_;
    std::unique_ptr<RootSearch> search_;
    std::optional<GapCloser> closer_;
    std::size_t roots_taken_ = 0;
    std::int64_t effort_ = 0;
    std::int64_t credit_ = 0;  // Opening a root may take many turns' effort.
    std::int64_t gap_credit_ = 0;
};

}  // namespace mewc
