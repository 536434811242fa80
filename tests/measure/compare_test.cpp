#include <chrono>
#include <ctime>
#include <set>

#include <thread>

#include "kernels/core/observed_evaluator.hpp"
#include "kernels/engine/evaluator_table.hpp"
#include "measure/compare/compare.hpp"
#include "measure/compare/ladder.hpp"
#include "measure/compare/mismatch.hpp"
#include "measure/profile/phases.hpp"
#include "tests/support.hpp"

namespace mewc::test {
namespace {

Instance weighed_by(const char* scheme) {
    return Instance(shared(random_graph(70, 0.6, 1).graph), Problem::edge,
                    WeightScheme::parse(scheme));
}

std::vector<Arm> ladder(const Instance& instance, EvaluatorKind kind, Isa isa) {
    std::vector<std::string> skipped;
    return ladder_to(instance, {kind, isa}, Engine(instance, EvaluatorKind::naive, isa).lanes(),
                     skipped);
}

std::string steps_of(const std::vector<Arm>& rungs) {
    std::string steps;
    for (const Arm& rung : rungs) steps += rung.step.empty() ? rung.name() : " " + rung.step;
    return steps;
}

TEST(Ladder, ReachesEveryArmByOneChangeAtATimeAndNoStepTwice) {
    for (const char* scheme : {"unit", "mod200", "uniform:1:1000000", "uniform:1:100000000000"}) {
        const Instance instance = weighed_by(scheme);
        for (const auto& [kind, isa] : all_arms()) {
            if (kind >= EvaluatorKind::bits_fetched && kind <= EvaluatorKind::bits_swept) continue;
            const std::vector<Arm> rungs = ladder(instance, kind, isa);
            ASSERT_FALSE(rungs.empty()) << name_of(kind);
            std::set<std::string> steps;
            for (std::size_t index = 1; index < rungs.size(); ++index) {
                EXPECT_EQ(changes_between(rungs[index - 1], rungs[index]).size(), 1U)
                    << steps_of(rungs);
                EXPECT_TRUE(steps.insert(rungs[index].step).second) << steps_of(rungs);
            }
            EXPECT_EQ(std::pair(rungs.back().evaluator, rungs.back().isa), std::pair(kind, isa));
        }
    }
}

TEST(Ladder, FollowsItsTableAndLeavesOutWhatChangesNothing) {
    using enum EvaluatorKind;
    const Instance narrow = weighed_by("mod200");
    EXPECT_EQ(steps_of(ladder(narrow, incremental, Isa::scalar)),
              "naive-novec-32bit sums vectoriser lanes");
    EXPECT_EQ(steps_of(ladder(narrow, sparse, Isa::scalar)),
              "naive-novec-32bit sums vectoriser sets");
    EXPECT_EQ(steps_of(ladder(weighed_by("unit"), bitset, Isa::scalar)),
              "naive-novec-32bit vectoriser sets sums select");
    EXPECT_EQ(steps_of(ladder(weighed_by("uniform:1:1000000"), simd, Isa::scalar)),
              "naive-novec-32bit sums vectoriser sets select prefetch sweep");
    const auto has = [](Isa isa) { return std::ranges::count(supported_isas(), isa) > 0; };
    if (!has(Isa::popcnt) || !has(Isa::sse42) || !has(Isa::avx) || !has(Isa::avx2)) return;
    EXPECT_EQ(steps_of(ladder(narrow, simd, Isa::avx2)),
              "naive-novec-32bit sums vectoriser popcnt sets select prefetch lanes vectors sweep "
              "avx wider");
    EXPECT_EQ(steps_of(ladder(narrow, bitset, Isa::avx2)),
              "naive-novec-32bit vectoriser popcnt sets sums select lanes vectors avx wider");
    std::string omitted;
    for (const Arm& arm : omissions_of(ladder(narrow, simd, Isa::avx2)))
        omitted += arm.step + ":" + arm.name() + " ";
    EXPECT_EQ(omitted,
              "prefetch:bits_swept-avx2-8bit lanes:simd-avx2-32bit sweep:bits_fetched-avx2-8bit "
              "wider:simd-avx-8bit ");
}

TEST(Ladder, ToSimdIsTheLinesOfItsFile) {
    for (const RungLine& line : rung_lines) {
        const EvaluatorEntry& copy = entry_of(line.evaluator, line.isa);
        const Technique technique = technique_of(line.evaluator);
        EXPECT_EQ(std::tie(technique.sets, technique.sums, technique.select),
                  std::tie(copy.sets, copy.sums, copy.select));
    }
    // Each rung of the way to the portable `simd`, or to that of the Xeon, is on its step's line.
    const bool has_all = std::ranges::count(supported_isas(), Isa::avx) > 0 &&
                         std::ranges::count(supported_isas(), Isa::popcnt) > 0;
    for (const Arm& rung :
         ladder(weighed_by("mod200"), EvaluatorKind::simd, has_all ? Isa::avx : Isa::scalar)) {
        const auto* line =
            std::ranges::find(rung_lines, rung.step.empty() ? "start" : rung.step, &RungLine::step);
        EXPECT_EQ(rung.evaluator, line->evaluator);
        EXPECT_TRUE(rung.isa == line->isa || !has_all) << rung.step;
    }
}

TEST(Ladder, OnlyItsRungsRunWithoutTheVectoriser) {
    Options options = limited(Algorithm::mnts, 10);
    options.isa = Isa::novec;
    options.evaluator = EvaluatorKind::incremental;
    EXPECT_EQ(solve(weighed_by("mod200"), options).isa, Isa::novec);
    options.evaluator = EvaluatorKind::simd;
    EXPECT_THAT(error_of([&] { solve(weighed_by("mod200"), options); }),
                testing::HasSubstr("simd is not built without the vectoriser; naive, incremental"));
}

TEST(Parts, ChooseTheEvaluatorNearestToTheOneNamedOrToNaive) {
    using enum EvaluatorKind;
    EXPECT_EQ(with_parts(automatic, {.sums = "kept"}), incremental);
    EXPECT_EQ(with_parts(automatic, {.sets = "bits"}), sliced);
    EXPECT_EQ(with_parts(automatic, {.sets = "bits", .sums = "kept"}), bits_kept);
    EXPECT_EQ(with_parts(automatic, {.select = "sweep"}), simd);
    EXPECT_EQ(with_parts(bitset, {.select = "scan"}), bits_cached);
    EXPECT_THAT(error_of([] { with_parts(naive, {.sums = "cached"}); }),
                testing::HasSubstr("bits cached keys (bitset)"));
}

// Two edges, a-b and c-d. MN/TS adds one end, adds the other, and then has only a drop. Each
// vertex has two non-neighbours and one neighbour, so the seed does not matter.
TEST(Work, IsAsCountedByHand) {
    const Instance instance(parse("a b 3\nc d 3\n").graph);
    const Job job{instance, {.search = limited(Algorithm::mnts, 3)}};
    std::map<EvaluatorKind, Work> work;
    for (const Arm& arm : compare(job, {.repeats = 1}).arms) work[arm.evaluator] = arm.work.value();
    const auto totals = [&](EvaluatorKind kind) {
        return std::vector{3 * *work[kind].cells, 3 * *work[kind].list_entries,
                           3 * *work[kind].bit_words};
    };
    using enum EvaluatorKind;
    using testing::ElementsAre;
    const Work& any = work[simd];
    EXPECT_THAT((std::vector{3 * any.clique, 3 * any.add_candidates, 3 * any.swap_candidates}),
                ElementsAre(0 + 1 + 2, 4 + 1 + 0, 0 + 2 + 0));
    EXPECT_THAT((std::vector{3 * any.adds, 3 * any.swaps, 3 * any.drops}), ElementsAre(2, 0, 1));
    // Afresh: one cell for the second add, and two for each member when the drop is chosen.
    EXPECT_THAT(totals(naive), ElementsAre(1 + 2 * 2, 3 * 2, 0));
    EXPECT_THAT(totals(sliced), ElementsAre(1 + 2 * 2, 0, 3));
    // Kept: a row of four cells for each move.
    EXPECT_THAT(totals(incremental), ElementsAre(3 * 4, 3 * 2, 0));
    EXPECT_THAT(totals(simd), ElementsAre(3 * 4, 0, 3));
    EXPECT_THAT(totals(bitset), ElementsAre(0, 0, 3));  // All weights are equal.
    // One edge for each move. C0 is listed twice from one member's edge, and C1 once from two.
    EXPECT_THAT(totals(sparse), ElementsAre(0, 3 + 2 + 2, 0));
}

TEST(Work, OfCachedSumsIsAsCountedByHand) {
    const Instance instance(parse("a b 3\nc d 4\n").graph);
    Options options = limited(Algorithm::mnts, 3);
    options.evaluator = EvaluatorKind::bitset;
    // A cell for each member after each move, and one to sum the second vertex afresh.
    EXPECT_EQ(3 * compare({instance, {.search = options}}, {.repeats = 1})
                      .arms.back()
                      .work->cells.value(),
              1 + 2 + 1 + 1);
}

TEST(Mismatch, NamesTheFirstMoveWithBothChoicesAndDeltas) {
    const Instance instance(parse("a b 5\na c 2\n").graph);
    Options greedy = limited(Algorithm::mnts, 4, {"construction=greedy"});
    Options random = limited(Algorithm::mnts, 4);
    greedy.start = random.start = {0};
    EXPECT_EQ(first_different_move(instance, "one", greedy, "two", greedy), "");
    std::set<std::string> said;
    for (random.seed = 1; random.seed < 9; ++random.seed)
        said.insert(first_different_move(instance, "one", greedy, "two", random));
    EXPECT_THAT(said,
                testing::Contains("at move 2, one adds b (delta 5) and two adds c (delta 2)"));
}

TEST(CpuTime, ASearchThatIsHeldUpIsDisturbed) {
    Options options = limited(Algorithm::mnts, 1);
    options.on_improvement = [](const Improvement&) {
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
    };
    const Result result = solve(weighed_by("mod200"), options);
    EXPECT_TRUE(result.disturbed());
    EXPECT_LT(result.cpu_seconds, result.seconds - 0.04);
    EXPECT_FALSE((Result{.cpu_seconds = 0.91, .lost_seconds = 0.09}.disturbed()));

    std::string notices;
    const Instance instance = weighed_by("mod200");
    options.evaluator = EvaluatorKind::naive;
    const Job job{.instance = instance,
                  .request = {.search = options},
                  .notice = [&](const std::string& text) { notices += text; }};
    EXPECT_TRUE(compare(job, {.repeats = 1}).arms.front().disturbed);
    EXPECT_THAT(notices, testing::HasSubstr("other work took over a tenth of the time of naive"));
}

TEST(Lanes, AreALeastWidthAndChangeNoMove) {
    for (const auto& [scheme, needed] : {std::pair{"mod200", 8U}, {"uniform:1:1000000", 32U}}) {
        const Instance instance = weighed_by(scheme);
        Options options = limited(Algorithm::mnts, 600 / stride);
        const std::uint64_t signature = solve(instance, options).signature;
        for (const auto& [kind, isa] : all_arms()) {
            for (const unsigned lanes : {8U, 16U, 32U, 64U}) {
                const Result result =
                    solve(instance,
                          options_for({.evaluator = kind, .isa = isa, .lanes = lanes}, options));
                EXPECT_EQ(result.signature, signature) << name_of(kind) << lanes;
                EXPECT_EQ(result.lanes,
                          technique_of(kind).has_matrix ? std::max(lanes, needed) : 64);
            }
        }
    }
    EXPECT_THAT(error_of([] { check_options({.lanes = 12}); }), testing::HasSubstr("--lanes"));
}

/// Makes one half of an evaluator's work a thousand times as long as it is.
struct SlowPhase final : Probe, Observer {
    explicit SlowPhase(MovePhase phase) : slow(phase) {}
    void begin() override {}
    void end() override {}
    std::unique_ptr<Evaluator> wrap(std::unique_ptr<Evaluator> evaluator) override {
        return std::make_unique<ObservedEvaluator>(std::move(evaluator), *this);
    }
    void before_update(Vertex /*entering*/, Vertex /*leaving*/) override {
        wait_in(MovePhase::update);
    }
    void before_selection() override { wait_in(MovePhase::selection); }
    void wait_in(MovePhase phase) const {
        for (int turn = 0; phase == slow && turn < 500'000; ++turn) asm volatile("");
    }

    MovePhase slow;
};

TEST(Phases, TheSamplesFallWhereTheWorkIs) {
    timespec tick{};
    clock_getres(CLOCK_MONOTONIC, &tick);
    if (tick.tv_nsec > 100'000) GTEST_SKIP() << "this system's timers are too coarse";
    for (const MovePhase slow : {MovePhase::update, MovePhase::selection}) {
        SlowPhase slowed(slow);
        const PhaseSamples samples =
            sample_phases(weighed_by("mod200"), limited(Algorithm::mnts, 200), &slowed);
        EXPECT_GE(samples.total(), 50U);
        EXPECT_GT(samples.share(slow), 0.7) << name_of(slow);
    }
}

}  // namespace
}  // namespace mewc::test
