#include "graph/all_pairs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "graph/error.hpp"
#include "graph/limits.hpp"

namespace mewc {

PairWork visiting_pairs(std::string cause, const Topology& topology, std::string way_round) {
    constexpr double seconds_a_pair = 15e-9;
    const double vertices = topology.vertices();
    const double pairs = vertices * (vertices - 1) / 2;
    return {std::move(cause), pairs, 0, pairs * seconds_a_pair, std::move(way_round)};
}

PairWork listing_pairs(std::string cause, double pairs, std::string way_round) {
    constexpr double bytes_a_pair = 32;
    constexpr double seconds_a_pair = 100e-9;
    return {std::move(cause), pairs, pairs * bytes_a_pair, pairs * seconds_a_pair,
            std::move(way_round)};
}

double seconds_allowed(double time_limit) {
    constexpr double always = 1;  // A limit of a few milliseconds is meant for the search alone.
    return std::max(time_limit, always);
}

std::string obstacle_to(const PairWork& work, std::optional<double> time_limit) {
    constexpr double most_pairs = 0.5 * limits::matrix_vertices * limits::matrix_vertices;
    static const double memory = 0.8 * static_cast<double>(usable_memory());
    const std::string excess =
        work.bytes >= memory
            ? fmt::format("would need {:.1f} GB of memory, and this machine allows {:.1f} GB",
                          work.bytes / 1e9, memory / 1e9)
        : work.seconds > 0 && work.pairs > most_pairs
            ? fmt::format("is over the limit of all pairs of {} vertices", limits::matrix_vertices)
        : time_limit && work.seconds > seconds_allowed(*time_limit)
            ? fmt::format("would take {:.1f} s or more, which is over the time limit", work.seconds)
            : "";
    if (excess.empty()) return {};
    return fmt::format("{}: this works on all {:.0f} pairs, which {}; {}", work.cause, work.pairs,
                       excess, work.way_round);
}

void admit(const PairWork& work, std::optional<double> time_limit) {
    if (const std::string obstacle = obstacle_to(work, time_limit); !obstacle.empty())
        throw Error(obstacle);
}

}  // namespace mewc
