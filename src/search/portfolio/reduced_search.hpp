#pragma once

#include "search/exact/prover.hpp"
#include "search/exact/sweep.hpp"
#include "search/portfolio/strategy.hpp"

namespace mewc {

/// What the threads of a reduced search share.
struct Reduction {
    Reduction(const Instance& instance, const DegeneracyOrder& by_degeneracy, ProofBoard* proof,
              EvaluatorKind evaluator, Isa instructions)
        : order(by_degeneracy),
          heavy_ends(ends_of_heaviest_edges(instance)),
          board(proof),
          kind(evaluator),
          isa(instructions) {}

    const DegeneracyOrder& order;
    std::vector<bool> heavy_ends;
    ProofBoard* board;  // Null if there is to be no proof.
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
    std::optional<Prover> prover_;
    std::optional<Sweep> sweep_;
    std::optional<Engine> whole_;
    std::unique_ptr<Strategy> bounded_;
};

}  // namespace mewc
