#pragma once

#include <iosfwd>

#include "counters/counts.hpp"

namespace mewc {

struct LikwidRegion {
    Counts counts;  // Each event as GROUP/EVENT, and under our name where it has one.
    std::map<std::string, double> metrics;  // likwid's own, as GROUP/METRIC.
    double seconds = 0;
    double calls = 0;
};

/// Our name for each likwid event that has one.
const std::map<std::string, std::string>& likwid_event_names();

/// Adds what `likwid-perfctr -m -O` wrote for one core to `regions`.
void read_likwid_csv(std::istream& csv, std::map<std::string, LikwidRegion>& regions);

}  // namespace mewc
