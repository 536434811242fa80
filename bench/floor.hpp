#pragma once

#include "search/solve.hpp"

namespace mewc::bench {

/// Nanoseconds a move just to stream the rows that its vertices have, in the order of a
/// recorded run. No evaluator that keeps dense sums can be faster.
double floor_nanoseconds(const Instance& instance, Options options);

}  // namespace mewc::bench
