#include "search/portfolio/portfolio.hpp"

#include <numeric>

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
    for (const auto& [name, make] : {std::pair{"tabu", &make_tabu_strategy},
                                     {"greedy", &make_greedy_strategy},
                                     {"penalty", &make_penalty_strategy},
                                     {"oldest", &make_oldest_strategy},
                                     {"elite", &make_elite_strategy},
                                     {"focus", &make_focus_strategy}}) {
        if (is_enabled(parameters, name)) entries_.push_back({name, make(workshop_)});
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
            entries_.push_back({"tabu", make_tabu_strategy(workshop_)});
        const std::vector<double> share = shares();
        for (std::size_t index = 0; index < entries_.size(); ++index) {
            Entry& entry = entries_[index];
            for (entry.credit += share[index]; entry.credit >= 1 && run_.running();
                 entry.credit -= 1)
                give_turn(entry, moves);
        }
        if (prover_) give_proof_its_turn(moves * std::max<std::size_t>(entries_.size(), 1));
    }
}

void Portfolio::give_turn(Entry& entry, std::uint64_t moves) {
    run_.credit(entry.name);
    const Weight peak = entry.strategy->take_turn(moves);
    entry.peaks.back() = std::max(entry.peaks.back(), peak);
    std::sort(entry.peaks.begin(), entry.peaks.end(), std::greater<>());
    if (peak == best_ && peak != lowest_weight) ++entry.repeats;
    if (peak <= best_) return;
    best_ = peak;
    for (Entry& each : entries_) each.repeats = 0;
}

void Portfolio::try_colour_classes() {
    const Vertex largest = polisher_.largest();
    auto strategy =
        make_colour_strategy(workshop_, largest == 0 ? no_vertex / 2 : largest + largest / 4 + 1);
    if (strategy) entries_.push_back({"colour", std::move(strategy)});
}

void Portfolio::give_proof_its_turn(std::uint64_t moves) {
    // An even share at first. Later it depends on the headway, since each root is harder than
    // the one before.
    constexpr double operations_in_a_move = 100;
    const double share = rounds_ < 7 ? 1 : prover_->progress() > 0.6 ? 0.25 : 0.01;
    if (!prover_->advance(
            static_cast<std::int64_t>(static_cast<double>(moves) * operations_in_a_move * share)))
        return;
    prover_.reset();
    run_.team().share_is_proved();
    run_.poll();
}

/// The turns that each strategy gets in a round; they add up to one for each.
std::vector<double> Portfolio::shares() const {
    std::vector<double> share(entries_.size(), 1);
    if (rounds_ < 8 || parameters_.is("schedule", "even")) return share;
    // One that keeps finding the same best clique has nothing more to give.
    const auto is_spent = [](const Entry& entry) { return entry.repeats >= 4; };
    const auto score = [&](const Entry& entry) {
        return std::pair(!is_spent(entry),
                         std::accumulate(entry.peaks.begin(), entry.peaks.end(), __int128_t{0}));
    };
    const auto is_elite = [](const Entry& entry) {
        return entry.name == std::string_view("elite");
    };
    constexpr double elite_share =
        4;  // Fixed: it starts from the best, so its peaks do not compare.
            // Even the last keeps a share: a hidden clique gives no sign before it is found.
    constexpr std::array by_rank{12.0, 5.0, 2.0, 1.0, 1.0, 1.0, 1.0};
    for (std::size_t index = 0; index < entries_.size(); ++index) {
        const Entry& entry = entries_[index];
        const auto rank = std::count_if(entries_.begin(), entries_.end(), [&](const Entry& other) {
            return !is_elite(other) && score(other) > score(entry);
        });
        const auto is_rival = [&](const Entry& other) {
            return &other != &entry && !is_elite(other) && other.peaks.front() >= entry.peaks[2];
        };
        const bool dominates =
            !is_spent(entry) && std::none_of(entries_.begin(), entries_.end(), is_rival);
        share[index] = is_elite(entry)
                           ? elite_share
                           : by_rank.at(static_cast<std::size_t>(rank)) * (is_spent(entry) ? 0.5
                                                                           : dominates     ? 3
                                                                                           : 1);
    }
    const double total = std::accumulate(share.begin(), share.end(), 0.0);
    for (double& each : share) each *= static_cast<double>(share.size()) / total;
    return share;
}

}  // namespace mewc
