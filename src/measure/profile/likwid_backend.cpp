#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <fstream>
#include <sstream>

#include "measure/counters/host.hpp"
#include "measure/counters/likwid_groups.hpp"
#include "measure/counters/likwid_markers.hpp"
#include "measure/counters/likwid_output.hpp"
#include "measure/profile/backends.hpp"
#include "measure/profile/child.hpp"
#include "text/text.hpp"

namespace mewc {
namespace {

using Regions = std::map<std::string, LikwidRegion>;

/// Two runs on a socket's counters would zero each other's, and with markers likwid does not
/// check. The lock is on likwid's own program, which every user of it can open.
class SocketLock {
public:
    explicit SocketLock(const std::atomic<bool>* stop) {
        if (const auto prefixes = likwid_prefixes(); !prefixes.empty())
            descriptor_ = open((prefixes[0] / "bin/likwid-perfctr").c_str(), O_RDONLY | O_CLOEXEC);
        while (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK &&
               (stop == nullptr || !*stop))
            usleep(50'000);
    }
    SocketLock(const SocketLock&) = delete;
    SocketLock& operator=(const SocketLock&) = delete;
    ~SocketLock() { close(descriptor_); }

private:
    int descriptor_ = -1;
};

class GroupRunner {
public:
    GroupRunner(const ProfileOptions& options, const Job& job, const std::vector<Arm>& arms)
        : child_(options, job, arms),
          first_arm_(arms.front().name()),
          stop_(job.request.search.stop),
          about_(
              run_subprocess({"likwid-perfctr", "-i"}, child_.folder(), job.request.search.stop)) {}

    /// Empty if the group was measured, and else why not.
    std::string run(const std::string& group, Regions& regions) const {
        if (about_.status == Outcome::not_found)
            return "likwid-perfctr is not on the PATH; install the package likwid";
        if (!can_load_likwid) return likwid_absence;
        const std::string processor = processor_name();
        const auto formulas = read_likwid_formulas(processor, group);
        if (lacks(group))
            return fmt::format(
                "likwid has no group {} for this processor ({}); likwid-perfctr -a lists those "
                "that it has",
                group, processor);

        std::optional<SocketLock> lock;
        if (shares_counters(group, formulas.value_or(LikwidFormulas()))) lock.emplace(stop_);
        const Outcome outcome = count(group, {}, formulas.value_or(LikwidFormulas()), regions);
        if (outcome.status == 0) return "";
        // Root needs no daemon, and may have none.
        if (host_.can_write_msr &&
            count(group, {"-M", "0"}, formulas.value_or(LikwidFormulas()), regions).status == 0)
            return "";
        if (outcome.message.find(likwid_absence) != std::string::npos) return likwid_absence;
        return explain_likwid_failure(outcome.message, host_);
    }

    bool lacks(const std::string& group) const {
        const std::string processor = processor_name();
        return !processor.empty() && !is_likwid_event_set(group) && host_.has_pmu &&
               !read_likwid_formulas(processor, group);
    }

    /// As likwid sees it, since the names of events are its own.
    Family family() const {
        return processor_name().starts_with("sandybridge") ? Family::sandy_bridge : host_.family;
    }

private:
    std::string processor_name() const {
        std::istringstream lines(about_.output);
        for (std::string line; std::getline(lines, line);) {
            if (line.starts_with("CPU short:"))
                return std::string(trim(std::string_view(line).substr(line.find(':') + 1)));
        }
        return "";
    }

    /// The status is 0 only if there are counts.
    Outcome count(const std::string& group, const std::vector<std::string>& mode,
                  const LikwidFormulas& formulas, Regions& regions) const {
        std::filesystem::remove(child_.folder() / "counts.csv");
        // This process is pinned, so likwid takes 0 as the first core of that set: ours.
        std::vector<std::string> command{"likwid-perfctr", "-C", "0", "-g", group, "-m", "-O", "-o",
                                         "counts.csv"};
        command.insert(command.end(), mode.begin(), mode.end());
        Outcome outcome = child_.run(command, group == "ENERGY" ? "energy" : "likwid");
        if (refuses_writes(outcome.message)) outcome.status = 1;
        if (outcome.status != 0) return outcome;
        const std::size_t before = regions[first_arm_].counts.values.size();
        std::ifstream csv(child_.folder() / "counts.csv");
        auto passes = child_.passes();
        read_likwid_csv(csv, formulas, regions, family(), passes);
        if (regions[first_arm_].counts.values.size() == before && !passes[first_arm_].is_disturbed)
            outcome.status = 1;
        return outcome;
    }

