#pragma once

#include "search/solver/solve.hpp"

namespace mewc {

/// Calls `solve_one` for the seeds on `jobs` threads, of which one is the caller's, and hands the
/// results on in order. The first seed always runs, and no other starts after `stop` or an
/// exception. The results that are done are handed on before that is thrown.
void run_in_order(const Seeds& seeds, unsigned jobs, const std::atomic<bool>* stop,
                  const std::function<Result(std::uint64_t)>& solve_one, const SeedTaker& take);

}  // namespace mewc
