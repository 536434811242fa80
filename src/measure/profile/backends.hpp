#pragma once

#include <nlohmann/json.hpp>

#include "measure/counters/counts.hpp"
#include "measure/profile/profile.hpp"

namespace mewc {

/// What a backend found for one arm.
struct Measurement {
    Counts counts;
    Json extra = Json::object();  // More fields for the arm's record.
};

// Each gives one measurement for each arm. The job's limit is a number of moves.
std::vector<Measurement> measure_with_perf(const ProfileOptions& options, const Job& job,
                                           const std::vector<Arm>& arms);
std::vector<Measurement> measure_with_likwid(const ProfileOptions& options, const Job& job,
                                             const std::vector<Arm>& arms);
std::vector<Measurement> measure_with_model(const ProfileOptions& options, const Job& job,
                                            const std::vector<Arm>& arms);

/// Whole counts stay whole in the record.
Json counters_json(const std::map<std::string, double>& values);

}  // namespace mewc
