#include "measure/counters/likwid_output.hpp"

#include <algorithm>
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

bool counts_one_core(const std::string& counter) {
    return counter.starts_with("PMC") || counter.starts_with("FIXC") ||
           counter.starts_with("TMP") || counter.starts_with("TMA");
}

using CountsByCounter = std::map<std::string, double>;

/// One table of a region, as likwid printed it.
struct PrintedTable {
    struct Event {
        std::string name;
        std::string counter;
        std::optional<double> value;
    };
    std::string region;
    std::string group;
    bool is_raw = false;
    std::vector<Event> events;
    std::vector<std::pair<std::string, std::optional<double>>> figures;  // The other rows.

    void add(const std::vector<std::string>& cells) {
        if (cells[0] == (is_raw ? "Event" : "Metric")) return;
        if (is_raw && cells.size() == 3) {
            events.push_back(
                {cells[0], cells[1].substr(0, cells[1].find(':')), number_in(cells[2])});
        } else {
            figures.emplace_back(cells[0], number_in(cells.back()));
        }
    }
};

struct PrintedCsv {
    std::optional<double> hertz;
    std::vector<PrintedTable> tables;
};

PrintedCsv parse_printed(std::istream& csv) {
    PrintedCsv printed;
    bool is_in_table = false;
    for (std::string line; std::getline(csv, line);) {
        const std::vector<std::string> cells = cells_of(line);
        if (cells.size() < 2) continue;
        if (cells[0] == "CPU clock:") {
            const auto gigahertz = number_in(cells[1].substr(0, cells[1].find(' ')));
            if (gigahertz > 0) printed.hertz = *gigahertz * 1e9;
        } else if (cells[0] == "STRUCT" || cells[0] == "TABLE") {
            // TABLE,Region NAME,Group 1 Raw,GROUP,ROWS; or Metric in place of Raw.
            is_in_table =
                cells.size() >= 4 && cells[1].starts_with("Region ") && !cells[2].ends_with("STAT");
            if (!is_in_table) continue;
            printed.tables.push_back({.region = cells[1].substr(std::string_view("Region ").size()),
                                      .group = cells[3],
                                      .is_raw = cells[2].ends_with("Raw")});
        } else if (is_in_table) {
            printed.tables.back().add(cells);
        }
    }
    return printed;
}

/// The two tables of one region: raw counts, then metrics.
class RegionTables {
public:
    RegionTables(LikwidRegion& region, std::string group, Family family, RegionPass pass,
                 CountsByCounter of_markers)
        : region_(region),
          group_(std::move(group)),
          family_(about(family)),
          pass_(pass),
          of_markers_(std::move(of_markers)) {}

    void take_raw(const PrintedTable& table) {
        for (const auto& [name, value] : table.figures) {
            if (name == "RDTSC Runtime [s]") region_.seconds = value.value_or(0) / pass_.repeats;
            if (name == "call count") region_.calls = value.value_or(0);
        }
        for (const auto& event : table.events) take_event(event.name, event.counter, event.value);
    }

    /// Once the raw counts are in. Absent channels are normal where the family has fewer than
    /// likwid lists, and then they carry no traffic.
    void finish_channels() {
        const auto is_channel = [](const auto& entry) {
            return entry.first.starts_with("MBOX") || entry.first.starts_with("UMC");
        };
        if (!family_.may_lack_channels || std::ranges::none_of(counts_, is_channel)) return;
        for (const auto& entry : unread_) {
            if (is_channel(entry)) counts_[entry.first] = 0;
        }
        std::erase_if(unread_, is_channel);
    }

    /// A likwid that was built for perf_event prints 0 for what it may not open. A whole socket is
    /// never that still.
    void refuse_silent_socket() {
        const auto is_uncore = [](const auto& entry) {
            return !counts_one_core(entry.first) && !entry.first.starts_with("PWR");
        };
        const auto has_counted = [&](const auto& entry) {
            return is_uncore(entry) && entry.second != 0;
        };
        if (std::ranges::any_of(counts_, has_counted)) return;
        for (const auto& entry : counts_) {
            if (is_uncore(entry))
                unread_[entry.first] =
                    "every counter of the socket gave 0, so likwid could not open them; if it was "
                    "built "
                    "for perf_event, as root run: sysctl kernel.perf_event_paranoid=0";
        }
        std::erase_if(counts_, is_uncore);
    }

