#include "search/solver/threshold_graph.hpp"

#include "graph/interruption.hpp"
#include "graph/limits.hpp"
#include "graph/listed.hpp"
#include "graph/matrix_builder.hpp"

namespace mewc {
namespace {

/// Any two vertices whose pair is allowed, and has no listed weight.
std::optional<Edge> some_unlisted_pair(const Topology& topology) {
    const Topology& weighted = topology.listed()->weighted;
    std::optional<Edge> pair;
    for (Vertex v = 0; v < topology.vertices() && !pair; ++v) {
        if (topology.degree(v) == weighted.degree(v)) continue;
        topology.for_each_arc(v, [&](Vertex u, std::size_t) {
            if (!weighted.adjacent(v, u)) pair = {v, u};
        });
    }
    return pair;
}

Graph from_unsorted(Vertex order, std::vector<Edge> edges) {
    std::ranges::sort(edges, {}, [](Edge edge) { return std::pair(edge.u, edge.v); });
    const auto is_same = [](Edge one, Edge other) { return one.u == other.u && one.v == other.v; };
    edges.erase(std::unique(edges.begin(), edges.end(), is_same), edges.end());
    return graph_from_sorted(order, edges);
}

/// If the unlisted pairs pass, the listed ones that fail become conflicts. Otherwise only listed
/// ones are left.
ThresholdGraph among_listed_pairs(const Instance& instance, std::span<const Vertex> required,
                                  const PairTest& passes) {
    const Weight usual = instance.unlisted_weight().value_or(0);
    const auto unlisted = some_unlisted_pair(instance.topology());
    const bool most_pass = unlisted && passes(unlisted->u, unlisted->v, usual);
    Weight heaviest_other = unlisted && !most_pass ? usual : lowest_weight;
    std::vector<Edge> exceptions;
    const auto is_required = [&](Vertex v) { return std::ranges::binary_search(required, v); };
    for (Vertex u = 0; u < instance.vertices(); ++u) {
        instance.for_each_listed(u, [&](Vertex v, Weight weight) {
            if (v < u || (is_required(u) && is_required(v))) return;
            const bool is_in = passes(u, v, weight);
            if (!is_in) heaviest_other = std::max(heaviest_other, weight);
            if (is_in != most_pass) exceptions.push_back({u, v});
        });
        const auto others = most_pass        ? instance.topology().listed()->conflicts.list_of(u)
                            : is_required(u) ? required
                                             : std::span<const Vertex>();
        for (const Vertex v : others) {
            if (u < v) exceptions.push_back({u, v});
        }
    }
    Graph graph = from_unsorted(instance.vertices(), std::move(exceptions));
    if (!most_pass) return {std::move(graph), heaviest_other};
    graph.groups = instance.graph().groups;
    graph.topology = Topology(ListedPairs{graph_from_sorted(instance.vertices(), {}).topology,
                                          std::move(graph.topology), graph.groups.of});
    return {std::move(graph), heaviest_other};
}

}  // namespace

bool thresholds_keep_to_lists(const Instance& instance) {
    constexpr Vertex small = 4096;  // Up to here a matrix is cheap, and more strategies run on it.
    return instance.unlisted_weight() && instance.vertices() > small;
}

ThresholdGraph threshold_graph(const Instance& instance, std::span<const Vertex> required,
                               const PairTest& passes) {
    if (thresholds_keep_to_lists(instance)) return among_listed_pairs(instance, required, passes);
    const Vertex order = instance.vertices();
    std::optional<MatrixBuilder> matrix;
    if (order <= limits::matrix_vertices && instance.topology().density() > 0.1)
        matrix.emplace(order);
    std::vector<Edge> edges;
    Weight heaviest_other = lowest_weight;
    for (Vertex u = 0; u < order; ++u) {
        if (u % 64 == 0) interruption_point();
        const bool is_required = std::ranges::binary_search(required, u);
        instance.for_each_neighbour(u, [&](Vertex v, Weight weight) {
            if (v < u) return;
            if (passes(u, v, weight) || (is_required && std::ranges::binary_search(required, v))) {
                matrix ? matrix->connect(u, v) : edges.push_back({u, v});
            } else {
                heaviest_other = std::max(heaviest_other, weight);
            }
        });
    }
    return {
        matrix ? Graph{.topology = std::move(*matrix).finish()} : graph_from_sorted(order, edges),
        heaviest_other};
}

}  // namespace mewc
