#include "search/proofs/colouring/gap_closer.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include "graph/interruption.hpp"

namespace mewc {

namespace {

/// Greedily, from the densest core if the order is known.
std::vector<Vertex> colours_of(const Topology& topology, const DegeneracyOrder* order) {
    const Vertex n = topology.vertices();
    std::vector<Vertex> colours(n, n);
    std::vector<Vertex> taken_at(n + 1, no_vertex);  // By colour.
    for (Vertex index = n; index-- > 0;) {
        if (index % 64 == 0) interruption_point();
        const Vertex v = order == nullptr ? index : order->order[index];
        topology.for_each_arc(v, [&](Vertex u, std::size_t) { taken_at[colours[u]] = v; });
        for (colours[v] = 0; taken_at[colours[v]] == v;) ++colours[v];
    }
    return colours;
}

/// A clique lacks one end of each conflict of a matching.
Vertex most_without_conflicts(const Topology& conflicts) {
    std::vector<bool> is_matched(conflicts.vertices());
    Vertex most = conflicts.vertices();
    for (Vertex v = 0; v < conflicts.vertices(); ++v) {
        for (const Vertex u : conflicts.list_of(v)) {
            if (is_matched[u] || is_matched[v]) continue;
            is_matched[u] = is_matched[v] = true;
            --most;
        }
    }
    return most;
}

/// Each vertex brings at most its own weight and half of its positive listed ones.
Weight bound_by_listed_pairs(const Scope& scope) {
    const Instance& part = scope.part();
    std::vector<__int128_t> twice;
    for (Vertex v = 0; v < part.vertices(); ++v) {
        __int128_t worth = 2 * __int128_t{part.vertex_weight(v)};
        part.for_each_listed(v, [&](Vertex, Weight edge) { worth += std::max<Weight>(edge, 0); });
        twice.push_back(std::max<__int128_t>(worth, 0));
    }
    const auto end = twice.begin() + std::min(scope.most(), part.vertices());
    std::nth_element(twice.begin(), end, twice.end(), std::greater());
    return static_cast<Weight>(std::accumulate(twice.begin(), end, __int128_t{0}) / 2);
}

}  // namespace

Weight bound_by_size(const Scope& scope, Vertex most) {
    const Instance& part = scope.part();
    const Weight size = std::min(most, scope.most());
    const __int128_t bound =
        __int128_t{size} * std::max<Weight>(part.vertex_range().high, 0) +
        __int128_t{size * (size - 1) / 2} * std::max<Weight>(part.edge_range().high, 0);
    return static_cast<Weight>(std::min<__int128_t>(bound, highest_weight));
}

Weight first_bound(const Scope& scope, const DegeneracyOrder* order) {
    const Instance& part = scope.part();
    if (const auto usual = part.unlisted_weight(); usual && order == nullptr)
        return std::min(
            bound_by_size(scope, most_without_conflicts(part.topology().listed()->conflicts)),
            *usual > 0 ? highest_weight : bound_by_listed_pairs(scope));
    // Each vertex of a complete graph has a colour of its own, so few of many gain nothing from
    // them.
    if (part.topology().density() == 1 && scope.most() < part.vertices() / 100)
        return bound_by_size(scope, part.vertices());
    const std::vector<Vertex> colours = colours_of(part.topology(), order);
    const Vertex count = colours.empty() ? 0 : std::ranges::max(colours) + 1;
    std::vector<Weight> highest_charge(count);
    std::vector<Weight> heaviest_edge(count);
    for (Vertex v = 0; v < part.vertices(); ++v) {
        if (v % 64 == 0) interruption_point();
        std::fill_n(heaviest_edge.begin(), colours[v], 0);
        part.for_each_neighbour(v, [&](Vertex u, Weight weight) {
            heaviest_edge[colours[u]] = std::max(heaviest_edge[colours[u]], weight);
        });
        const Weight charge = std::reduce(heaviest_edge.begin(), heaviest_edge.begin() + colours[v],
                                          part.vertex_weight(v));
        highest_charge[colours[v]] = std::max(highest_charge[colours[v]], charge);
    }
    return std::min(bound_by_size(scope, count),
                    std::reduce(highest_charge.begin(), highest_charge.end()));
}

GapCloser::GapCloser(Run& run, const ProofBoard& board, std::unique_ptr<RootSearch> search)
    : run_(run),
      board_(board),
      search_(std::move(search)),
      bound_(first_bound(run.team().scope(), &board.order())) {
    run.team().offer_bound(bound_);
}

/// `share` of the way from the bound down to the best weight: by ratio, since the first bound
/// may be a hundred times too high.
void GapCloser::place_floor(double share) {
    const auto bound = static_cast<double>(bound_);
    const auto best = static_cast<double>(run_.team().best_weight());
    const double step =
        best > 0 ? bound * (1 - std::pow(best / bound, share)) : (bound - best) * share;
    floor_ = std::max(floor_.value_or(lowest_weight),
                      bound_ - std::max<Weight>(1, static_cast<Weight>(step)));
    search_->set_floor(*floor_);
}

bool GapCloser::start_pass() {
    // About what it takes to open every root.
    const std::int64_t widest = board_.order().degeneracy;
    const std::int64_t opening = std::ssize(board_.roots()) * (100 + widest * widest / 2);
    const Weight best = run_.team().best_weight();
    if (best == lowest_weight || bound_ - 1 <= best) return false;
    place_floor(share_);
    allowance_ = effort_ + std::max(effort_, opening);
    next_root_ = 0;
    return true;
}

std::int64_t GapCloser::advance(std::int64_t effort) {
    const std::int64_t before = effort_;
    while (effort_ - before < effort && run_.running() && (floor_ || start_pass())) {
        // What a pass has shown for one floor holds for a higher one, so it can ease off midway.
        if (effort_ > allowance_) {
            share_ = std::max(share_ * 0.6, 0.02);
            place_floor(share_);
            allowance_ += allowance_ / 2;
        }
        if (search_->is_open()) {
            effort_ += search_->advance(effort - (effort_ - before));
        } else if (next_root_ = std::max(next_root_, board_.first_open());
                   next_root_ < board_.roots().size()) {
            effort_ += search_->open(board_.roots()[next_root_++]).value_or(0);
        } else {
            bound_ = *std::exchange(floor_, std::nullopt);
            run_.team().offer_bound(bound_);
            share_ = std::min(share_ * 1.2, 0.5);
        }
    }
    return effort_ - before;
}

}  // namespace mewc
