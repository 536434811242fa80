#include "search/portfolio/portfolio.hpp"

#include <tuple>

namespace mewc {

bool is_enabled(const Parameters& parameters, const std::string& strategy) {
    return parameters.is("only", "none") ? parameters.is(strategy, "on")
                                         : parameters.is("only", strategy);
}

Portfolio::Portfolio(Run& run, const Engine& weighted, const Engine& blind, Isa isa,
                     const DegeneracyOrder* order, const Parameters& parameters)
    : run_(run),
      parameters_(parameters),
      polisher_(weighted, run, parameters.number("polish")),
      workshop_{run, weighted, blind, isa, polisher_} {
    for (const auto& [name, make, evidence] :
         {std::tuple{"tabu", &make_tabu_strategy, Evidence::peaks},
          {"greedy", &make_greedy_strategy, Evidence::peaks},
          {"penalty", &make_penalty_strategy, Evidence::hidden},
          {"oldest", &make_oldest_strategy, Evidence::peaks},
          {"elite", &make_elite_strategy, Evidence::borrowed},
          {"focus", &make_focus_strategy, Evidence::peaks}}) {
        if (is_enabled(parameters, name)) enter(name, make(workshop_), evidence);
    }
    if (order != nullptr) prover_.emplace(run, *order);
}

void Portfolio::search() {
    // A weight-blind move records nothing, and any limit must leave an answer.
    if (!is_enabled(parameters_, "tabu") && run_.running()) {
        run_.credit("start");
        count_root(run_, 0, true, 0);
    }
    // Turns start short, so that an easy graph is proved at once.
    constexpr std::uint64_t longest_turn = 16'000;
    for (std::uint64_t moves = 1'000; run_.running();
         moves = std::min(2 * moves, longest_turn), ++rounds_) {
        if (rounds_ == 1 && is_enabled(parameters_, "colour")) try_colour_classes();
        // Whatever was asked for has finished or does not apply, and the run must go on.
        if (rounds_ >= 1 && entries_.empty() && !prover_)
            enter("tabu", make_tabu_strategy(workshop_), Evidence::peaks);
        const std::vector<double> share = rounds_ < 8 || parameters_.is("schedule", "even")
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

void Portfolio::give_proof_its_turn(std::uint64_t moves) {
    // An even share at first. Later it depends on the headway, since each root is harder than
    // the one before.
    constexpr double operations_in_a_move = 100;
    const double progress = prover_->progress();
    const double hopeful_share = progress > 0.6 ? 2 / static_cast<double>(8 + stalled_rounds_) : 0;
    const double share = rounds_ < 7 ? 1 : std::max(hopeful_share, 0.01);
    const bool is_done = prover_->advance(
        static_cast<std::int64_t>(static_cast<double>(moves) * operations_in_a_move * share));
    stalled_rounds_ = prover_->progress() > progress ? 0 : stalled_rounds_ + 1;
    if (!is_done) return;
    prover_.reset();
    run_.team().share_is_proved();
    run_.poll();
}

}  // namespace mewc
