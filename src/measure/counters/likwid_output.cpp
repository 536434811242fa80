#include "measure/counters/likwid_output.hpp"

#include <cmath>
#include <istream>
#include <sstream>
#include <vector>

#include "graph/decimal.hpp"
#include "measure/counters/formula.hpp"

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

/// Our name for each likwid event that has one.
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

bool counts_one_core(const std::string& counter) {
    return counter.starts_with("PMC") || counter.starts_with("FIXC") || counter.starts_with("TMP");
}

/// The two tables of one region: raw counts, then metrics.
class RegionTables {
public:
    RegionTables(LikwidRegion& region, std::string group)
        : region_(region), group_(std::move(group)) {}

    void take_raw(const std::vector<std::string>& cells) {
        if (cells[0] == "RDTSC Runtime [s]") region_.seconds = number_in(cells[1]).value_or(0);
        if (cells[0] == "call count") region_.calls = number_in(cells[1]).value_or(0);
        if (cells.size() == 3 && cells[0] != "Event")
            take_event(cells[0], cells[1].substr(0, cells[1].find(':')), number_in(cells[2]));
    }

    void take_metric(const std::string& metric, std::optional<double> printed,
                     const LikwidFormulas& formulas, std::optional<double> hertz) {
        const std::string name = group_ + "/" + metric;
        const auto formula = formulas.find(metric);
        if (formula == formulas.end()) {
            region_.counts.unavailable[name] =
                "likwid's file for the group was not found, so the metric cannot be checked "
                "against its counts";
            return;
        }
        std::string reason =
            "its formula divides by a count of 0, or cannot be worked out from the counts";
        const auto value = evaluate_formula(
            formula->second, [&](const std::string& variable) -> std::optional<double> {
                if (variable == "time") return region_.seconds;
                if (variable == "inverseClock")
                    return hertz ? std::optional(1 / *hertz) : std::nullopt;
                if (unread_.contains(variable)) reason = unread_.at(variable);
                if (!counts_.contains(variable)) return std::nullopt;
                if (!counts_one_core(variable)) region_.whole_socket.insert(name);
                return counts_.at(variable);
            });
        if (!value) {
            region_.counts.unavailable[name] = reason;
            return;
        }
        // likwid prints its clock to three digits and times to a microsecond, and knows better.
        const bool is_timed = formula->second.find("time") != std::string::npos ||
                              formula->second.find("Clock") != std::string::npos;
        const bool agrees = printed && std::abs(*printed - *value) <= 0.005 * std::abs(*value);
        region_.metrics[name] = is_timed && agrees ? *printed : *value;
    }

private:
    void take_event(const std::string& event, const std::string& counter,
                    std::optional<double> value) {
        Counts& counts = region_.counts;
        const std::string name = group_ + "/" + event;
        const auto ours = likwid_event_names().find(event);
        const bool cannot_be_zero = counter.starts_with("PWR") || counter.starts_with("FIXC");
        if (!value || (cannot_be_zero && value == 0)) {
            unread_[counter] =
                value
                    ? counter +
                          " did not advance; give the search more moves, or this processor lacks it"
                    : "likwid could not read " + counter +
                          "; for memory and uncore events, check that the firmware exposes their "
                          "PCI devices";
            counts.values.erase(name);  // A sum over some channels only would mislead.
            counts.unavailable.emplace(name, unread_[counter]);
            region_.incomplete_groups.insert(group_);
            return;
        }
        counts_[counter] = *value;
        if (counts.unavailable.contains(name)) return;
        counts.values[name] += *value;  // MEM has the same event on each memory channel.
        if (!counts_one_core(counter)) region_.whole_socket.insert(name);
        if (ours != likwid_event_names().end()) counts.values.try_emplace(ours->second, *value);
    }

    LikwidRegion& region_;
    std::string group_;
    std::map<std::string, double> counts_;  // By counter, as is unread_.
    std::map<std::string, std::string> unread_;
};

}  // namespace

void read_likwid_csv(std::istream& csv, const LikwidFormulas& formulas,
                     std::map<std::string, LikwidRegion>& regions) {
    std::map<std::string, RegionTables> all_tables;
    RegionTables* tables = nullptr;
    std::optional<double> hertz;
    bool is_raw = false;
    for (std::string line; std::getline(csv, line);) {
        const std::vector<std::string> cells = cells_of(line);
        if (cells.size() < 2) continue;
        if (cells[0] == "CPU clock:") {
            const auto gigahertz = number_in(cells[1].substr(0, cells[1].find(' ')));
            if (gigahertz > 0) hertz = *gigahertz * 1e9;
        } else if (cells[0] == "STRUCT" || cells[0] == "TABLE") {
            // TABLE,Region NAME,Group 1 Raw,GROUP,ROWS; or Metric in place of Raw.
            tables = nullptr;
            if (cells.size() < 4 || !cells[1].starts_with("Region ") || cells[2].ends_with("STAT"))
                continue;
            const std::string name = cells[1].substr(std::string_view("Region ").size());
            tables = &all_tables.try_emplace(name, regions[name], cells[3]).first->second;
            is_raw = cells[2].ends_with("Raw");
        } else if (tables != nullptr && is_raw) {
            tables->take_raw(cells);
        } else if (tables != nullptr && cells[0] != "Metric") {
            tables->take_metric(cells[0], number_in(cells.back()), formulas, hertz);
        }
    }
}

}  // namespace mewc
