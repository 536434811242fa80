#include "search/proofs/concave/lowering.hpp"
#include "tests/search/enumeration.hpp"

namespace mewc::test {
namespace {

TEST(ConcaveBound, AgreesWithTheColouringBoundBeyondEnumeration) {
    for (std::uint64_t seed = 0; seed < 10; seed += stride) {
        const Instance instance(matrix_of_points(stride > 1 ? 30 : 60, seed, 50));
        Options options{
            .settings = {"only=proof", "bound=concave"}, .exact = true, .constraints = {.size = 4}};
        const Result concave = solve(instance, options);
        options.settings[1] = "bound=colouring";
        EXPECT_EQ(concave.best.weight_text, solve(instance, options).best.weight_text) << seed;
    }
}

TEST(ConcaveBound, ProvesAChoiceAmongPointsInFewMoves) {
    const Instance instance(matrix_of_points(stride > 1 ? 60 : 300, 5, 10'000));
    EXPECT_EQ(solve(instance, {.max_moves = 200'000, .constraints = {.size = 10}}).stop,
              Stop::optimal);
}

// On the vectors that sum to 0, a matrix of ones with a single 1 - 7 has the top eigenvalue 6.
TEST(ConcaveBound, TheVerifiedLoweringLiesJustAboveTheEigenvalue) {
    for (const std::size_t order : {4, 30, 130}) {
        std::vector<double> cells(order * order, 1);
        for (std::size_t v = 0; v < order; ++v) cells[v * order + v] = 0;
        cells[1] = cells[order] = 1 - 7;
        const double lowering =
            verified_lowering({cells.data(), order}, 1e9, [] { return true; }).value;
        EXPECT_GE(lowering, 6);
        EXPECT_LT(lowering, 6.001);
    }
}

}  // namespace
}  // namespace mewc::test
