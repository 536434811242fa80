#include "search/core/team.hpp"

#include <algorithm>

namespace mewc {
namespace {

/// What a user who finds no clique may have overlooked.
std::string likely_obstacle(const Instance& whole, const Constraints& constraints) {
    const Graph& graph = whole.graph();
    if (whole.limit()) return "no choice costs less than the file's upper bound";
    if (graph.zero_cells == ZeroCells::left_out)
        return "a cell of 0 is no edge here, unless --zeros edge or --unlisted zero makes it one";
    if (graph.topology.has_lists() && graph.topology.density() < 1 &&
        (constraints.size || !graph.groups.empty()))
        return "a pair that is not listed is no edge, unless --unlisted zero makes it one";
    return {};
}

}  // namespace

Team::Team(const Instance& whole, const Options& options, std::span<const Clique> earlier)
    : Team(std::make_shared<const Scope>(whole, options.constraints, earlier), options) {}

Team::Team(std::shared_ptr<const Scope> scope, const Options& options)
    : Ledger(options),
      shared_scope_(std::move(scope)),
      scope_(*shared_scope_),
      clique_order_(scope_),
      top_(clique_order_, options.top),
      start_(scope_.in_part(options.start)) {
    start_clock();
    if (options.target) target_ = scope_.whole().at_least(*options.target);
    threshold_ = proof_threshold_ = scope_.floor();
}

void Team::poll(std::uint64_t new_moves) {
    const std::uint64_t moves = moves_.fetch_add(new_moves, std::memory_order_relaxed) + new_moves;
    const double now = seconds();
    if (const auto reason = outer_stop(now)) stop(*reason);
    if (patience_left() == 0) stop(Stop::patience);
    if (!is_progress_due(now)) return;
    const std::lock_guard lock(mutex_);
    note_progress(moves, now, proof_done_);
}

void Team::stop(Stop reason) {
    if (!stopped_.exchange(true)) result_.stop = reason;
}

Stop Team::conclusion() const {
    return best_weight() == lowest_weight &&
                   may_allow_no_clique(scope_.whole(), options_.constraints)
               ? Stop::infeasible
               : Stop::optimal;
}

Weight Team::bound_in_whole() const {
    const __int128_t bound =
        __int128_t{std::max(bound_.load(), best_weight())} + scope_.base() + clique_order_.margin();
    return static_cast<Weight>(std::min<__int128_t>(bound, highest_weight));
}

void Team::offer_bound(Weight bound) {
    const std::lock_guard lock(mutex_);
    if (bound >= bound_ && !result_.bound_trace.empty()) return;
    bound_ = bound;
    note_bound(bound_in_whole());
    if (bound_is_met()) conclude();
}

void Team::note_proof_done(double share) {
    proof_done_ = std::clamp(share, proof_done_.load(), 1.0);
}

Clique Team::best_clique() {
    const std::lock_guard lock(mutex_);
    return result_.best;
}

void Team::offer(std::vector<Vertex> clique, Weight weight, std::uint64_t pending_moves,
                 const char* strategy, Weight best_add) {
    if (!std::ranges::is_sorted(clique)) std::ranges::sort(clique);
    Clique found{std::move(clique), weight, {}};
    if (weight <= scope_.floor() || !scope_.allows(found.vertices)) return;
    const std::lock_guard lock(mutex_);
    if (options_.top > 0 && weight > proof_threshold()) {
        top_.offer(found, best_add);
        if (top_.threshold() != lowest_weight) raise_threshold(top_.threshold());
    }
    if (!result_.trace.empty() && !clique_order_.is_heavier(found, result_.best)) {
        if (options_.top == 0) threshold_ = std::max(threshold(), weight);
        return;
    }
    best_weight_ = weight;
    if (options_.top == 0) raise_threshold(weight);
    const Improvement improvement{
        moves_.load(std::memory_order_relaxed) + pending_moves, seconds(),
        std::max(weight + scope_.base(),
                 result_.trace.empty() ? lowest_weight : result_.trace.back().weight),
        static_cast<Vertex>(found.vertices.size()) + scope_.required_count()};
    note_improvement(improvement,
                     options_.on_clique ? scope_.in_whole(found.vertices) : std::vector<Vertex>(),
                     strategy);
    result_.best = std::move(found);
    ++improvements_;
    if (reaches_target(result_.best)) stop(Stop::target);
    if (bound_is_met()) conclude();
}

void Team::raise_threshold(Weight weight) {
    threshold_ = std::max(threshold(), weight);
    proof_threshold_ = std::max(proof_threshold(), weight - clique_order_.doubt());
}

bool Team::reaches_target(Clique& clique) const {
    if (!target_ || clique.weight + scope_.base() + clique_order_.margin() < *target_) return false;
    return clique_order_.margin() == 0 ||
           !scope_.whole().is_worse(clique_order_.real_weight(clique),
                                    exact_sum({&*options_.target, 1}));
}

Result Team::take_result() {
    const auto lift = [&](Clique& clique) {
        clique_order_.real_weight(clique);
        clique.vertices = scope_.in_whole(clique.vertices);
        clique.weight += scope_.base();
    };
    result_.best.weight_text = result_.trace.empty() ? "0" : result_.best.weight_text;
    if (!result_.trace.empty()) lift(result_.best);
    result_.top = top_.take();
    for (Clique& clique : result_.top) lift(clique);
    // The last bound may have come only after a limit had ended the search.
    if (bound_is_met() && result_.stop != Stop::target && result_.stop != Stop::interrupt)
        result_.stop = conclusion();
    if (options_.algorithm == Algorithm::automatic)
        result_.proof_done = is_concluded() ? 1 : std::min(proof_done_.load(), 0.999);
    result_.obstacle = scope_.obstacle();
    if (result_.stop == Stop::infeasible && result_.obstacle.empty())
        result_.obstacle = likely_obstacle(scope_.whole(), options_.constraints);
    if (options_.algorithm == Algorithm::automatic && result_.stop != Stop::infeasible) {
        const bool is_optimal = result_.stop == Stop::optimal;
        result_.upper_bound = is_optimal ? result_.best.weight : bound_in_whole();
        result_.upper_bound_text =
            is_optimal ? result_.best.weight_text : scope_.whole().real_text(*result_.upper_bound);
        if (is_optimal) result_.bound_trace.push_back({seconds(), result_.best.weight});
    }
    return std::move(result_);
}

}  // namespace mewc
