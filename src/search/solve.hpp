#pragma once

#include "search/core/result.hpp"

namespace mewc {

/// Searches for the heaviest clique. Throws Error for options that do not fit; does no I/O and
/// installs no signal handler.
Result solve(const Instance& instance, const Options& options = {});

/// Throws the Error that solve() would for these options on any graph.
void check_options(const Options& options);

}  // namespace mewc
