#include "kernels/choice.hpp"

#include <fstream>
#include <iterator>
#include <set>

#include "tests/support.hpp"

namespace mewc::test {
namespace {

TEST(AutomaticEvaluator, FollowsTheRowsAndTheCliqueSize) {
    const auto choice = [](Vertex vertices, const char* scheme, Vertex clique_size) {
        const Instance instance(shared(random_graph(vertices, 0.005, 1).graph), Problem::edge,
                                WeightScheme::parse(scheme));
        return fastest_evaluator(instance, Isa::avx2, clique_size);
    };
    EXPECT_EQ(choice(1000, "mod200", 16), EvaluatorKind::simd);
    EXPECT_EQ(choice(1000, "unit", 16), EvaluatorKind::bitset);
    EXPECT_EQ(choice(2000, "uniform:1:1000000", 16), EvaluatorKind::bitset);
    EXPECT_EQ(choice(3500, "mod200", 16), EvaluatorKind::bitset);
    EXPECT_EQ(choice(3500, "mod200", 60), EvaluatorKind::simd);
    EXPECT_EQ(choice(4500, "mod200", 16), EvaluatorKind::sparse);
}

TEST(AutomaticIsa, IsTheWidestExceptForEarlyOrUntimedAvx512) {
    std::ifstream file("/proc/cpuinfo");
    const std::set<std::string> words{std::istream_iterator<std::string>(file), {}};
    const bool ice_lake_on = words.contains("GenuineIntel") && words.contains("avx512_vbmi2");
    const Isa widest = supported_isas().back();
    EXPECT_EQ(resolve_isa(Isa::automatic),
              widest == Isa::avx512 && !ice_lake_on ? Isa::avx2 : widest);
}

}  // namespace
}  // namespace mewc::test
