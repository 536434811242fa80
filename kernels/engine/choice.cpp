#include "kernels/engine/choice.hpp"

#include <algorithm>
#include <numeric>

#include "kernels/core/dense_tables.hpp"

namespace mewc {

Outlook outlook_for(const Topology& topology) {
    std::vector<Vertex> order(topology.vertices());
    std::iota(order.begin(), order.end(), Vertex{0});
    std::stable_sort(order.begin(), order.end(),
                     [&](Vertex u, Vertex v) { return topology.degree(u) > topology.degree(v); });
    std::vector<Vertex> clique;
    for (const Vertex v : order) {
        if (std::all_of(clique.begin(), clique.end(),
                        [&](Vertex u) { return topology.adjacent(u, v); }))
            clique.push_back(v);
    }
    std::vector<Vertex> links(order.size());
    for (const Vertex member : clique)
        topology.for_each_arc(member, [&](Vertex u, std::size_t) { ++links[u]; });
    // The members, too, are adjacent to all but one.
    const auto candidates =
        std::count(links.begin(), links.end(), clique.size() - 1) - std::ssize(clique);
    return {static_cast<Vertex>(std::min(order.size(), clique.size() + clique.size() / 4 + 1)),
            static_cast<double>(candidates)};
}

EvaluatorKind fastest_evaluator(const Instance& instance, Isa isa, Outlook outlook,
                                unsigned least_lanes) {
    const Vertex clique_size = outlook.clique_size;
    const double n = instance.vertices();
    const double degree = instance.topology().density() * n;
    if (n > 4000 && degree * 100 < n) return EvaluatorKind::sparse;
    if (instance.is_uniform()) return EvaluatorKind::bitset;
    // A matrix far beyond the L2 cache makes even rows of bytes dear to stream.
    if (n >= 3000 && n > 140.0 * clique_size) return EvaluatorKind::bitset;
    // simd streams a row of cells for each move; bitset reads |C| cells for each new candidate.
    const auto row_bytes =
        n *
        (1U << static_cast<unsigned>(DenseTables::narrowest(instance, clique_size, least_lanes)));
    const double row_cost = row_bytes * (isa == Isa::scalar                      ? 16
                                         : isa == Isa::sse42 || isa == Isa::neon ? 3
                                                                                 : 1);
    return row_cost > 3600 + 120.0 * clique_size ? EvaluatorKind::bitset : EvaluatorKind::simd;
}

}  // namespace mewc
