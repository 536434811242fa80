#include "bench/floor.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>

#include "kernels/core/dense_tables.hpp"
#include "kernels/core/observed_evaluator.hpp"
#include "kernels/engine/choice.hpp"

namespace mewc::bench {
namespace {

struct Recorder final : Probe, Observer {
    std::vector<Vertex> moved;

    void begin() override {}
    void end() override {}
    std::unique_ptr<Evaluator> wrap(std::unique_ptr<Evaluator> evaluator) override {
        return std::make_unique<ObservedEvaluator>(std::move(evaluator), *this);
    }
    void before_update(Vertex entering, Vertex leaving) override {
        for (const Vertex v : {entering, leaving}) {
            if (v != no_vertex) moved.push_back(v);
        }
    }
};

#ifdef __x86_64__
[[gnu::target_clones("avx2", "default")]]
#endif
Word stream(const Word* table, std::size_t row_words, const std::vector<Vertex>& rows) {
    using Block = Word __attribute__((vector_size(32)));
    Block even{};
    Block odd{};
    for (const Vertex v : rows) {
        const auto* row = reinterpret_cast<const Block*>(table + v * row_words);
        for (std::size_t block = 0; block < row_words / 4; block += 2) {
            even ^= row[block];
            odd ^= row[block + 1];
        }
    }
    even ^= odd;
    return even[0] ^ even[1] ^ even[2] ^ even[3];
}

}  // namespace

double floor_nanoseconds(const Instance& instance, Options options) {
    Recorder recorder;
    options.probe = &recorder;
    options.evaluator = EvaluatorKind::automatic;
    const Result result = solve(instance, options);
    const LaneWidth width =
        DenseTables::narrowest(instance, expected_clique_size(instance.topology()));
    const DenseTables tables(instance, width, TableExtra::none);
    const std::size_t row_words =
        (tables.view().stride << static_cast<unsigned>(width)) / sizeof(Word);

    std::array<double, 5> seconds{};
    for (double& pass : seconds) {
        const auto start = std::chrono::steady_clock::now();
        benchmark::DoNotOptimize(
            stream(static_cast<const Word*>(tables.view().cells), row_words, recorder.moved));
        pass = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    }
    std::sort(seconds.begin(), seconds.end());
    return seconds[seconds.size() / 2] * 1e9 / static_cast<double>(result.moves);
}

}  // namespace mewc::bench
