#include "search/core/barred_set.hpp"
#include "search/core/penalties.hpp"

namespace mewc {
namespace {

/// Phased local search: greedy adds and plateau swaps, chosen by gain, penalty or degree in turn.
class Pls final : public LocalSearch {
public:
    Pls(Walk& walk, const Parameters& parameters);
    void advance(std::uint64_t moves) override;

private:
    enum Phase : std::uint8_t { random_phase, penalty_phase, degree_phase };

    void iterate();
    Query selection() const;
    bool add_until_maximal(Query query);
    bool swap_once(Query query);
    void initialise();
    void reinitialise();
    void try_dropping_negatives();
    void shake_and_climb();

    Walk& walk_;
    std::array<std::uint32_t, 3> phase_length_;
    bool priority_first_;
    bool adds_ignore_bars_;
    bool perturbation_unbars_;
    bool reinitialise_adds_;
    bool signed_;

    Phase phase_ = random_phase;
    std::uint32_t iteration_ = 0;
    BarredSet barred_;  // U
    Penalties penalties_;
    AlignedVector<std::uint32_t> degree_rank_;
    std::uint32_t highest_degree_rank_ = 0;
    std::vector<Vertex> dropped_;
};

Pls::Pls(Walk& walk, const Parameters& parameters)
    : walk_(walk),
      phase_length_{parameters.number("random_iterations"), parameters.number("penalty_iterations"),
                    parameters.number("degree_iterations")},
      priority_first_(parameters.is("order", "priority_first")),
      adds_ignore_bars_(parameters.is("add_candidates", "all")),
      perturbation_unbars_(parameters.is("unbar", "add_or_perturbation")),
      reinitialise_adds_(parameters.is("reinitialise", "add")),
      signed_(walk.instance().is_signed()),
      barred_(walk.vertices()),
      penalties_(walk.vertices(), parameters.number("penalty_delay"),
                 static_cast<Vertex>(std::uint64_t{walk.vertices()} *
                                     parameters.number("penalised_percent") / 100)),
      degree_rank_(query_array(walk.vertices())) {
    const Topology& topology = walk.instance().topology();
    Vertex highest = 0;
    for (Vertex v = 0; v < walk.vertices(); ++v) highest = std::max(highest, topology.degree(v));
    for (Vertex v = 0; v < walk.vertices(); ++v) {
        degree_rank_[v] = highest - topology.degree(v);
        highest_degree_rank_ = std::max(highest_degree_rank_, degree_rank_[v]);
    }
}

void Pls::advance(std::uint64_t moves) {
    const std::uint64_t end = turn_end(walk_.run(), moves);
    if (walk_.size() == 0 && walk_.running()) initialise();
    while (walk_.running() && walk_.run().moves() < end) {
        while (iteration_ == phase_length_[phase_]) {
            phase_ = static_cast<Phase>((phase_ + 1) % 3);
            iteration_ = 0;
        }
        iterate();
        ++iteration_;
    }
}

void Pls::iterate() {
    const Query query = selection();
    for (bool moved = true; moved;) {
        moved = add_until_maximal(query);
        if (signed_) try_dropping_negatives();
        moved |= swap_once(query);
    }
    if (!walk_.running()) return;
    penalties_.update(walk_.members());
    if (perturbation_unbars_) barred_.clear();
    if (phase_ == penalty_phase || walk_.size() == walk_.vertices()) {
        initialise();
    } else {
        reinitialise();
    }
    if (signed_) shake_and_climb();
}

Query Pls::selection() const {
    Query query;
    if (phase_ == penalty_phase) penalties_.rank(query);
    if (phase_ == degree_phase) {
        query.rank = degree_rank_.data();
        query.highest_rank = highest_degree_rank_;
    }
    if (query.highest_rank == 0) query.rank = nullptr;  // All alike, as in a regular graph.
    query.rank_first = priority_first_ && query.rank != nullptr;
    return query;
}

inline bool Pls::add_until_maximal(Query query) {
    bool added = false;
    while (walk_.running()) {
        if (!adds_ignore_bars_) barred_.bar(query);
        query.salt = walk_.random().bits();
        const Move add = walk_.ask()->best_add(query);
        if (!add) break;
        walk_.add(add);
        barred_.clear();
        added = true;
    }
    return added;
}

inline bool Pls::swap_once(Query query) {
    if (!walk_.running()) return false;
    barred_.bar(query);
    query.salt = walk_.random().bits();
    const Move swap = walk_.ask()->best_swap(query);
    if (!swap) return false;
    barred_.insert(swap.mate);
    walk_.swap(swap);
    return true;
}

void Pls::initialise() {
    walk_.clear();
    walk_.add(walk_.random().below(walk_.vertices()));
}

void Pls::reinitialise() {
    const Vertex v = walk_.draw_outsider();
    // With nobody to remove, remove_only would make no move, and might never make one again.
    const bool removed = !walk_.make_room_for(v).empty();
    if (walk_.running() && (reinitialise_adds_ || !removed)) walk_.add(v);
}

// The members come back afterwards: the plateau search goes on from the maximal clique.
void Pls::try_dropping_negatives() {
    dropped_.clear();
    while (walk_.running() && walk_.size() > 1) {
        const Move drop = walk_.ask()->best_drop({.salt = walk_.random().bits()}, 1);
        if (!drop) break;
        walk_.drop(drop);
        dropped_.push_back(drop.vertex);
    }
    for (const Vertex v : dropped_) {
        if (walk_.running()) walk_.add(v);
    }
}

// Greedy drops from maximal cliques cannot reach every clique, least of all in a complete
// graph. A climb from a random half can.
void Pls::shake_and_climb() {
    dropped_.assign(walk_.members().begin(), walk_.members().end());
    std::sort(dropped_.begin(), dropped_.end());
    for (const Vertex member : dropped_) {
        if (walk_.running() && walk_.size() > 1 && walk_.random().below(2) == 0) walk_.drop(member);
    }
    while (walk_.running()) {
        const Query query{.salt = walk_.random().bits()};
        const Move add = walk_.ask()->best_add(query);
        const Move drop = walk_.size() > 1 ? walk_.ask()->best_drop(query, 1) : Move{};
        if (add.delta > 0 && add.delta >= drop.delta) {
            walk_.add(add);
        } else if (drop) {
            walk_.drop(drop);
        } else {
            return;
        }
    }
}

std::vector<ParameterSpec> pls_specs() {
    return {
        preset_parameter(),
        number_parameter("random_iterations", 50, 0, largest_parameter,
                         "length of the Random phase"),
        number_parameter("penalty_iterations", 50, 0, largest_parameter,
                         "length of the Penalty phase"),
        number_parameter("degree_iterations", 100, 0, largest_parameter,
                         "length of the Degree phase"),
        number_parameter("penalty_delay", 2, 1, largest_parameter,
                         "iterations between penalty decreases, at first"),
        number_parameter("penalised_percent", 75, 0, 100,
                         "share of penalised vertices that the delay steers to"),
        choice_parameter("order", {"priority_first", "gain_first"},
                         "whether penalty and degree come before the gain", "gain_first"),
        choice_parameter("add_candidates", {"all", "unbarred"},
                         "add from all of C0, or from C0 less U", "unbarred"),
        choice_parameter("unbar", {"add_or_perturbation", "add"}, "what empties U", "add"),
        choice_parameter("reinitialise", {"add", "remove_only"},
                         "whether Reinitialise adds the drawn vertex", "remove_only"),
    };
}

void check_phases(const Parameters& parameters) {
    if (parameters.number("random_iterations") + parameters.number("penalty_iterations") +
            parameters.number("degree_iterations") ==
        0)
        throw Error("--set: at least one phase of pls needs an iteration");
}

}  // namespace

extern const SearchEntry pls_search{pls_specs, make_search<Pls>, check_phases};

}  // namespace mewc
