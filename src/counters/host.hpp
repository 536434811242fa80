#pragma once

#include <string>

namespace mewc {

/// What decides whether counters can be read here.
struct CounterHost {
    bool has_pmu = true;
    bool is_virtual = false;
    int paranoid = 2;  // kernel.perf_event_paranoid
    bool has_msr_device = true;
    bool can_write_msr = false;
    std::string daemon;  // Where likwid-accessD is; empty if nowhere.
    bool daemon_is_setuid = false;

    static CounterHost inspect();
};

/// The reason and the remedy for an errno of perf_event_open.
std::string explain_perf_failure(int error, bool is_hardware, const CounterHost& host);

/// The reason and the remedy for a failure of likwid-perfctr, which said `message`.
std::string explain_likwid_failure(const std::string& message, const CounterHost& host);

/// Pins the calling thread to the core that it is on, which its inherited affinity allows.
/// Returns the core, or -1 if the system refuses.
int pin_to_current_core();

}  // namespace mewc
