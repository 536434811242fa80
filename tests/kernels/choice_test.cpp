#include "kernels/engine/choice.hpp"

#include <fstream>
#include <iterator>
#include <set>

#include "graph/matrix_builder.hpp"
#include "tests/support.hpp"

namespace mewc::test {
namespace {

EvaluatorKind choice_for(Graph graph, const char* scheme, Isa isa = Isa::avx2, unsigned lanes = 0) {
    const Instance instance(shared(std::move(graph)), Problem::edge, WeightScheme::parse(scheme));
    return fastest_evaluator(instance, isa, expected_clique_size(instance.topology()), lanes);
}

TEST(AutomaticEvaluator, WeighsARowAgainstTheMembersAndCandidates) {
    using enum EvaluatorKind;
    const Graph middling = random_graph(700, 0.3, 1).graph;
    EXPECT_EQ(choice_for(middling, "mod200"), simd);
    EXPECT_EQ(choice_for(middling, "unit"), bitset);
    EXPECT_EQ(choice_for(middling, "mod200", Isa::avx2, 64), bitset);
    EXPECT_EQ(choice_for(middling, "uniform:1:1000000", Isa::sse42), bitset);
    EXPECT_EQ(choice_for(random_graph(2000, 0.05, 1).graph, "mod200"), bitset);
    EXPECT_EQ(choice_for(random_graph(4500, 0.005, 1).graph, "mod200"), sparse);
    // Small cliques, but crowds of candidates.
    EXPECT_EQ(choice_for(*builtin_graph("johnson32-2-4"), "uniform:1:1000000", Isa::sse42), simd);
}

TEST(AutomaticEvaluator, CountsTheCandidatesOfACompleteMultipartiteGraph) {
    MatrixBuilder matrix(60);
    for (Vertex u = 0; u < 60; ++u) {
        for (Vertex v = 0; v < u; ++v) {
            if (u % 6 != v % 6) matrix.connect(u, v);
        }
    }
    EXPECT_EQ(expected_candidates(std::move(matrix).finish()), 54);
}

TEST(AutomaticIsa, IsTheWidestExceptForEarlyOrUntimedAvx512) {
    std::ifstream file("/proc/cpuinfo");
    const std::set<std::string> words{std::istream_iterator<std::string>(file), {}};
    const bool pays =
        words.contains(words.contains("GenuineIntel") ? "avx512_vbmi2" : "avx512_vp2intersect");
    const Isa widest = supported_isas().back();
    EXPECT_EQ(resolve_isa(Isa::automatic), widest == Isa::avx512 && !pays ? Isa::avx2 : widest);
}

}  // namespace

}  // namespace mewc::test
