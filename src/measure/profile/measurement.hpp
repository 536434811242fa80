// A profile before it becomes records.
#pragma once

#include "measure/counters/likwid_output.hpp"
#include "measure/profile/phases.hpp"
#include "measure/profile/profile.hpp"
#include "measure/where/where.hpp"

namespace mewc {

/// What was found for one arm.
struct Measurement {
    Counts counts;
    std::optional<PhaseSamples> phases;
    std::map<std::string, std::string> events;    // perf's: each one's full name.
    std::map<std::string, std::string> model;     // The simulator and its caches.
    std::optional<LikwidRegion> likwid;           // Its metrics, and the groups that lack a count.
    std::map<std::string, LikwidRegion> regions;  // likwid's finer ones.
    bool lacks_a_group = false;                   // One that was asked for gave no count at all.
    bool is_worth_repeating = false;              // It lacks a count that this processor has.
    std::map<std::string, std::string> headings;  // What each of our counters is on this family.
    std::optional<Where> where;
    std::optional<double> floor_nanoseconds;
};

struct ProfiledArms {
    Comparison comparison;
    std::vector<Measurement> measurements;  // One for each of its arms.
    std::string backend;
    bool simulated = false;
    int core = -1;
    bool finished = true;
    bool is_on_small_core = false;  // Of a hybrid processor.
};

/// All of profile() but the records.
ProfiledArms profile_arms(Job job, ProfileOptions options);

}  // namespace mewc
