#include "search/solver/peeling.hpp"

#include <algorithm>
#include <vector>

#include "graph/interruption.hpp"
#include "graph/random.hpp"

namespace mewc {
namespace {

// Past half of all pairs, greedy cliques are large and much alike, and so are the neighbourhoods.
constexpr double densest_to_peel = 0.5;

struct GreedyClique {
    std::vector<Vertex> vertices;
    Weight weight = lowest_weight;
};

/// From `first`, always by the add that gains most, with its `bonus` if there are any.
GreedyClique greedy_clique(const Instance& instance, Vertex first, std::vector<Vertex>& place_of,
                           std::span<const double> bonus = {}) {
    std::vector<std::pair<Weight, Vertex>> candidates;
    instance.for_each_neighbour(first, [&](Vertex u, Weight edge) {
        candidates.emplace_back(edge + instance.vertex_weight(u), u);
    });
    GreedyClique clique{{first}, instance.vertex_weight(first)};
    while (!candidates.empty()) {
        const auto [gain, v] = std::ranges::max(candidates, {}, [&](const auto& each) {
            return static_cast<double>(each.first) + (bonus.empty() ? 0 : bonus[each.second]);
        });
        if (gain < 0) break;
        clique.vertices.push_back(v);
        clique.weight += gain;
        for (Vertex place = 0; place < candidates.size(); ++place)
            place_of[candidates[place].second] = place;
        std::vector<std::pair<Weight, Vertex>> kept;
        instance.for_each_neighbour(v, [&](Vertex u, Weight edge) {
            if (place_of[u] != no_vertex)
                kept.emplace_back(candidates[place_of[u]].first + edge, u);
        });
        for (const auto& candidate : candidates) place_of[candidate.second] = no_vertex;
        candidates = std::move(kept);
    }
    return clique;
}

/// One stray vertex cuts a greedy clique short. Growing it again, with a bonus for the edges to
/// the last one, leaves that vertex out.
GreedyClique regrown(const Instance& instance, GreedyClique clique, std::vector<Vertex>& place_of) {
    constexpr int most_rounds = 4;
    for (int round = 0; round < most_rounds; ++round) {
        std::vector<double> bonus(instance.vertices());
        for (const Vertex member : clique.vertices)
            instance.for_each_neighbour(
                member, [&](Vertex u, Weight edge) { bonus[u] += static_cast<double>(edge); });
        const auto first = static_cast<Vertex>(std::ranges::max_element(bonus) - bonus.begin());
        GreedyClique next = greedy_clique(instance, first, place_of, bonus);
        if (next.weight <= clique.weight) break;
        clique = std::move(next);
    }
    return clique;
}

/// Whether all that is positive among `root` and its later neighbours is no more than `weight`.
bool is_peeled(const Instance& instance, const DegeneracyOrder& order, Vertex root, Weight weight,
               std::vector<std::uint8_t>& is_inside) {
    std::vector<Vertex> inside{root};
    instance.topology().for_each_arc(root, [&](Vertex u, std::size_t) {
        if (order.position[u] > order.position[root]) inside.push_back(u);
    });
    Weight total = 0;
    for (std::size_t index = 0; index < inside.size() && total <= weight; ++index) {
        total += std::max<Weight>(instance.vertex_weight(inside[index]), 0);
        instance.for_each_neighbour(inside[index], [&](Vertex u, Weight edge) {
            total += std::max<Weight>(edge, 0) * is_inside[u];
        });
        is_inside[inside[index]] = 1;
    }
    for (const Vertex v : inside) is_inside[v] = 0;
    return total <= weight;
}

}  // namespace

bool is_worth_reducing(const Topology& topology) {
    // Under 500 vertices the whole matrix fits in the second-level cache, so a move is cheap as it
    // is. At a density of 0.1, a neighbourhood's matrix is at most a hundredth of the whole.
    return topology.vertices() > 500 && topology.density() < 0.1;
}

std::vector<Vertex> outstanding_clique(const Instance& instance) {
    constexpr Vertex small_graph = 256;  // A search meets all its vertices within a moment.
    constexpr std::size_t readings = 3;
    constexpr Weight far_above = 4;
    const Topology& topology = instance.topology();
    if (instance.vertices() < small_graph || topology.density() > densest_to_peel) return {};
    std::vector<Vertex> place_of(instance.vertices(), no_vertex);
    std::vector<Weight> weights;
    GreedyClique best;
    Weight record = lowest_weight;  // Of those that were not regrown.
    const auto is_lighter = [](const GreedyClique& one, const GreedyClique& other) {
        return one.weight < other.weight;
    };
    Random random(1);
    for (std::size_t arcs = 0; arcs <= readings * 2 * topology.edges(); ++arcs) {
        interruption_point();
        GreedyClique next = greedy_clique(instance, random.below(instance.vertices()), place_of);
        for (const Vertex v : next.vertices) arcs += topology.degree(v);
        weights.push_back(next.weight);
        if (next.weight > record)
            best = std::max(best, regrown(instance, next, place_of), is_lighter);
        record = std::max(record, next.weight);
    }
    std::ranges::sort(weights);
    const Weight usual = weights[weights.size() / 2];
    return usual > 0 && best.weight / far_above > usual ? best.vertices : std::vector<Vertex>();
}

bool peels_well(const Instance& instance, const DegeneracyOrder& order, Weight weight) {
    constexpr Vertex samples = 16;
    constexpr Vertex most_survivors = samples / 4;
    if (instance.topology().density() > densest_to_peel) return false;
    std::vector<std::uint8_t> is_inside(instance.vertices());
    Vertex survivors = 0;
    for (std::size_t sample = 0; sample < samples && survivors <= most_survivors; ++sample) {
        const Vertex root = order.order[sample * instance.vertices() / samples];
        survivors += is_peeled(instance, order, root, weight, is_inside) ? 0 : 1;
    }
    return survivors <= most_survivors;
}

}  // namespace mewc
