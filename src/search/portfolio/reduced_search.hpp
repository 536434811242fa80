#pragma once

#include "search/exact/sweep.hpp"
#include "search/portfolio/strategy.hpp"
#include "search/proofs/proof_turns.hpp"

namespace mewc {

/// What the threads of a reduced search share.
struct Reduction {
    Reduction(const DegeneracyOrder& by_degeneracy, const std::vector<bool>& ends,
              std::span<const Proof> planned, EvaluatorKind evaluator, Isa instructions)
        : order(by_degeneracy),
          heavy_ends(ends),
          proofs(planned),
          kind(evaluator),
          isa(instructions) {}

    const DegeneracyOrder& order;
    const std::vector<bool>& heavy_ends;
    std::span<const Proof> proofs;
    EvaluatorKind kind;
    Isa isa;
    std::atomic<unsigned> finished_sweeps = 0;
};

/// One thread's search of a large sparse graph: a sweep and a proof take turns, and either may
/// finish it. Under bounds on the size or the overlap, a walk on the whole graph replaces the
/// sweep.
class ReducedSearch {
public:
    ReducedSearch(Run& run, Reduction& shared, const Parameters& parameters);

    /// Until the run stops.
    void search();

private:
    bool take_turns();

    Run& run_;
    Reduction& shared_;
    Algorithm algorithm_;
    Parameters parameters_;
    ProofTurns proofs_;
    std::optional<Sweep> sweep_;
    std::optional<Engine> whole_;
    std::unique_ptr<Strategy> bounded_;
};

}  // namespace mewc
