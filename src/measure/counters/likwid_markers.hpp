#pragma once

#include "measure/compare/arms.hpp"

namespace mewc {

/// False in a static program, and with -Dlikwid=disabled.
extern const bool can_load_likwid;
/// What to do where its library cannot be loaded.
extern const char* const likwid_absence;

/// Whether `likwid-perfctr -m` started this process.
bool is_under_likwid();

/// Runs each arm once in a marker region of its name. With `finer`, it runs again with the
/// regions NAME-update and NAME-selection, and a region `overhead` holds empty pairs of markers.
/// Returns the seconds that such a pair takes, or 0 without `finer`.
double run_in_likwid_regions(const Instance& instance, const Options& options,
                             const std::vector<Arm>& arms, bool finer);

}  // namespace mewc
