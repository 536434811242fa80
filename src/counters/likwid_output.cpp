#include "counters/likwid_output.hpp"

#include <istream>
#include <sstream>
#include <vector>

#include "graph/decimal.hpp"

namespace mewc {
namespace {

std::vector<std::string> cells_of(const std::string& line) {
    std::vector<std::string> cells;
    std::istringstream stream(line);
    for (std::string cell; std::getline(stream, cell, ',');) cells.push_back(cell);
    while (!cells.empty() && cells.back().empty()) cells.pop_back();  // likwid pads its rows.
    return cells;
}

/// likwid writes "-" or "nan" for a counter that it could not read.
std::optional<double> number_in(const std::string& cell) {
    const auto value = Decimal::parse(cell);
    return value ? std::optional(static_cast<double>(value->approximate())) : std::nullopt;
}

void enter_event(const std::string& group, const std::vector<std::string>& cells, Counts& counts) {
    const std::string name = group + "/" + cells[0];
    const auto value = number_in(cells[2]);
    if (!value) {
        counts.values.erase(name);  // A sum over some channels only would mislead.
        counts.unavailable[name] =
            "likwid could not read " + cells[1] +
            "; for memory and uncore events, check that the firmware exposes their PCI devices";
    }
    if (counts.unavailable.contains(name) || !value) return;
    counts.values[name] += *value;  // MEM has the same event on each memory channel.
    const auto ours = likwid_event_names().find(cells[0]);
    if (ours != likwid_event_names().end()) counts.values.try_emplace(ours->second, *value);
}

}  // namespace

const std::map<std::string, std::string>& likwid_event_names() {
    static const std::map<std::string, std::string> names{
        {"CPU_CLK_UNHALTED_CORE", "cycles"},
        {"INSTR_RETIRED_ANY", "instructions"},
        {"BR_INST_RETIRED_ALL_BRANCHES", "branches"},
        {"BR_MISP_RETIRED_ALL_BRANCHES", "branch_misses"},
        {"L1D_REPLACEMENT", "l1d_misses"},
        {"L2_LINES_IN_ALL", "l2_misses"},
        {"DTLB_LOAD_MISSES_CAUSES_A_WALK", "dtlb_misses"},
    };
    return names;
}

void read_likwid_csv(std::istream& csv, std::map<std::string, LikwidRegion>& regions) {
    LikwidRegion* region = nullptr;
    std::string group;
    bool is_raw = false;
    for (std::string line; std::getline(csv, line);) {
        const std::vector<std::string> cells = cells_of(line);
        if (cells.size() < 2) continue;
        if (cells[0] == "STRUCT" || cells[0] == "TABLE") {
            // TABLE,Region NAME,Group 1 Raw,GROUP,ROWS; or Metric in place of Raw.
            const bool is_ours =
                cells.size() >= 4 && cells[1].starts_with("Region ") && !cells[2].ends_with("STAT");
            region =
                is_ours ? &regions[cells[1].substr(std::string_view("Region ").size())] : nullptr;
            if (is_ours) group = cells[3];
            is_raw = is_ours && cells[2].ends_with("Raw");
            continue;
        }
        if (region == nullptr) continue;
        const auto value = number_in(cells.back());
        if (!is_raw) {
            if (value) region->metrics[group + "/" + cells[0]] = *value;
        } else if (cells[0] == "RDTSC Runtime [s]") {
            region->seconds = value.value_or(0);
        } else if (cells[0] == "call count") {
            region->calls = value.value_or(0);
        } else if (cells.size() == 3 && cells[0] != "Event") {
            enter_event(group, cells, region->counts);
        }
    }
}

}  // namespace mewc
