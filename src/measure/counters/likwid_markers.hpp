#pragma once

#include "measure/compare/arms.hpp"
#include "measure/counters/likwid_output.hpp"

namespace mewc {

/// False in a static program, and with -Dlikwid=disabled.
extern const bool can_load_likwid;
/// What to do where its library cannot be loaded.
extern const char* const likwid_absence;

/// Whether `likwid-perfctr -m` started this process.
bool is_under_likwid();

struct MarkedRun {
    std::map<std::string, RegionPass> passes;  // By arm.
    double marker_seconds = 0;                 // Of a pair of markers; only with finer regions.
};

/// Runs each arm in a marker region of its name, until that has lasted `least_seconds`; if that is
/// given, each repeat also marks its `empty_region_of`. With `finer`, it runs again with the
/// regions NAME-update and NAME-selection, and a region `overhead` holds empty pairs of markers.
MarkedRun run_in_likwid_regions(const Instance& instance, const Options& options,
                                const std::vector<Arm>& arms, bool finer, double least_seconds = 0);

}  // namespace mewc
