#include <fmt/format.h>

#include "graph/verify.hpp"
#include "search/proofs/patch_annealer.hpp"
#include "tests/search/enumeration.hpp"

namespace mewc::test {
namespace {

Conflicts conflicts_of(const Instance& instance) {
    Conflicts conflicts;
    for (Vertex v = 0; v < instance.vertices(); ++v) {
        instance.topology().for_each_non_neighbour(
            v, [&](Vertex other) { conflicts.others.push_back(other); });
        conflicts.starts.push_back(conflicts.others.size());
        conflicts.weights.push_back(instance.vertex_weight(v));
    }
    return conflicts;
}

/// Vertices that weigh nothing and miss nobody make the conflicts few, and change no optimum.
std::shared_ptr<const Graph> with_idle_vertices(const Graph& graph) {
    constexpr Vertex vertices = 64;
    std::string lines = fmt::format("p edge {} 0\n", vertices);
    for (Vertex v = 0; v < graph.vertices(); ++v) {
        lines += fmt::format("n {} {}\n", v + 1,
                             exact_weight(graph, Problem::vertex, {}, std::vector{v}));
        graph.topology.for_each_non_neighbour(v, [&](Vertex other) {
            if (other < v) lines += fmt::format("e {} {}\n", other + 1, v + 1);
        });
    }
    for (Vertex v = graph.vertices(); v < vertices; ++v) lines += fmt::format("n {} 0\n", v + 1);
    return parse(lines, "idle", {.complement = true}).graph;
}

TEST(Patches, TheBoundHoldsAgainstEnumeration) {
    unsigned tight = 0;
    unsigned cases = 0;
    for (std::uint64_t seed = 0; seed < 10'000; seed += 10 * stride, ++cases) {
        const Instance instance(awkward_graph(seed), Problem::vertex);  // Weights of 1 to 200.
        const Weight optimum = std::stoll(allowed_cliques(instance, {}).front().weight);
        const Weight bound = conflicts_of(instance).upper_bound();
        ASSERT_GE(bound, optimum) << seed;
        tight += bound == optimum ? 1 : 0;
    }
    EXPECT_GT(tight, cases / 4);
}

TEST(Patches, ClaimOnlyTheOptimumForAnyWeights) {
    unsigned claims = 0;
    unsigned cases = 0;
    for (std::uint64_t seed = 0; seed < 1000; seed += stride * stride) {
        const auto graph = awkward_graph(seed);
        const std::string optimum =
            allowed_cliques(Instance(graph, Problem::vertex), {}).front().weight;
        const Instance instance(with_idle_vertices(*graph), Problem::vertex);
        if (instance.vertex_range().high <= 0) continue;  // Patches do not apply.
        const Result result = solve(instance, limited(Algorithm::automatic, 100, {"only=patch"}));
        ++cases;
        ASSERT_FALSE(is_lower_sum(result.upper_bound_text, optimum)) << seed;
        if (result.stop != Stop::optimal) continue;
        ++claims;
        ASSERT_EQ(result.best.weight_text, optimum) << seed;
    }
    EXPECT_GT(claims, cases / 10);
}

// On a ring of conflicts, the best clique follows from one pass with the first vertex in or out.
TEST(Patches, SolveARingOfConflicts) {
    for (const Vertex vertices : {200U, stride > 1 ? 300U : 5000U}) {
        Random random(vertices);
        std::vector<Weight> weights;
        std::string lines = fmt::format("p edge {} 0\n", vertices);
        for (Vertex v = 1; v <= vertices; ++v)
            lines += fmt::format("n {} {}\ne {} {}\n", v,
                                 weights.emplace_back(static_cast<Weight>(random.below(100)) - 5),
                                 v, v % vertices + 1);
        const auto best_of_path = [&](Vertex first, Vertex end) {
            std::pair<Weight, Weight> best{0, 0};  // Up to the last vertex but one, and the last.
            for (Vertex v = first; v < end; ++v)
                best = {best.second, std::max(best.second, best.first + weights[v])};
            return best.second;
        };
        const Weight optimum = std::max(best_of_path(0, vertices - 1), best_of_path(1, vertices));
        const Instance instance(parse(lines, "ring", {.complement = true}).graph, Problem::vertex);
        const Result result = solve(
            instance, limited(Algorithm::automatic, std::max(vertices, 2000U), {"only=patch"}));
        EXPECT_GE(result.best.weight, optimum - optimum / 2000);
        EXPECT_EQ(instance.clique_weight(result.best.vertices), result.best.weight);
        EXPECT_GE(result.upper_bound, optimum);
    }
}

}  // namespace
}  // namespace mewc::test
