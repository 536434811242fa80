#include "measure/counters/perf_probe.hpp"

#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <cmath>

#include "measure/counters/host.hpp"

namespace mewc {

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
            continue;
        }
        perf_event_attr attributes = event.attributes;
        attributes.disabled = open_.empty() ? 1 : 0;  // The others follow their leader.
        attributes.read_format = PERF_FORMAT_TOTAL_TIME_ENABLED | PERF_FORMAT_TOTAL_TIME_RUNNING;
        const long descriptor = syscall(SYS_perf_event_open, &attributes, 0, -1,
                                        open_.empty() ? -1 : open_.front().second, 0);
        if (descriptor < 0) {
            refused_.unavailable[event.name] = explain_perf_failure(
                errno, event.is_hardware(), host, attributes.exclude_kernel == 0);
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
