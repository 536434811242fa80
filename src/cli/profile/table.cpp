#include <fmt/format.h>

#include "cli/profile/backends.hpp"

namespace mewc::cli {
namespace {

/// The usual counters in the usual order, then any others.
std::vector<std::string> counter_columns(const Counts& counts) {
    std::vector<std::string> columns;
    for (const char* name : {"cycles", "instructions", "branches", "branch_misses", "l1d_misses",
                             "l2_misses", "llc_misses", "dtlb_misses"}) {
        if (counts.values.contains(name)) columns.emplace_back(name);
    }
    for (const auto& [name, value] : counts.values) {
        if (name.find('/') == std::string::npos &&
            std::count(columns.begin(), columns.end(), name) == 0)
            columns.push_back(name);
    }
    return columns;
}

std::string cell(std::optional<double> value) {
    return !value ? "-" : fmt::format("{:.{}f}", *value, *value < 10 ? 3 : 1);
}

void print_row(const Arm& arm, const Counts& counts, const std::vector<std::string>& columns,
               bool has_ipc, bool simulated) {
    const auto moves = static_cast<double>(std::max<std::uint64_t>(arm.result.moves, 1));
    fmt::print("{:<14}{}", arm.name(),
               simulated ? "" : fmt::format(" {:>10.1f}", arm.nanoseconds_a_move()));
    for (const std::string& name : columns) {
        const auto total = counts.find(name);
        fmt::print(" {:>{}}",
                   cell(total ? std::optional(*total / moves) : total) +
                       (counts.multiplexed.contains(name) ? "*" : ""),
                   std::max<std::size_t>(name.size(), 10));
    }
    const auto cycles = counts.find("cycles");
    const auto instructions = counts.find("instructions");
    if (has_ipc)
        fmt::print(" {:>6}",
                   cell(cycles > 0 && instructions ? std::optional(*instructions / *cycles)
                                                   : std::nullopt));
    fmt::print("\n");
}

void print_likwid_details(const Arm& arm, const Json& extra) {
    const Json metrics = extra.value("metrics", Json::object());
    const Json regions = extra.value("regions", Json::object());
    if (metrics.empty() && regions.empty()) return;
    fmt::print("\n{}\n", arm.name());
    for (const auto& [name, value] : metrics.items())
        fmt::print("  {:<56} {:.6g}\n", name, value.get<double>());
    for (const auto& [name, region] : regions.items()) {
        const double calls = std::max(region["calls"].get<double>(), 1.0);
        fmt::print("  region {:<10} {:.0f} calls, {:.0f} ns each\n", name, calls,
                   region["seconds"].get<double>() * 1e9 / calls);
    }
}

}  // namespace

void print_profile(const Job& job, const std::vector<Arm>& arms,
                   const std::vector<Measurement>& measurements, bool simulated) {
    const Counts& first = measurements.front().counts;
    const std::vector<std::string> columns = counter_columns(first);
    const bool has_ipc = first.values.contains("cycles") && first.values.contains("instructions");
    job.print_heading();
    fmt::print("search   {}, seed {}: {} moves; {} for each move\n\n",
               name_of(job.request.search.algorithm), job.request.search.seed,
               with_thousands(arms.front().result.moves),
               simulated ? "simulated counts (a callgrind model of the Xeon E5-2650)" : "medians");
    fmt::print("{:<14}{}", simulated ? "simulated" : "arm",
               simulated ? "" : fmt::format(" {:>10}", "ns"));
    for (const std::string& name : columns) fmt::print(" {:>10}", name);
    fmt::print("{}\n", has_ipc ? "    IPC" : "");

    std::map<std::string, std::vector<std::string>> by_reason;
    bool any_multiplexed = false;
    for (std::size_t index = 0; index < arms.size(); ++index) {
        const Counts& counts = measurements[index].counts;
        print_row(arms[index], counts, columns, has_ipc, simulated);
        any_multiplexed |= !counts.multiplexed.empty();
        for (const auto& [name, reason] : counts.unavailable) {
            auto& names = by_reason[reason];
            if (std::count(names.begin(), names.end(), name) == 0) names.push_back(name);
        }
    }
    for (std::size_t index = 0; index < arms.size(); ++index)
        print_likwid_details(arms[index], measurements[index].extra);
    if (any_multiplexed) fmt::print("\n* multiplexed, and scaled up to the whole search\n");
    for (const auto& [reason, names] : by_reason)
        fmt::print("\nunavailable: {}\n  {}\n", fmt::join(names, ", "), reason);
}

}  // namespace mewc::cli
