#pragma once

#include "search/solver/solve.hpp"

namespace mewc {

/// Runs both searches again, and names the first move in which they differ, with both choices and
/// their deltas. Empty if all their adds, drops and swaps agree.
std::string first_different_move(const Instance& instance, const std::string& name,
                                 const Options& options, const std::string& other_name,
                                 const Options& other_options);

}  // namespace mewc
