#pragma once

#include <iosfwd>
#include <set>

#include "measure/counters/counts.hpp"
#include "measure/counters/families.hpp"
#include "measure/counters/likwid_groups.hpp"

namespace mewc {

struct LikwidRegion {
    Counts counts;  // Each event as GROUP/EVENT, and under our name where it has one.
    std::map<std::string, double> metrics;  // As GROUP/METRIC.
    std::set<std::string> whole_socket;  // The events and metrics that count more than this core.
    std::set<std::string> incomplete_groups;      // Those with a counter that was not read.
    std::map<std::string, std::string> headings;  // Of our counters, by the events that gave them.
    bool is_worth_repeating = false;              // Another try, or a repair, might give more.
    double seconds = 0;
    double calls = 0;
};

/// An energy counter ticks about once a millisecond, so it needs this long to be right.
constexpr double energy_seconds = 0.25;

/// The joules keep running while a marker reads them, but likwid's clock does not. So this region
/// holds an empty pair of markers for each pair of the named one, and its joules are subtracted.
inline std::string empty_region_of(const std::string& region) {
    return region + "-empty";
}

/// How a region's search went, which likwid cannot know.
struct RegionPass {
    unsigned repeats = 1;       // Its counts are the sum of so many.
    bool is_disturbed = false;  // Other work shared the core, which is what likwid counts.
};

/// Adds what `likwid-perfctr -m -O` wrote for one core and group to `regions`. likwid takes an
/// unread counter as 0 and misses some in its formulas, so each metric is worked out again from
/// the counts; one that cannot be is unavailable.
void read_likwid_csv(std::istream& csv, const LikwidFormulas& formulas,
                     std::map<std::string, LikwidRegion>& regions,
                     Family family = Family::sandy_bridge,
                     const std::map<std::string, RegionPass>& passes = {});

}  // namespace mewc
