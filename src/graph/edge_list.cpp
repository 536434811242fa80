#include "graph/edge_list.hpp"

#include <numeric>

#include "graph/limits.hpp"

namespace mewc {

Graph graph_from_sorted(Vertex vertices, std::span<const Edge> edges, const WeightColumn& weights) {
    // Narrow, so that more of them stay in the cache.
    static_assert(2 * limits::edges <= UINT32_MAX);
    AlignedVector<std::uint32_t> next_arc(std::size_t{vertices} + 1);
    for (const Edge edge : edges) {
        ++next_arc[edge.u + 1];
        ++next_arc[edge.v + 1];
    }
    std::partial_sum(next_arc.begin(), next_arc.end(), next_arc.begin());
    AlignedVector<std::size_t> offsets(next_arc.begin(), next_arc.end());

    AlignedVector<Vertex> targets(2 * edges.size());
    Graph graph;
    WeightColumn& arcs = graph.edge_weights;
    arcs.decimals = weights.decimals;
    arcs.scaled.resize(2 * weights.scaled.size());
    arcs.unscaled.resize(2 * weights.unscaled.size());
    constexpr std::size_t lookahead = 16;
    for (std::size_t index = 0; index < edges.size(); ++index) {
        if (index + 2 * lookahead < edges.size()) {  // The far end's row is a cache miss.
            prefetch(&next_arc[edges[index + 2 * lookahead].v]);
            const std::size_t ahead = next_arc[edges[index + lookahead].v];
            prefetch(&targets[ahead]);
            if (!arcs.scaled.empty()) prefetch(&arcs.scaled[ahead]);
        }
        const auto [u, v] = edges[index];
        const std::size_t out = next_arc[u]++;
        const std::size_t back = next_arc[v]++;
        targets[out] = v;
        targets[back] = u;
        if (!arcs.scaled.empty()) arcs.scaled[out] = arcs.scaled[back] = weights.scaled[index];
        if (!arcs.unscaled.empty())
            arcs.unscaled[out] = arcs.unscaled[back] = weights.unscaled[index];
    }
    graph.topology = Topology(std::move(offsets), std::move(targets));
    return graph;
}

}  // namespace mewc
