#pragma once

#include "measure/compare/arms.hpp"

namespace mewc {

/// Where timer signals found a search.
struct PhaseSamples {
    std::array<std::uint64_t, EnumNames<MovePhase>::names.size()> counts{};
    double sampled_nanoseconds = 0;  // Of a move, with the signals' own cost.

    std::uint64_t total() const;
    double share(MovePhase phase) const;
};

/// Repeats the search until it has enough samples, or has taken a second. There are none if the
/// system has no timers. `inner` may wrap the evaluators.
PhaseSamples sample_phases(const Instance& instance, Options options, Probe* inner = nullptr);

}  // namespace mewc
