#include "measure/counters/perf_probe.hpp"

#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <cmath>

#include "graph/random.hpp"
#include "measure/counters/host.hpp"

namespace mewc {
namespace {

/// Loads that miss every cache and the TLB, and branches that cannot be predicted.
bool counts_heavy_work(const PerfEvent& event) {
    constexpr std::size_t bytes = std::size_t{128} << 20U;
    const std::vector<char> memory(bytes, 1);
    Random random(1);
    volatile char sink = 0;
    PerfProbe probe({&event, 1});
    probe.begin();
    for (int load = 0; load < 100'000; ++load) {
        if (random.below(2) == 0) sink = static_cast<char>(sink ^ memory[random.below(bytes)]);
    }
    probe.end();
    return probe.counts().find(event.name) != 0.0;
}

}  // namespace

std::vector<std::vector<PerfEvent>> groups_that_fit(std::span<const PerfEvent> events) {
    std::vector<std::vector<PerfEvent>> groups = split_into_groups(events);
    for (std::size_t index = 0; index < groups.size(); ++index) {
        const PerfProbe together(groups[index]);
        std::vector<PerfEvent> moved;
        std::erase_if(groups[index], [&](const PerfEvent& event) {
            const bool needs_room = together.refuses(event) && together.counts_anything() &&
                                    PerfProbe({&event, 1}).counts_anything();
            if (needs_room) moved.push_back(event);
            return needs_room;
        });
        if (!moved.empty()) groups.push_back(moved);
    }
    return groups;
}

void leave_out_dead(std::span<const PerfEvent> group, Counts& counts) {
    for (const PerfEvent& event : group) {
        if (!event.is_hardware() || counts.find(event.name) != 0.0) continue;
        // No work is known to raise another event, so the instructions speak for the PMU.
        const bool is_ours = !event.heading.empty() && event.attributes.exclude_user == 0;
        if (counts_heavy_work(is_ours ? event : encode_event("instructions"))) continue;
        counts.values.erase(event.name);
        counts.unavailable[event.name] =
            "it opens but never counts, as in some virtual machines; run on bare metal, or use "
            "--model e5-2650";
    }
}

void enter_reading(const std::string& name, const PerfReading& reading, Counts& counts) {
    if (reading.time_running == 0) {
        counts.unavailable[name] =
            "it never got a counter; stop other profilers, run sysctl kernel.nmi_watchdog=0, or "
            "ask for it alone with --events";
        return;
    }
    const double share =
        static_cast<double>(reading.time_running) / static_cast<double>(reading.time_enabled);
    counts.values[name] = std::round(static_cast<double>(reading.value) / share);
    if (reading.time_running < reading.time_enabled) counts.multiplexed[name] = share;
}

PerfProbe::PerfProbe(std::span<const PerfEvent> group) {
    static const CounterHost host = CounterHost::inspect();
    for (const PerfEvent& event : group) {
        if (!event.obstacle.empty()) {
            refused_.unavailable[event.name] = event.obstacle;
            refused_.absent.insert(event.name);
            continue;
        }
        perf_event_attr attributes = event.attributes;
        attributes.disabled = open_.empty() ? 1 : 0;  // The others follow their leader.
        attributes.read_format = PERF_FORMAT_TOTAL_TIME_ENABLED | PERF_FORMAT_TOTAL_TIME_RUNNING;
        const long descriptor = syscall(SYS_perf_event_open, &attributes, 0, -1,
                                        open_.empty() ? -1 : open_.front().second, 0);
        if (descriptor < 0) {
            const int error = errno;
            if (error == ENOENT || error == EOPNOTSUPP || error == EINVAL)
                refused_.absent.insert(event.name);
            refused_.unavailable[event.name] = explain_perf_failure(
                error, event.is_hardware(), host, attributes.exclude_kernel == 0);
        } else {
            open_.emplace_back(event.name, static_cast<int>(descriptor));
        }
    }
}

PerfProbe::~PerfProbe() {
    for (const auto& [name, descriptor] : open_) close(descriptor);
}

void PerfProbe::begin() {
    if (counts_anything()) ioctl(open_.front().second, PERF_EVENT_IOC_ENABLE, PERF_IOC_FLAG_GROUP);
}

void PerfProbe::end() {
    if (counts_anything()) ioctl(open_.front().second, PERF_EVENT_IOC_DISABLE, PERF_IOC_FLAG_GROUP);
}

Counts PerfProbe::counts() const {
    Counts counts = refused_;
    for (const auto& [name, descriptor] : open_) {
        PerfReading reading{};
        if (read(descriptor, &reading, sizeof(reading)) != sizeof(reading)) reading = {};
        enter_reading(name, reading, counts);
    }
    return counts;
}

}  // namespace mewc
