#include "counters/perf_events.hpp"

#include <fmt/format.h>
#include <perfmon/pfmlib_perf_event.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "graph/error.hpp"

namespace mewc {
namespace {

struct KnownEvent {
    const char* name;
    const char* sandy_bridge;  // The event that the target has for it.
    const char* generic;       // The kernel's own mapping, on any other processor.
    bool by_default;
};

constexpr std::array<KnownEvent, 10> known_events{{
    {"cycles", "UNHALTED_CORE_CYCLES", "PERF_COUNT_HW_CPU_CYCLES", true},
    {"instructions", "INSTRUCTION_RETIRED", "PERF_COUNT_HW_INSTRUCTIONS", true},
    {"branches", "BR_INST_RETIRED:ALL_BRANCHES", "PERF_COUNT_HW_BRANCH_INSTRUCTIONS", true},
    {"branch_misses", "BR_MISP_RETIRED:ALL_BRANCHES", "PERF_COUNT_HW_BRANCH_MISSES", true},
    {"l1d_misses", "L1D:REPLACEMENT", "PERF_COUNT_HW_CACHE_L1D:READ:MISS", true},
    {"llc_misses", "LAST_LEVEL_CACHE_MISSES", "PERF_COUNT_HW_CACHE_MISSES", true},
    {"dtlb_misses", "DTLB_LOAD_MISSES:MISS_CAUSES_A_WALK", "PERF_COUNT_HW_CACHE_DTLB:READ:MISS",
     true},
    {"l2_misses", "L2_LINES_IN:ANY", nullptr, false},
    {"task_clock", nullptr, "PERF_COUNT_SW_TASK_CLOCK", true},
    {"page_faults", nullptr, "PERF_COUNT_SW_PAGE_FAULTS", true},
}};

bool try_encoding(const std::string& spelling, PerfEvent& event) {
    static const bool ready = pfm_initialize() == PFM_SUCCESS;
    char* full_name = nullptr;
    event.attributes = {};
    event.attributes.size = sizeof(event.attributes);
    pfm_perf_encode_arg_t request{};
    request.attr = &event.attributes;
    request.fstr = &full_name;
    request.size = sizeof(request);
    if (!ready || pfm_get_os_event_encoding(spelling.c_str(), PFM_PLM3, PFM_OS_PERF_EVENT,
                                            &request) != PFM_SUCCESS)
        return false;
    event.encoded = full_name;
    std::free(full_name);
    // Excluding the guest would count nothing on a host's terms, and old kernels refuse the bit.
    event.attributes.exclude_guest = 0;
    event.attributes.exclude_kernel = 1;
    event.attributes.exclude_hv = 1;
    return true;
}

}  // namespace

std::vector<std::string> default_event_names() {
    std::vector<std::string> names;
    for (const KnownEvent& event : known_events) {
        if (event.by_default) names.emplace_back(event.name);
    }
    return names;
}

PerfEvent encode_event(const std::string& name) {
    std::string ours = name;
    std::replace(ours.begin(), ours.end(), '-', '_');
    const auto* known = std::find_if(known_events.begin(), known_events.end(),
                                     [&](const KnownEvent& each) { return ours == each.name; });
    PerfEvent event{.name = name};
    if (known == known_events.end()) {
        if (try_encoding(name, event)) {
            // These happen in the kernel, so a count of user space would always be 0.
            const bool in_kernel = event.attributes.config == PERF_COUNT_SW_CONTEXT_SWITCHES ||
                                   event.attributes.config == PERF_COUNT_SW_CPU_MIGRATIONS;
            if (!event.is_hardware() && in_kernel)
                event.obstacle =
                    "it happens in the kernel, and only user space is counted; use perf stat";
            return event;
        }
        throw Error(fmt::format(
            "--events: libpfm4 knows no event '{}' on this processor; ours are {}, l2_misses", name,
            fmt::join(default_event_names(), ", ")));
    }
    for (const char* model : {"snb_ep::", "snb::"}) {
        if (known->sandy_bridge != nullptr &&
            try_encoding(std::string(model) + known->sandy_bridge, event))
            return event;
    }
    if (known->generic == nullptr || !try_encoding(known->generic, event)) {
        event.obstacle =
            "libpfm4 has no encoding for it on this processor; name the processor's own event with "
            "--events";
    }
    return event;
}

std::vector<std::vector<PerfEvent>> split_into_groups(std::span<const PerfEvent> events) {
    // Sandy Bridge has 4 programmable counters with hyper-threading. The fixed ones are not
    // relied on, since the NMI watchdog may hold one.
    constexpr std::size_t counters = 4;
    std::vector<std::vector<PerfEvent>> groups;
    std::vector<PerfEvent> software;
    for (const PerfEvent& event : events) {
        if (event.is_hardware() && (groups.empty() || groups.back().size() == counters))
            groups.emplace_back();
        (event.is_hardware() ? groups.back() : software).push_back(event);
    }
    if (!software.empty()) groups.push_back(software);
    return groups;
}

}  // namespace mewc
