#include "kernels/engine/choice.hpp"

#include <algorithm>
#include <numeric>

#include "graph/interruption.hpp"
#include "kernels/core/dense_tables.hpp"

namespace mewc {

Vertex expected_clique_size(const Topology& topology) {
    if (topology.density() == 1) return topology.vertices();
    std::vector<Vertex> order(topology.vertices());
    std::iota(order.begin(), order.end(), Vertex{0});
    std::stable_sort(order.begin(), order.end(),
                     [&](Vertex u, Vertex v) { return topology.degree(u) > topology.degree(v); });
    std::vector<Vertex> clique;
    for (const Vertex v : order) {
        if (v % 64 == 0) interruption_point();
        if (std::all_of(clique.begin(), clique.end(),
                        [&](Vertex u) { return topology.adjacent(u, v); }))
            clique.push_back(v);
    }
    return static_cast<Vertex>(std::min(order.size(), clique.size() + clique.size() / 4 + 1));
}

double expected_candidates(const Topology& topology) {
    constexpr int cliques = 8;
    if (topology.density() == 1) return 0;
    Random random(1);
    std::vector<Vertex> order(topology.vertices());
    std::iota(order.begin(), order.end(), Vertex{0});
    std::vector<Vertex> links;
    std::ptrdiff_t candidates = 0;
    for (int clique = 0; clique < cliques; ++clique) {
        for (Vertex left = topology.vertices(); left > 1; --left)
            std::swap(order[left - 1], order[random.below(left)]);
        links.assign(order.size(), 0);
        Vertex size = 0;
        Vertex last = 0;
        for (const Vertex v : order) {
            if (links[v] != size) continue;
            if (size % 64 == 63) interruption_point();
            last = v;
            ++size;
            topology.for_each_arc(v, [&](Vertex u, std::size_t) { ++links[u]; });
        }
        // The members, too, are adjacent to all but one.
        const auto count = [&] { return std::count(links.begin(), links.end(), size - 1) - size; };
        if (size > 1 && count() == 0) {  // With no swap, a search drops a member and goes on there.
            topology.for_each_arc(last, [&](Vertex u, std::size_t) { --links[u]; });
            --size;
        }
        candidates += count();
    }
    return static_cast<double>(candidates) / cliques;
}

EvaluatorKind fastest_evaluator(const Instance& instance, Isa isa, Vertex clique_size,
                                unsigned least_lanes) {
    const double n = instance.vertices();
    const double degree = instance.topology().density() * n;
    if (n > 4000 && degree * 100 < n) return EvaluatorKind::sparse;
    if (instance.is_uniform()) return EvaluatorKind::bitset;
    // simd streams every vertex's cells, sum and mate. bitset gathers cells for each member and
    // each candidate. Costs are in simd's for one vertex in 8-bit lanes on AVX2, and were fitted to
    // 28 benchmark graphs in three widths.
    constexpr std::array wide_register_costs{1.0, 2.2, 2.0, 4.8};  // By lane width.
    constexpr std::array narrow_register_costs{2.8, 6.2, 4.6, 11.0};
    constexpr double cost_of_a_gathered_vertex = 58;
    constexpr double cached_bytes = 16e6;
    const LaneWidth width = DenseTables::narrowest(instance, clique_size, least_lanes);
    const auto& cost_by_width =
        isa == Isa::avx2 || isa == Isa::avx512 ? wide_register_costs : narrow_register_costs;
    const double by_cache = 1 + 0.15 * std::min(n * n * bits_of(width) / 8 / cached_bytes, 1.0);
    const double by_isa = isa == Isa::avx512 ? 0.7 : 1;
    const double streaming =
        n * cost_by_width.at(static_cast<std::size_t>(width)) * by_cache * by_isa;
    const double gathering =
        cost_of_a_gathered_vertex * (clique_size + expected_candidates(instance.topology()));
    return streaming > gathering ? EvaluatorKind::bitset : EvaluatorKind::simd;
}

}  // namespace mewc
