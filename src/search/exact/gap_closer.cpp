#include "search/exact/gap_closer.hpp"

#include <algorithm>

namespace mewc {

Weight loose_bound(const Scope& scope, const DegeneracyOrder* order) {
    const Instance& part = scope.part();
    Weight size = order == nullptr ? 0 : order->degeneracy + 1;
    for (Vertex v = 0; order == nullptr && v < part.vertices(); ++v) size = std::max<Weight>(size, part.topology().degree(v) + 1);
    size = std::min<Weight>(size, scope.most());
    const __int128_t by_size = __int128_t{size} * std::max<Weight>(part.vertex_range().high, 0) +
                               __int128_t{size * (size - 1) / 2} * std::max<Weight>(part.edge_range().high, 0);
    if (part.graph().edge_weights.empty() && by_size < highest_weight) return static_cast<Weight>(by_size);
    Weight total = 0;
    for (Vertex v = 0; v < part.vertices(); ++v) {
        total += std::max<Weight>(part.vertex_weight(v), 0);
        part.for_each_neighbour(v, [&](Vertex u, Weight weight) { total += u < v ? std::max<Weight>(weight, 0) : 0; });
    }
    return static_cast<Weight>(std::min<__int128_t>(by_size, total));
}

GapCloser::GapCloser(Run& run, const ProofBoard& board, std::unique_ptr<RootSearch> search)
    : run_(run), board_(board), search_(std::move(search)), bound_(loose_bound(run.team().scope(), &board.order())) {
    run.team().offer_bound(bound_);
}

bool GapCloser::start_pass() {
    const Weight best = run_.team().best_weight();
    if (best == lowest_weight || bound_ - 1 <= best) return false;
    // Steps shrink where the work grows fast, so that a pass takes a few times the one before.
    if (effort_before_ > 0)
        step_ = std::clamp(step_ * (pass_effort_ > 4 * effort_before_ ? 0.6 : pass_effort_ < 2 * effort_before_ ? 1.3 : 1), 0.04, 0.5);
    effort_before_ = std::exchange(pass_effort_, 0);
    floor_ = bound_ - std::max<Weight>(1, static_cast<Weight>(step_ * (static_cast<double>(bound_) - static_cast<double>(best))));
    search_->set_floor(*floor_);
    next_root_ = 0;
    return true;
}

std::int64_t GapCloser::advance(std::int64_t effort) {
    std::int64_t spent = 0;
    while (spent < effort && run_.running() && (floor_ || start_pass())) {
        std::int64_t step = 0;
        if (search_->is_open()) {
            step = search_->advance(effort - spent);
        } else if (next_root_ = std::max(next_root_, board_.first_open()); next_root_ < board_.roots().size()) {
            step = search_->open(board_.roots()[next_root_++]).value_or(0);
        } else {
            bound_ = *std::exchange(floor_, std::nullopt);
            run_.team().offer_bound(bound_);
        }
        spent += step;
        pass_effort_ += step;
    }
    return spent;
}

}  // namespace mewc
