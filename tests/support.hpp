#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <functional>

#include "public/mewc.hpp"

namespace mewc::test {

/// Vertex and edge weights from low to high, drawn from the seed.
std::shared_ptr<const Graph> weighted_graph(Vertex vertices, double density, std::uint64_t seed,
                                            Weight low, Weight high);

std::shared_ptr<const Graph> shared(Graph graph);
LoadedGraph parse(std::string_view content, const std::string& name = "test",
                  const ReadOptions& options = {});
/// Each edge as "u-v:weight", in labels.
std::string edges_of(const Graph& graph);
/// The message of the Error that `work` throws.
std::string error_of(const std::function<void()>& work);

/// The weights of all cliques that no add improves, heaviest first, by trying every subset.
std::vector<Weight> brute_force(const Instance& instance);

/// Every evaluator on every instruction set that this processor runs.
std::vector<std::pair<EvaluatorKind, Isa>> all_arms();

inline std::vector<Isa> runnable_isas() {
    std::vector<Isa> isas;
    for (const auto& [kind, isa] : all_arms()) {
        if (kind == EvaluatorKind::simd) isas.push_back(isa);
    }
    return isas;
}

/// The branch and bound from nothing, with no search to find the optimum for it.
inline Options cold_proof() {
    return {.settings = {"only=proof"}, .exact = true};
}

inline Options limited(Algorithm algorithm, std::uint64_t moves,
                       std::vector<std::string> settings = {}) {
    return {.algorithm = algorithm, .settings = std::move(settings), .max_moves = moves};
}

/// An unoptimised, sanitized build is some fifty times slower, so its loops take every 11th case.
#ifdef NDEBUG
inline constexpr unsigned stride = 1;
#else
inline constexpr unsigned stride = 11;
#endif

inline const std::vector<Algorithm> all_algorithms = all_values<Algorithm>();
/// The searches of the table: all but the default one.
inline const std::vector<Algorithm> baselines(all_algorithms.begin() + 1, all_algorithms.end());
inline constexpr std::array all_problems{Problem::edge, Problem::vertex, Problem::size,
                                         Problem::total};

}  // namespace mewc::test
