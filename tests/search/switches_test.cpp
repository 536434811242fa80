// A switch does what it says, or is refused.
#include "tests/support.hpp"

namespace mewc::test {
namespace {

using testing::HasSubstr;

std::vector<std::string> other_values(const ParameterSpec& spec) {
    std::vector<std::string> values = spec.choices;
    if (values.empty()) values = {std::to_string(spec.low)};
    std::erase(values, spec.initial);
    return values;
}

TEST(Switches, EachValueChangesTheSignatureOnSomeGraph) {
    if (stride > 1) GTEST_SKIP() << "this takes long without optimisation";
    const auto weighed = [](Graph graph, Problem problem) {
        return Instance(shared(std::move(graph)), problem, WeightScheme::parse("mod200"));
    };
    const std::array instances{weighed(random_graph(300, 0.9, 1).graph, Problem::edge),
                               weighed(model_rb_graph(30, 15, 1).graph, Problem::vertex),
                               weighed(*builtin_graph("johnson32-2-4"), Problem::size),
                               weighed(*builtin_graph("c-fat500-10"), Problem::edge),
                               weighed(*builtin_graph("hamming10-2"), Problem::size),
                               Instance(weighted_graph(60, 0.9, 1, -1, 1)),
                               Instance(weighted_graph(40, 1, 1, 1, 100))};
    for (const Algorithm algorithm : all_algorithms) {
        const auto signature =
            [&](const Instance& instance,
                std::vector<std::string> settings) -> std::optional<std::uint64_t> {
            Options options =
                limited(algorithm, algorithm == Algorithm::automatic ? 600'000 : 30'000,
                        std::move(settings));
            if (instance.topology().density() == 1) options.constraints.size = 4;
            try {
                return solve(instance, options).signature;
            } catch (const Error&) {
                return std::nullopt;
            }
        };
        std::map<const Instance*, std::optional<std::uint64_t>> plain;
        for (const ParameterSpec& spec : parameter_specs(algorithm)) {
            for (const std::string& value : other_values(spec)) {
                // Each of these two is the only proof for its problems, so naming it changes
                // nothing.
                if (value == "shifting" || value == "shares") continue;
                // These serve other problems than those here; test_signatures.py has them.
                const std::string& named = spec.name == "only" ? value : spec.name;
                if (named == "listed" || named == "regroup" || spec.name == "bounded") continue;
                const auto changes = [&](const Instance& instance) {
                    if (!plain.contains(&instance)) plain[&instance] = signature(instance, {});
                    const auto changed = signature(instance, {spec.name + "=" + value});
                    return changed && changed != plain[&instance];
                };
                EXPECT_TRUE(std::ranges::any_of(instances, changes))
                    << name_of(algorithm) << " " << spec.name << "=" << value;
            }
        }
    }
}

TEST(Switches, ALoneStrategyRunsOrIsRefused) {
    const Instance dense(weighted_graph(200, 0.5, 1, 1, 200));
    const Instance sparse(weighted_graph(600, 0.03, 1, 1, 200));
    const auto alone = [](const std::string& name) {
        return limited(Algorithm::automatic, 3000, {"only=" + name});
    };
    EXPECT_THAT(error_of([&] { solve(dense, alone("push")); }), HasSubstr("push needs"));
    EXPECT_EQ(solve(sparse, alone("penalty")).found_by, "penalty");
    const Result coloured = solve(dense, alone("colour"));
    EXPECT_TRUE(coloured.found_by == "colour" && coloured.best.weight > 0);

    Options options = alone("penalty");
    options.reduce = Reduce::on;
    EXPECT_THAT(error_of([&] { solve(sparse, options); }), HasSubstr("--reduce on"));
    options = alone("tabu");
    options.constraints.size = 3;
    EXPECT_THAT(error_of([&] { solve(dense, options); }), HasSubstr("cannot keep to a size"));
}

}  // namespace
}  // namespace mewc::test
