#include "measure/counters/perf_probe.hpp"
#include "measure/profile/backends.hpp"

namespace mewc {
namespace {

/// The median of each counter; one that any repeat lacks is unavailable.
void enter_medians(const std::vector<Counts>& repeats, Counts& counts) {
    std::map<std::string, std::vector<double>> samples;
    for (const Counts& repeat : repeats) {
        for (const auto& [name, value] : repeat.values) samples[name].push_back(value);
        counts.unavailable.insert(repeat.unavailable.begin(), repeat.unavailable.end());
        counts.absent.insert(repeat.absent.begin(), repeat.absent.end());
        counts.multiplexed.insert(repeat.multiplexed.begin(), repeat.multiplexed.end());
    }
    for (auto& [name, values] : samples) {
        std::sort(values.begin(), values.end());
        if (!counts.unavailable.contains(name)) counts.values[name] = values[values.size() / 2];
    }
}

}  // namespace

// The moves repeat exactly, so each group gets passes of its own in place of multiplexing.
std::vector<Measurement> measure_with_perf(const ProfileOptions& options, const Job& job,
                                           const std::vector<Arm>& arms) {
    std::vector<PerfEvent> events;
    for (const std::string& name : options.events.empty() ? default_event_names() : options.events)
        events.push_back(encode_event(name));
    std::vector<Measurement> measurements(arms.size());
    for (const std::vector<PerfEvent>& group : groups_that_fit(events)) {
        std::vector<std::vector<Counts>> repeats(arms.size());
        for (unsigned repeat = 0; repeat < options.compare.repeats; ++repeat) {
            for (std::size_t index = 0; index < arms.size(); ++index) {
                PerfProbe probe(group);
                if (probe.counts_anything()) {
                    Arm pass = arms[index];
                    pass.result =
                        solve(job.instance, options_for(pass, job.request.search, &probe));
                    if (pass.result.stop == Stop::interrupt) return measurements;
                    check_same_moves(arms.front(), pass);
                }
                repeats[index].push_back(probe.counts());
            }
        }
        for (std::size_t index = 0; index < arms.size(); ++index) {
            enter_medians(repeats[index], measurements[index].counts);
            leave_out_dead(group, measurements[index].counts);
            for (const PerfEvent& event : group) {
                measurements[index].events[event.name] = event.encoded;
                if (!event.heading.empty() && event.name.find(':') == std::string::npos)
                    measurements[index].headings[event.name] = event.heading;
            }
        }
    }
    for (Measurement& each : measurements)
        each.is_worth_repeating = each.counts.unavailable.size() > each.counts.absent.size();
    return measurements;
}

}  // namespace mewc
