#pragma once

#include "search/core/result.hpp"
#include "search/solver/seeds.hpp"

namespace mewc {

/// Searches for the heaviest clique. Throws Error for options that do not fit; does no I/O and
/// installs no signal handler.
Result solve(const Instance& instance, const Options& options = {});

using SeedTaker = std::function<void(std::uint64_t seed, Result result)>;

/// solve() for each of `seeds` in the place of Options::seed, on `jobs` threads that share the
/// tables. `take` gets the results one at a time, in the order of the seeds. After Options::stop no
/// further seed starts, and those under way end with Stop::interrupt. With several jobs, the
/// options' callbacks may be called at the same time.
void solve_many(const Instance& instance, const Options& options, const Seeds& seeds, unsigned jobs,
                const SeedTaker& take);
/// The same, with all results kept.
std::vector<Result> solve_many(const Instance& instance, const Options& options, const Seeds& seeds,
                               unsigned jobs = 1);

/// Throws the Error that solve() would for these options on any graph.
void check_options(const Options& options);

}  // namespace mewc
