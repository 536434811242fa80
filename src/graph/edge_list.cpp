#include "graph/edge_list.hpp"

#include <numeric>

namespace mewc {

Graph graph_from_sorted(Vertex vertices, std::span<const Edge> edges, const WeightColumn& weights) {
    // Shifted by one, so that offsets[v + 1] is v's write position and ends as its end.
    AlignedVector<std::size_t> offsets(std::size_t{vertices} + 2);
    for (const Edge edge : edges) {
        ++offsets[edge.u + 2];
        ++offsets[edge.v + 2];
    }
    std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());

    Graph graph;
    WeightColumn& arcs = graph.edge_weights;
    arcs.decimals = weights.decimals;
    arcs.scaled.resize(2 * weights.scaled.size());
    arcs.unscaled.resize(2 * weights.unscaled.size());
    AlignedVector<Vertex> targets(2 * edges.size());
    constexpr std::size_t lookahead = 16;
    for (std::size_t index = 0; index < edges.size(); ++index) {
        if (index + 2 * lookahead < edges.size()) {  // The far end's row is a cache miss.
            __builtin_prefetch(&offsets[edges[index + 2 * lookahead].v + 1]);
            const std::size_t ahead = offsets[edges[index + lookahead].v + 1];
            __builtin_prefetch(&targets[ahead], 1);
            if (!arcs.scaled.empty()) __builtin_prefetch(&arcs.scaled[ahead], 1);
        }
        const auto [u, v] = edges[index];
        const std::size_t out = offsets[u + 1]++;
        const std::size_t back = offsets[v + 1]++;
        targets[out] = v;
        targets[back] = u;
        if (!arcs.scaled.empty()) arcs.scaled[out] = arcs.scaled[back] = weights.scaled[index];
        if (!arcs.unscaled.empty())
            arcs.unscaled[out] = arcs.unscaled[back] = weights.unscaled[index];
    }
    offsets.pop_back();
    graph.topology = Topology(std::move(offsets), std::move(targets));
    return graph;
}

}  // namespace mewc
