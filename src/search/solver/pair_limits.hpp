// The rule of graph/all_pairs.hpp, as a search's options apply it.
#pragma once

#include "search/core/options.hpp"

namespace mewc {

bool is_interrupted(const Options& options);

/// The time limit that work on all pairs must heed. Nothing unless the graph only implies them,
/// since a graph that lists its pairs has taken longer to load than they take to visit.
std::optional<double> limit_on_all_pairs(const Instance& instance, const Options& options);

/// Throws an Error if `cause` would visit too many implied pairs.
void admit_all_pairs(const Instance& instance, const Options& options, const std::string& cause);

/// The evaluator that the options ask for. Where its table of implied pairs would be too large,
/// `auto` becomes `sparse`, which makes the same moves without one, and any other is refused.
EvaluatorKind admitted_evaluator(const Instance& instance, const Options& options);

}  // namespace mewc
