#include "search/portfolio/portfolio.hpp"

#include <tuple>

namespace mewc {

bool is_enabled(const Parameters& parameters, const std::string& strategy) {
    return parameters.is("only", "none") ? parameters.is(strategy, "on")
                                         : parameters.is("only", strategy);
}

Portfolio::Portfolio(Run& run, const Engine& weighted, const Engine& blind, Isa isa,
                     ProofBoard* board, const Parameters& parameters)
    : run_(run),
      parameters_(parameters),
      polisher_(weighted, run, parameters.number("polish")),
      workshop_{run, weighted, blind, isa, polisher_},
      move_effort_(120 + weighted.instance().vertices() / 6.0) {
    for (const auto& [name, make, evidence] :
         {std::tuple{"tabu", &make_tabu_strategy, Evidence::peaks},
          {"greedy", &make_greedy_strategy, Evidence::peaks},
          {"penalty", &make_penalty_strategy, Evidence::hidden},
          {"oldest", &make_oldest_strategy, Evidence::peaks},
          {"elite", &make_elite_strategy, Evidence::borrowed},
          {"focus", &make_focus_strategy, Evidence::peaks}}) {
        if (is_enabled(parameters, name)) enter(name, make(workshop_), evidence);
    }
    if (board != nullptr) prover_.emplace(run, *board);
    if (run.team().scope().is_free() || parameters.is("only", "proof")) return;
    enter("bounded", make_bounded_strategy(run, weighted), Evidence::peaks);
    keep_to_the_scope();
}

void Portfolio::search() {
    // A weight-blind move records nothing, and any limit must leave an answer.
    if (!is_enabled(parameters_, "tabu") && run_.running()) {
        run_.credit("start");
        count_root(run_, 0, true, 0);
    }
    // Turns start short, so that an easy graph is proved at once.
    constexpr std::uint64_t longest_turn = 16'000;
    for (std::uint64_t moves = 250; run_.running();
         moves = std::min(2 * moves, longest_turn), ++rounds_) {
        keep_to_the_scope();
        if (rounds_ == 3 && is_enabled(parameters_, "colour") && !is_confined_) try_colour_classes();
        if (!prover_ && run_.team().options().exact && run_.thread() > 0) return;
        // Whatever was asked for has finished or does not apply, and the run must go on.
        if (rounds_ >= 1 && entries_.empty() && !prover_)
            enter("tabu", make_tabu_strategy(workshop_), Evidence::peaks);
        const std::vector<double> share = rounds_ < 10 || parameters_.is("schedule", "even")
                                              ? std::vector<double>(entries_.size(), 1)
                                              : schedule_.shares();
        for (std::size_t index = 0; index < entries_.size(); ++index) {
            Entry& entry = entries_[index];
            for (entry.credit += share[index]; entry.credit >= 1 && run_.running();
                 entry.credit -= 1) {
                run_.credit(entry.name);
                schedule_.note_turn(index, entry.strategy->take_turn(moves));
            }
        }
        if (prover_) give_proof_its_turn(moves * std::max<std::size_t>(entries_.size(), 1));
    }
}

void Portfolio::enter(const char* name, std::unique_ptr<Strategy> strategy, Evidence evidence) {
    entries_.push_back({name, std::move(strategy)});
    schedule_.add(evidence);
}

void Portfolio::try_colour_classes() {
    const Vertex largest = polisher_.largest();
    auto strategy =
        make_colour_strategy(workshop_, largest == 0 ? no_vertex / 2 : largest + largest / 4 + 1);
    if (strategy) enter("colour", std::move(strategy), Evidence::peaks);
}

/// The other strategies serve until they run into the scope's limits, and while nothing is found.
void Portfolio::keep_to_the_scope() {
    const Scope& scope = run_.team().scope();
    if (is_confined_ || scope.is_free() || entries_.empty()) return;
    auto exchange = rounds_ == 0 ? make_exchange_strategy(workshop_) : nullptr;
    const bool misleads = polisher_.largest() > scope.most() || !scope.quotas().empty() ||
                          (scope.part().is_signed() && scope.bounds_size());
    if (!exchange && (!misleads || run_.team().best_weight() == lowest_weight)) return;
    is_confined_ = true;
    entries_.clear();
    schedule_ = {};
    if (exchange) return enter("exchange", std::move(exchange), Evidence::peaks);
    enter("bounded", make_bounded_strategy(run_, workshop_.weighted), Evidence::peaks);
}

void Portfolio::give_proof_its_turn(std::uint64_t moves) {
    const double turn = static_cast<double>(moves) * move_effort_;
    search_effort_ += turn;
    double share = 0;  // For each unit of the searches' effort.
    double gap_share = 0.03;
    if (run_.team().options().exact) {
        // The searches' part shrinks as the proof goes on: a half at first, and a fiftieth at last.
        share = std::min(1 + search_effort_ / 2e6, 50.0);
    } else {
        const double projected = prover_->projected_effort();
        share = projected < 1e12 ? 1.2 : projected < 1e14 ? 0.3 : 0.02;
        if (projected >= 1e14) gap_share = 0.6;
    }
    if (getenv("DBG")) fprintf(stderr, "%.3f s %.3g %.3g proj %.3g best %ld\n", run_.team().seconds(), search_effort_, double(prover_->effort()), prover_->projected_effort(), run_.team().best_weight());
    if (prover_->advance(static_cast<std::int64_t>(turn * share), gap_share)) prover_.reset();
}

}  // namespace mewc