    void enter_events() {
        refuse_silent_socket();
        finish_channels();
        Counts& counts = region_.counts;
        for (const auto& [event, counter] : events_) {
            const std::string name = group_ + "/" + event;
            if (unread_.contains(counter)) {
                counts.values.erase(name);  // A sum over some channels only would mislead.
                counts.unavailable.emplace(name, unread_[counter]);
                if (!too_short_.contains(counter)) region_.incomplete_groups.insert(group_);
                region_.is_worth_repeating |=
                    !too_short_.contains(counter) && !lacking_.contains(counter);
            }
            if (counts.unavailable.contains(name)) continue;
            counts.values[name] += counts_[counter];  // MEM has the same event on each channel.
            if (!counts_one_core(counter)) region_.whole_socket.insert(name);
        }
        for (const CounterSource& ours : family_.counters) {
            if (ours.likwid_event == nullptr) continue;
            const std::string name = group_ + "/" + ours.likwid_event;
            if (const auto value = counts.find(name)) {
                counts.values.try_emplace(ours.name, *value);
                region_.headings.try_emplace(ours.name, ours.heading);
            }
            if (counts.unavailable.contains(name))
                counts.unavailable.try_emplace(ours.name, counts.unavailable[name]);
        }
        events_.clear();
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
        events_.emplace_back(event, counter);
        const bool is_energy = counter.starts_with("PWR");
        if (!value) {
            unread_[counter] =
                "likwid could not read " + counter +
                (counts_one_core(counter)
                     ? ""
                     : "; check that the firmware exposes the PCI devices of the uncore");
        } else if (pass_.is_disturbed) {
            unread_[counter] =
                "other work shared the core in every try, and likwid counts the whole core; use an "
                "idle one, or --backend perf";
        } else if (counter.starts_with("TMA")) {
            unread_[counter] =
                "from Ice Lake on it is a share, which likwid's markers subtract as if it were a "
                "count; use perf stat --topdown";
            lacking_.insert(counter);
        } else if ((is_energy || counter.starts_with("FIXC")) && value == 0) {
            unread_[counter] =
                counter +
                " did not advance; give the search more moves, or this processor lacks it";
            lacking_.insert(counter);
        } else if (is_energy && region_.seconds * pass_.repeats < 0.8 * energy_seconds) {
            unread_[counter] =
                "the search was too short for a counter that ticks once a millisecond; the group "
                "ENERGY repeats it if it outlasts a pair of likwid's markers, so it may need more "
                "moves";
            too_short_.insert(counter);
        } else if (is_energy) {
            counts_[counter] = (*value - of_markers_[counter]) / pass_.repeats;
        } else {
            counts_[counter] = counter.starts_with("TMP") ? *value : *value / pass_.repeats;
        }
    }

    LikwidRegion& region_;
    std::string group_;
    const ProcessorFamily& family_;
    RegionPass pass_;
    CountsByCounter of_markers_;
    std::vector<std::pair<std::string, std::string>> events_;  // Each with its counter.
    std::set<std::string> too_short_;
    std::set<std::string> lacking_;  // The same command would never read them.
    CountsByCounter counts_;
    std::map<std::string, std::string> unread_;  // By counter too.
};

}  // namespace

void read_likwid_csv(std::istream& csv, const LikwidFormulas& formulas,
                     std::map<std::string, LikwidRegion>& regions, Family family,
                     const std::map<std::string, RegionPass>& passes) {
    const PrintedCsv printed = parse_printed(csv);
    // An empty region may be printed after the one that it corrects.
    std::map<std::string, CountsByCounter> raw_counts;
    for (const PrintedTable& table : printed.tables) {
        for (const auto& event : table.events)
            raw_counts[table.region][event.counter] = event.value.value_or(0);
    }
    std::map<std::string, RegionTables> all_tables;
    for (const PrintedTable& table : printed.tables) {
        const std::string& name = table.region;
        const RegionPass pass = passes.contains(name) ? passes.at(name) : RegionPass();
        RegionTables& tables = all_tables
                                   .try_emplace(name, regions[name], table.group, family, pass,
                                                raw_counts[empty_region_of(name)])
                                   .first->second;
        tables.enter_events();
        if (table.is_raw) {
            tables.take_raw(table);
            continue;
        }
        for (const auto& [metric, value] : table.figures)
            tables.take_metric(metric, value, formulas, printed.hertz);
    }
    for (auto& [name, each] : all_tables) each.enter_events();
}

}  // namespace mewc
