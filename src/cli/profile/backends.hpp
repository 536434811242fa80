#pragma once

#include <nlohmann/json.hpp>

#include "cli/console.hpp"
#include "counters/counts.hpp"

namespace mewc::cli {

/// What a backend found for one arm.
struct Measurement {
    Counts counts;
    Json extra = Json::object();  // More fields for the arm's record.
};

// Each gives one measurement for each arm.
std::vector<Measurement> measure_with_perf(const Arguments& arguments, const Job& job,
                                           const std::vector<Arm>& arms);
std::vector<Measurement> measure_with_likwid(const Arguments& arguments, const Job& job,
                                             const std::vector<Arm>& arms);
std::vector<Measurement> measure_with_model(const Arguments& arguments, const Job& job,
                                            const std::vector<Arm>& arms);

/// Whole counts stay whole in the record.
Json counters_json(const std::map<std::string, double>& values);

void print_profile(const Job& job, const std::vector<Arm>& arms,
                   const std::vector<Measurement>& measurements, bool simulated);

}  // namespace mewc::cli