    CounterHost host_ = CounterHost::inspect();
    ChildJob child_;
    std::string first_arm_;
    const std::atomic<bool>* stop_;
    Outcome about_;
};

/// Someone else's likwid-perfctr reads the counters, and prints them when this process ends.
std::vector<Measurement> mark_for_outer_likwid(const ProfileOptions& options, const Job& job,
                                               const std::vector<Arm>& arms) {
    const MarkedRun marked =
        run_in_likwid_regions(job.instance, job.request.search, arms, options.regions);
    for (const auto& [name, pass] : marked.passes) {
        if (pass.is_disturbed)
            job.notice("other work shared the core with " + name +
                       ", so likwid's counts for it are too high");
    }
    if (options.regions)
        job.notice(fmt::format(
            "a pair of markers takes {:.0f} ns; the region 'overhead' holds 1000 empty ones",
            marked.marker_seconds * 1e9));
    Measurement measurement;
    measurement.counts.unavailable["likwid"] =
        "likwid-perfctr prints each region after this; --backend likwid brings them into the "
        "records";
    return {arms.size(), measurement};
}

void enter_region(const LikwidRegion& region, const std::map<std::string, std::string>& failures,
                  const ProcessorFamily& family, Measurement& measurement) {
    Counts& counts = measurement.counts;
    counts.values.insert(region.counts.values.begin(), region.counts.values.end());
    counts.unavailable.insert(region.counts.unavailable.begin(), region.counts.unavailable.end());
    const auto has_no_count = [&](const std::string& group) {
        return std::ranges::none_of(region.counts.values, [&](const auto& entry) {
            return entry.first.starts_with(group + "/");
        });
    };
    measurement.lacks_a_group =
        !failures.empty() || std::ranges::any_of(region.incomplete_groups, has_no_count);
    std::set<std::string>& incomplete = measurement.likwid.emplace(region).incomplete_groups;
    for (const auto& [group, reason] : failures) {
        incomplete.insert(group);
        counts.unavailable[group] = reason;
        for (const CounterSource& ours : family.counters) {
            if (ours.likwid_group != nullptr &&
                (*ours.likwid_group == 0 || ours.likwid_group == group))
                counts.unavailable.emplace(ours.name, reason);
        }
    }
    measurement.headings.insert(region.headings.begin(), region.headings.end());
    std::erase_if(counts.unavailable, [&](const auto& entry) {
        return measurement.counts.values.contains(entry.first);
    });
}

}  // namespace

std::vector<Measurement> measure_with_likwid(const ProfileOptions& options, const Job& job,
                                             const std::vector<Arm>& arms) {
    if (is_under_likwid()) return mark_for_outer_likwid(options, job, arms);
    const GroupRunner runner(options, job, arms);
    const ProcessorFamily& family = about(runner.family());
    const std::vector<std::string> usual = family.usual_groups();
    Regions regions;
    std::map<std::string, std::string> failures;
    for (const std::string& group : options.groups.empty() ? usual : options.groups) {
        std::string failure = runner.run(group, regions);
        if (job.is_stopped()) break;
        if (failure.empty()) continue;
        job.notice(fmt::format("the group {} was not measured: {}", group, failure));
        failures[group] = std::move(failure);
    }

    ProfileOptions software = options;
    software.events = {"task_clock", "page_faults"};
    std::vector<Measurement> measurements = measure_with_perf(software, job, arms);
    for (std::size_t index = 0; index < arms.size(); ++index) {
        const std::string name = arms[index].name();
        enter_region(regions[name], failures, family, measurements[index]);
        measurements[index].is_worth_repeating =
            regions[name].is_worth_repeating ||
            std::ranges::any_of(failures,
                                [&](const auto& each) { return !runner.lacks(each.first); });
        if (!regions.contains("overhead")) continue;
        measurements[index].regions = {{"update", regions[name + "-update"]},
                                       {"selection", regions[name + "-selection"]},
                                       {"overhead", regions["overhead"]}};
    }
    return measurements;
}

}  // namespace mewc
