#pragma once

#include <linux/perf_event.h>

#include <span>
#include <string>
#include <vector>

#include "measure/counters/host.hpp"

namespace mewc {

struct PerfEvent {
    std::string name;     // As the record has it.
    std::string encoded;  // Its full name, as libpfm4 spells it.
    perf_event_attr attributes{};
    std::string obstacle;  // Why it has no encoding here; empty if it has.
    std::string heading;   // In a report, if the name is one of ours.

    bool is_hardware() const { return attributes.type != PERF_TYPE_SOFTWARE; }
};

/// Ours that perf can count on this family, and those whose absence needs a word.
std::vector<std::string> default_event_names(Family family = CounterHost::inspect().family);

/// Takes one of our names or one of libpfm4's, for the core that the thread is on. It counts
/// user space unless the name says :k. Throws Error for a name that libpfm4 knows on no processor.
PerfEvent encode_event(const std::string& name, const CounterHost& host = CounterHost::inspect());

/// Groups that each fit the counters without multiplexing; software events form one of their own.
std::vector<std::vector<PerfEvent>> split_into_groups(std::span<const PerfEvent> events);

}  // namespace mewc
