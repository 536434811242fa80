// The one rule for work on all pairs. A small input can stand for billions of them, so each step
// that visits or stores them first states its size here, and then calls interruption_point().
#pragma once

#include <optional>
#include <string>

#include "graph/topology.hpp"

namespace mewc {

struct PairWork {
    std::string cause;  // The option or the part that needs it.
    double pairs = 0;
    double bytes = 0;
    double seconds = 0;  // A low estimate, so that what could be done in time is never refused.
    std::string way_round;
};

/// Walking over all pairs of a graph that lists only some, a few times, as a search's set-up does.
PairWork visiting_pairs(std::string cause, const Topology& topology, std::string way_round);
/// Turning implied pairs into edges or conflicts of their own.
PairWork listing_pairs(std::string cause, double pairs, std::string way_round);

/// How long such work may take under a time limit.
double seconds_allowed(double time_limit);

/// Empty if the work may start. Otherwise its cause, its size, the limit and a way round.
std::string obstacle_to(const PairWork& work, std::optional<double> time_limit = std::nullopt);
/// Throws that obstacle as an Error.
void admit(const PairWork& work, std::optional<double> time_limit = std::nullopt);

}  // namespace mewc
