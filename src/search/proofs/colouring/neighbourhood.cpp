#include "search/proofs/colouring/neighbourhood.hpp"

#include <algorithm>

namespace mewc {

Neighbourhood::Neighbourhood(const Instance& instance, const DegeneracyOrder& order)
    : instance_(instance),
      order_(order),
      cached_(instance.vertices()),
      index_of_(instance.vertices()),
      is_inside_(instance.vertices()) {}

bool Neighbourhood::size_allows(std::uint64_t vertices, Weight threshold) const {
    const __int128_t bound =
        __int128_t{vertices} * std::max<Weight>(instance_.vertex_range().high, 0) +
        __int128_t{vertices * (vertices - 1) / 2} *
            std::max<Weight>(instance_.edge_range().high, 0);
    return bound > threshold;
}

std::span<const Neighbourhood::Arc> Neighbourhood::later(Vertex v) {
    const bool caches = instance_.topology().has_lists();
    auto& [start, count] = cached_[v];
    if (!caches) arcs_.clear();
    if (!caches || start == 0) {
        start = static_cast<std::uint32_t>(arcs_.size() + 1);
        // Prefetched, and filtered without a branch, so that the misses on the positions overlap.
        if (caches) {
            instance_.topology().for_each_arc(
                v, [&](Vertex u, std::size_t) { prefetch(&order_.position[u]); });
        }
        arcs_.resize(arcs_.size() + order_.core[v] + 1);
        Arc* next = &arcs_[start - 1];
        instance_.for_each_neighbour(v, [&, own = order_.position[v]](Vertex u, Weight weight) {
            *next = {u, weight};
            next += order_.position[u] > own ? 1 : 0;
        });
        count = static_cast<std::uint32_t>(next - &arcs_[start - 1]);
        arcs_.resize(start - 1 + count);
    }
    // A long row counts in full, however it is stored, so that the moves depend on the graph alone.
    const Vertex degree = instance_.topology().degree(v);
    effort_ += (degree > instance_.vertices() / 4 ? 4 * degree : degree / 8) + count;
    return {arcs_.data() + (start - 1), count};
}

void Neighbourhood::prefetch_later(Vertex v) const {
    const auto [start, count] = cached_[v];
    if (!instance_.topology().has_lists()) return;
    if (start == 0) return instance_.topology().prefetch_list(v);
    constexpr std::size_t arcs_in_a_line = 64 / sizeof(Arc);
    for (std::size_t index = 0; index < std::min(count, 16U); index += arcs_in_a_line)
        prefetch(&arcs_[start - 1 + index]);
}

bool Neighbourhood::load_if_promising(Vertex root, Weight threshold, Run& run) {
    effort_ = 16;
    const Vertex least = run.team().scope().least();
    if (order_.core[root] + 1 < least) return false;
    if (!size_allows(order_.core[root] + 1, threshold)) return false;
    vertices_.clear();
    root_edges_.clear();
    for (const Arc arc : later(root)) {
        vertices_.push_back(arc.to);
        root_edges_.push_back(arc.weight);
        prefetch(&cached_[arc.to]);
        instance_.topology().prefetch_place(arc.to);
    }
    if (vertices_.empty() || size() + 1 < least || !size_allows(size() + 1, threshold))
        return false;

    for (Vertex index = 0; index < size(); ++index) {
        const Vertex v = vertices_[index];
        index_of_[v] = index;
        is_inside_.set(v);
        prefetch_later(v);
    }
    effort_ += static_cast<std::int64_t>(std::size_t{size()} * size() / 4);
    const auto promises = [&](std::optional<Weight> bound) {
        return bound && instance_.vertex_weight(root) + *bound > threshold;
    };
    bool is_promising = false;
    if (!instance_.topology().has_lists()) {
        is_promising = promises(scan<true>(run));
    } else if (promises(scan<false>(run))) {
        // Most roots of a sparse graph fall to the bound and need no matrix. The others' lists are
        // read again; that is not counted, so that the moves do not depend on the storage.
        const std::int64_t effort = effort_;
        is_promising = scan<true>(run).has_value();
        effort_ = effort;
    }
    for (const Vertex v : vertices_) is_inside_.reset(v);
    return is_promising;
}

/// Gives a bound: each neighbour brings its gain and its edges to later ones, or nothing.
template <bool FillsMatrix>
std::optional<Weight> Neighbourhood::scan(Run& run) {
    const std::size_t k = size();
    if constexpr (FillsMatrix) {
        adjacent_.assign(k * k, 0);
        weights_.assign(k * k, 0);
    }
    Weight bound = 0;
    for (std::size_t row = 0; row < k; ++row) {
        if (row % 128 == 127 && !run.still_running()) return std::nullopt;
        Weight brings = gain(static_cast<Vertex>(row));
        for (const Arc arc : later(vertices_[row])) {
            const bool is_inside = is_inside_.test(arc.to);
            brings += std::max<Weight>(arc.weight, 0) & -Weight{is_inside};  // Without a branch.
            if (!FillsMatrix || !is_inside) continue;
            const std::size_t column = index_of_[arc.to];
            adjacent_[row * k + column] = adjacent_[column * k + row] = 1;
            weights_[row * k + column] = weights_[column * k + row] = arc.weight;
        }
        bound += std::max<Weight>(brings, 0);
    }
    return bound;
}

void count_root(Run& run, Vertex root, bool is_open, std::int64_t effort) {
    run.count(is_open ? MoveKind::node : MoveKind::peel, root);
    const Weight alone = run.team().instance().vertex_weight(root);
    if (alone > run.proof_threshold()) run.offer({root}, alone);
    run.end_move(effort * 16);
}

}  // namespace mewc
