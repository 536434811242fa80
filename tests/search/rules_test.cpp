// Each rule of each search, on a small graph made for it.
#include "kernels/core/observed_evaluator.hpp"
#include "search/algorithms/lscc.hpp"
#include "search/algorithms/mnts.hpp"
#include "search/core/penalties.hpp"
#include "search/strategies/colour_classes.hpp"
#include "tests/support.hpp"

namespace mewc::test {
namespace {

/// Writes the moves as "+3", "-1" and "+4-2" in labels, and "|" for emptying the clique.
class MoveLog final : public Probe, public Observer {
public:
    std::vector<std::string> moves;

    void begin() override {}
    void end() override {}
    std::unique_ptr<Evaluator> wrap(std::unique_ptr<Evaluator> evaluator) override {
        return std::make_unique<ObservedEvaluator>(std::move(evaluator), *this);
    }
    void before_update(Vertex entering, Vertex leaving) override {
        std::string& move = moves.emplace_back();
        if (entering != no_vertex) move += "+" + std::to_string(entering + 1);
        if (leaving != no_vertex) move += "-" + std::to_string(leaving + 1);
        if (move.empty()) move = "|";
    }
};

/// The first moves of a search that begins at the clique `start`.
std::string moves_from(const char* edges, std::vector<Vertex> start, Algorithm algorithm,
                       std::size_t count, std::vector<std::string> settings = {}) {
    MoveLog log;
    Options options = limited(algorithm, 1 + start.size() + count, std::move(settings));
    for (Vertex& v : start) --v;
    options.start = start;
    options.probe = &log;
    solve(Instance(parse(edges, "rules.edges").graph), options);
    std::string text;
    for (std::size_t index = start.size(); index < log.moves.size(); ++index)
        text += (text.empty() ? "" : " ") + log.moves[index];
    return text;
}

// A star, on which 1 keeps trading its partner. 2 is the best one.
constexpr const char* star = "1 2 50\n1 3 40\n1 4 30\n1 5 20\n";

TEST(Mnts, ABarredVertexStaysOutForItsTenure) {
    EXPECT_EQ(moves_from(star, {1, 2}, Algorithm::mnts, 3), "+3-2 +4-3 +5-4");
    EXPECT_EQ(moves_from(star, {1, 2}, Algorithm::mnts, 3, {"tenure=2", "random_tenure=off"}),
              "+3-2 +4-3 +2-4");
    EXPECT_EQ(moves_from(star, {1, 2}, Algorithm::mnts, 2, {"tenure=0", "random_tenure=off"}),
              "+3-2 +2-3");
}

TEST(Mnts, DropsWhenNothingElseIsAllowed) {
    EXPECT_THAT(moves_from(star, {1, 2}, Algorithm::mnts, 4),
                testing::MatchesRegex(".* \\+5-4 -[15]"));
}

// {1, 2, 3} is left by +4-1, and after +5-2 the clique {3, 4, 5} may trade 4 for 6. From there
// 1 could come back for 3, with an edge to 6 that beats everything so far.
constexpr const char* detour =
    "1 2 10\n1 3 10\n2 3 10\n2 4 9\n3 4 9\n3 5 8\n4 5 8\n3 6 7\n5 6 7\n5 7 6\n6 7 6\n6 8 5\n7 8 5\n"
    "1 7 100\n1 8 100\n7 9 1\n8 9 1\n";

TEST(Mnts, AspirationLetsABarredVertexIn) {
    const std::string way = "+4-1 +5-2 +6-4 +7-3 +8-5 ";
    EXPECT_EQ(moves_from(detour, {1, 2, 3}, Algorithm::mnts, 6), way + "+1-6");
    EXPECT_EQ(moves_from(detour, {1, 2, 3}, Algorithm::mnts, 6, {"aspiration=off"}), way + "+9-6");
}

TEST(Mnts, RestartsAfterItsDepth) {
    EXPECT_THAT(moves_from(star, {1, 2}, Algorithm::mnts, 3, {"depth=2"}),
                testing::StartsWith("+3-2 +4-3 | +"));
}

TEST(Mnts, WeighsADropAgainstAnAddWhenWeightsAreSigned) {
    const char* signed_edges = "1 2 9\n1 3 -4\n2 3 -4\n1 4 1\n2 4 1\n3 4 -3\n1 5 1\n";
    EXPECT_EQ(moves_from(signed_edges, {1, 2, 3, 4}, Algorithm::mnts, 1), "-3");
}

TEST(Lscc, ASwapFreesNobody) {
    EXPECT_THAT(moves_from(star, {1, 2}, Algorithm::lscc, 4),
                testing::MatchesRegex("\\+3-2 \\+4-3 \\+5-4 -[15]"));
    EXPECT_EQ(moves_from(star, {1, 2}, Algorithm::lscc, 2, {"checking=off"}), "+3-2 +2-3");
}

TEST(Lscc, AnAddFreesAndStampsItsBarredNeighbours) {
    const Instance instance(parse("1 2\n2 3\n3 4\n").graph);
    for (const auto& [kind, isa] : all_arms()) {
        const Options options;
        Team team(instance, options);
        mewc::Run run(team, 0);
        const Engine engine(instance, kind, isa);
        Walk walk(engine, run);
        Configurations memory(4, Parameters(Algorithm::lscc));
        const auto state = [&](const std::uint32_t* values) {
            return std::vector(values, values + 4);
        };
        memory.add(walk, {0, 0}, 1);
        memory.swap(walk, {0, 3, 0}, 2);
        memory.drop(walk, {0, 3}, 3);
        EXPECT_THAT(state(memory.query(4).until), testing::ElementsAre(1, 0, 0, 1));
        memory.add(walk, {0, 1}, 4);
        EXPECT_THAT(state(memory.query(5).until), testing::ElementsAre(0, 1, 0, 1));
        EXPECT_THAT(state(memory.query(5).rank), testing::ElementsAre(4, 4, 0, 3));
        memory.reset();
        EXPECT_THAT(state(memory.query(0).until), testing::Each(0));
        EXPECT_THAT(state(memory.query(0).rank), testing::Each(0));
    }
}

TEST(Lscc, ASampleCanMissTheBestSwap) {
    std::string edges = "1 2 100\n1 3 99\n";
    for (int leaf = 4; leaf < 400; ++leaf) edges += "1 " + std::to_string(leaf) + " 50\n";
    EXPECT_EQ(moves_from(edges.c_str(), {1, 2}, Algorithm::lscc, 1, {"sample=0"}), "+3-2");
    EXPECT_NE(moves_from(edges.c_str(), {1, 2}, Algorithm::lscc, 1, {"sample=2"}), "+3-2");
}

TEST(Pls, SwapsAtALossUntilAllAreBarred) {
    EXPECT_EQ(moves_from(star, {1, 2}, Algorithm::pls, 3), "+3-2 +4-3 +5-4");
}

TEST(Pls, TheDegreePhasePutsDegreeBeforeGain) {
    const char* edges = "1 2 50\n1 3 1\n3 4 1\n3 5 1\n";
    const std::vector<std::string> degree_only{"random_iterations=0", "penalty_iterations=0"};
    EXPECT_EQ(moves_from(edges, {1}, Algorithm::pls, 1, degree_only), "+3");
    EXPECT_EQ(moves_from(edges, {1}, Algorithm::pls, 1,
                         {degree_only[0], degree_only[1], "order=gain_first"}),
              "+2");
}

TEST(Pls, TriesDroppingNegativeMembersLowestFirst) {
    const char* edges = "1 2 20\n1 3 -1\n2 3 -1\n1 4 -4\n2 4 -4\n3 4 0\n";
    EXPECT_EQ(moves_from(edges, {1, 2, 3, 4}, Algorithm::pls, 2), "-4 -3");
}

TEST(Penalties, RiseForMembersAndFallOnceACycle) {
    Penalties penalties(8, 2, std::nullopt);
    const std::array<Vertex, 2> members{0, 1};
    penalties.update({members.data(), 2});
    penalties.update({members.data(), 1});
    EXPECT_EQ(std::pair(penalties.of(0), penalties.of(1)), std::pair(2U, 1U));
    penalties.update({members.data(), 1});
    EXPECT_EQ(std::pair(penalties.of(0), penalties.of(1)), std::pair(2U, 0U));
}

TEST(Penalties, TheDelaySteersTowardsTheWantedShare) {
    Penalties penalties(4, 2, 3);
    const std::array<Vertex, 4> members{0, 1, 2, 3};
    penalties.update({members.data(), 2});
    EXPECT_EQ(penalties.delay(), 3U);
    penalties.update({members.data(), 3});
    EXPECT_EQ(penalties.delay(), 3U);
    penalties.update({members.data(), 4});
    EXPECT_EQ(penalties.delay(), 2U);
}

TEST(ColourClasses, AreFoundInAShuffledGraph) {
    const Graph ordered = model_rb_graph(30, 15, 1).graph;
    std::string shuffled;
    for (Vertex u = 0; u < ordered.vertices(); ++u) {
        ordered.topology.for_each_arc(u, [&](Vertex v, std::size_t) {
            shuffled +=
                std::to_string(mix(u + 1) >> 36U) + " " + std::to_string(mix(v + 1) >> 36U) + "\n";
        });
    }
    const Instance instance(parse(shuffled).graph);
    const Options options;
    Team team(instance, options);
    mewc::Run run(team, 0);
    EXPECT_EQ(find_colour_classes(instance.topology(), 36, run).size(), 30U);
    EXPECT_TRUE(find_colour_classes(instance.topology(), 20, run).empty());
}

}  // namespace
}  // namespace mewc::test
