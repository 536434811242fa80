// The default search of a whole graph: strategies take turns, counted in work and never in
// seconds, and the one that meets the heaviest cliques gets most of them.
#include "search/proofs/colouring/neighbourhood.hpp"
#include "search/solver/drivers.hpp"
#include "search/solver/schedule.hpp"

namespace mewc {
namespace {

class Portfolio {
public:
    Portfolio(Run& run, const SharedWork& shared)
        : run_(run),
          parameters_(shared.plan.parameters()),
          lineup_(shared.plan.lineup(Route::whole)),
          context_{run, Route::whole, shared.plan.machine_isa(), &shared.plan.engine(),
                   &shared.plan.blind_engine()},
          proofs_(run, shared.proofs) {
        // A strategy that runs alone is so spared the evaluators' tables.
        if (!lineup_.is_alone)
            context_.polisher =
                &polisher_.emplace(*context_.weighted, run, parameters_.number("polish"));
        enter(lines_with(&StrategyEntry::is_late, false));
    }

    void search() {
        // A weight-blind move records nothing, and any limit must leave an answer.
        if (!is_enabled(parameters_, "tabu") && run_.running()) {
            run_.credit("start");
            count_root(run_, 0, true, 0);
        }
        const std::uint64_t late_round = scheduled_.empty() ? 1 : 3;
        // Turns start short, so that an easy graph is proved at once.
        constexpr std::uint64_t longest_turn = 16'000;
        constexpr std::uint64_t shortest_turn = 250;
        const bool had_proof = proofs_.any();
        for (std::uint64_t moves = shortest_turn; run_.running();
             moves = std::min(2 * moves, longest_turn), ++rounds_) {
            keep_to_the_scope();
            if (rounds_ == late_round && !is_confined_)
                enter(lines_with(&StrategyEntry::is_late, true));
            const bool proves = proofs_.any();
            if (!proves && run_.team().options().exact && run_.thread() > 0) return;
            if (rounds_ >= 1 && scheduled_.empty() && climbers_.empty() && !proves &&
                run_.still_running()) {
                if (had_proof) return;  // Other threads are finishing it.
                throw Error(nothing_can_run(parameters_));
            }
            play_round(moves);
        }
    }

private:
    std::vector<StrategyLine> lines_with(bool StrategyEntry::*trait, bool value) const {
        std::vector<StrategyLine> lines = lineup_.lines;
        std::erase_if(lines, [&](const StrategyLine& line) { return line.entry->*trait != value; });
        return lines;
    }

    void enter(const std::vector<StrategyLine>& lines) {
        for (NamedStrategy& made : make_strategies(lines, context_)) {
            const Evidence evidence = made.strategy->evidence();
            if (evidence != Evidence::none) schedule_.add(evidence);
            (evidence == Evidence::none ? climbers_ : scheduled_).push_back(std::move(made));
        }
        credits_.resize(scheduled_.size());
    }

    /// The other strategies serve until they run into the scope's limits, and while nothing is
    /// found.
    void keep_to_the_scope() {
        const Scope& scope = run_.team().scope();
        if (is_confined_ || scope.is_free() || run_.team().best_weight() == lowest_weight) return;
        const bool misleads = polisher_->largest() > scope.most() || !scope.quotas().empty() ||
                              (scope.part().is_signed() && scope.bounds_size());
        const std::vector<StrategyLine> keepers = lines_with(&StrategyEntry::keeps_to_scope, true);
        if (!misleads || keepers.empty()) return;
        is_confined_ = true;
        scheduled_.clear();
        credits_.clear();
        schedule_ = {};
        enter(keepers);
    }

    void play_round(std::uint64_t moves) {
        constexpr std::uint64_t even_rounds = 7;  // Until the turns have their full length.
        const std::vector<double> share =
            rounds_ < even_rounds || parameters_.is("schedule", "even")
                ? std::vector<double>(scheduled_.size(), 1)
                : schedule_.shares();
        for (std::size_t index = 0; index < scheduled_.size(); ++index) {
            double& credit = credits_[index];
            for (credit += share[index]; credit >= 1 && run_.running(); credit -= 1)
                schedule_.note_turn(index, scheduled_[index].take_turn(run_, moves));
        }
        const std::uint64_t round_moves = moves * std::max<std::size_t>(scheduled_.size(), 1);
        // About half of the time: they suit large cliques, on which the others' moves take some
        // eight times what is usual.
        for (const NamedStrategy& climber : climbers_) climber.take_turn(run_, 8 * round_moves);
        proofs_.follow(static_cast<double>(round_moves) *
                       effort_of_a_move(run_.team().instance().vertices()));
    }

    Run& run_;
    const Parameters& parameters_;
    Lineup lineup_;
    std::optional<Polisher> polisher_;
    StrategyContext context_;
    std::vector<NamedStrategy> scheduled_;
    std::vector<double> credits_;  // The turns that each of those is owed.
    Schedule schedule_;
    std::vector<NamedStrategy> climbers_;  // Those without evidence.
    ProofTurns proofs_;
    std::uint64_t rounds_ = 0;
    bool is_confined_ = lineup_.is_alone;  // To the strategies that know the scope.
};

}  // namespace

Driver portfolio_search(Run& run, const SharedWork& shared) {
    return [portfolio = std::make_shared<Portfolio>(run, shared)] { portfolio->search(); };
}

}  // namespace mewc
