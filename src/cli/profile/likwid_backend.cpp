#include <fmt/core.h>

#include <fstream>

#include "cli/profile/backends.hpp"
#include "cli/profile/child.hpp"
#include "counters/host.hpp"
#include "counters/likwid_markers.hpp"
#include "counters/likwid_output.hpp"

namespace mewc::cli {
namespace {

using Regions = std::map<std::string, LikwidRegion>;

/// Empty if the group was measured, and else why not.
std::string run_group(const ChildJob& child, const std::string& group, const std::string& first_arm,
                      Regions& regions) {
    if (!has_likwid())
        return "mewc was built without likwid; install it and configure with -Dlikwid=enabled";
    const CounterHost host = CounterHost::inspect();
    std::filesystem::remove(child.folder() / "counts.csv");
    // This process is pinned, so likwid takes 0 as the first core of that set: ours.
    std::vector<std::string> command{"likwid-perfctr", "-C", "0", "-g", group, "-m", "-O", "-o",
                                     "counts.csv"};
    if (host.can_write_msr) command.insert(command.end(), {"-M", "0"});
    const ChildJob::Outcome outcome = child.run(command, "likwid");
    if (outcome.status == ChildJob::not_found)
        return "likwid-perfctr is not on the PATH; install the package likwid";

    const std::size_t before = regions[first_arm].counts.values.size();
    std::ifstream csv(child.folder() / "counts.csv");
    if (outcome.status == 0) read_likwid_csv(csv, regions);
    return regions[first_arm].counts.values.size() > before
               ? ""
               : explain_likwid_failure(outcome.last_line, host);
}

Json describe(const LikwidRegion& region) {
    return {{"calls", static_cast<std::uint64_t>(region.calls)},
            {"seconds", region.seconds},
            {"counters", counters_json(region.counts.values)}};
}

/// Someone else's likwid-perfctr reads the counters, and prints them when this process ends.
std::vector<Measurement> mark_for_outer_likwid(const Arguments& arguments, const Job& job,
                                               const std::vector<Arm>& arms) {
    const double overhead =
        run_in_likwid_regions(job.instance, job.request.search, arms, arguments.profile.regions);
    if (arguments.profile.regions)
        notice(fmt::format(
            "a pair of markers takes {:.0f} ns; the region 'overhead' holds 1000 empty ones",
            overhead * 1e9));
    Measurement measurement;
    measurement.counts.unavailable["likwid"] =
        "likwid-perfctr prints each region after this; --backend likwid brings them into the "
        "records";
    return {arms.size(), measurement};
}

}  // namespace

std::vector<Measurement> measure_with_likwid(const Arguments& arguments, const Job& job,
                                             const std::vector<Arm>& arms) {
    if (is_under_likwid()) return mark_for_outer_likwid(arguments, job, arms);
    // Debian's daemon is not where the library expects it, which then searches the PATH.
    const char* path = std::getenv("PATH");
    setenv("PATH", fmt::format("{}:/usr/sbin", path == nullptr ? "/usr/bin" : path).c_str(), 1);

    const std::vector<std::string> usual{"CLOCK", "BRANCH", "L2", "L3", "TLB_DATA"};
    const ChildJob child(arguments, job);
    Regions regions;
    std::map<std::string, std::string> failures;
    for (const std::string& group :
         arguments.profile.groups.empty() ? usual : arguments.profile.groups) {
        std::string failure = run_group(child, group, arms.front().name(), regions);
        if (*job.request.search.stop) break;
        if (!failure.empty()) failures[group] = std::move(failure);
    }

    Arguments software = arguments;
    software.profile.events = {"task_clock", "page_faults"};
    std::vector<Measurement> measurements = measure_with_perf(software, job, arms);
    for (std::size_t index = 0; index < arms.size(); ++index) {
        const std::string name = arms[index].name();
        auto& [counts, extra] = measurements[index];
        counts.values.merge(regions[name].counts.values);
        counts.unavailable.merge(regions[name].counts.unavailable);
        counts.unavailable.insert(failures.begin(), failures.end());
        for (const auto& [event, ours] : likwid_event_names()) {
            if (!failures.empty() && !counts.values.contains(ours))
                counts.unavailable[ours] = failures.begin()->second;
        }
        extra["metrics"] = regions[name].metrics;
        if (!regions.contains("overhead")) continue;
        extra["regions"] = {{"update", describe(regions[name + "-update"])},
                            {"selection", describe(regions[name + "-selection"])},
                            {"overhead", describe(regions["overhead"])}};
    }
    return measurements;
}

}  // namespace mewc::cli
