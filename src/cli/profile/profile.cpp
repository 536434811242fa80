#include <cmath>

#include "cli/profile/backends.hpp"
#include "cli/profile/child.hpp"
#include "counters/host.hpp"
#include "counters/likwid_markers.hpp"
#include "counters/perf_events.hpp"

namespace mewc::cli {
namespace {

std::string choose_backend(const Arguments::Profile& profile) {
    if (!profile.model.empty()) return "callgrind";
    const bool needs_likwid = !profile.groups.empty() || profile.regions;
    if (profile.backend == "perf" && needs_likwid)
        throw Error("--groups and --regions go with --backend likwid");
    const bool uses_likwid = profile.backend == "likwid" || needs_likwid ||
                             (profile.backend == "auto" && is_under_likwid());
    if (uses_likwid && !profile.events.empty())
        throw Error("--events goes with --backend perf; likwid takes --groups");
    for (const std::string& name : profile.events) encode_event(name);
    return uses_likwid ? "likwid" : "perf";
}

void fit_to_model(Options& options) {
    if (options.isa != Isa::automatic && options.isa != Isa::sse42)
        throw Error("--model e5-2650 runs the sse4.2 path; leave --isa out");
    options.isa = resolve_isa(Isa::sse42);
    // A number of moves rather than a time, so that the counts repeat.
    if (!options.max_moves && !options.time_limit && !options.target) options.max_moves = 10'000;
}

}  // namespace

Json counters_json(const std::map<std::string, double>& values) {
    Json json = Json::object();
    for (const auto& [name, value] : values)
        json[name] = value == std::floor(value) ? Json(std::llround(value)) : Json(value);
    return json;
}

int run_profile(const Arguments& arguments) {
    if (!arguments.profile.child.empty()) return run_child(arguments);
    const std::string backend = choose_backend(arguments.profile);
    const bool simulated = backend == "callgrind";
    const int core = pin_to_current_core();
    if (core < 0) notice("the system would not pin this process to a core");
    Job job(arguments, Algorithm::mnts);
    if (simulated) fit_to_model(job.request.search);
    std::vector<Arm> arms = prepare_arms(job, 0.1);

    // The first round warms up, and its times are dropped.
    bool finished = race(job.instance, job.request.search, arms, 1);
    if (finished && !simulated) {
        for (Arm& arm : arms) arm.seconds.clear();
        finished = race(job.instance, job.request.search, arms, arguments.repeats);
    }
    std::erase_if(arms, [](const Arm& arm) { return arm.seconds.empty(); });
    const auto measure = simulated             ? measure_with_model
                         : backend == "likwid" ? measure_with_likwid
                                               : measure_with_perf;
    const auto measurements =
        finished ? measure(arguments, job, arms) : std::vector<Measurement>(arms.size());

    if (!arguments.json) print_profile(job, arms, measurements, simulated);
    for (std::size_t index = 0; arguments.json && index < arms.size(); ++index) {
        const auto& [counts, extra] = measurements[index];
        Json record = job.record_of(arms[index]);
        record.update({{"backend", backend},
                       {"simulated", simulated},
                       {"core", core},
                       {"counters", counters_json(counts.values)},
                       {"unavailable", counts.unavailable},
                       {"multiplexed", counts.multiplexed}});
        record.update(extra);
        print_record(record);
    }
    return *job.request.search.stop ? interrupted : success;
}

}  // namespace mewc::cli
