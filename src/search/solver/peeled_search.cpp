// The search of a large sparse graph: a peeler and a proof take turns, and either may finish it.
// Under bounds on the size or the overlap, strategies on the whole graph replace the peeler.
#include "search/solver/drivers.hpp"
#include "search/solver/peeler.hpp"

namespace mewc {
namespace {

class PeeledSearch {
public:
    PeeledSearch(Run& run, SharedWork& shared)
        : run_(run),
          shared_(shared),
          is_default_(run.team().options().algorithm == Algorithm::automatic),
          algorithm_(is_default_ ? Algorithm::mnts : run.team().options().algorithm),
          parameters_(is_default_ ? Parameters(algorithm_) : shared.plan.parameters()),
          proofs_(run, shared.proofs),
          whole_(run.team().instance(), EvaluatorKind::sparse, Isa::scalar),
          strategies_(make_strategies(shared.plan.lineup(Route::peeled).lines,
                                      {run, Route::peeled, shared.plan.machine_isa(), &whole_})) {
        const Plan& plan = shared.plan;
        peels_ =
            run.team().scope().is_free() && (!is_default_ || is_enabled(plan.parameters(), "tabu"));
        if (peels_)
            peeler_.emplace(run, *plan.order(), plan.heavy_ends(), algorithm_, parameters_,
                            plan.evaluator(), plan.machine_isa());
    }

    void search() {
        while (run_.running() && !take_turns()) {
        }
        if (!run_.still_running() || run_.team().options().exact) return;
        // Other threads are not done.
        while (!strategies_.empty() && run_.running()) give_strategies_a_turn();
        if (!peels_) return;
        Walk walk(whole_, run_);
        make_local_search(algorithm_, walk, parameters_)->advance(UINT64_MAX);
    }

private:
    void give_strategies_a_turn() {
        for (const NamedStrategy& strategy : strategies_) strategy.take_turn(run_, 500);
    }

    /// Says whether this thread has nothing left to do for a proof.
    bool take_turns() {
        constexpr std::int64_t turn = 1'000'000;
        give_strategies_a_turn();
        if (peeler_ && peeler_->advance(turn)) {
            if (++shared_.finished_peelers == run_.team().options().threads) run_.team().conclude();
            peeler_.reset();
            run_.poll();
        }
        proofs_.advance((run_.team().options().exact ? 20.0 : 6.0) * turn);
        return !proofs_.any() && (!shared_.proofs.empty() || (!peeler_ && strategies_.empty()));
    }

    Run& run_;
    SharedWork& shared_;
    bool is_default_;
    Algorithm algorithm_;
    Parameters parameters_;
    ProofTurns proofs_;
    Engine whole_;
    std::vector<NamedStrategy> strategies_;
    bool peels_ = false;
    std::optional<Peeler> peeler_;
};

}  // namespace

Driver peeled_search(Run& run, SharedWork& shared) {
    return [search = std::make_shared<PeeledSearch>(run, shared)] { search->search(); };
}

}  // namespace mewc
