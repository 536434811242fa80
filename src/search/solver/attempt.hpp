#pragma once

#include "search/solver/plan.hpp"

namespace mewc {

/// One seed's search by a plan. Its proofs are its own, since they hold their progress.
/// `plan_seconds` is the time that the plan has taken.
Result attempt(const Plan& plan, const Options& options, double plan_seconds);

/// For tables that a stop or the time limit has cut short: the start, or a single vertex.
Result result_without_search(Team& team);

}  // namespace mewc
