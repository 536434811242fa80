// What differs between processors. The defaults, the names in reports and the manual follow it.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace mewc {

/// How one of our counters is read on one family. Where perf and likwid both have it, they count
/// the same event. Where they do not, or likwid's event differs by model, it has several sources.
struct CounterSource {
    const char* name;
    const char* heading;                 // In a report. Other events have other headings.
    const char* perf = nullptr;          // libpfm4's name, or that of a generic event.
    const char* likwid_group = nullptr;  // Empty if every group has the event.
    const char* likwid_event = nullptr;
    const char* absence = nullptr;  // Why perf has none, where there is more to say than that.
};

struct ProcessorFamily {
    const char* name;
    std::vector<CounterSource> counters;
    bool may_lack_channels;  // likwid lists more memory channels than most of its models have.

    /// The first of its sources, which is that of perf.
    const CounterSource* find(std::string_view counter) const;
    /// Those that give our counters of one core.
    std::vector<std::string> usual_groups() const;
};

enum class Family { sandy_bridge, later_intel, zen, arm, golden_cove };

/// Of an Intel processor, by the numbers in /proc/cpuinfo.
Family intel_family(int family, int model);

const ProcessorFamily& about(Family family);

/// As docs/profiling.md has it.
std::string family_table();

}  // namespace mewc
