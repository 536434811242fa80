#include <set>

#include "measure/compare/arms.hpp"
#include "tests/support.hpp"

namespace mewc::test {
namespace {

Instance small_instance(std::uint64_t seed) {
    constexpr std::array<WeightRange, 5> ranges{
        {{1, 200}, {0, 2}, {-50, 50}, {-9, 0}, {0, 1'000'000'000'000}}};
    const WeightRange range = ranges.at(seed % 5);
    const double density = std::array{0.2, 0.5, 0.7, 0.8, 0.9, 0.95, 1.0}.at(seed % 7);
    return Instance(
        weighted_graph(static_cast<Vertex>(2 + seed % 13), density, seed, range.low, range.high),
        all_problems.at(seed % 4));
}

Instance benchmark(Graph graph, Problem problem = Problem::edge) {
    return Instance(shared(std::move(graph)), problem, WeightScheme::parse("mod200"));
}

TEST(Solve, EverySearchMatchesBruteForce) {
    for (std::uint64_t seed = 0; seed < 400; seed += stride) {
        const Instance instance = small_instance(seed);
        const Weight optimum = brute_force(instance).front();
        for (const Algorithm algorithm : all_algorithms) {
            for (const Reduce reduce : {Reduce::off, Reduce::on}) {
                Options options = limited(algorithm, 2'000'000);
                options.reduce = reduce;
                options.target = Decimal(optimum);
                const Result result = solve(instance, options);
                ASSERT_EQ(result.best.weight_text, std::to_string(optimum))
                    << seed << name_of(algorithm) << name_of(reduce);
                ASSERT_EQ(result.best.weight, optimum);
            }
        }
    }
}

TEST(Solve, OptimalIsSaidOnlyOfTheOptimum) {
    unsigned proved_by_peeling = 0;
    for (std::uint64_t seed = 0; seed < 400; seed += stride) {
        const Instance instance = small_instance(seed);
        const Weight optimum = brute_force(instance).front();
        const auto threads = static_cast<unsigned>(1 + seed % 3);
        for (const Options& options :
             {Options{.threads = threads, .exact = true}, Options{.threads = threads},
              Options{.reduce = Reduce::on, .threads = threads}}) {
            const Result result = solve(instance, options);
            ASSERT_EQ(result.stop, Stop::optimal) << seed;
            ASSERT_EQ(result.best.weight, optimum) << seed;
        }
        const Result peeled = solve(
            instance, {.algorithm = Algorithm::mnts, .reduce = Reduce::on, .max_moves = 1 + seed});
        proved_by_peeling += peeled.stop == Stop::optimal ? 1 : 0;
        ASSERT_TRUE(peeled.stop != Stop::optimal || peeled.best.weight == optimum) << seed;
    }
    EXPECT_GT(proved_by_peeling, 100 / stride);
}

TEST(Solve, TopListsTheHeaviestCliquesThatNoAddImproves) {
    for (std::uint64_t seed = 0; seed < 300; seed += stride) {
        const Instance instance = small_instance(seed);
        std::vector<Weight> expected = brute_force(instance);
        expected.resize(std::min<std::size_t>(expected.size(), 4));
        const Result result = solve(
            instance,
            {.reduce = seed % 2 == 0 ? Reduce::on : Reduce::off, .exact = seed % 3 == 0, .top = 4});
        std::vector<Weight> weights;
        std::set<std::vector<Vertex>> distinct;
        for (const Clique& clique : result.top) {
            weights.push_back(clique.weight);
            distinct.insert(clique.vertices);
        }
        ASSERT_EQ(weights, expected) << seed;
        ASSERT_EQ(distinct.size(), weights.size());
    }
}

TEST(Solve, GraphsWithoutMovesEndAtOnce) {
    for (const auto& [text, weight, size] : {std::tuple{"p edge 0 0\n", 0, 0U},
                                             {"p edge 1 0\n", 0, 1U},
                                             {"p edge 9 0\n", 0, 1U},
                                             {"p edge 900 1\ne 3 7 5\n", 5, 2U},
                                             {"p edge 2 1\ne 1 2 -5\n", 0, 1U},
                                             {"p edge 3 3\ne 1 2 1\ne 2 3 0\ne 1 3 4\n", 5, 3U}}) {
        for (const Algorithm algorithm : all_algorithms) {
            const Result result = solve(Instance(parse(text).graph), {.algorithm = algorithm});
            EXPECT_EQ(std::tuple(result.best.weight, result.best.vertices.size(), result.stop),
                      std::tuple(weight, size, Stop::optimal))
                << text;
        }
    }
}

TEST(Signatures, AreTheSameUnderEveryEvaluator) {
    const std::array instances{benchmark(model_rb_graph(14, 9, 1).graph),
                               benchmark(builtin_graph("johnson16-2-4").value(), Problem::size),
                               Instance(weighted_graph(150, 0.7, 2, -40, 90), Problem::total),
                               benchmark(random_graph(520, 0.3, 3).graph, Problem::vertex),
                               Instance(weighted_graph(600, 0.08, 4, 0, 1'000'000'000'000))};
    for (const Instance& instance : instances) {
        for (const Algorithm algorithm : all_algorithms) {
            for (const char* preset : {"preset=code", "preset=paper"}) {
                const bool is_portfolio = algorithm == Algorithm::automatic;
                if (is_portfolio && preset == std::string("preset=paper")) continue;
                const Options options = is_portfolio
                                            ? limited(algorithm, 20'000 / stride)
                                            : limited(algorithm, 4'500 / stride / stride, {preset});
                std::vector<Arm> arms;
                for (const auto& [evaluator, isa] : all_arms())
                    arms.push_back({.evaluator = evaluator, .isa = isa});
                ASSERT_NO_THROW(race(instance, options, arms, 1)) << name_of(algorithm) << preset;
            }
        }
    }
}

TEST(Signatures, ThatDifferAreRefusedLoudly) {
    const Instance instance = benchmark(random_graph(50, 0.5, 1).graph);
    const Arm first{EvaluatorKind::naive,
                    Isa::scalar,
                    false,
                    solve(instance, limited(Algorithm::mnts, 100)),
                    {}};
    const Arm second{EvaluatorKind::sparse,
                     Isa::scalar,
                     false,
                     solve(instance, limited(Algorithm::mnts, 101)),
                     {}};
    EXPECT_THROW(check_same_moves(first, second), SignatureMismatch);
}

// A change here changes a search path, and its commit must say so.
TEST(Signatures, ArePinned) {
    const Instance instance = benchmark(model_rb_graph(25, 13, 1).graph);
    const auto signature = [&](Algorithm algorithm, std::vector<std::string> settings = {}) {
        return solve(instance, limited(algorithm, 30'000, std::move(settings))).signature;
    };
    EXPECT_EQ(signature(Algorithm::pls), 0x7bafdf2c63a80205ULL);
    EXPECT_EQ(signature(Algorithm::mnts), 0x18bf77c481604316ULL);
    EXPECT_EQ(signature(Algorithm::lscc), 0x3d196ab2266e0f7aULL);
    EXPECT_EQ(signature(Algorithm::pls, {"preset=paper"}), 0x185377af5290d760ULL);
    EXPECT_EQ(signature(Algorithm::mnts, {"preset=paper"}), 0xdf8d6552a8a4445fULL);
    EXPECT_EQ(signature(Algorithm::lscc, {"preset=paper"}), 0x0e36b68827982104ULL);
    EXPECT_EQ(signature(Algorithm::automatic), 0xdbbca69f305ce484ULL);
}

TEST(Parameters, EachOneChangesTheMoves) {
    if (stride > 1) GTEST_SKIP() << "needs long runs, which an optimised build makes";
    // Zero weights make the ties that move_choice decides.
    const Instance instance(weighted_graph(260, 0.45, 1, 0, 1));
    const Instance flat(weighted_graph(60, 0.5, 1, 0, 0));
    for (const Algorithm algorithm : baselines) {
        const std::vector<std::string> base = algorithm == Algorithm::pls
                                                  ? std::vector<std::string>{}
                                                  : std::vector<std::string>{"depth=300"};
        const auto signatures = [&](const std::vector<std::string>& settings) {
            return std::pair(solve(instance, limited(algorithm, 30'000, settings)).signature,
                             solve(flat, limited(algorithm, 2'000, settings)).signature);
        };
        const auto usual = signatures(base);
        for (const ParameterSpec& spec : parameter_specs(algorithm)) {
            for (const std::string& value :
                 spec.choices.empty() ? std::vector<std::string>{"3"} : spec.choices) {
                if (value == spec.initial) continue;
                std::vector<std::string> settings = base;
                settings.push_back(spec.name + "=" + value);
                EXPECT_NE(signatures(settings), usual)
                    << name_of(algorithm) << " " << settings.back();
            }
        }
    }
}

TEST(Parameters, APresetYieldsToExplicitValuesAndErrorsNameTheChoices) {
    const Parameters parameters(Algorithm::mnts,
                                std::vector<std::string>{"aspiration=on", "preset=paper"});
    EXPECT_TRUE(parameters.is("aspiration", "on") && parameters.is("restart", "stall"));
    EXPECT_THAT(error_of([] { check_options(limited(Algorithm::mnts, 1, {"tenur=1"})); }),
                testing::HasSubstr("tenure"));
    EXPECT_THAT(error_of([] { check_options(limited(Algorithm::mnts, 1, {"depth=0"})); }),
                testing::HasSubstr("from 1 to"));
}

TEST(Stopping, ATimedRunReplaysFromItsMoves) {
    for (const Instance& instance : {benchmark(model_rb_graph(30, 15, 1).graph),
                                     benchmark(random_graph(2000, 0.09, 1).graph)}) {
        for (const Algorithm algorithm : all_algorithms) {
            const Result timed = solve(instance, {.algorithm = algorithm, .time_limit = 0.02});
            const Result replay = solve(instance, limited(algorithm, timed.moves));
            EXPECT_EQ(timed.stop, Stop::time);
            EXPECT_EQ(std::tie(replay.signature, replay.best.vertices),
                      std::tie(timed.signature, timed.best.vertices));
        }
    }
}

TEST(Stopping, MoveLimitsAreExactInEveryPhase) {
    const Instance instance(weighted_graph(90, 0.8, 1, -20, 90));
    for (const Algorithm algorithm : all_algorithms) {
        for (std::uint64_t moves = 1; moves < 9000; moves += 1 + moves * stride / 9)
            ASSERT_EQ(solve(instance, limited(algorithm, moves)).moves, moves);
    }
}

TEST(Stopping, TheFlagInterruptsWithTheBestSoFar) {
    std::atomic<bool> stop = false;
    Options options{.threads = 2, .time_limit = 600, .stop = &stop};
    options.on_improvement = [&](const Improvement& now) { stop = stop || now.size >= 5; };
    const Result result = solve(benchmark(random_graph(300, 0.9, 1).graph), options);
    EXPECT_EQ(result.stop, Stop::interrupt);
    EXPECT_GE(result.best.vertices.size(), 5U);
}

TEST(Threads, ShareTheMoveLimitAndTheBestClique) {
    const Instance instance = benchmark(model_rb_graph(20, 11, 1).graph);
    for (const Algorithm algorithm : all_algorithms) {
        const Result result =
            solve(instance, {.algorithm = algorithm, .threads = 3, .max_moves = 30'001, .top = 3});
        EXPECT_EQ(result.moves, 30'001U);
        EXPECT_EQ(result.best.weight_text, std::to_string(result.trace.back().weight));
    }
    const Options options{.algorithm = Algorithm::pls, .threads = 2, .max_moves = 9'000};
    EXPECT_EQ(solve(instance, options).signature, solve(instance, options).signature);
}

TEST(Threads, FinishAProofBetweenThem) {
    const Generated made = power_law_graph(3000, 20'000, 9, 1);
    const Result result = solve(Instance(shared(made.graph)), {.threads = 3, .time_limit = 600});
    EXPECT_EQ(std::tie(result.stop, result.best.vertices), std::tuple(Stop::optimal, made.planted));
}

TEST(Threads, RunManySeedsAsEachRunsAlone) {
    for (const Instance& instance : {benchmark(model_rb_graph(8, 5, 1).graph),
                                     Instance(shared(power_law_graph(3000, 9000, 7, 1).graph))}) {
        for (const Algorithm algorithm : all_algorithms) {
            Options options{.algorithm = algorithm, .max_moves = 5000};
            options.seed = 1;
            for (const Result& together : solve_many(instance, options, Seeds::from_to(1, 4), 3)) {
                const Result alone = solve(instance, options);
                EXPECT_EQ(std::tie(together.signature, together.stop, together.best.vertices),
                          std::tie(alone.signature, alone.stop, alone.best.vertices));
                ++options.seed;
            }
            EXPECT_EQ(options.seed, 5U);
        }
    }
}

TEST(Start, IsKeptAndChecked) {
    const Generated made = random_graph(200, 0.3, 1, 20);
    const Instance instance(shared(made.graph));
    for (const Algorithm algorithm : all_algorithms) {
        for (const std::uint64_t moves : {1, 500})
            EXPECT_EQ(
                solve(instance, {.algorithm = algorithm, .max_moves = moves, .start = made.planted})
                    .best.vertices,
                made.planted);
    }
    EXPECT_THAT(error_of([&] {
                    solve(instance, {.start = {0, 1, 2, 3, 4, 5}});
                }),
                testing::HasSubstr("not adjacent"));
}

TEST(Portfolio, EachStrategyAloneFindsAPlantedClique) {
    const Instance instance(shared(model_rb_graph(12, 7, 5).graph));
    for (const std::string name :
         {"tabu", "greedy", "penalty", "oldest", "colour", "elite", "focus", "wander", "proof"}) {
        Options options = limited(Algorithm::automatic, 3'000'000, {"only=" + name});
        // Without weights, a focus has nothing to go by.
        const Weight wanted = name == "focus" ? 36 : 66;
        options.target = Decimal(wanted);
        const Result result = solve(instance, options);
        EXPECT_EQ(std::tie(result.found_by, result.best.weight), std::tuple(name, wanted));
        options.max_moves = 1;
        EXPECT_EQ(solve(instance, options).best.vertices.size(), 1U);
    }
}

}  // namespace
}  // namespace mewc::test
