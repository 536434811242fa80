// Google Benchmark: a move of each search, on each evaluator and instruction set. Hardware counters
// are reported for each move where they exist. parts.cpp times the parts of a move.
#include <benchmark/benchmark.h>

#include "measure/compare/arms.hpp"
#include "measure/counters/perf_probe.hpp"
#include "public/mewc.hpp"
#include "search/core/local_search.hpp"

namespace mewc::bench {
namespace {

/// A walk that has climbed to a typical clique.
struct Climbed {
    Climbed(const Instance& instance, const Arm& arm, Algorithm algorithm)
        : team(instance, options),
          run(team, 0),
          engine(instance, arm.evaluator, arm.isa),
          walk(engine, run),
          search(make_local_search(algorithm, walk, Parameters(algorithm))) {
        search->advance(1000);
    }

    Options options{.max_moves = UINT64_MAX};
    Team team;
    Run run;
    Engine engine;
    Walk walk;
    std::unique_ptr<LocalSearch> search;
};

/// Times `work`, which returns the moves that it made. Each group of counters then gets a pass
/// of its own, outside the timing.
template <class Work>
void measure(benchmark::State& state, Work work) {
    std::uint64_t moves = 0;
    for ([[maybe_unused]] auto iteration : state) moves += work();
    state.counters["move"] = benchmark::Counter(
        static_cast<double>(moves), benchmark::Counter::kIsRate | benchmark::Counter::kInvert);

    std::vector<PerfEvent> events;
    for (const std::string& name : default_event_names()) events.push_back(encode_event(name));
    for (const auto& group : groups_that_fit(events)) {
        PerfProbe probe(group);
        if (!probe.counts_anything()) continue;
        std::uint64_t counted = 0;
        probe.begin();
        while (counted < std::min<std::uint64_t>(moves, 20'000)) counted += work();
        probe.end();
        Counts counts = probe.counts();
        leave_out_dead(group, counts);
        for (const auto& [name, total] : counts.values)
            state.counters[counts.multiplexed.contains(name) ? name + "*" : name] =
                total / static_cast<double>(counted);
    }
}

void search_move(benchmark::State& state, const Instance& instance, const Arm& arm,
                 Algorithm algorithm) {
    Climbed climbed(instance, arm, algorithm);
    measure(state, [&] {
        const std::uint64_t before = climbed.run.moves();
        climbed.search->advance(1000);
        return climbed.run.moves() - before;
    });
}

void register_all(const Instance& instance) {
    std::vector<std::string> skipped;
    for (const Arm& arm : arms_for(instance, {.algorithm = Algorithm::mnts}, skipped)) {
        const auto name = [&](const std::string& what) {
            return what + "/" + instance.graph().name + "/" + arm.name();
        };
        for (const Algorithm algorithm : {Algorithm::pls, Algorithm::mnts, Algorithm::lscc}) {
            benchmark::RegisterBenchmark(name(name_of(algorithm)).c_str(), search_move,
                                         std::cref(instance), arm, algorithm);
        }
    }
}

}  // namespace
}  // namespace mewc::bench

int main(int argc, char** argv) {
    using namespace mewc;
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
    const CorePin pin;
    const WeightScheme weights = WeightScheme::parse("mod200");
    const Instance dense(std::make_shared<const Graph>(model_rb_graph(40, 19, 1).graph),
                         Problem::edge, weights);
    const Instance large(std::make_shared<const Graph>(random_graph(2000, 0.5, 1).graph),
                         Problem::edge, weights);
    bench::register_all(dense);
    bench::register_all(large);
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
}
