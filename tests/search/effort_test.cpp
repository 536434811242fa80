// Searches that must cost about what their easy neighbours do, counted in moves.
#include <fmt/format.h>

#include "tests/search/enumeration.hpp"

namespace mewc::test {
namespace {

std::string complete_edges(Vertex vertices) {
    std::string lines;
    for (Vertex v = 2; v <= vertices; ++v) {
        for (Vertex u = 1; u < v; ++u) lines += fmt::format("{} {} {}\n", u, v, 1 + (u * v) % 9);
    }
    return lines;
}

TEST(Effort, AListNeedsNoWalkThroughAllSubsets) {
    Options options{.settings = {"only=proof"}, .max_moves = 5000, .exact = true, .top = 2};
    const Result with_negative =
        solve(Instance(parse(complete_edges(40) + "1 41 -5\n").graph), options);
    EXPECT_EQ(with_negative.stop, Stop::optimal);
    EXPECT_EQ(with_negative.top.at(1).vertices, std::vector<Vertex>{40});
    options.constraints.min_size = 3;
    const Result with_size = solve(Instance(parse(complete_edges(40)).graph), options);
    EXPECT_EQ(with_size.stop, Stop::optimal);
    EXPECT_EQ(with_size.top.size(), 1U);
}

TEST(Effort, EqualWeightsThatAreRoundedCostWhatOnesDo) {
    Graph graph = *builtin_graph("johnson8-4-4");
    std::string lines;
    for (Vertex v = 0; v < graph.vertices(); ++v)
        graph.topology.for_each_arc(v, [&](Vertex u, std::size_t) {
            lines += fmt::format("{} {} 0.3333333333333333333\n", u, v);
        });
    const Instance thirds(parse(lines).graph);
    ASSERT_FALSE(thirds.is_exact());
    EXPECT_EQ(solve(thirds, cold_proof()).moves,
              solve(Instance(shared(std::move(graph))), cold_proof()).moves);
}

TEST(Effort, AWalkRoundAHubTakesShortTurns) {
    std::string lines;
    for (Vertex leaf = 1; leaf <= 60'000; ++leaf)
        lines += fmt::format("0 {} {}\n", leaf, 1 + leaf % 1000);
    const Result result =
        solve(Instance(parse(lines).graph), {.exact = true, .constraints = {.size = 2}});
    EXPECT_EQ(result.best.weight, 1000);
    EXPECT_LT(result.moves, 60'000 + 200);
}

TEST(Effort, PatienceCountsFromTheLastImprovement) {
    const Instance instance(weighted_graph(150, 0.9, 1, 1, 200));
    for (const Algorithm algorithm : all_algorithms) {
        const Result result = solve(instance, {.algorithm = algorithm, .patience = 700});
        EXPECT_EQ(result.stop, Stop::patience);
        EXPECT_EQ(result.moves, result.trace.back().moves + 700);
        EXPECT_EQ(result.signature, solve(instance, limited(algorithm, result.moves)).signature);
    }
}

TEST(Effort, AHeavyCliqueGetsADenserGraphPeeled) {
    const auto reduces = [](Algorithm algorithm, Vertex planted) {
        Random random(1);
        std::string lines;
        for (Vertex v = 1; v < 300; ++v) {
            for (Vertex u = 0; u < v; ++u) {
                if (v < planted || random.fraction() < 0.2)
                    lines += fmt::format("{} {} {}\n", u, v, 1 + random.below(9));
            }
        }
        return solve(Instance(parse(lines).graph), limited(algorithm, 100)).reduced;
    };
    EXPECT_TRUE(reduces(Algorithm::automatic, 40));
    EXPECT_FALSE(reduces(Algorithm::automatic, 0));
    EXPECT_FALSE(reduces(Algorithm::mnts, 50));
}

TEST(Effort, AStopDoesNotWaitForTheTables) {
    if (stride > 1) GTEST_SKIP() << "the graph takes long to make without optimisation";
    const std::atomic<bool> stop = true;
    const Instance instance(shared(*builtin_graph("hamming14-4")), Problem::edge,
                            WeightScheme::parse("mod200"));
    const Result result = solve(instance, {.stop = &stop, .start = {0, 15}});
    EXPECT_EQ(result.stop, Stop::interrupt);
    EXPECT_EQ(result.moves, 0U);
    EXPECT_EQ(result.best.vertices, (std::vector<Vertex>{0, 15}));
}

}  // namespace
}  // namespace mewc::test
